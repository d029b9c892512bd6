//! Scalar operations with equal terms shared and zeros and ones folded.
//!
//! Folding never reorders a sum, so the user's order of evaluation is the program's.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use hyper_base::{Coordinate, Function, Real};

use crate::Number;

/// A node of a [`Graph`]. Operands have smaller ids than their users, so no pass recurses.
pub type Id = usize;

/// An operation on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "plain arithmetic")]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Min,
    Max,
}

impl Binary {
    /// The operation on two numbers of one kind.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply<T: Real>(self, a: T, b: T) -> T {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Pow => (b * a.apply(Function::Ln)).apply(Function::Exp),
            Self::Min => a.lesser(b),
            Self::Max => a.greater(b),
        }
    }
}

/// A comparison. The others are these with the operands exchanged or the outcome negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "named as the methods of `Real`")]
pub enum Comparison {
    Less,
    AtMost,
    Equals,
}

impl Comparison {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply<T: Real>(self, a: T, b: T) -> T::Mask {
        match self {
            Self::Less => a.less(b),
            Self::AtMost => a.at_most(b),
            Self::Equals => a.equals(b),
        }
    }
}

/// One operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// A constant.
    Number(Number),
    /// π.
    Pi,
    /// A number among the flattened parameters.
    Parameter(usize),
    /// An argument of W.
    Argument(Coordinate),
    /// −a.
    Neg(Id),
    /// Arithmetic.
    Binary(Binary, Id, Id),
    /// An elementary function.
    Call(Function, Id),
    /// A condition, then the number if it holds, then the number if not.
    Select(Id, Id, Id),
    /// A constant condition.
    Truth(bool),
    /// A condition on two numbers.
    Compare(Comparison, Id, Id),
    /// Both conditions.
    And(Id, Id),
    /// Either condition.
    Or(Id, Id),
    /// The opposite condition.
    Not(Id),
}

impl Node {
    /// The nodes it reads.
    pub fn operands(self) -> impl Iterator<Item = Id> {
        let (ids, count) = match self {
            Self::Number(_)
            | Self::Pi
            | Self::Parameter(_)
            | Self::Argument(_)
            | Self::Truth(_) => ([0; 3], 0),
            Self::Neg(a) | Self::Call(_, a) | Self::Not(a) => ([a; 3], 1),
            Self::Binary(_, a, b) | Self::Compare(_, a, b) | Self::And(a, b) | Self::Or(a, b) => {
                ([a, b, b], 2)
            }
            Self::Select(a, b, c) => ([a, b, c], 3),
        };
        ids.into_iter().take(count)
    }

    /// Whether it is true or false, and not a number.
    pub fn is_condition(self) -> bool {
        matches!(
            self,
            Self::Truth(_) | Self::Compare(..) | Self::And(..) | Self::Or(..) | Self::Not(_)
        )
    }

    /// The same operation on other operands.
    pub fn with_operands(self, new: impl Fn(Id) -> Id) -> Self {
        match self {
            Self::Number(_)
            | Self::Pi
            | Self::Parameter(_)
            | Self::Argument(_)
            | Self::Truth(_) => self,
            Self::Neg(a) => Self::Neg(new(a)),
            Self::Binary(operation, a, b) => Self::Binary(operation, new(a), new(b)),
            Self::Call(function, a) => Self::Call(function, new(a)),
            Self::Select(a, b, c) => Self::Select(new(a), new(b), new(c)),
            Self::Compare(comparison, a, b) => Self::Compare(comparison, new(a), new(b)),
            Self::And(a, b) => Self::And(new(a), new(b)),
            Self::Or(a, b) => Self::Or(new(a), new(b)),
            Self::Not(a) => Self::Not(new(a)),
        }
    }
}

/// A growing set of distinct nodes.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    nodes: RefCell<Vec<Node>>,
    ids: RefCell<HashMap<Node, Id>>,
}

impl Graph {
    /// The node with this id.
    pub fn node(&self, id: Id) -> Node {
        self.nodes.borrow()[id]
    }

    /// How many nodes there are.
    pub fn size(&self) -> usize {
        self.nodes.borrow().len()
    }

    /// The id of a node equal in value to `node`.
    pub fn insert(&self, node: Node) -> Id {
        self.fold(node).unwrap_or_else(|| {
            *self.ids.borrow_mut().entry(node).or_insert_with(|| {
                let mut nodes = self.nodes.borrow_mut();
                nodes.push(node);
                nodes.len() - 1
            })
        })
    }

    /// The id of a whole number.
    pub fn integer(&self, value: i64) -> Id {
        self.insert(Node::Number(Number::integer(value)))
    }

    /// The id of an operation on two numbers.
    pub fn binary(&self, operation: Binary, a: Id, b: Id) -> Id {
        self.insert(Node::Binary(operation, a, b))
    }

