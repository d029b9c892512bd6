//! An expression graph run on dual numbers in the parameters, many rows at a time.
//!
//! A node carries a dual part only for each free parameter that it reads. Most read one or two,
//! which makes all the derivatives together cost little more than the value.

use std::cell::RefCell;

use hyper_base::{Coordinate, Real};
use hyper_lang::{Binary, Comparison, Graph, Id, Node};
use nalgebra::DMatrixViewMut;

const LANES: usize = 32;

type Lanes = [f64; LANES];

struct Step {
    node: Node,
    /// The steps that it reads.
    operands: [usize; 3],
    is_varying: bool,
    /// For each free parameter that it reads, the column and the place among the dual parts.
    parts: Vec<(usize, usize)>,
    /// For each of those, the places of the same part of the last two operands.
    sources: Vec<[Option<usize>; 2]>,
}

/// Computes Σ wₖ rootₖ for rows that each give the arguments and the weights wₖ.
pub(super) struct Tape {
    steps: Vec<Step>,
    roots: Vec<usize>,
    guards: Vec<usize>,
    arguments: Vec<Coordinate>,
    /// The real parts and the dual parts.
    memory: RefCell<(Vec<Lanes>, Vec<Lanes>)>,
}

impl Tape {
    /// Each of `guards` must be finite and, if it is a condition, hold. `free` are the parameters
    /// to differentiate in, one for each column.
    pub(super) fn new(
        graph: &Graph,
        roots: &[Id],
        guards: &[Id],
        arguments: &[Coordinate],
        free: &[usize],
    ) -> Self {
        let (ids, needed) = (graph.reachable(&[roots, guards].concat()), graph.reachable(roots));
        let (varying, place) = (graph.varying(), |id: Id| ids.partition_point(|&x| x < id));
        let (mut steps, mut count) = (Vec::<Step>::new(), 0);
        for &id in &ids {
            let node = graph.node(id);
            let read: Vec<usize> = node.operands().map(place).collect();
            // The last two are the numbers, whichever the node.
            let numbers = &read[read.len().saturating_sub(2)..];
            let mut columns: Vec<usize> = match node {
                _ if needed.binary_search(&id).is_err() || node.is_condition() => Vec::new(),
                Node::Parameter(n) => free.iter().position(|&x| x == n).into_iter().collect(),
                _ => numbers.iter().flat_map(|&at| &steps[at].parts).map(|part| part.0).collect(),
            };
            columns.sort_unstable();
            columns.dedup();
            let source = |column: usize, n: usize| {
                let parts = &steps[*numbers.get(n)?].parts;
                parts.iter().find(|part| part.0 == column).map(|part| part.1)
            };
            let sources = columns.iter().map(|&c| [source(c, 0), source(c, 1)]).collect();
            let parts: Vec<_> = columns.into_iter().zip(count..).collect();
            count += parts.len();
            let operands = std::array::from_fn(|n| read.get(n).copied().unwrap_or(0));
            steps.push(Step { node, operands, is_varying: varying[id], parts, sources });
        }
        Self {
            memory: RefCell::new((vec![[0.0; LANES]; steps.len()], vec![[0.0; LANES]; count])),
            steps,
            roots: roots.iter().copied().map(place).collect(),
            guards: guards.iter().copied().map(place).collect(),
            arguments: arguments.to_vec(),
        }
    }

    /// The numbers in a row: the arguments, then the weights.
    pub(super) fn width(&self) -> usize {
        self.arguments.len() + self.roots.len()
    }

    /// The sum for each row, with its derivatives added to `slopes`. `None` if a guard fails.
    pub(super) fn run(
        &self,
        parameters: &[f64],
        rows: &[f64],
        mut slopes: Option<DMatrixViewMut<'_, f64>>,
    ) -> Option<Vec<f64>> {
        let (width, (values, duals)) = (self.width(), &mut *self.memory.borrow_mut());
        let mut sums = vec![0.0; rows.len() / width];
        for (block, rows) in rows.chunks(LANES * width).enumerate() {
            let (first, count) = (block * LANES, rows.len() / width);
            for (at, step) in self.steps.iter().enumerate() {
                if step.is_varying || block == 0 {
                    let lanes = if step.is_varying { count } else { 1 };
                    values[at] = self.real_part(step, values, lanes, parameters, rows);
                    if slopes.is_some() {
                        dual_parts(step, &values[at], values, duals, lanes);
                    }
                }
            }
            for &guard in &self.guards {
                let least = if self.steps[guard].node.is_condition() { 1.0 } else { f64::MIN };
                if !values[guard][..count].iter().all(|x| (least..=f64::MAX).contains(x)) {
                    return None;
                }
            }
            for (k, &root) in self.roots.iter().enumerate() {
                let weights = lanes(count, |n| rows[n * width + self.arguments.len() + k]);
                let add = |sums: &mut [f64], terms: &Lanes| {
                    (0..count).for_each(|n| sums[first + n] += strong(weights[n], terms[n]));
                };
                add(&mut sums, &values[root]);
                if let Some(slopes) = &mut slopes {
                    for &(column, part) in &self.steps[root].parts {
                        add(slopes.column_mut(column).as_mut_slice(), &duals[part]);
                    }
                }
            }
        }
        Some(sums)
    }

