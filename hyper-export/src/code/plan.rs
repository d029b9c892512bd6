//! Which nodes get a variable, and which calls can be skipped.

use std::collections::{BTreeSet, HashMap};

use hyper_base::Function;
use hyper_lang::{Graph, Id, Node};

use crate::trace::Tape;

/// An expression takes in values used once until it has this many operations.
const LONGEST: usize = 7;

type Guards = HashMap<usize, BTreeSet<Id>>;

pub(super) struct Plan {
    /// By node.
    pub(super) is_stored: Vec<bool>,
    /// By call: conditions that all hold wherever one of its results is selected.
    pub(super) guards: Guards,
    /// Likewise by node, for cube roots that are not always selected.
    pub(super) lazy: Guards,
}

impl Plan {
    pub(super) fn new(tape: &Tape, roots: &[Id]) -> Self {
        let (graph, nodes) = (&tape.graph, tape.reachable(roots));
        let (guards, lazy) = guards(tape, roots, &nodes);
        let mut uses = vec![0; graph.size()];
        let calls = tape.calls.borrow();
        let by_calls =
            guards.iter().flat_map(|(&call, guard)| calls[call].inputs.iter().chain(guard));
        let by_nodes = nodes.iter().flat_map(|&id| graph.node(id).operands());
        for id in
            roots.iter().chain(by_calls).chain(lazy.values().flatten()).copied().chain(by_nodes)
        {
            uses[id] += 1;
        }
        let (mut is_stored, mut length) = (vec![false; graph.size()], vec![0; graph.size()]);
        for id in nodes {
            let node = graph.node(id);
            let inner: usize = node.operands().map(|operand| length[operand]).sum();
            let is_trivial = match node {
                Node::Neg(_) | Node::Not(_) => inner == 0,
                _ => node.operands().next().is_none(),
            };
            is_stored[id] = tape.names.borrow().contains_key(&id)
                || lazy.contains_key(&id)
                || (!is_trivial && (uses[id] > 1 || inner >= LONGEST));
            length[id] = if is_stored[id] || is_trivial { 0 } else { inner + 1 };
        }
        Self { is_stored, guards, lazy }
    }
}

/// Carries down from the roots the conditions under which each node is used.
fn guards(tape: &Tape, roots: &[Id], nodes: &[Id]) -> (Guards, Guards) {
    fn meet(known: &mut Guards, key: usize, conditions: &BTreeSet<Id>) {
        known
            .entry(key)
            .and_modify(|common| common.retain(|id| conditions.contains(id)))
            .or_insert_with(|| conditions.clone());
    }
    let mut of_nodes: HashMap<_, _> = roots.iter().map(|&id| (id, BTreeSet::new())).collect();
    let (mut of_calls, mut lazy) = (Guards::new(), Guards::new());
    for &id in nodes.iter().rev() {
        let mut conditions = of_nodes.remove(&id).unwrap_or_default();
        if let Some(&(call, _)) = tape.results.borrow().get(&id) {
            conditions.retain(|&condition| condition < tape.calls.borrow()[call].mark);
            meet(&mut of_calls, call, &conditions);
        }
        if let Node::Call(Function::Cbrt, _) = tape.graph.node(id) {
            conditions.retain(|&condition| condition < id);
            lazy.extend((!conditions.is_empty()).then(|| (id, conditions.clone())));
        }
        if let Node::Select(condition, yes, no) = tape.graph.node(id) {
            meet(&mut of_nodes, condition, &conditions);
            let mut otherwise = conditions.clone();
            otherwise.insert(tape.graph.insert(Node::Not(condition)));
            meet(&mut of_nodes, no, &otherwise);
            add_conjuncts(&tape.graph, condition, &mut conditions);
            meet(&mut of_nodes, yes, &conditions);
        } else {
            for operand in tape.operands(id) {
                meet(&mut of_nodes, operand, &conditions);
            }
        }
    }
    (of_calls, lazy)
}

fn add_conjuncts(graph: &Graph, condition: Id, conditions: &mut BTreeSet<Id>) {
    let mut pending = vec![condition];
    while let Some(id) = pending.pop() {
        if let (true, Node::And(a, b)) = (conditions.insert(id), graph.node(id)) {
            pending.extend([a, b]);
        }
    }
}
