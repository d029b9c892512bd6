//! A graph as a straight line of calls on a [`Real`](hyper_base::Real).
//!
//! Steps on parameters alone are marked fixed, so they run on the cheaper `Real::Fixed`.

use std::collections::HashMap;

use hyper_base::{Coordinate, Function};
use num_rational::Ratio;

use crate::{Binary, Comparison, Graph, Id, Node, Number};

/// Whole powers up to this one are multiplied out.
const LARGEST_UNROLLED_POWER: u64 = 64;

/// An operation between any number and a fixed one, named as the method of `Real`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "named as the methods of `Real`")]
pub enum Mixed {
    Shift,
    Scale,
    Divide,
    Pow,
}

/// One step. Operands are indices of earlier steps; unless said otherwise, the numbers among
/// them are all fixed or all varying.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The bits of a fixed `f64`.
    Constant(u64),
    /// A parameter, which is fixed.
    Parameter(usize),
    /// An argument, by its place in the signature.
    Argument(usize),
    /// A fixed number as a varying one.
    Lift(usize),
    /// −a.
    Neg(usize),
    /// Arithmetic other than a power.
    Binary(Binary, usize, usize),
    /// Arithmetic whose second operand is fixed.
    Mixed(Mixed, usize, usize),
    /// An elementary function.
    Call(Function, usize),
    /// A mask, then the number where it holds, then the number elsewhere.
    Select(usize, usize, usize),
    /// A mask from two numbers.
    Compare(Comparison, usize, usize),
    /// Both masks.
    And(usize, usize),
    /// Either mask.
    Or(usize, usize),
    /// The opposite mask.
    Not(usize),
}

impl Step {
    /// The steps it reads.
    fn operands(self) -> Vec<usize> {
        match self {
            Self::Constant(_) | Self::Parameter(_) | Self::Argument(_) => vec![],
            Self::Lift(a) | Self::Neg(a) | Self::Call(_, a) | Self::Not(a) => vec![a],
            Self::Binary(_, a, b)
            | Self::Mixed(_, a, b)
            | Self::Compare(_, a, b)
            | Self::And(a, b)
            | Self::Or(a, b) => vec![a, b],
            Self::Select(a, b, c) => vec![a, b, c],
        }
    }
}

/// Steps, and which of them are the results.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// In order of execution.
    pub steps: Vec<Step>,
    /// For each step, whether it depends on parameters alone.
    pub fixed: Vec<bool>,
    /// The steps to return; none is fixed.
    pub outputs: Vec<usize>,
}

impl Program {
    pub(crate) fn new(graph: &Graph, roots: &[Id], coordinates: &[Coordinate]) -> Self {
        let nodes = graph.reachable(roots);
        let mut builder = Builder { positive: graph.positive(&nodes), ..Builder::default() };
        let mut steps = vec![0; graph.size()];
        for id in nodes {
            steps[id] = builder.lower(graph, graph.node(id), &steps, coordinates);
        }
        builder.program.outputs = roots.iter().map(|&root| builder.lift(steps[root])).collect();
        builder.program
    }

    /// For each step, the `Select` that needs it only where its mask holds, if there is one and that
    /// side of it is costly. Such a `Select` is never inside another.
    pub fn guards(&self) -> Vec<Option<usize>> {
        let count = self.steps.len();
        let (mut guards, mut seen, mut costly) =
            (vec![None; count], vec![false; count], vec![false; count]);
        self.outputs.iter().for_each(|&step| seen[step] = true);
        for (at, &step) in self.steps.iter().enumerate().rev() {
            let own = guards[at].filter(|_| !self.fixed[at]);
            guards[at] = own;
            if let (Some(select), Step::Call(function, _)) = (own, step) {
                costly[select] |= !matches!(function, Function::Abs | Function::Pos);
            }
            for (place, operand) in step.operands().into_iter().enumerate() {
                let guard = own.or((matches!(step, Step::Select(..)) && place == 1).then_some(at));
                guards[operand] = guard.filter(|_| !seen[operand] || guards[operand] == guard);
                seen[operand] = true;
            }
        }
        guards.into_iter().map(|guard| guard.filter(|&select| costly[select])).collect()
    }
}

#[derive(Default)]
struct Builder {
    program: Program,
    known: HashMap<Step, usize>,
    /// By node.
    positive: Vec<bool>,
}

impl Builder {
    fn push(&mut self, step: Step) -> usize {
        let Program { steps, fixed, .. } = &mut self.program;
        *self.known.entry(step).or_insert_with(|| {
            fixed.push(match step {
                Step::Constant(_) | Step::Parameter(_) => true,
                Step::Argument(_) | Step::Lift(_) => false,
                Step::And(a, b) | Step::Or(a, b) => fixed[a] && fixed[b],
                Step::Neg(a) | Step::Not(a) | Step::Call(_, a) | Step::Select(_, a, _) => fixed[a],
                Step::Binary(_, a, _) | Step::Mixed(_, a, _) | Step::Compare(_, a, _) => fixed[a],
            });
            steps.push(step);
            steps.len() - 1
        })
    }

