//! Statistics, caveats, files and rankings.

use std::sync::{Arc, Mutex};

use hyperstrain::fit::{Fitter, Status};

use super::*;

/// Neo-Hookean stress is mu g, with g = 0, 1.75, 26/9 and 3.9375 here.
fn scattered() -> (Test, [f64; 4], [f64; 4]) {
    let (loads, stresses) = ([1.0_f64, 2.0, 3.0, 4.0], [0.0, 1.0, 1.4, 2.1]);
    let test = Test::new(Uniaxial, loads.to_vec(), stresses.to_vec()).unwrap();
    (test, loads.map(|l| l - l.powi(-2)), stresses)
}

fn sum(term: impl Fn(usize) -> f64) -> f64 {
    (0..4).map(term).sum()
}

#[test]
fn statistics_match_those_of_a_line_through_the_origin() {
    let (test, g, y) = scattered();
    let fit = Fitter::new([test]).fit(&model("NeoHookean")).unwrap();
    let mu = sum(|n| g[n] * y[n]) / sum(|n| g[n] * g[n]);
    let squares = sum(|n| (mu * g[n] - y[n]).powi(2));
    close(value(&fit, "mu"), mu, 1e-11);
    close(
        estimate(&fit, "mu").standard_error.unwrap(),
        (squares / 3.0 / sum(|n| g[n] * g[n])).sqrt(),
        1e-11,
    );
    close(fit.rms, (squares / 4.0).sqrt(), 1e-11);
    close(fit.aic, 4.0 * (squares / 4.0).ln() + 2.0, 1e-11);
}

#[test]
fn relative_errors_leave_out_zero_stresses() {
    let (test, g, y) = scattered();
    let fit = Fitter::new([test]).relative(true).fit(&model("NeoHookean")).unwrap();
    let ratio = |n: usize| if n == 0 { 0.0 } else { g[n] / y[n] };
    close(value(&fit, "mu"), sum(ratio) / sum(|n| ratio(n).powi(2)), 1e-11);
    assert_warns(&fit, "left out: 1");
}

#[test]
fn a_weight_multiplies_squared_errors() {
    let shear = |stress| Test::new(SimpleShear, vec![1.0], vec![stress]).unwrap();
    let fit =
        Fitter::new([shear(1.0).weighted(3.0), shear(2.0)]).fit(&model("NeoHookean")).unwrap();
    close(value(&fit, "mu"), 1.25, 1e-11);
    close(fit.tests[0].rms, 0.25, 1e-10);
    close(fit.tests[1].rms, 0.75, 1e-10);
}

#[test]
fn pure_shear_gives_only_the_sum_of_mooneys_constants() {
    let fit =
        Fitter::new([synthetic(PureShear, 3.0, 6, MOONEY)]).fit(&model("MooneyRivlin")).unwrap();
    let statuses: Vec<Status> = fit.estimates.iter().map(|x| x.status).collect();
    assert_eq!(statuses, [Status::Unidentifiable, Status::Unidentifiable, Status::LeftOut]);
    assert!(fit.estimates.iter().all(|x| x.standard_error.is_none()));
    assert_eq!(fit.combinations.len(), 1);
    assert_warns(&fit, "only c10 + c01 = 0.35.");
    assert!(fit.parameter_file().contains("# The data do not determine c10."));
}

#[test]
fn a_bulk_modulus_is_left_out_unless_it_is_given() {
    let fitter = Fitter::new(three_tests(MOONEY));
    let fit = fitter.fit(&model("MooneyRivlin")).unwrap();
    assert!(fit.parameters.get("kappa").is_none() && estimate(&fit, "kappa").value.is_none());
    assert!(fit.parameter_file().contains("\n# kappa = ?"));
    assert_warns(&fit, "leaves out kappa");

    let fit = fitter.fix("kappa", 50.0).fit(&model("MooneyRivlin")).unwrap();
    assert!(fit.parameter_file().ends_with("\nkappa = 50.0\n"));
    assert!(model("MooneyRivlin").material(&fit.parameters).is_ok());
}

#[test]
fn arrays_keep_their_shape_and_an_unread_entry_is_marked() {
    let fit =
        Fitter::new(three_tests(MOONEY)).fix("k", [5.0, 0.0]).fit(&model("Polynomial")).unwrap();
    assert_values(&fit, &[("c[1][0]", 0.3), ("c[0][1]", 0.05), ("c[0][0]", 0.0)], 1e-10);
    assert_eq!(estimate(&fit, "c[0][0]").status, Status::NoEffect);
    assert!(fit.parameter_file().contains("\nc = [[0.0, 0.0"));
    assert!(model("Polynomial").material(&fit.parameters).is_ok());
}

#[test]
fn a_bound_holds_and_the_rest_make_up_for_it() {
    let fitter =
        Fitter::new([synthetic(PureShear, 3.0, 6, MOONEY), synthetic(Uniaxial, 3.0, 6, MOONEY)]);
    let bounded = fitter.clone().bound("c01", 0.0, 0.02).fit(&model("MooneyRivlin")).unwrap();
    let fixed = fitter.fix("c01", 0.02).fit(&model("MooneyRivlin")).unwrap();
    assert_values(&bounded, &[("c01", 0.02), ("c10", value(&fixed, "c10"))], 1e-10);
    assert_eq!(estimate(&bounded, "c01").status, Status::AtBound);
    assert_warns(&bounded, "A bound holds c01 at 0.02");
}

#[test]
fn instability_is_reported_within_and_beyond_the_data() {
    // Drucker's limit in tension is at λ² = −c10 / c01.
    for (to, stable) in [(2.0, true), (4.0, false)] {
        let test = synthetic(Uniaxial, to, 6, |l| invariant(l, |_| (0.9, -0.1)));
        let fit = Fitter::new([test]).fit(&model("MooneyRivlin")).unwrap();
        assert!(fit.stability[0].drucker.lost && fit.tests[0].stable == stable);
        close(fit.stability[0].drucker.stretch, 3.0, 1e-5);
        assert_eq!(
            fit.to_string().contains("unstable within the data of uniaxial, from 3 to 4"),
            !stable
        );
    }
}

#[test]
fn a_ranking_charges_for_parameters_and_survives_a_failure() {
    let models = ["NeoHookean", "Isihara", "Gent", "MooneyRivlin"].map(model);
    let ranking = Fitter::new(three_tests(MOONEY)).fix("jm", 5.0).rank(&models).unwrap();
    let names: Vec<&str> = ranking.fits.iter().map(|fit| fit.model.as_str()).collect();
    assert_eq!(names, ["MooneyRivlin", "Isihara", "NeoHookean"]);
    let text = ranking.to_string();
    assert!(
        text.contains("Gent: no parameters") && text.contains("the chains are locked"),
        "{text}"
    );
}

#[test]
fn progress_rises_to_its_total() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let fitter = Fitter::new(three_tests(GENT)).starts(3);
    let fitter = fitter.progress(move |at| log.lock().unwrap().push((at.done, at.total)));
    fitter.fit(&model("Gent")).unwrap();
    assert_eq!(*seen.lock().unwrap(), [(0, 4), (1, 4), (2, 4), (3, 4), (4, 4)]);
}
