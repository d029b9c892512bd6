//! Fits to synthetic data, which come from closed forms derived by hand.

mod awkward;
mod input;
mod library;
mod recovery;
mod report;

use hyperstrain::curve::LoadCase::{self, *};
use hyperstrain::fit::{Estimate, Fit, Test};
use hyperstrain::{RuntimeModel, models};

/// A library model by name, or the text of another.
fn model(text: &str) -> RuntimeModel {
    models::find(text).unwrap_or_else(|| RuntimeModel::parse(text).unwrap())
}

/// The true stress along the first of three stretches, when the third face is free.
type Law = fn([f64; 3]) -> f64;

fn invariant(stretches: [f64; 3], slopes: impl Fn(f64) -> (f64, f64)) -> f64 {
    let [a, b, c] = stretches.map(|l| l * l);
    let (w1, w2) = slopes(a + b + c - 3.0);
    2.0 * (a - c) * (w1 + b * w2)
}

const MOONEY: Law = |l| invariant(l, |_| (0.3, 0.05));
/// mu = 0.4 and jm = 60.
const GENT: Law = |l| invariant(l, |x| (0.2 / (1.0 - x / 60.0), 0.0));

fn stretches(case: LoadCase, l: f64) -> [f64; 3] {
    let second = match case {
        Uniaxial => l.powf(-0.5),
        Equibiaxial => l,
        _ => 1.0,
    };
    [l, second, 1.0 / (l * second)]
}

/// Nominal stresses at `count` stretches from 1 to `to`.
fn synthetic(case: LoadCase, to: f64, count: u32, law: impl Fn([f64; 3]) -> f64) -> Test {
    let loads: Vec<f64> =
        (0..count).map(|n| 1.0 + (to - 1.0) * f64::from(n) / f64::from(count - 1)).collect();
    let stresses = loads.iter().map(|&l| law(stretches(case, l)) / l).collect();
    Test::new(case, loads, stresses).unwrap()
}

fn three_tests(law: impl Fn([f64; 3]) -> f64) -> [Test; 3] {
    [(Uniaxial, 7.0), (Equibiaxial, 4.0), (PureShear, 5.0)]
        .map(|(case, to)| synthetic(case, to, 7, &law))
}

fn estimate<'f>(fit: &'f Fit, name: &str) -> &'f Estimate {
    fit.estimates.iter().find(|estimate| estimate.name == name).unwrap()
}

fn value(fit: &Fit, name: &str) -> f64 {
    estimate(fit, name).value.unwrap()
}

#[track_caller]
fn close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected}");
}

#[track_caller]
fn assert_values(fit: &Fit, expected: &[(&str, f64)], tolerance: f64) {
    expected.iter().for_each(|&(name, x)| close(value(fit, name), x, tolerance));
}

#[track_caller]
fn assert_warns(fit: &Fit, words: &str) {
    assert!(fit.warnings.iter().any(|warning| warning.contains(words)), "{fit}");
}
