//! Elementary functions on lanes, to a few units in the last place: an exact reduction of the
//! argument, then a Taylor series long enough to reach rounding.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LOG2_E, SQRT_2};

use fearless_simd::prelude::*;
use hyper_base::elementary::{self, signed_as};
use hyper_base::series::{
    SMALL_EXPONENT, SMALL_LOGARITHM, inverse_factorials, inverse_odds, ln1p_shortfall, polynomial,
    small_expm1,
};
use hyper_base::{Function, Real, scoped};

use super::Lanes;

/// 1.5 · 2⁵². Adding it rounds to a whole number, which the low bits then hold.
const ROUNDER: f64 = 6_755_399_441_055_744.0;
/// ln 2 and π/2 in parts short enough that a whole multiple of each but the last is exact.
const LN_2: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
const QUARTER_TURN: [f64; 3] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn apply<S: Simd>(x: Lanes<S>, function: Function) -> Lanes<S> {
    match function {
        Function::Sqrt => Lanes(x.0.sqrt()),
        Function::Abs => x.magnitude(),
        Function::Pos => elementary::pos(x),
        // The commonest functions, where no lane needs a special case.
        Function::Exp if within(x, 700.0) => scoped!(x, usual_exp(x)),
        Function::Expm1 if within(x, SMALL_EXPONENT) => scoped!(x, small_expm1(x)),
        Function::Ln if !Lanes::any(!(x.above(1e-300) & x.below(1e300))) => {
            scoped!(x, usual_ln(x, x.constant(0.0)))
        }
        Function::Ln1p if within(x, SMALL_LOGARITHM) => scoped!(x, x - ln1p_shortfall(x)),
        _ => transcendental(x, function),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn within<S: Simd>(x: Lanes<S>, bound: f64) -> bool {
    !Lanes::any(!x.magnitude().below(bound))
}

/// Not inlined: a copy at every use gains little, and makes a build take minutes.
#[inline(never)]
fn transcendental<S: Simd>(x: Lanes<S>, function: Function) -> Lanes<S> {
    macro_rules! with_simd {
        ($value:expr) => {
            x.0.token().vectorize(
                #[cfg_attr(not(debug_assertions), inline(always))]
                || $value,
            )
        };
    }
    match function {
        Function::Exp => with_simd!(exp(x)),
        Function::Expm1 => with_simd!(expm1(x)),
        Function::Ln => with_simd!(ln(x)),
        Function::Ln1p => with_simd!(elementary::ln1p(
            x,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |u| ln(u)
        )),
        Function::Cbrt => with_simd!(cbrt(x)),
        Function::Sin | Function::Cos | Function::Tan => with_simd!(circular(x, function)),
        Function::Atan => with_simd!(atan(x)),
        Function::Sinh => with_simd!(sinh(x)),
        Function::Cosh => with_simd!(cosh(x)),
        Function::Tanh => with_simd!(elementary::tanh(x)),
        Function::Atanh => with_simd!(elementary::atanh(x)),
        Function::Sigmoid => with_simd!(elementary::sigmoid(x)),
        _ => with_simd!(elementary::inv_langevin(x)),
    }
}

#[inline(never)]
pub(super) fn pow<S: Simd>(x: Lanes<S>, p: Lanes<S>) -> Lanes<S> {
    x.0.token().vectorize(
        #[cfg_attr(not(debug_assertions), inline(always))]
        || power(x, p),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sinh<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let m = expm1(x.magnitude());
    signed_as(m.times(0.5) * m.plus(1.0).inverse().plus(1.0), x)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn cosh<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let e = exp(x.magnitude());
    (e + e.inverse()).times(0.5)
}

/// The nearest whole number, below 2⁵¹.
#[cfg_attr(not(debug_assertions), inline(always))]
fn nearest<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    x.plus(ROUNDER).plus(-ROUNDER)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_whole<S: Simd>(x: Lanes<S>) -> <Lanes<S> as Real>::Mask {
    Lanes::<S>(x.0.round_ties_even()).equals(x)
}

/// 2ᵏ for a whole k within ±1022.
#[cfg_attr(not(debug_assertions), inline(always))]
fn power_of_two<S: Simd>(k: Lanes<S>) -> Lanes<S> {
    Lanes(S::f64s::from_bits(k.plus(ROUNDER + 1023.0).0.to_bits() << 52))
}

/// A whole number below 2⁵² as a double.
#[cfg_attr(not(debug_assertions), inline(always))]
fn to_float<S: Simd>(whole: S::u64s) -> Lanes<S> {
    let offset = (1_u64 << 52) as f64;
    Lanes::<S>(S::f64s::from_bits(whole | offset.to_bits())).plus(-offset)
}

/// m and a whole k with eˣ = (1 + m) 2ᵏ.
#[cfg_attr(not(debug_assertions), inline(always))]
fn reduced<S: Simd>(x: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
    let k = x.multiply_add(x.constant(LOG2_E), x.constant(ROUNDER)).plus(-ROUNDER);
    let r = k.multiply_add(x.constant(-LN_2[1]), k.multiply_add(x.constant(-LN_2[0]), x));
    (small_expm1(r), k)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn usual_exp<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let (m, k) = reduced(x);
    m.multiply_add(power_of_two(k), power_of_two(k))
}

/// m and two powers of two, a and b, with eˣ = (1 + m) a b. Two, so that each is a normal number.
#[cfg_attr(not(debug_assertions), inline(always))]
fn exponential<S: Simd>(x: Lanes<S>) -> (Lanes<S>, Lanes<S>, Lanes<S>) {
    let x = Lanes::select(x.magnitude().above(750.0), Lanes(x.constant(750.0).0.copysign(x.0)), x);
    let (m, k) = reduced(x);
    let half = nearest(k.times(0.5));
    (m, power_of_two(half), power_of_two(k - half))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn exp<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let (m, a, b) = exponential(x);
    m.plus(1.0) * a * b
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn expm1<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let (m, a, b) = exponential(x);
    Lanes::select(x.above(40.0), m.plus(1.0) * a * b, m * (a * b) + (a * b).plus(-1.0))
}

/// ln(x / 2^`lift`) for a positive normal x.
#[cfg_attr(not(debug_assertions), inline(always))]
fn usual_ln<S: Simd>(x: Lanes<S>, lift: Lanes<S>) -> Lanes<S> {
    // x = 2ᵉ (1 + f) with 1 + f between √½ and √2.
    let (low, mantissa) = (FRAC_1_SQRT_2.to_bits(), (1_u64 << 52) - 1);
    let bits = x.0.to_bits() + (1.0_f64.to_bits() - low);
    let e = to_float::<S>(bits >> 52) - lift.plus(1023.0);
    let f = Lanes::<S>(S::f64s::from_bits((bits & mantissa) + low)).plus(-1.0);
    e.multiply_add(x.constant(LN_2[0]), f - e.multiply_add(x.constant(-LN_2[1]), ln1p_shortfall(f)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn ln<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let subnormal = x.below(f64::MIN_POSITIVE);
    let normal = Lanes::select(subnormal, x.times((1_u64 << 54) as f64), x);
    let value = usual_ln(normal, x.constant(54.0).unless(!subnormal));
    let special = Lanes::select(
        x.vanishes(),
        x.constant(f64::NEG_INFINITY),
        Lanes::select(x.above(0.0), x, x.constant(f64::NAN)),
    );
    Lanes::select(x.above(0.0) & x.below(f64::INFINITY), value, special)
}

/// exp(p ln |x|), which errs by |p ln x| units in the last place: no more than rounding p does.
#[cfg_attr(not(debug_assertions), inline(always))]
fn power<S: Simd>(x: Lanes<S>, p: Lanes<S>) -> Lanes<S> {
    let power = Lanes::select(p.vanishes(), x.constant(1.0), exp(p * ln(x.magnitude())));
    let sign = Lanes::select(
        is_whole(p.times(0.5)),
        x.constant(1.0),
        Lanes::select(is_whole(p), x.constant(-1.0), x.constant(f64::NAN)),
    );
    Lanes::select(x.below(0.0), power * sign, power)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn inverse_cbrt<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    elementary::inverse_cbrt(
        x,
        #[cfg_attr(not(debug_assertions), inline(always))]
        || {
            // No instruction set divides integer lanes, so the high word is divided as a double.
            let third = to_float::<S>(x.0.to_bits() >> 32).times(-1.0 / 3.0);
            let guess = third.plus(ROUNDER + f64::from(elementary::INVERSE_CBRT_BIAS));
            Lanes(S::f64s::from_bits(guess.0.to_bits() << 32))
        },
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn cbrt<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let y = exp(ln(x.magnitude()).times(1.0 / 3.0));
    let refined = y + (x.magnitude() / (y * y) - y).times(1.0 / 3.0);
    Lanes::select(x.vanishes() | !x.finite(), x, signed_as(refined, x))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn circular<S: Simd>(x: Lanes<S>, function: Function) -> Lanes<S> {
    // Beyond this the three parts of π/2 are too few.
    if Lanes::any(x.magnitude().above(1e5)) {
        return Lanes(S::f64s::from_fn(x.0.token(), |lane| x.0[lane].apply(function)));
    }
    let k = nearest(x.times(FRAC_2_PI));
    let r = x - k.times(QUARTER_TURN[0]) - k.times(QUARTER_TURN[1]) - k.times(QUARTER_TURN[2]);
    let square = r * r;
    let sin = r - r * square * polynomial(square, &const { inverse_factorials::<8>(3, 2, -1.0) });
    let cos =
        (-square * polynomial(square, &const { inverse_factorials::<8>(2, 2, -1.0) })).plus(1.0);
    // Which quarter turn, from −2 to 2; the cosine is the sine one quarter on.
    let k = if function == Function::Cos { k.plus(1.0) } else { k };
    let quarter = k - nearest(k.times(0.25)).times(4.0);
    let odd = quarter.magnitude().equals(x.constant(1.0));
    if function == Function::Tan {
        return Lanes::select(odd, -cos / sin, sin / cos);
    }
    let value = Lanes::select(odd, cos, sin);
    Lanes::select(quarter.below(0.0) | quarter.above(1.0), -value, value)
}

/// Turns the angle back by 0, π/4 or π/2, to within π/8 of zero.
#[cfg_attr(not(debug_assertions), inline(always))]
fn atan<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let a = x.magnitude();
    let (low, high) = (a.below(SQRT_2 - 1.0), a.above(SQRT_2 + 1.0));
    let t = Lanes::select(low, a, Lanes::select(high, -a.inverse(), a.plus(-1.0) / a.plus(1.0)));
    let turn = Lanes::select(high, x.constant(FRAC_PI_2), x.constant(FRAC_PI_4).unless(low));
    signed_as(turn + (t - t * t * t * polynomial(t * t, &const { inverse_odds::<20>(-1.0) })), x)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SimdLevel;
    use crate::simd::Task;

    struct AgainstStd;

    fn inputs() -> impl Iterator<Item = f64> {
        let special = [
            0.0,
            1.0,
            2.0,
            5e-324,
            1e-310,
            1e-200,
            1e200,
            700.0,
            760.0,
            3e7,
            f64::INFINITY,
            f64::NAN,
        ];
        let wide = (-400..200).map(|n| (f64::from(n) * 0.0991).exp());
        let dense = (1..400).map(|n| f64::from(n) * 0.01013);
        special.into_iter().chain(wide).chain(dense).flat_map(|x| [x, -x])
    }

    /// `f64` shares some formulas with the lanes, so those are taken from elsewhere.
    fn standard(x: f64, function: Function) -> f64 {
        match function {
            Function::Expm1 => x.exp_m1(),
            Function::Ln1p => x.ln_1p(),
            Function::Atanh if x.abs() < 0.5 => x.atanh(),
            Function::Sigmoid if x > -700.0 => 1.0 / (1.0 + (-x).exp()),
            _ => x.apply(function),
        }
    }

    fn agree(found: f64, expected: f64, ulps: f64) -> bool {
        found == expected
            || (found.is_nan() && expected.is_nan())
            || (found - expected).abs() <= ulps * f64::EPSILON * expected.abs() + 1e-323
    }

    impl Task for AgainstStd {
        type Output = ();

        fn scalar(self) {}

        fn lanes<S: Simd>(self, simd: S) {
            for x in inputs() {
                let lanes = Lanes::splat(simd, x);
                for (function, name) in Function::ALL {
                    let (found, expected) = (lanes.apply(function).0[1], standard(x, function));
                    assert!(
                        agree(found, expected, 4.0),
                        "{name}({x:e}) = {found:e}, not {expected:e}"
                    );
                }
                for p in [0.0, 1.0, 2.0, -3.0, 0.3, -1.7]
                    .into_iter()
                    .filter(|_| x != f64::NEG_INFINITY && x != 0.0)
                {
                    let (found, expected) = (lanes.pow(lanes.constant(p)).0[1], x.powf(p));
                    let ulps = 2.0 + 1.5 * (p * x.abs().ln()).abs().min(1e3);
                    assert!(
                        agree(found, expected, ulps),
                        "{x:e}^{p} = {found:e}, not {expected:e}"
                    );
                }
                if x.is_normal() && x > 0.0 {
                    assert!(agree(lanes.inverse_cbrt().0[1], 1.0 / x.cbrt(), 2.0), "{x:e}");
                }
            }
            let (zero, one) = (Lanes::splat(simd, 0.0), Lanes::splat(simd, 1.0));
            assert_eq!(one.inverse_cbrt().0[0], 1.0);
            assert_eq!(
                [1.5, 0.0, -0.5].map(|p| zero.pow(one.times(p)).0[0]),
                [0.0, 1.0, f64::INFINITY]
            );
        }
    }

    #[test]
    fn every_function_matches_the_standard_library_at_every_level() {
        SimdLevel::available().for_each(|level| level.run(AgainstStd));
    }
}
