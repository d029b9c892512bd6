//! Functions built from simpler ones, for every [`Real`] that has no better way.

use crate::series::polynomial;
use crate::{Function, Real};

/// `magnitude` with the sign of `x`; zero counts as positive.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn signed_as<T: Real>(magnitude: T, x: T) -> T {
    T::select(x.below(0.0), -magnitude, magnitude)
}

/// The Macaulay bracket, active at zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pos<T: Real>(x: T) -> T {
    x.unless(x.below(0.0))
}

/// ln u plus the first-order term in what rounding took from u = 1 + x.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ln1p<T: Real>(x: T, ln: impl FnOnce(T) -> T) -> T {
    let u = x.plus(1.0);
    let lost = (x - u.plus(-1.0)) / u;
    ln(u) + lost.unless(!lost.finite())
}

/// 1 / (1 + e⁻ˣ), without overflow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sigmoid<T: Real>(x: T) -> T {
    let decay = (-x.magnitude()).apply(Function::Exp);
    T::select(x.below(0.0), decay, x.constant(1.0)) / decay.plus(1.0)
}

/// tanh |x| = −m / (2 + m) with m = e^(−2|x|) − 1, which cannot overflow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn tanh<T: Real>(x: T) -> T {
    let m = x.magnitude().times(-2.0).apply(Function::Expm1);
    signed_as(-m / m.plus(2.0), x)
}

/// atanh |x| = ½ ln(1 + 2|x| / (1 − |x|)).
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn atanh<T: Real>(x: T) -> T {
    let a = x.magnitude();
    let ratio = a.times(2.0) / (-a).plus(1.0);
    signed_as(ratio.apply(Function::Ln1p).times(0.5), x)
}

/// The β with coth β − 1/β = y, for |y| < 1; NaN beyond.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn inv_langevin<T: Real>(y: T) -> T {
    let a = y.magnitude();
    let room = (-a).plus(1.0);
    // Cohen's rounded Padé approximant is within 5%, so four Newton steps reach rounding.
    let mut beta = a * (-(a * a)).plus(3.0) / (room * a.plus(1.0));
    for _ in 0..4 {
        beta = beta - langevin_step(beta, a, room);
    }
    T::select(room.above(0.0), signed_as(beta, y), y.constant(f64::NAN))
}

/// (L(β) − y) / L′(β), with `room` = 1 − y.
#[cfg_attr(not(debug_assertions), inline(always))]
fn langevin_step<T: Real>(beta: T, y: T, room: T) -> T {
    let one = y.constant(1.0);
    // Small β: Lambert's continued fraction L/β = 1/(3 + β²/(5 + β²/(7 + …))), as a ratio.
    let square = beta * beta;
    let (mut upper, mut lower) = (y.constant(25.0), one);
    for level in (1..=11).rev() {
        (upper, lower) = (upper.times(f64::from(2 * level + 1)) + square * lower, upper);
    }
    let ratio = lower / upper;
    let near = (beta * ratio - y) / (one - square * ratio * ratio - ratio.times(2.0));
    // Large β: 1 − L = 1/β − t, which keeps the digits of 1 − y.
    let (tail, slope) = langevin_tail(beta);
    T::select(beta.below(2.0), near, (room - beta.inverse() + tail) / slope)
}

/// t = coth β − 1 and L′(β) = 1/β² − t (t + 2), for β well above zero.
#[cfg_attr(not(debug_assertions), inline(always))]
fn langevin_tail<T: Real>(beta: T) -> (T, T) {
    let decay = beta.times(-2.0).apply(Function::Exp);
    let tail = decay.times(2.0) / (-decay).plus(1.0);
    (tail, (beta * beta).inverse() - tail * tail.plus(2.0))
}

/// dβ/dy = 1 / (1 − y² − 2y/β), given β = `inv_langevin(y)`. That form is 0/0 at zero, where the
/// Taylor series stands in, and cancels near the pole.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn inv_langevin_slope<T: Real>(y: T, beta: T) -> T {
    let series = [3.0, 27.0 / 5.0, 297.0 / 35.0, 1539.0 / 125.0, 1135053.0 / 67375.0];
    let middle = (-(y * y)).plus(1.0) - y.times(2.0) / beta;
    let size = beta.magnitude();
    let closed = T::select(size.below(2.0), middle, langevin_tail(size).1).inverse();
    T::select((y * y).below(4e-4), polynomial(y * y, &series), closed)
}

/// Less a third of the high word of x, this is the high word of x^(-1/3) within 3.5%.
pub const INVERSE_CBRT_BIAS: u32 = 0x553e_f0ff;

/// x^(-1/3), exactly 1 at 1, for a positive normal x. `guess` gives it within 3.5%.
///
/// Everything else waits for this number, so the usual volumes get a shorter chain of operations.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn inverse_cbrt<T: Real>(x: T, guess: impl FnOnce() -> T) -> T {
    let usual = x.above(0.5) & x.below(1.8);
    // A minimax fit on that range, within 2e-5, in Estrin's order.
    let c = [-0.333533, 0.2224178, -0.1676625, 0.1376146, -0.1553865, 0.1621748, -0.0743095];
    let d = x.plus(-1.0);
    let square = d * d;
    let low = square.multiply_add(line(d, c[2], c[1]), line(d, c[0], 1.0));
    let high = square.multiply_add(line(d, c[6], c[5]), line(d, c[4], c[3]));
    let mut y = (square * square).multiply_add(high, low);
    if T::any(!usual) {
        y = T::select(usual, y, refine_inverse_cbrt(x, guess()));
    }
    refine_inverse_cbrt(x, y)
}

/// y (1 − e)^(-1/3) to third order in e = 1 − x y³, which raises the error to the fourth power.
#[cfg_attr(not(debug_assertions), inline(always))]
fn refine_inverse_cbrt<T: Real>(x: T, y: T) -> T {
    let e = (-x * y).multiply_add(y * y, x.constant(1.0));
    (y * e).multiply_add(
        (e * e).multiply_add(x.constant(14.0 / 81.0), line(e, 2.0 / 9.0, 1.0 / 3.0)),
        y,
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn line<T: Real>(x: T, slope: f64, intercept: f64) -> T {
    x.multiply_add(x.constant(slope), x.constant(intercept))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverse_cube_root_is_exact_at_one_and_within_two_ulps_elsewhere() {
        assert_eq!(1.0.inverse_cbrt(), 1.0);
        for step in -30_000..30_000 {
            let x = (f64::from(step) * 0.007).exp();
            let error = x.inverse_cbrt() * x.cbrt() - 1.0;
            assert!(error.abs() <= 2.0 * f64::EPSILON, "{x}: {error:e}");
        }
    }

    #[test]
    fn inverse_langevin_matches_forty_digit_roots() {
        let roots = [
            (1e-09, 3.0000000000000004e-09),
            (0.01, 0.030001800169731876),
            (0.3, 0.9531494728574059),
            (0.53, 1.9584171680060758),
            (0.54, 2.015498148769708),
            (0.8, 4.9977205669074225),
            (0.95, 19.99999999999998),
            (0.999999, 999999.9999712444),
        ];
        for (y, beta) in roots {
            assert!((inv_langevin::<f64>(y) / beta - 1.0).abs() < 1e-15, "{y}");
            assert_eq!(inv_langevin(-y), -inv_langevin(y));
        }
        assert_eq!(inv_langevin(0.0), 0.0);
        assert!(inv_langevin(1.0_f64).is_nan() && inv_langevin(-1.5_f64).is_nan());
    }
}
