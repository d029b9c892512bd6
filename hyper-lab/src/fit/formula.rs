//! What the form of an energy tells of its parameters: units, linearity and limits.

use std::collections::BTreeMap;

use hyper_base::Function;
use hyper_lang::Binary::{Add, Div, Mul, Pow, Sub};
use hyper_lang::{Comparison, Expansion, Graph, Id, Node};

/// A power of the unit of stress, as a sum of multiples of the parameters' unknown powers.
type Power = BTreeMap<usize, f64>;

/// The key of a [`Power`]'s constant part.
const CONSTANT: usize = usize::MAX;

fn combined(mut a: Power, factor: f64, b: &Power) -> Power {
    b.iter().for_each(|(&key, x)| *a.entry(key).or_default() += factor * x);
    a.retain(|_, x| x.abs() > 1e-9);
    a
}

/// Equations among powers, each solved for one unknown in terms of those that are still free.
#[derive(Default)]
struct Equations(BTreeMap<usize, Power>);

impl Equations {
    /// Adds a = b, unless that contradicts the others, as a modulus written as a literal does.
    fn equate(&mut self, a: &Power, b: &Power) {
        let mut zero = combined(a.clone(), -1.0, b);
        for (key, solved) in &self.0 {
            zero = eliminated(zero, *key, solved);
        }
        if let Some((&key, &pivot)) = zero.range(..CONSTANT).next() {
            let solved = combined(Power::new(), pivot.recip(), &zero);
            self.0
                .values_mut()
                .for_each(|row| *row = eliminated(std::mem::take(row), key, &solved));
            self.0.insert(key, solved);
        }
    }
}

fn eliminated(row: Power, key: usize, solved: &Power) -> Power {
    match row.get(&key) {
        Some(&factor) => combined(row, -factor, solved),
        None => row,
    }
}

/// For each parameter, its unit as a power of that of stress: 1 for a modulus, 0 for an exponent.
pub(super) fn stress_powers(expansion: &Expansion) -> Vec<f64> {
    let (graph, none) = (&expansion.graph, Power::new());
    let mut powers = vec![Power::new(); graph.size()];
    let (mut equations, mut sums) = (Equations::default(), Vec::new());
    for id in graph.reachable(&[expansion.energy]) {
        let scaled = |a: Id, factor: f64| combined(Power::new(), factor, &powers[a]);
        powers[id] = match graph.node(id) {
            Node::Parameter(n) => Power::from([(n, 1.0)]),
            Node::Neg(a) | Node::Call(Function::Abs | Function::Pos, a) => scaled(a, 1.0),
            Node::Call(Function::Sqrt, a) => scaled(a, 0.5),
            Node::Call(Function::Cbrt, a) => scaled(a, 1.0 / 3.0),
            Node::Call(_, a) => {
                equations.equate(&powers[a], &none);
                Power::new()
            }
            Node::Binary(Mul, a, b) => combined(scaled(a, 1.0), 1.0, &powers[b]),
            Node::Binary(Div, a, b) => combined(scaled(a, 1.0), -1.0, &powers[b]),
            Node::Binary(Pow, a, b) => {
                let exponent = graph.number(b).map(|number| number.value());
                if exponent.is_none() {
                    [a, b].iter().for_each(|&x| equations.equate(&powers[x], &none));
                }
                scaled(a, exponent.unwrap_or(0.0))
            }
            Node::Binary(_, a, b) | Node::Select(_, a, b) => {
                // Zero has any unit.
                let [a, b] =
                    [(a, b), (b, a)].map(|(x, y)| if graph.whole(x) == Some(0) { y } else { x });
                sums.push((a, b));
                scaled(if powers[a].is_empty() { b } else { a }, 1.0)
            }
            _ => Power::new(),
        };
    }
    // A term with no parameter makes its sum a pure number, as in 1 + b x. But among the terms of
    // W itself it has a literal for a modulus, so those sums come last, to give way.
    let of_energy = &powers[expansion.energy];
    let (last, first): (Vec<_>, Vec<_>) = sums
        .into_iter()
        .map(|(a, b)| [&powers[a], &powers[b]])
        .partition(|pair| pair.contains(&&none) && pair.contains(&of_energy));
    let stress = Power::from([(CONSTANT, 1.0)]);
    for [a, b] in first.into_iter().chain([[of_energy, &stress]]).chain(last) {
        equations.equate(a, b);
    }
    let power = |n| equations.0.get(&n).and_then(|row| row.get(&CONSTANT)).map_or(0.0, |x| -x);
    (0..expansion.parameters.len()).map(power).collect()
}

/// Whether `roots` are all linear in these parameters together.
pub(super) fn is_linear(graph: &Graph, roots: &[Id], parameters: &[usize]) -> bool {
    // 2 stands for anything but constant or linear.
    let mut degree = vec![0_u8; graph.size()];
    for id in graph.reachable(roots) {
        degree[id] = match graph.node(id) {
            Node::Parameter(n) => u8::from(parameters.contains(&n)),
            Node::Neg(a) => degree[a],
            Node::Binary(Add | Sub, a, b) => degree[a].max(degree[b]),
            Node::Binary(Mul, a, b) => (degree[a] + degree[b]).min(2),
            Node::Binary(Div, a, b) if degree[b] == 0 => degree[a],
            Node::Select(condition, a, b) if degree[condition] == 0 => degree[a].max(degree[b]),
            node => 2 * u8::from(node.operands().any(|operand| degree[operand] > 0)),
        };
    }
    roots.iter().all(|&root| degree[root] < 2)
}

/// An inequality that a `require` implies: `low` < `high`, or ≤ if it is not strict.
#[derive(Clone, Copy)]
pub(super) struct Inequality {
    pub(super) low: Id,
    pub(super) high: Id,
    pub(super) is_strict: bool,
}

/// The inequalities that must all hold if `condition` does.
pub(super) fn inequalities(graph: &Graph, condition: Id) -> Vec<Inequality> {
    /// What is known of a node.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Fact {
        Holds(bool),
        /// It counts offenders, and there are none.
        IsZero,
    }
    let (mut pending, mut found) = (BTreeMap::from([(condition, Fact::Holds(true))]), Vec::new());
    let is_zero = |id| graph.whole(id) == Some(0);
    while let Some((id, fact)) = pending.pop_last() {
        match (graph.node(id), fact) {
            (Node::And(a, b), Fact::Holds(true))
            | (Node::Or(a, b), Fact::Holds(false))
            | (Node::Binary(Add, a, b), Fact::IsZero) => pending.extend([(a, fact), (b, fact)]),
            (Node::Not(a), Fact::Holds(holds)) => pending.extend([(a, Fact::Holds(!holds))]),
            (Node::Select(c, a, b), Fact::IsZero)
                if matches!(
                    (graph.whole(a), graph.whole(b)),
                    (Some(0), Some(1)) | (Some(1), Some(0))
                ) =>
            {
                pending.insert(c, Fact::Holds(is_zero(a)));
            }
            (Node::Compare(Comparison::Equals, a, b), Fact::Holds(true)) if is_zero(b) => {
                pending.insert(a, Fact::IsZero);
            }
            (Node::Compare(how, a, b), Fact::Holds(holds)) if how != Comparison::Equals => {
                let (low, high) = if holds { (a, b) } else { (b, a) };
                found.push(Inequality { low, high, is_strict: (how == Comparison::Less) == holds });
            }
            _ => {}
        }
    }
    found
}
