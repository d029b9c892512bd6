//! A number that writes down what is done to it, and does at once what is done to constants.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::Plan;
use super::instruction::{Code, Instruction};
use crate::{Function, Real};

/// Distinct instructions, in order.
#[derive(Default)]
pub struct Recording {
    steps: RefCell<Vec<Instruction>>,
    known: RefCell<HashMap<Instruction, u32>>,
}

/// A number or a mask in a [`Recording`].
#[derive(Clone, Copy)]
pub struct Recorded<'r, C = f64>(&'r Recording, Value<C>);

#[derive(Clone, Copy)]
enum Value<C> {
    Constant(C),
    Step(u32),
}

use Value::{Constant, Step};

impl Recording {
    /// A number that is set before each run. The inputs take the first registers, in order, so ask
    /// for all of them first.
    pub fn input(&self) -> Recorded<'_> {
        let index = self.steps.borrow().len();
        self.push(Code::Input, &[], index as f64)
    }

    /// The instructions that lead to these numbers.
    pub fn plan(&self, outputs: &[Recorded<'_>]) -> Plan {
        let outputs: Vec<u32> = outputs.iter().map(|output| output.step()).collect();
        Plan::new(self.steps.borrow().clone(), &outputs)
    }

    #[inline(never)]
    fn push<C>(&self, code: Code, operands: &[u32], literal: f64) -> Recorded<'_, C> {
        let (instruction, mut steps) =
            (Instruction::new(code, operands, literal), self.steps.borrow_mut());
        let step = *self.known.borrow_mut().entry(instruction).or_insert_with(|| {
            steps.push(instruction);
            steps.len() as u32 - 1
        });
        Recorded(self, Step(step))
    }
}

impl<'r> Recorded<'r> {
    fn step(self) -> u32 {
        match self.1 {
            Step(step) => step,
            Constant(value) => self.0.push::<f64>(Code::Constant, &[], value).step(),
        }
    }

    /// Whether it is −0, by which the mechanics mean a term that is not there.
    fn is_nothing(self) -> bool {
        matches!(self.1, Constant(value) if value.to_bits() == (-0.0_f64).to_bits())
    }

    #[inline(never)]
    fn binary<C>(self, other: Self, code: Code, fold: fn(f64, f64) -> C) -> Recorded<'r, C> {
        match (self.1, other.1) {
            (Constant(a), Constant(b)) => Recorded(self.0, Constant(fold(a, b))),
            _ => self.0.push(code, &[self.step(), other.step()], 0.0),
        }
    }

    /// A sum or a product: `with_literal` is its code with a constant, which `neutral` leaves alone.
    fn commutative(
        self,
        other: Self,
        [code, with_literal]: [Code; 2],
        neutral: f64,
        fold: fn(f64, f64) -> f64,
    ) -> Self {
        match (self.1, other.1) {
            (Step(a), Constant(k)) | (Constant(k), Step(a)) if k.to_bits() == neutral.to_bits() => {
                Self(self.0, Step(a))
            }
            (Step(a), Constant(k)) | (Constant(k), Step(a)) => self.0.push(with_literal, &[a], k),
            (Step(a), Step(b)) => self.0.push(code, &[a.min(b), a.max(b)], 0.0),
            (Constant(a), Constant(b)) => self.constant(fold(a, b)),
        }
    }

    #[inline(never)]
    fn unary(self, code: Code, literal: f64, fold: &dyn Fn(f64) -> f64) -> Self {
        match self.1 {
            Constant(a) => self.constant(fold(a)),
            Step(a) => self.0.push(code, &[a], literal),
        }
    }
}

impl Add for Recorded<'_> {
    type Output = Self;

    #[inline(never)]
    fn add(self, other: Self) -> Self {
        self.commutative(other, [Code::Add, Code::Shift], -0.0, f64::add)
    }
}

impl Sub for Recorded<'_> {
    type Output = Self;

    #[inline(never)]
    fn sub(self, other: Self) -> Self {
        if matches!(other.1, Constant(_)) {
            self + -other
        } else {
            self.binary(other, Code::Sub, f64::sub)
        }
    }
}

impl Mul for Recorded<'_> {
    type Output = Self;

    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        if self.is_nothing() || other.is_nothing() {
            return self.constant(-0.0);
        }
        self.commutative(other, [Code::Mul, Code::Scale], 1.0, f64::mul)
    }
}

impl Div for Recorded<'_> {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        self.binary(other, Code::Div, f64::div)
    }
}

impl Neg for Recorded<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.times(-1.0)
    }
}

impl Recorded<'_, bool> {
    /// Both masks or either: the constant `decisive` settles the outcome alone.
    #[inline(never)]
    fn logical(self, other: Self, code: Code, decisive: bool) -> Self {
        match (self.1, other.1) {
            (Step(a), Step(b)) => self.0.push(code, &[a, b], 0.0),
            (Constant(holds), rest) | (rest, Constant(holds)) => {
                Self(self.0, if holds == decisive { Constant(holds) } else { rest })
            }
        }
    }
}

impl BitAnd for Recorded<'_, bool> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.logical(other, Code::And, false)
    }
}

impl BitOr for Recorded<'_, bool> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.logical(other, Code::Or, true)
    }
}

impl Not for Recorded<'_, bool> {
    type Output = Self;

    #[inline(never)]
    fn not(self) -> Self {
        match self.1 {
            Constant(holds) => Self(self.0, Constant(!holds)),
            Step(a) => self.0.push(Code::Not, &[a], 0.0),
        }
    }
}

impl<'r> Real for Recorded<'r> {
    type Mask = Recorded<'r, bool>;
    type Fixed = Self;

    fn fixed(self, value: f64) -> Self {
        Self(self.0, Constant(value))
    }

    fn lift(fixed: Self) -> Self {
        fixed
    }

    fn less(self, other: Self) -> Self::Mask {
        self.binary(other, Code::Less, f64::less)
    }

    fn at_most(self, other: Self) -> Self::Mask {
        self.binary(other, Code::AtMost, f64::at_most)
    }

    fn equals(self, other: Self) -> Self::Mask {
        self.binary(other, Code::Equals, f64::equals)
    }

    #[inline(never)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        match mask.1 {
            Constant(true) => yes,
            Constant(false) => no,
            Step(_) if yes.step() == no.step() => yes,
            Step(mask) => yes.0.push(Code::Select, &[yes.step(), no.step(), mask], 0.0),
        }
    }

    fn any(mask: Self::Mask) -> bool {
        !matches!(mask.1, Constant(false))
    }

    #[inline(never)]
    fn apply(self, function: Function) -> Self {
        self.unary(Code::Call(function), 0.0, &|x| x.apply(function))
    }

    #[inline(never)]
    fn pow(self, exponent: Self) -> Self {
        let Constant(exponent) = exponent.1 else { unreachable!("parameters are constants here") };
        self.unary(Code::Pow, exponent, &|x| x.pow(exponent))
    }

    #[inline(never)]
    fn multiply_add(self, factor: Self, term: Self) -> Self {
        match (self.1, factor.1, term.1) {
            (Step(a), Step(b), Step(c)) => self.0.push(Code::Fused, &[a, b, c], 0.0),
            _ => self * factor + term,
        }
    }

    fn inverse_cbrt(self) -> Self {
        self.unary(Code::InverseCbrt, 0.0, &f64::inverse_cbrt)
    }
}