    /// The node's value, if it is a constant.
    pub fn number(&self, id: Id) -> Option<Number> {
        match self.node(id) {
            Node::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The node's value, if it is a whole number.
    pub fn whole(&self, id: Id) -> Option<i64> {
        self.number(id)?.whole()
    }

    /// The nodes that `roots` are computed from, themselves included, operands first.
    pub fn reachable(&self, roots: &[Id]) -> Vec<Id> {
        let mut needed = vec![false; roots.iter().max().map_or(0, |last| last + 1)];
        for &root in roots {
            needed[root] = true;
        }
        let mut found = Vec::new();
        for id in (0..needed.len()).rev() {
            if needed[id] {
                found.push(id);
                self.node(id).operands().for_each(|operand| needed[operand] = true);
            }
        }
        found.reverse();
        found
    }

    /// For every node, whether it is computed from a node that passes `test`, itself included.
    pub fn tainted(&self, test: impl Fn(Id, Node) -> bool) -> Vec<bool> {
        let mut tainted = Vec::with_capacity(self.size());
        for id in 0..self.size() {
            let node = self.node(id);
            tainted.push(test(id, node) || node.operands().any(|operand| tainted[operand]));
        }
        tainted
    }

    /// For every node, whether it changes with the deformation.
    pub fn varying(&self) -> Vec<bool> {
        self.tainted(|_, node| matches!(node, Node::Argument(_)))
    }

    /// For each of `nodes`, whether it is positive whatever the parameters and the deformation.
    pub(crate) fn positive(&self, nodes: &[Id]) -> Vec<bool> {
        let mut positive = vec![false; self.size()];
        for &id in nodes {
            positive[id] = match self.node(id) {
                Node::Number(number) => number.value() > 0.0,
                Node::Pi => true,
                Node::Argument(coordinate) => coordinate.is_positive(),
                Node::Binary(Binary::Add | Binary::Mul | Binary::Div, a, b) => {
                    positive[a] && positive[b]
                }
                Node::Binary(Binary::Pow, a, _)
                | Node::Call(Function::Sqrt | Function::Cbrt, a) => positive[a],
                _ => false,
            };
        }
        positive
    }

    fn fold(&self, node: Node) -> Option<Id> {
        let truth = |value: bool| Some(self.insert(Node::Truth(value)));
        match node {
            Node::Neg(a) => match self.node(a) {
                Node::Number(number) => Some(self.insert(Node::Number(number.negated()))),
                Node::Neg(inner) => Some(inner),
                _ => None,
            },
            Node::Binary(operation, a, b) => self.fold_binary(operation, a, b),
            Node::Call(function, a) => {
                let x = self.number(a)?.value();
                let y = x.apply(function);
                match function {
                    Function::Abs | Function::Pos if x >= 0.0 => Some(a),
                    Function::Abs => Some(self.insert(Node::Neg(a))),
                    // Only values that are exact on paper, and so the same in every libm.
                    Function::Pos => Some(self.integer(0)),
                    Function::Sqrt if y.fract() == 0.0 && y * y == x && y < 1e7 => {
                        Some(self.integer(y as i64))
                    }
                    _ if (x == 0.0 || x == 1.0) && y.fract() == 0.0 => Some(self.integer(y as i64)),
                    _ => None,
                }
            }
            Node::Select(condition, yes, no) => match self.node(condition) {
                Node::Truth(holds) => Some(if holds { yes } else { no }),
                Node::Not(opposite) => Some(self.insert(Node::Select(opposite, no, yes))),
                _ => (yes == no).then_some(yes),
            },
            Node::Compare(comparison, a, b) => {
                let order = self.number(a)?.compare(self.number(b)?);
                truth(match comparison {
                    Comparison::Less => order == Some(Ordering::Less),
                    Comparison::AtMost => order.is_some_and(Ordering::is_le),
                    Comparison::Equals => order == Some(Ordering::Equal),
                })
            }
            Node::And(a, b) | Node::Or(a, b) => {
                let neutral = matches!(node, Node::And(..));
                match (self.node(a), self.node(b)) {
                    (Node::Truth(holds), _) => Some(if holds == neutral { b } else { a }),
                    (_, Node::Truth(holds)) => Some(if holds == neutral { a } else { b }),
                    _ => (a == b).then_some(a),
                }
            }
            Node::Not(a) => match self.node(a) {
                Node::Truth(holds) => truth(!holds),
                Node::Not(inner) => Some(inner),
                _ => None,
            },
            _ => None,
        }
    }

    fn fold_binary(&self, operation: Binary, a: Id, b: Id) -> Option<Id> {
        use Binary::{Add, Div, Mul, Pow, Sub};
        let (left, right) = (self.node(a), self.node(b));
        if let (Node::Number(x), Node::Number(y)) = (left, right) {
            if let Some(number) = x.combine(operation, y) {
                return Some(self.insert(Node::Number(number)));
            }
            if operation != Pow {
                return None;
            }
        }
        let negate = |id: Id| self.insert(Node::Neg(id));
        match (operation, self.whole(a), self.whole(b)) {
            (Add | Sub, _, Some(0)) | (Mul | Div | Pow, _, Some(1)) => return Some(a),
            (Mul | Div, Some(0), _) | (Pow, Some(1), _) => return Some(a),
            (Add, Some(0), _) | (Mul, Some(1), _) | (Mul, _, Some(0)) => return Some(b),
            (Sub, Some(0), _) | (Mul, Some(-1), _) => return Some(negate(b)),
            (Pow, _, Some(0)) => return Some(self.integer(1)),
            (Sub, ..) if a == b => return Some(self.integer(0)),
            _ => {}
        }
        let is_number = |node: Node| matches!(node, Node::Number(_));
        match (operation, left, right) {
            (Add, _, Node::Neg(y)) => Some(self.binary(Sub, a, y)),
            (Add, Node::Neg(x), _) => Some(self.binary(Sub, b, x)),
            (Sub, _, Node::Neg(y)) => Some(self.binary(Add, a, y)),
            (Mul | Div, Node::Neg(x), _) => Some(negate(self.binary(operation, x, b))),
            (Mul | Div, _, Node::Neg(y)) => Some(negate(self.binary(operation, a, y))),
            (Mul, Node::Number(Number::Exact(_)), Node::Binary(Mul, x, y))
                if matches!(self.number(x), Some(Number::Exact(_))) && !is_number(self.node(y)) =>
            {
                Some(self.binary(Mul, self.binary(Mul, a, x), y))
            }
            // One order for operands that commute, a constant first.
            (Add | Mul, ..) if (!is_number(left), a) > (!is_number(right), b) => {
                Some(self.binary(operation, b, a))
            }
            _ => None,
        }
    }
}
