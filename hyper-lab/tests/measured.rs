//! The known optima of published measurements, which are not part of this repository.
//!
//! `HYPERSTRAIN_DATA` names their folder. Each file has a header, then stretches and nominal
//! stresses between commas.

use hyperstrain::curve::LoadCase::{self, *};
use hyperstrain::fit::{Fit, Fitter, Status, Test};
use hyperstrain::models;

fn columns<const N: usize>(name: &str) -> [Vec<f64>; N] {
    let folder =
        std::env::var("HYPERSTRAIN_DATA").expect("HYPERSTRAIN_DATA names the data's folder");
    let text = std::fs::read_to_string(format!("{folder}/{name}.csv")).unwrap();
    let cell = |line: &str, n| line.split(',').nth(n).unwrap().trim().parse().unwrap();
    std::array::from_fn(|n| text.lines().skip(1).map(|line| cell(line, n)).collect())
}

fn read(source: &str, case: LoadCase, unit: f64) -> Test {
    let [loads, stresses] = columns(&format!("{source}_{}", case.to_string().replace(' ', "_")));
    Test::new(case, loads, stresses.iter().map(|stress| stress * unit).collect()).unwrap()
}

fn treloar(cases: &[LoadCase], unit: f64) -> Fitter {
    Fitter::new(cases.iter().map(|&case| read("treloar1944", case, unit)))
}

const ALL: [LoadCase; 3] = [Uniaxial, Equibiaxial, PureShear];

fn fit(fitter: Fitter, name: &str) -> Fit {
    fitter.fit(&models::find(name).unwrap()).unwrap()
}

fn values(fit: &Fit) -> Vec<f64> {
    fit.estimates.iter().filter_map(|estimate| estimate.value).collect()
}

/// Each expected number comes with a unit in its last digit.
#[track_caller]
fn assert_rounds_to(found: &[f64], expected: &[(f64, f64)]) {
    assert_eq!(found.len(), expected.len());
    for (found, (expected, digit)) in found.iter().zip(expected) {
        assert!((found - expected).abs() <= digit / 2.0, "{found} is not {expected}");
    }
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_treloars_single_tests_give_the_published_constants() {
    assert_rounds_to(&values(&fit(treloar(&[Uniaxial], 1.0), "NeoHookean")), &[(0.5672, 1e-4)]);
    let mooney = fit(treloar(&[Equibiaxial], 1.0), "MooneyRivlin");
    assert_rounds_to(&values(&mooney), &[(0.1713, 1e-4), (0.0047, 1e-4)]);
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_yeoh_matches_scipy() {
    let yeoh = fit(treloar(&ALL, 1.0), "Yeoh");
    assert_rounds_to(&values(&yeoh), &[(0.183027, 1e-6), (-1.41845e-3, 1e-8), (3.93471e-5, 1e-10)]);
    assert_rounds_to(&[yeoh.rms], &[(0.141133, 1e-6)]);
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_three_ogden_terms_match_scipy_for_any_seed_and_unit() {
    for (seed, unit) in (0..6).zip([1.0, 1e3, 1e6].repeat(2)) {
        let ogden = fit(treloar(&ALL, unit).terms(3).seed(seed), "Ogden");
        let mut exponents = values(&ogden).split_off(3);
        exponents.sort_by(f64::total_cmp);
        assert_rounds_to(&exponents, &[(-2.157, 1e-3), (1.918, 1e-3), (8.619, 1e-3)]);
        assert_rounds_to(&[ogden.rms / unit], &[(0.061203, 1e-6)]);
    }
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_pure_shear_identifies_only_a_sum() {
    let mooney = fit(treloar(&[PureShear], 1.0), "MooneyRivlin");
    assert!(mooney.estimates[..2].iter().all(|x| x.status == Status::Unidentifiable));
    assert_eq!(mooney.combinations[0].to_string(), "c10 + c01");
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_kawabatas_sheet_and_buddays_cortex_match_scipy() {
    let [first, second, along, across] = columns("kawabata1981_biaxial");
    let sheet = Test::biaxial([first, second], along, Some(across)).unwrap();
    assert_rounds_to(&[fit(Fitter::new([sheet]).terms(3), "Ogden").rms], &[(0.008264, 1e-6)]);

    let cortex = [Uniaxial, SimpleShear].map(|case| read("budday2017_cortex", case, 1.0));
    let ogden = fit(Fitter::new(cortex), "Ogden");
    assert_rounds_to(&values(&ogden), &[(1.4958, 1e-4), (-18.164, 1e-3)]);
}
