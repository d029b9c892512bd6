//! Exact data give back the parameters that made them.

use hyperstrain::Direction;
use hyperstrain::curve::{Axes, Measure, Volume};
use hyperstrain::fit::{Fitter, Status};

use super::*;

fn ogden([first, _, third]: [f64; 3]) -> f64 {
    let term = |(mu, alpha): (f64, f64)| 2.0 * mu / alpha * (first.powf(alpha) - third.powf(alpha));
    [(0.4, 1.3), (0.003, 5.0), (0.01, -2.0)].map(term).iter().sum()
}

#[test]
fn three_ogden_terms_need_no_guess_in_any_unit() {
    for (seed, unit) in [(0, 1.0), (1, 1e6), (2, 1e-3)] {
        let fitter = Fitter::new(three_tests(|l| unit * ogden(l))).terms(3).seed(seed);
        let fit = fitter.fit(&model("Ogden")).unwrap();
        let term = |n| [format!("alpha[{n}]"), format!("mu[{n}]")].map(|name| value(&fit, &name));
        let mut terms = [0, 1, 2].map(term);
        terms.sort_by(|a, b| a[0].total_cmp(&b[0]));
        for ([alpha, mu], expected) in
            terms.into_iter().zip([[-2.0, 0.01], [1.3, 0.4], [5.0, 0.003]])
        {
            close(alpha, expected[0], 1e-8);
            close(mu, unit * expected[1], 1e-8);
        }
    }
}

#[test]
fn a_locking_limit_is_found_and_the_same_seed_repeats() {
    let fitter = Fitter::new(three_tests(GENT));
    let fit = fitter.fit(&model("Gent")).unwrap();
    assert_values(&fit, &[("mu", 0.4), ("jm", 60.0)], 1e-10);
    assert_eq!(fit, fitter.fit(&model("Gent")).unwrap());
}

#[test]
fn biaxial_true_stresses_and_simple_shear_fit_together() {
    let (first, second) = (vec![1.0, 1.5, 1.5, 2.0], vec![1.0, 1.0, 1.4, 0.8]);
    let along = |a: &[f64], b: &[f64]| {
        a.iter().zip(b).map(|(&a, &b)| MOONEY([a, b, 1.0 / (a * b)])).collect()
    };
    let stresses: [Vec<f64>; 2] = [along(&first, &second), along(&second, &first)];
    let sheet =
        Test::biaxial([first, second], stresses[0].clone(), Some(stresses[1].clone())).unwrap();
    let shear = Test::new(SimpleShear, vec![-0.5, 1.0], vec![-0.35, 0.7]).unwrap();
    let fit =
        Fitter::new([sheet.measured_as(Measure::True), shear]).fit(&model("MooneyRivlin")).unwrap();
    assert_values(&fit, &[("c10", 0.3), ("c01", 0.05)], 1e-12);
    close(fit.tests[0].predicted[3], stresses[0][3], 1e-12);
    close(fit.tests[0].second_predicted.as_ref().unwrap()[3], stresses[1][3], 1e-12);
    close(fit.tests[1].curve.as_ref().unwrap().points[0].nominal, -0.35, 1e-12);
}

#[test]
fn a_dilation_test_gives_the_bulk_modulus() {
    let pressure = |l: f64| 80.0 * (l.powi(3) - 1.0);
    let squeeze =
        Test::new(Dilation, vec![0.99, 0.98], vec![pressure(0.99), pressure(0.98)]).unwrap();
    let tests = three_tests(MOONEY).into_iter().chain([squeeze.measured_as(Measure::True)]);
    let fit = Fitter::new(tests).fit(&model("MooneyRivlin")).unwrap();
    assert_values(&fit, &[("c10", 0.3), ("c01", 0.05), ("kappa", 80.0)], 1e-11);
    assert!(fit.incompressible && model("MooneyRivlin").material(&fit.parameters).is_ok());
}

#[test]
fn a_compressible_model_is_fitted_through_its_free_stretches() {
    // Hencky with mu = 1 and lame = 2: E = 8/3 and ν = 1/3, so a sheet has E / (1 − ν) = 4.
    let tests = [(Uniaxial, 8.0 / 3.0), (Equibiaxial, 4.0)]
        .map(|(case, modulus)| synthetic(case, 1.5, 3, |l| modulus * l[0].ln()));
    let fit = Fitter::new(tests).starts(3).fit(&model("Hencky")).unwrap();
    assert_values(&fit, &[("mu", 1.0), ("lame", 2.0)], 1e-9);
    assert!(!fit.incompressible);
}

