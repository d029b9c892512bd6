//! `f64` as a [`Real`].

use crate::{Function, Real, elementary, series};

impl Real for f64 {
    type Mask = bool;
    type Fixed = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fixed(self, value: f64) -> Self {
        value
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lift(fixed: Self) -> Self {
        fixed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn less(self, other: Self) -> bool {
        self < other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_most(self, other: Self) -> bool {
        self <= other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equals(self, other: Self) -> bool {
        self == other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn any(mask: bool) -> bool {
        mask
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(self, function: Function) -> Self {
        match function {
            Function::Exp => self.exp(),
            // These are quicker than the C library's, and small strains use them most.
            Function::Expm1 if self.abs() < series::SMALL_EXPONENT => series::small_expm1(self),
            Function::Ln1p if self.abs() < series::SMALL_LOGARITHM => {
                self - series::ln1p_shortfall(self)
            }
            Function::Ln1p => elementary::ln1p(self, Self::ln),
            Function::Expm1 => self.exp_m1(),
            Function::Ln => self.ln(),

            Function::Sqrt => self.sqrt(),
            Function::Cbrt => self.cbrt(),
            Function::Abs => self.abs(),
            Function::Pos => elementary::pos(self),
            Function::Sin => self.sin(),
            Function::Cos => self.cos(),
            Function::Tan => self.tan(),
            Function::Atan => self.atan(),
            Function::Sinh => self.sinh(),
            Function::Cosh => self.cosh(),
            Function::Tanh => self.tanh(),
            Function::Atanh | Function::Sigmoid | Function::InvLangevin => {
                composite(self, function)
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pow(self, exponent: Self) -> Self {
        self.powf(exponent)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inverse_cbrt(self) -> Self {
        elementary::inverse_cbrt(self, || {
            let high = (self.to_bits() >> 32) as u32;
            Self::from_bits(u64::from(elementary::INVERSE_CBRT_BIAS.wrapping_sub(high / 3)) << 32)
        })
    }
}

/// The functions that call `apply` in turn. Inlined, they would make it recursive, and then it
/// could not be inlined itself.
#[inline(never)]
fn composite(x: f64, function: Function) -> f64 {
    match function {
        Function::Atanh => elementary::atanh(x),
        Function::Sigmoid => elementary::sigmoid(x),
        _ => elementary::inv_langevin(x),
    }
}
