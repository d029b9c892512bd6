//! The number that the mechanics are run on.

use std::ops::{Add, Div, Mul, Neg, Sub};

use hyper_base::{Function, Real, elementary};
use hyper_lang::{Condition, Graph, Id, Node, Number, Term};

/// A [`Term`] that also evaluates whatever is constant, since Fortran refuses to compile a
/// constant such as `log(0d0)` even where it is not selected.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Symbol<'g> {
    graph: &'g Graph,
    pub(crate) id: Id,
}

impl<'g> Symbol<'g> {
    pub(crate) fn new(graph: &'g Graph, id: Id) -> Self {
        Self { graph, id }
    }

    fn term(self) -> Term<'g> {
        self.graph.term(self.id)
    }

    fn with(self, term: Term<'g>) -> Self {
        Self { id: term.id, ..self }
    }

    fn value(self) -> Option<f64> {
        self.graph.number(self.id).map(Number::value)
    }

    fn is_magnitude(self) -> bool {
        matches!(self.graph.node(self.id), Node::Call(Function::Abs, _))
    }

    /// The recorded result of an operation with `other`, unless both are constants.
    fn combined(self, other: Self, recorded: Term<'g>, evaluate: fn(f64, f64) -> f64) -> Self {
        match (self.value(), other.value(), self.with(recorded).value()) {
            (Some(a), Some(b), None) => self.constant(evaluate(a, b)),
            _ => self.with(recorded),
        }
    }
}

macro_rules! arithmetic {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Symbol<'_> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.combined(other, self.term().$method(other.term()), f64::$method)
            }
        }
    )*};
}

arithmetic!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Symbol<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.with(-self.term())
    }
}

impl<'g> Real for Symbol<'g> {
    type Mask = Condition<'g>;
    type Fixed = Self;

    fn fixed(self, value: f64) -> Self {
        self.with(self.term().fixed(value))
    }

    fn lift(fixed: Self) -> Self {
        fixed
    }

    fn less(self, other: Self) -> Condition<'g> {
        self.term().less(other.term())
    }

    fn at_most(self, other: Self) -> Condition<'g> {
        // By this the eigen-solver sees that a diagonal tensor needs no sweep.
        if self.value() == Some(0.0) && other.is_magnitude() {
            return self.graph.condition(self.graph.insert(Node::Truth(true)));
        }
        self.term().at_most(other.term())
    }

    fn equals(self, other: Self) -> Condition<'g> {
        self.term().equals(other.term())
    }

    fn select(mask: Condition<'g>, yes: Self, no: Self) -> Self {
        yes.with(Term::select(mask, yes.term(), no.term()))
    }

    fn any(mask: Condition<'g>) -> bool {
        Term::any(mask)
    }

    fn apply(self, function: Function) -> Self {
        match (self.value(), function, self.graph.node(self.id)) {
            (Some(value), ..) => self.constant(value.apply(function)),
            (_, Function::Pos, _) => elementary::pos(self),
            (_, Function::Abs, Node::Neg(inner)) => Self { id: inner, ..self }.magnitude(),
            (_, Function::Abs, _) if self.is_magnitude() => self,
            _ => self.with(self.term().apply(function)),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        self.combined(exponent, self.term().pow(exponent.term()), f64::powf)
    }

    // The plan skips the slow `cbrt` at the usual volumes, which need no guess.
    fn inverse_cbrt(self) -> Self {
        elementary::inverse_cbrt(self, || self.apply(Function::Cbrt).inverse())
    }
}
