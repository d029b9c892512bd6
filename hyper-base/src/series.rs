//! Taylor series.

use crate::Real;

/// Σ cₖ xᵏ, by Horner's rule in x² on two interleaved chains, which halves the wait; `N` ≥ 2.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn polynomial<T: Real, const N: usize>(x: T, c: &[f64; N]) -> T {
    let square = x * x;
    let mut chains = [x.constant(c[N - 2 + N % 2]), x.constant(c[N - 1 - N % 2])];
    for k in (0..N - 2).rev() {
        chains[k % 2] = chains[k % 2].multiply_add(square, x.constant(c[k]));
    }
    chains[1].multiply_add(x, chains[0])
}

/// The greatest |x| for [`small_expm1`].
pub const SMALL_EXPONENT: f64 = 0.5;

/// eˣ − 1 to rounding, near zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn small_expm1<T: Real>(x: T) -> T {
    (x * x).multiply_add(polynomial(x, &const { inverse_factorials::<13>(2, 1, 1.0) }), x)
}

/// The greatest |x| for [`ln1p_shortfall`] on both sides of zero.
pub const SMALL_LOGARITHM: f64 = 0.29;

/// x − ln(1 + x) to rounding, for 1 + x between √½ and √2.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ln1p_shortfall<T: Real>(x: T) -> T {
    // ln(1 + x) = 2 atanh s with s = x / (2 + x), and 2 s = x − s x.
    let s = x / x.plus(2.0);
    s * (s * s).times(-2.0).multiply_add(polynomial(s * s, &const { inverse_odds::<10>(1.0) }), x)
}

/// 1/n! for n = `first`, `first + step`, …, each times `sign` to its place in the list.
pub const fn inverse_factorials<const N: usize>(first: usize, step: usize, sign: f64) -> [f64; N] {
    let (mut series, mut term, mut n, mut k) = ([0.0; N], 1.0, 0, 0);
    while k < N {
        while n < first + k * step {
            n += 1;
            term *= n as f64;
        }
        series[k] = 1.0 / term;
        (term, k) = (term * sign, k + 1);
    }
    series
}

/// 1/3, `sign`/5, 1/7, …
pub const fn inverse_odds<const N: usize>(sign: f64) -> [f64; N] {
    let (mut series, mut numerator, mut k) = ([0.0; N], 1.0, 0);
    while k < N {
        series[k] = numerator / (2 * k + 3) as f64;
        (numerator, k) = (numerator * sign, k + 1);
    }
    series
}
