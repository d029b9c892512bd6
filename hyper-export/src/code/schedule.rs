//! A procedure as statements: each node is computed just before the first item that needs it.

use std::collections::{BTreeSet, HashMap, HashSet};

use hyper_lang::{Id, Node};

use super::expression::{Level, Printer};
use super::plan::Plan;
use super::{Argument, Item, Language, Procedure, Statement};
use crate::trace::Tape;

pub(super) fn statements(
    tape: &Tape,
    procedure: &Procedure,
    language: &dyn Language,
) -> Vec<Statement> {
    let roots = Item::roots(&procedure.items);
    let live = tape.reachable(&roots);
    let mut places = HashMap::new();
    for argument in &procedure.arguments {
        match argument {
            Argument::Scalar(name, id) => places.extend([(*id, (*name).to_owned())]),
            Argument::In(name, ids) => {
                places
                    .extend(ids.iter().enumerate().map(|(k, &id)| (id, language.element(name, k))));
            }
            Argument::Integer(_) | Argument::Out(_) | Argument::OneByOne(_) => {}
        }
    }
    let mut schedule = Schedule {
        tape,
        plan: Plan::new(tape, &roots),
        printer: Printer { graph: &tape.graph, language, places },
        scope: Scope::default(),
        temporaries: 0,
        written: HashSet::new(),
        statements: Vec::new(),
    };
    schedule.items(&procedure.items);
    let unused = procedure.arguments.iter().filter(|argument| match argument {
        Argument::In(_, ids) => !ids.iter().any(|id| live.binary_search(id).is_ok()),
        Argument::Out(name) | Argument::OneByOne(name) => !schedule.written.contains(name),
        Argument::Integer(_) | Argument::Scalar(..) => false,
    });
    let unused: Vec<_> = unused.map(|argument| Statement::Unused(argument.name())).collect();
    unused.into_iter().chain(schedule.statements).collect()
}

/// What has been computed on the way to here.
#[derive(Clone, Default)]
struct Scope {
    nodes: HashSet<Id>,
    calls: HashSet<usize>,
}

struct Schedule<'a> {
    tape: &'a Tape,
    plan: Plan,
    printer: Printer<'a>,
    scope: Scope,
    temporaries: usize,
    written: HashSet<&'static str>,
    statements: Vec<Statement>,
}

impl Schedule<'_> {
    fn items(&mut self, items: &[Item]) {
        for item in items {
            let statement = match *item {
                Item::Note(note) => {
                    self.statements.pop_if(|last| matches!(last, Statement::Note(_)));
                    Statement::Note(note)
                }
                Item::Share(ref roots, mark) => {
                    self.compute(roots, mark);
                    continue;
                }
                Item::Set(array, index, id) => {
                    self.written.insert(array);
                    let place = self.printer.language.element(array, index);
                    Statement::Assign { place, value: self.value(id) }
                }
                Item::Refuse(id, _) if self.tape.graph.node(id) == Node::Truth(false) => continue,
                Item::Refuse(id, status) => Statement::Refuse { condition: self.value(id), status },
                Item::Return(id) => Statement::Return(self.value(id)),
                Item::When(argument, value, ref items) => {
                    self.statements.push(Statement::If(format!("{argument} == {value}")));
                    let outer = (self.scope.clone(), self.printer.places.clone());
                    self.items(items);
                    (self.scope, self.printer.places) = outer;
                    Statement::End
                }
            };
            self.statements.push(statement);
        }
        self.statements.pop_if(|last| matches!(last, Statement::Note(_)));
    }

    fn value(&mut self, id: Id) -> String {
        self.compute(&[id], Id::MAX);
        self.printer.whole(id)
    }

    /// Defines the variables below `mark` that `roots` need and that are not in scope.
    fn compute(&mut self, roots: &[Id], mark: Id) {
        let (mut missing, mut pending) = (BTreeSet::new(), roots.to_vec());
        while let Some(id) = pending.pop() {
            if !self.scope.nodes.contains(&id) && missing.insert(id) {
                pending.extend(self.tape.operands(id));
            }
        }
        for &id in missing.range(..mark) {
            let result = self.tape.results.borrow().get(&id).copied();
            if let Some((call, index)) = result {
                let place = self.printer.language.element(&self.call(call), index);
                self.printer.places.insert(id, place);
            }
            // A call's guard may have needed this node first.
            if self.scope.nodes.insert(id) && self.plan.is_stored[id] {
                self.define(id);
            }
        }
    }

    /// The conjunction of some conditions, after whatever they need; `None` if there are none.
    fn test(&mut self, conditions: BTreeSet<Id>) -> Option<String> {
        let conditions = Vec::from_iter(conditions);
        self.compute(&conditions, Id::MAX);
        let tests = conditions.iter().map(|&id| self.printer.at(id, Level::Comparison));
        tests.reduce(|all, test| format!("{all} {} {test}", self.printer.language.logic()[0]))
    }

    fn define(&mut self, id: Id) {
        let guard = self.test(self.plan.lazy.get(&id).cloned().unwrap_or_default());
        let is_condition = self.tape.graph.node(id).is_condition();
        let name = self.tape.names.borrow().get(&id).cloned().unwrap_or_else(|| {
            self.temporaries += 1;
            format!("{}{}", if is_condition { "is" } else { "t" }, self.temporaries)
        });
        let (mut value, language) = (self.printer.whole(id), self.printer.language);
        if let Some(guard) = guard {
            value = language.select(&guard, &value, &language.number(1.0));
        }
        self.printer.places.insert(id, name.clone());
        self.statements.push(Statement::Define { name, is_condition, value });
    }

    /// Makes a call unless it is in scope, and returns the array of its results.
    fn call(&mut self, number: usize) -> String {
        let (from, to) = (format!("in{}", number + 1), format!("out{}", number + 1));
        if !self.scope.calls.insert(number) {
            return to;
        }
        let call = self.tape.calls.borrow()[number].clone();
        let guard = self.test(self.plan.guards[&number].clone());
        self.statements.extend([
            Statement::Array { name: from.clone(), length: call.inputs.len().max(1) },
            Statement::Array { name: to.clone(), length: call.outputs },
        ]);
        let Printer { language, .. } = self.printer;
        self.statements.extend(guard.clone().map(Statement::If));
        for (index, &id) in call.inputs.iter().enumerate() {
            let (place, value) = (language.element(&from, index), self.printer.whole(id));
            self.statements.push(Statement::Assign { place, value });
        }
        let arguments = format!("{}{from}, {to}", if call.takes_parameters { "p, " } else { "" });
        self.statements.push(Statement::Call { procedure: call.procedure, arguments });
        self.statements.extend(guard.map(|_| Statement::End));
        to
    }
}
