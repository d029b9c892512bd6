//! f(x₀ + d) − f(x₀) for each function, by an identity that does not subtract.

use super::{Base, Split};
use crate::Function::{self, *};
use crate::{Plain, elementary};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn apply<T: Plain>(x: Split<T>, function: Function) -> Split<T> {
    match function {
        Abs => elementary::signed_as(x, x),
        Pos => elementary::pos(x),
        _ => {
            let base = x.base.value.apply(function);
            let noise =
                base.magnitude() + function.slope(x.base.value, base).magnitude() * x.base.noise;
            let near = x.change.magnitude().less(reach(function, x.base.value));
            let direct = if T::any(!near) { x.value.apply(function) } else { base };
            let change = if T::any(near) { small_change(function, x, base) } else { base };
            combine(x, near, direct, base, change, noise)
        }
    }
}

impl<T: Plain> Split<T> {
    /// The change in a smooth function whose `value` and `base` are known already.
    pub fn change_in(self, function: Function, value: T, base: T) -> T {
        let near = self.change.magnitude().less(reach(function, self.base.value));
        // A small step keeps the functions of it on their quickest path.
        let stepped = Self { change: self.change.unless(!near), ..self };
        T::select(near, small_change(function, stepped, base), value - base)
    }
}

/// Δxᵖ = x₀ᵖ (exp(p ln(1 + d/x₀)) − 1).
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pow<T: Plain>(x: Split<T>, exponent: T) -> Split<T> {
    let base = x.base.value.pow(exponent);
    let step = x.change / x.base.value;
    // An error in p matters by |p ln x₀|, which this bounds for the bases of rest, 1 and 3.
    let noise = base.magnitude()
        * (exponent.magnitude() * x.base.noise / x.base.value.magnitude()).plus(1.0);
    let near = (step.magnitude() * exponent.magnitude().plus(1.0)).below(0.5);
    let direct = if T::any(!near) { x.value.pow(exponent) } else { base };
    let growth = if T::any(near) { (exponent * step.apply(Ln1p)).apply(Expm1) } else { base };
    combine(x, near, direct, base, base * growth, noise)
}

/// `base + change` where `near` holds, else the direct value.
#[cfg_attr(not(debug_assertions), inline(always))]
fn combine<T: Plain>(
    x: Split<T>,
    near: T::Mask,
    direct: T,
    base: T,
    change: T,
    noise: T,
) -> Split<T> {
    Split {
        value: T::select(near, base + change, direct),
        base: Base::with_noise(base, noise.unless(!noise.finite())),
        change: T::select(near, change, direct - base),
        ..x
    }
    .settled(base.vanishes())
}

/// How far from `b` the identity is used. Beyond that, subtracting loses little.
#[cfg_attr(not(debug_assertions), inline(always))]
fn reach<T: Plain>(function: Function, b: T) -> T {
    let room = (-b.magnitude()).plus(1.0);
    match function {
        Ln => b.times(0.5),
        Sqrt | Cbrt => b.magnitude().times(0.5),
        Ln1p => b.plus(1.0).times(0.5),
        Atanh => room.times(0.5),
        InvLangevin => room.times(1.0 / 48.0),
        _ => b.constant(0.5),
    }
}

/// f(b + d) − f(b), given `fb` = f(b).
#[cfg_attr(not(debug_assertions), inline(always))]
fn small_change<T: Plain>(function: Function, x: Split<T>, fb: T) -> T {
    let (v, b, d) = (x.value, x.base.value, x.change);
    let half = d.times(0.5);
    let middle = b + half;
    match function {
        Exp => fb * d.apply(Expm1),
        Expm1 => b.apply(Exp) * d.apply(Expm1),
        Ln => (d / b).apply(Ln1p),
        Ln1p => (d / b.plus(1.0)).apply(Ln1p),
        Sqrt => d / (v.apply(Sqrt) + fb),
        Cbrt => {
            let fv = v.apply(Cbrt);
            d / (fv * (fv + fb) + fb * fb)
        }
        Sin => (middle.apply(Cos) * half.apply(Sin)).times(2.0),
        Cos => (middle.apply(Sin) * half.apply(Sin)).times(-2.0),
        Tan => d.apply(Sin) / (v.apply(Cos) * b.apply(Cos)),
        Atan => (d / (v * b).plus(1.0)).apply(Atan),
        Sinh => (middle.apply(Cosh) * half.apply(Sinh)).times(2.0),
        Cosh => (middle.apply(Sinh) * half.apply(Sinh)).times(2.0),
        Tanh => d.apply(Sinh) / (v.apply(Cosh) * b.apply(Cosh)),
        Atanh => (d / (-(v * b)).plus(1.0)).apply(Atanh),
        Sigmoid => fb * (-v).apply(Sigmoid) * d.apply(Expm1),
        // No addition theorem exists. Four Gauss points integrate the slope to rounding within
        // a 48th of the way to the pole. The piecewise linear functions never come here.
        InvLangevin | Abs | Pos => {
            let mut sum = d.constant(0.0);
            for (node, weight) in GAUSS {
                let y = middle + half.times(node);
                sum = sum + function.slope(y, y.apply(function)).times(weight);
            }
            sum * half
        }
    }
}

const GAUSS: [(f64, f64); 4] = [
    (-0.861_136_311_594_052_6, 0.347_854_845_137_453_85),
    (-0.339_981_043_584_856_26, 0.652_145_154_862_546_1),
    (0.339_981_043_584_856_26, 0.652_145_154_862_546_1),
    (0.861_136_311_594_052_6, 0.347_854_845_137_453_85),
];