    fn is_fixed(&self, step: usize) -> bool {
        self.program.fixed[step]
    }

    fn constant(&mut self, value: f64) -> usize {
        self.push(Step::Constant(value.to_bits()))
    }

    fn lift(&mut self, step: usize) -> usize {
        if self.is_fixed(step) { self.push(Step::Lift(step)) } else { step }
    }

    /// Two numbers of one kind: fixed if both are and `may_be_fixed`.
    fn alike(&mut self, a: usize, b: usize, may_be_fixed: bool) -> (usize, usize) {
        if may_be_fixed && self.is_fixed(a) && self.is_fixed(b) {
            (a, b)
        } else {
            (self.lift(a), self.lift(b))
        }
    }

    fn lower(
        &mut self,
        graph: &Graph,
        node: Node,
        s: &[usize],
        coordinates: &[Coordinate],
    ) -> usize {
        let step = match node {
            Node::Number(number) => return self.constant(number.value()),
            Node::Pi => return self.constant(std::f64::consts::PI),
            Node::Parameter(index) => Step::Parameter(index),
            Node::Argument(coordinate) => {
                Step::Argument(coordinates.partition_point(|&c| c < coordinate))
            }
            Node::Neg(a) => Step::Neg(s[a]),
            Node::Binary(Binary::Pow, a, b) => {
                return self.power(s[a], s[b], graph.number(b), self.positive[a]);
            }
            Node::Binary(operation, a, b) => return self.binary(operation, s[a], s[b]),
            Node::Call(function, a) => Step::Call(function, s[a]),
            Node::Select(condition, yes, no) => {
                let (yes, no) = self.alike(s[yes], s[no], self.is_fixed(s[condition]));
                Step::Select(s[condition], yes, no)
            }
            Node::Truth(holds) => {
                let zero = self.constant(0.0);
                Step::Compare(if holds { Comparison::Equals } else { Comparison::Less }, zero, zero)
            }
            Node::Compare(comparison, a, b) => {
                let (a, b) = self.alike(s[a], s[b], true);
                Step::Compare(comparison, a, b)
            }
            Node::And(a, b) => Step::And(s[a], s[b]),
            Node::Or(a, b) => Step::Or(s[a], s[b]),
            Node::Not(a) => Step::Not(s[a]),
        };
        self.push(step)
    }

    fn binary(&mut self, operation: Binary, a: usize, b: usize) -> usize {
        let step = match (operation, self.is_fixed(a), self.is_fixed(b)) {
            (Binary::Add | Binary::Mul, true, false) => return self.binary(operation, b, a),
            (Binary::Add, false, true) => Step::Mixed(Mixed::Shift, a, b),
            (Binary::Sub, false, true) => Step::Mixed(Mixed::Shift, a, self.push(Step::Neg(b))),
            (Binary::Sub, true, false) => Step::Mixed(Mixed::Shift, self.push(Step::Neg(b)), a),
            (Binary::Mul, false, true) => Step::Mixed(Mixed::Scale, a, b),
            (Binary::Div, false, true) => Step::Mixed(Mixed::Divide, a, b),
            _ => {
                let (a, b) = self.alike(a, b, true);
                Step::Binary(operation, a, b)
            }
        };
        self.push(step)
    }

    fn power(
        &mut self,
        base: usize,
        exponent: usize,
        literal: Option<Number>,
        is_positive: bool,
    ) -> usize {
        match literal {
            Some(Number::Exact(ratio)) if is_unrolled(ratio) => {
                let root = if ratio.is_integer() {
                    base
                } else {
                    self.push(Step::Call(Function::Sqrt, base))
                };
                let product = self.repeat(root, ratio.numer().unsigned_abs());
                if *ratio.numer() > 0 {
                    return product;
                }
                let one = self.constant(1.0);
                self.binary(Binary::Div, one, product)
            }
            _ if self.is_fixed(exponent) && !is_positive => {
                self.push(Step::Mixed(Mixed::Pow, base, exponent))
            }
            // Every power of one base then shares its logarithm.
            _ => {
                let logarithm = self.push(Step::Call(Function::Ln, base));
                let product = self.binary(Binary::Mul, exponent, logarithm);
                self.push(Step::Call(Function::Exp, product))
            }
        }
    }

    /// `base` to a positive whole power, by squaring.
    fn repeat(&mut self, base: usize, count: u64) -> usize {
        if count == 1 {
            return base;
        }
        let half = self.repeat(base, count / 2);
        let square = self.binary(Binary::Mul, half, half);
        if count.is_multiple_of(2) { square } else { self.binary(Binary::Mul, square, base) }
    }
}

/// Whole and half powers need only products and a square root.
fn is_unrolled(exponent: Ratio<i64>) -> bool {
    *exponent.denom() <= 2
        && (1..=LARGEST_UNROLLED_POWER).contains(&exponent.numer().unsigned_abs())
}