#[test]
fn a_fixed_bulk_modulus_serves_a_compressible_fit() {
    let fitter = Fitter::new([synthetic(Uniaxial, 2.0, 4, MOONEY)]).volume(Volume::Compressible);
    let fit = fitter.fix("kappa", 1e7).starts(2).fit(&model("MooneyRivlin")).unwrap();
    assert_values(&fit, &[("c10", 0.3), ("c01", 0.05)], 1e-5);
    assert_eq!(estimate(&fit, "kappa").status, Status::Fixed);
}

/// Sheets with mu = 1, k4 = 3 and a fibre in their plane at `angle` to the first axis.
fn fibred(angle: f64) -> Test {
    let (first, second) = (vec![1.1, 1.3, 1.0, 1.2], vec![1.0, 1.1, 1.3, 1.2]);
    let shares = [angle.cos().powi(2), angle.sin().powi(2)];
    let [along, across] = [0, 1].map(|n| {
        let stress = |(&a, &b): (&f64, &f64)| {
            let (l, i4) = ([a, b][n], shares[0] * a * a + shares[1] * b * b);
            l - (a * b).powi(-2) / l + 6.0 * (i4 - 1.0) * shares[n] * l
        };
        first.iter().zip(&second).map(stress).collect()
    });
    Test::biaxial([first, second], along, Some(across)).unwrap()
}

#[test]
fn specimens_may_be_cut_on_other_axes() {
    let tests = [
        fibred(0.0),
        fibred(std::f64::consts::FRAC_PI_2)
            .on_axes(Axes::along(Direction::new(0.0, 1.0, 0.0).unwrap())),
    ];
    let fitter = Fitter::new(tests).fix("fibre", [2.0, 0.0, 0.0]).fix("k5", 0.0).starts(2);
    let fit = fitter.fit(&model("TransverselyIsotropic")).unwrap();
    assert_values(&fit, &[("mu", 1.0), ("k4", 3.0), ("fibre.x", 1.0)], 1e-9);
}

#[test]
fn a_guessed_direction_is_fitted() {
    let fitter = Fitter::new([fibred(0.5)]).guess("fibre", [1.0, 1.0, 0.0]).fix("k5", 0.0);
    let fit = fitter.starts(1).fit(&model("TransverselyIsotropic")).unwrap();
    assert_values(
        &fit,
        &[("k4", 3.0), ("fibre.x", 0.5_f64.cos()), ("fibre.y", 0.5_f64.sin())],
        1e-8,
    );
    assert_eq!(estimate(&fit, "fibre.x").status, Status::Fitted);
}

#[test]
fn one_entry_can_be_fixed_and_a_guess_picks_the_minimum() {
    // Mooney–Rivlin is Ogden with exponents ±2, in either order.
    let fitter = Fitter::new(three_tests(MOONEY));
    let fit = fitter.clone().fix("alpha[1]", 2.0).fit(&model("Ogden")).unwrap();
    assert_values(&fit, &[("mu[0]", 0.1), ("mu[1]", 0.6), ("alpha[0]", -2.0)], 1e-9);
    for sign in [1.0, -1.0] {
        let fit = fitter.clone().guess("alpha", [sign, -sign]).fit(&model("Ogden")).unwrap();
        close(value(&fit, "alpha[0]"), 2.0 * sign, 1e-9);
    }
}

#[test]
fn every_row_of_a_long_test_counts() {
    // Errors of alternate sign cancel over all rows, and in few samples of them.
    let exact = synthetic(Uniaxial, 6.0, 1500, GENT);
    let twice =
        |column: &[f64], error: f64| column.iter().flat_map(|x| [x + error, x - error]).collect();
    let test =
        Test::new(Uniaxial, twice(exact.loads(), 0.0), twice(exact.stresses(), 0.1)).unwrap();
    let fit = Fitter::new([test]).fit(&model("Gent")).unwrap();
    assert_values(&fit, &[("mu", 0.4), ("jm", 60.0)], 1e-7);
    close(fit.rms, 0.1, 1e-12);
}
