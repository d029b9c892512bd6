//! The shear stiffness of a stretch model, (Sᵢ − Sⱼ) / (λᵢ² − λⱼ²), as nodes of the graph.
//!
//! W is symmetric, so Sⱼ is Sᵢ with two stretches exchanged, and most of its nodes are already in
//! the gradient. Only each node's change under the exchange is new, and no rule for it subtracts.

use hyper_base::{Coordinate, Function, PAIRS, Real, Split};

use crate::{Binary, Graph, Id, Node, Term};

/// Stretches closer than this part of their sum are near. Others lose about a digit at most to a plain
/// difference, and the rules for products and quotients may lose more.
const NEAR: f64 = 1.0 / 32.0;
/// The relative step at equal stretches. Every rule is linear in so small a step, so the quotient
/// is its limit; the stretches themselves stay as they are.
const INFINITESIMAL: f64 = 1.0 / (1_u128 << 100) as f64;

/// The entries 1212, 1313 and 2323, with Sᵢ = (∂W/∂λᵢ) / λᵢ in the one kind of stretch that W takes.
/// `None` if it takes both kinds or neither, or ∂W/∂λ may have a kink or a singular point.
pub(crate) fn shear(graph: &Graph, coordinates: &[Coordinate], gradient: &[Id]) -> Option<Vec<Id>> {
    let places: Vec<usize> = (0..coordinates.len())
        .filter(|&k| matches!(coordinates[k], Coordinate::Stretch { .. }))
        .collect();
    let places: [usize; 3] = places.try_into().ok()?;
    let stretches = places.map(|k| graph.term(graph.insert(Node::Argument(coordinates[k]))));
    let entry = |&(i, j): &(usize, usize)| {
        let (x, y) = (stretches[i], stretches[j]);
        let (gap, total) = (x - y, x + y);
        let step = Term::select(gap.vanishes(), x.times(INFINITESIMAL), gap);
        let stress = graph.term(gradient[places[i]]) * x.inverse();
        let seeds =
            [Pair { own: x, other: y, change: step }, Pair { own: y, other: x, change: -step }];
        let Pair { own, other, change } = exchange(graph, stress.id, seeds)?;
        let difference = Term::select(gap.magnitude().less(total.times(NEAR)), change, own - other);
        Some((difference / (step * total)).id)
    };
    PAIRS[3..].iter().map(entry).collect()
}

/// A node, the same with the stretches exchanged, and the first less the second.
#[derive(Clone, Copy)]
struct Pair<'g> {
    own: Term<'g>,
    other: Term<'g>,
    change: Term<'g>,
}

fn exchange<'g>(graph: &'g Graph, root: Id, seeds: [Pair<'g>; 2]) -> Option<Pair<'g>> {
    let nodes = graph.reachable(&[root]);
    let (positive, zero) = (graph.positive(&nodes), graph.term(graph.integer(0)));
    let moves = graph.tainted(|id, _| seeds.iter().any(|seed| seed.own.id == id));
    let unmoved = |id: Id| Pair { own: graph.term(id), other: graph.term(id), change: zero };
    let mut pairs: Vec<Pair<'g>> = (0..=root).map(unmoved).collect();
    for id in nodes.into_iter().filter(|&id| moves[id]) {
        let own = graph.term(id);
        pairs[id] = match graph.node(id) {
            Node::Argument(_) => seeds[usize::from(seeds[1].own.id == id)],
            Node::Neg(a) => Pair { own, other: -pairs[a].other, change: -pairs[a].change },
            Node::Select(condition, yes, no) => {
                let (holds, yes, no) = (graph.condition(condition), pairs[yes], pairs[no]);
                let other = Term::select(holds, yes.other, no.other);
                Pair { own, other, change: Term::select(holds, yes.change, no.change) }
            }
            Node::Call(Function::Abs | Function::Pos, _) => return None,
            Node::Call(function, a) => pairs[a].apply(function),
            Node::Binary(operation, a, b) => {
                let (x, y) = (pairs[a], pairs[b]);
                let other = graph.term(graph.binary(operation, x.other.id, y.other.id));
                let change = match (operation, graph.whole(b)) {
                    (Binary::Add, _) => x.change + y.change,
                    (Binary::Sub, _) => x.change - y.change,
                    (Binary::Mul, _) => x.times(y).change,
                    (Binary::Div, _) => x.change_over(y, other),
                    (Binary::Pow, Some(n @ 1..)) => x.repeat(n.unsigned_abs()).change,
                    (Binary::Pow, Some(n)) => {
                        unmoved(graph.integer(1)).change_over(x.repeat(n.unsigned_abs()), other)
                    }
                    (Binary::Pow, None) if positive[a] || moves[b] => {
                        y.times(x.apply(Function::Ln)).change_in(Function::Exp, own, other)
                    }
                    (Binary::Pow | Binary::Min | Binary::Max, _) => return None,
                };
                Pair { own, other, change }
            }
            // A condition on a stretch.
            _ => return None,
        };
    }
    Some(pairs[root])
}

impl<'g> Pair<'g> {
    /// Δ(ab) = Δa b + a′ Δb.
    fn times(self, factor: Self) -> Self {
        let change = self.change * factor.own + self.other * factor.change;
        Self { own: self.own * factor.own, other: self.other * factor.other, change }
    }

    /// Δ(a/b) = (Δa − (a′/b′) Δb) / b, given a′/b′.
    fn change_over(self, divisor: Self, other: Term<'g>) -> Term<'g> {
        (self.change - other * divisor.change) * divisor.own.inverse()
    }

    /// A positive whole power, by squaring.
    fn repeat(self, count: u64) -> Self {
        if count == 1 {
            return self;
        }
        let half = self.repeat(count / 2);
        if count.is_multiple_of(2) { half.times(half) } else { half.times(half).times(self) }
    }

    fn apply(self, function: Function) -> Self {
        let (own, other) = (self.own.apply(function), self.other.apply(function));
        Self { own, other, change: self.change_in(function, own, other) }
    }

    /// Δf, given f at both.
    fn change_in(self, function: Function, own: Term<'g>, other: Term<'g>) -> Term<'g> {
        Split::new(self.own, self.other, self.change).change_in(function, own, other)
    }
}
