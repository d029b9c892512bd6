//! What a fit's result does not show: its derivatives, and what it reads from a formula.

use hyper_core::Direction;
use hyper_runtime::RuntimeModel;

use super::formula::stress_powers;
use super::problem::Problem;
use super::setup::Setup;
use super::{Fitter, Test};
use crate::curve::{Axes, LoadCase, Measure, Volume};

/// Every case in both measures, on oblique axes. The stresses do not matter.
fn every_test() -> Vec<Test> {
    use LoadCase::*;
    let axes = Axes::along(Direction::new(3.0, 1.0, 0.5).unwrap());
    let single = |case| Test::new(case, vec![0.9, 1.0, 1.3], vec![1.0; 3]);
    let sheet = Test::biaxial([vec![1.2, 1.1], vec![0.95, 1.3]], vec![1.0; 2], Some(vec![1.0; 2]));
    let tests =
        [Uniaxial, Equibiaxial, PureShear, SimpleShear].map(single).into_iter().chain([sheet]);
    let both = |test: Test| [test.clone().measured_as(Measure::True), test];
    tests.flat_map(|test| both(test.unwrap().on_axes(axes))).collect()
}

#[track_caller]
fn assert_exact(fitter: Fitter, text: &str, values: &[f64]) {
    let model = RuntimeModel::parse(text).unwrap();
    let setup = Setup::new(&fitter, &model).unwrap();
    let problem = Problem::new(&setup, usize::MAX, false).unwrap();
    let slopes = problem.slopes(&problem.try_at(values.to_vec()).unwrap()).unwrap();
    assert_eq!(setup.unknowns.len(), values.len());
    for n in 0..values.len() {
        let errors = |step: f64| {
            let mut moved = values.to_vec();
            moved[n] += step;
            problem.try_at(moved).unwrap().errors
        };
        let differences = (errors(1e-5) - errors(-1e-5)) / 2e-5;
        let gap = (&differences - slopes.column(n)).amax() / differences.amax();
        assert!(gap < 1e-7, "unknown {n} is off by {gap:e}");
    }
}

#[test]
fn derivatives_match_differences_for_every_operation() {
    let text = "struct All { a: f64, b: f64, c: f64, d: f64, e: f64 }
        let x = I1b - 3;
        W = a * sum(l in stretches_b, l^b - 1) / b + exp(c * x) / (d + I2b) - tanh(-d * x)
            + max(c * x, e * x^2) + min(a, e * x) * x + pos(x - c)^e + abs(a - 3 * x)^3
            + if x > 0.3 { sqrt(x - 0.3 * c) } else { a * x };";
    assert_exact(Fitter::new(every_test()), text, &[0.7, 2.6, 0.21, 1.4, 2.5]);
}

#[test]
fn derivatives_match_differences_through_the_free_strains() {
    let text = "struct Fibred { mu: f64, k: f64, rate: f64, a: Direction, kappa: f64 }
        W = mu * (I1b - 3) + k * exp(rate * (I4b - 1)^2) + kappa * ln(J)^2;";
    let fitter = Fitter::new(every_test()).guess("a", [1.0, 2.0, 3.0]);
    let values = [0.7, 0.5, 1.2, 0.4, 1.1, 0.6, 3.0];
    assert_exact(fitter.clone(), text, &values[..6]);
    assert_exact(fitter.volume(Volume::Compressible), text, &values);
}

#[test]
fn units_follow_from_the_formula() {
    for (energy, powers) in [
        ("a * (I1b^b - 3^b) + (J - 1)^2 / c", [1.0, 0.0, -1.0]),
        ("a^2 * (I1b - 3) + b / a * exp(c * I2b)", [0.5, 1.5, 0.0]),
        ("a * (I1b - 3 + b * (I2b - 3)) + 1000 * (J - 1)^2 + c * I1b^2", [1.0, 0.0, 1.0]),
        ("a * (I1b - 3) + a / (1 - 2 * b) * ln(J)^2 + c * exp(a / c * I1b)", [1.0, 0.0, 1.0]),
        ("1000 * (J - 1)^2 + a * (I1b - 3) / (1 + b * I1b) + c * I2b", [1.0, 0.0, 1.0]),
    ] {
        let model =
            RuntimeModel::parse(&format!("struct M {{ a: f64, b: f64, c: f64 }} W = {energy};"));
        assert_eq!(stress_powers(&model.unwrap().expand(1).unwrap()), powers, "{energy}");
    }
}