    /// A condition is 0 or 1.
    fn real_part(
        &self,
        step: &Step,
        values: &[Lanes],
        count: usize,
        parameters: &[f64],
        rows: &[f64],
    ) -> Lanes {
        let [a, b, c] = step.operands.map(|at| &values[at]);
        match step.node {
            Node::Number(number) => [number.value(); LANES],
            Node::Pi => [std::f64::consts::PI; LANES],
            Node::Truth(holds) => [f64::from(holds); LANES],
            Node::Parameter(n) => [parameters[n]; LANES],
            Node::Argument(x) => {
                let k = self.arguments.partition_point(|&other| other < x);
                lanes(count, |n| rows[n * self.width() + k])
            }
            Node::Neg(_) => lanes(count, |n| -a[n]),
            Node::Binary(Binary::Add, ..) => lanes(count, |n| a[n] + b[n]),
            Node::Binary(Binary::Sub, ..) => lanes(count, |n| a[n] - b[n]),
            Node::Binary(Binary::Mul, ..) | Node::And(..) => lanes(count, |n| a[n] * b[n]),
            Node::Binary(Binary::Div, ..) => lanes(count, |n| a[n] / b[n]),
            Node::Binary(Binary::Pow, ..) => lanes(count, |n| power(a[n], b[n])),
            Node::Binary(Binary::Min, ..) => lanes(count, |n| a[n].lesser(b[n])),
            Node::Binary(Binary::Max, ..) | Node::Or(..) => lanes(count, |n| a[n].greater(b[n])),
            Node::Call(function, _) => lanes(count, |n| a[n].apply(function)),
            Node::Select(..) => lanes(count, |n| if a[n] == 1.0 { b[n] } else { c[n] }),
            Node::Compare(Comparison::Less, ..) => lanes(count, |n| f64::from(a[n] < b[n])),
            Node::Compare(Comparison::AtMost, ..) => lanes(count, |n| f64::from(a[n] <= b[n])),
            Node::Compare(Comparison::Equals, ..) => lanes(count, |n| f64::from(a[n] == b[n])),
            Node::Not(_) => lanes(count, |n| 1.0 - a[n]),
        }
    }
}

/// The chain rule, given the step's real part `y`.
fn dual_parts(step: &Step, y: &Lanes, values: &[Lanes], duals: &mut [Lanes], count: usize) {
    let [a, b, _] = step.operands.map(|at| &values[at]);
    if let (Node::Parameter(_), [(_, part)]) = (step.node, &step.parts[..]) {
        duals[*part] = [1.0; LANES];
        return;
    }
    let slope = |operand: usize| match (step.node, operand) {
        _ if step.sources.iter().all(|sources| sources[operand].is_none()) => [0.0; LANES],
        (Node::Neg(_), _) | (Node::Binary(Binary::Sub, ..), 1) => [-1.0; LANES],
        (Node::Binary(Binary::Mul, ..), _) => *[b, a][operand],
        (Node::Binary(Binary::Div, ..), 0) => lanes(count, |n| b[n].recip()),
        (Node::Binary(Binary::Div, ..), _) => lanes(count, |n| -y[n] / b[n]),
        (Node::Binary(Binary::Pow, ..), 0) => {
            lanes(count, |n| strong(b[n], power(a[n], b[n] - 1.0)))
        }
        (Node::Binary(Binary::Pow, ..), _) => lanes(count, |n| strong(y[n], a[n].ln())),
        (Node::Binary(Binary::Min | Binary::Max, ..), _) => {
            lanes(count, |n| f64::from((y[n] == a[n]) == (operand == 0)))
        }
        (Node::Select(..), _) => lanes(count, |n| f64::from((a[n] == 1.0) == (operand == 0))),
        (Node::Call(function, _), _) => lanes(count, |n| function.slope(a[n], y[n])),
        _ => [1.0; LANES],
    };
    let slopes = [slope(0), slope(1)];
    for (&(_, part), sources) in step.parts.iter().zip(&step.sources) {
        let [p, q] = sources.map(|source| source.map_or(&[0.0; LANES], |at| &duals[at]));
        duals[part] = lanes(count, |n| strong(slopes[0][n], p[n]) + strong(slopes[1][n], q[n]));
    }
}

/// The first `count` lanes; the rest repeat the first, so that one lane makes a constant.
fn lanes(count: usize, value: impl Fn(usize) -> f64) -> Lanes {
    let mut lanes = [value(0); LANES];
    let mut n = 1;
    // A plain loop, since users fit in unoptimised tests too.
    while n < count.min(LANES) {
        lanes[n] = value(n);
        n += 1;
    }
    lanes
}

/// a b, where an exact zero outweighs an infinity or the NaN of a branch not taken.
fn strong(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b }
}

fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { base.powf(exponent) }
}
