//! Derivatives with their parameters gathered. The chain rule leaves products such as
//! α (α x y) y − α x (y y); as (α² − α) x y y they cost half as much, since the coefficient is the
//! same at every point.

use crate::{Binary, Graph, Id, Node, Term};

/// A longer product is left as a factor, so that the work stays linear in the graph.
const MOST_FACTORS: usize = 8;

/// The same values as `roots`, if they can be had in fewer operations, or else `roots` themselves.
/// Whatever `settled` is computed from stays as it is written, and costs nothing.
pub(crate) fn collect(graph: &Graph, settled: &[Id], roots: &[Id]) -> Vec<Id> {
    let (nodes, varying) = (graph.reachable(roots), graph.varying());
    let one = graph.term(graph.integer(1));
    let whole = |id: Id| {
        if varying[id] {
            Product { coefficient: one, factors: vec![id] }
        } else {
            Product { coefficient: graph.term(id), factors: Vec::new() }
        }
    };
    let mut products: Vec<_> = (0..varying.len()).map(whole).collect();
    let settled_nodes = graph.reachable(settled);
    for id in nodes {
        if varying[id] && settled_nodes.binary_search(&id).is_err() {
            products[id] = rewritten(graph, graph.node(id), &products);
        }
    }
    let collected: Vec<Id> = roots.iter().map(|&root| products[root].value(graph).id).collect();
    let varying = graph.varying();
    let cost = |roots: &[Id]| {
        graph.reachable(&[settled, roots].concat()).into_iter().filter(|&id| varying[id]).count()
    };
    if cost(&collected) < cost(roots) { collected } else { roots.to_vec() }
}

/// What depends on parameters alone, times nodes that do not, in order.
#[derive(Clone)]
struct Product<'g> {
    coefficient: Term<'g>,
    factors: Vec<Id>,
}

impl<'g> Product<'g> {
    fn without_coefficient(&self, graph: &'g Graph) -> Term<'g> {
        let one = graph.term(graph.integer(1));
        self.factors.iter().fold(one, |product, &factor| product * graph.term(factor))
    }

    fn value(&self, graph: &'g Graph) -> Term<'g> {
        self.coefficient * self.without_coefficient(graph)
    }
}

fn rewritten<'g>(graph: &'g Graph, node: Node, products: &[Product<'g>]) -> Product<'g> {
    let single = |coefficient, factor: Term<'g>| Product { coefficient, factors: vec![factor.id] };
    match node {
        Node::Neg(a) => Product { coefficient: -products[a].coefficient, ..products[a].clone() },
        Node::Binary(operation, a, b) => {
            let (x, y) = (&products[a], &products[b]);
            let combined =
                |a: Term<'g>, b: Term<'g>| graph.term(graph.binary(operation, a.id, b.id));
            let coefficient = combined(x.coefficient, y.coefficient);
            let rest = || combined(x.without_coefficient(graph), y.without_coefficient(graph));
            match operation {
                Binary::Mul if x.factors.len() + y.factors.len() <= MOST_FACTORS => {
                    let mut factors = [&x.factors[..], &y.factors].concat();
                    factors.sort_unstable();
                    Product { coefficient, factors }
                }
                Binary::Div if y.factors.is_empty() => Product { coefficient, ..x.clone() },
                Binary::Mul | Binary::Div => single(coefficient, rest()),
                Binary::Add | Binary::Sub if x.factors == y.factors => {
                    Product { coefficient, ..x.clone() }
                }
                Binary::Add | Binary::Sub if x.coefficient.id == y.coefficient.id => {
                    single(x.coefficient, rest())
                }
                _ => opaque(graph, node, products),
            }
        }
        _ => opaque(graph, node, products),
    }
}

/// The node on its rewritten operands, as one factor.
fn opaque<'g>(graph: &'g Graph, node: Node, products: &[Product<'g>]) -> Product<'g> {
    let id = graph.insert(node.with_operands(|operand| products[operand].value(graph).id));
    Product { coefficient: graph.term(graph.integer(1)), factors: vec![id] }
}
