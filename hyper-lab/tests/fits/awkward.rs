//! Models whose domains, units or limits get in the way.

use hyperstrain::fit::{Fitter, Status};

use super::*;

fn mooney_with(requirement: &str) -> Fit {
    let text = format!(
        "struct M {{ a: f64, b: f64, kappa: f64 }} require {requirement};
        W = a * (I1b - 3) + b * (I2b - 3) + kappa * (J - 1)^2;"
    );
    Fitter::new(three_tests(MOONEY)).fit(&model(&text)).unwrap()
}

#[test]
fn requirements_that_the_best_fit_meets_change_nothing() {
    for requirement in [
        "a > 0 && kappa > 1000 * a",
        "a > 5.9 * b && a < 6.1 * b",
        "abs(b - 0.05) < 1e-5",
        "a > 0 || b > 1",
    ] {
        assert_values(&mooney_with(requirement), &[("a", 0.3), ("b", 0.05)], 1e-9);
    }
}

#[test]
fn a_strict_requirement_is_a_bound_that_is_never_reached() {
    let fit = mooney_with("b > 0.06");
    assert!(value(&fit, "b") > 0.06 && estimate(&fit, "b").status == Status::AtBound);
    close(value(&fit, "b"), 0.06, 1e-8);
}

#[test]
fn a_fit_slides_along_a_requirement_on_two_parameters() {
    let fit = mooney_with("a < 2 * b, \"b must be large\"");
    let tied = model("struct Tied { b: f64 } W = b * (2 * I1b + I2b - 9);");
    let b = value(&Fitter::new(three_tests(MOONEY)).fit(&tied).unwrap(), "b");
    assert_values(&fit, &[("a", 2.0 * b), ("b", b)], 1e-6);
    assert_warns(&fit, "b must be large");
}

#[test]
fn a_domain_that_holds_the_fit_back_is_named() {
    let text = "struct Series { mu: f64, jm: f64 } require I1b - 3 < jm, \"the series diverges\";
        W = mu * (I1b - 3 + (I1b - 3)^2 / jm);";
    let test = synthetic(Uniaxial, 4.0, 6, |l| invariant(l, |x| (1.0 + x, 0.0)));
    let fit = Fitter::new([test]).fit(&model(text)).unwrap();
    close(value(&fit, "jm"), 13.5, 1e-6);
    assert_warns(&fit, "the series diverges");
}

#[test]
fn a_lock_with_no_requirement_is_respected() {
    let text = "struct Bare { s: f64, x: f64 } W = -ln(1 - (I1b - 3) * x) / (2 * s * x);";
    let fit = Fitter::new(three_tests(|l| 1e6 * GENT(l))).fit(&model(text)).unwrap();
    assert_values(&fit, &[("s", 2.5e-6), ("x", 1.0 / 60.0)], 1e-9);
}

#[test]
fn a_limit_that_the_data_do_not_show_is_called_infinite() {
    let fit = Fitter::new([synthetic(Uniaxial, 3.0, 6, MOONEY)]).fit(&model("Gent")).unwrap();
    assert_warns(&fit, "The best jm is infinite");
}

#[test]
fn van_der_waals_is_fitted_from_rest() {
    // mu = 0.4, lambda_m = 9, a = 0.2 and beta = 0.
    let slope = |x: f64| 0.2 * (1.0 / (1.0 - (x / 78.0).sqrt()) - 0.2 * (x / 2.0).sqrt());
    let tests = three_tests(|l| invariant(l, |x| (slope(x), 0.0)));
    let fit = Fitter::new(tests).starts(8).fit(&model("VanDerWaals")).unwrap();
    assert_values(&fit, &[("mu", 0.4), ("lambda_m", 9.0), ("a", 0.2)], 1e-8);
    assert!(value(&fit, "beta") < 1e-9);
}

#[test]
fn a_guess_outside_the_domain_is_reported_and_passed_over() {
    let fit = Fitter::new(three_tests(GENT)).guess("jm", 5.0).fit(&model("Gent")).unwrap();
    close(value(&fit, "jm"), 60.0, 1e-9);
    assert_warns(&fit, "The guess could not be used");
}

#[test]
fn with_nothing_free_the_error_is_measured() {
    let test = Test::new(SimpleShear, vec![1.0, 2.0], vec![1.5, 1.5]).unwrap();
    close(Fitter::new([test]).fix("mu", 1.0).fit(&model("NeoHookean")).unwrap().rms, 0.5, 1e-14);
}
