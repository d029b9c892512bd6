//! One `f64` for each of several points.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::prelude::*;
use hyper_base::{Function, Real};

use super::functions;

/// As many doubles as the instruction set's registers hold.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S: Simd>(pub(super) S::f64s);

#[derive(Clone, Copy)]
pub(crate) struct Mask<S: Simd>(S::mask64s);

impl<S: Simd> Lanes<S> {
    pub(crate) const WIDTH: usize = S::f64s::LEN;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn splat(simd: S, value: f64) -> Self {
        Self(S::f64s::splat(simd, value))
    }

    /// The first `WIDTH` of `values`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn load(simd: S, values: &[f64]) -> Self {
        Self(S::f64s::from_slice(simd, &values[..Self::WIDTH]))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn set(&mut self, lane: usize, value: f64) {
        self.0[lane] = value;
    }
}

macro_rules! operators {
    ($type:ident: $($name:ident $method:ident),*) => {$(
        impl<S: Simd> $name for $type<S> {
            type Output = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

operators!(Lanes: Add add, Sub sub, Mul mul, Div div);
operators!(Mask: BitAnd bitand, BitOr bitor);

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<S: Simd> Not for Mask<S> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl<S: Simd> Real for Lanes<S> {
    type Mask = Mask<S>;
    type Fixed = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fixed(self, value: f64) -> Self {
        Self::splat(self.0.token(), value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lift(fixed: Self) -> Self {
        fixed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn less(self, other: Self) -> Mask<S> {
        Mask(self.0.simd_lt(other.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_most(self, other: Self) -> Mask<S> {
        Mask(self.0.simd_le(other.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equals(self, other: Self) -> Mask<S> {
        Mask(self.0.simd_eq(other.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select(mask: Mask<S>, yes: Self, no: Self) -> Self {
        Self(mask.0.select(yes.0, no.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.token().vectorize(work)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn any(mask: Mask<S>) -> bool {
        mask.0.any_true()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn multiply_add(self, factor: Self, term: Self) -> Self {
        Self(self.0.mul_add(factor.0, term.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn magnitude(self) -> Self {
        Self(self.0.abs())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(self, function: Function) -> Self {
        functions::apply(self, function)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pow(self, exponent: Self) -> Self {
        functions::pow(self, exponent)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inverse_cbrt(self) -> Self {
        functions::inverse_cbrt(self)
    }
}
