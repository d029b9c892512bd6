//! Curves against closed forms derived by hand.

use hyperstrain::curve::LoadCase::{self, *};
use hyperstrain::curve::{Axes, Curve, CurveError, Loading, Point, Volume};
use hyperstrain::prelude::*;
use hyperstrain::{Parameters, RuntimeModel, models};

fn values(pairs: &[(&str, f64)]) -> Parameters {
    pairs.iter().fold(Parameters::new(), |all, &(name, value)| all.with(name, value))
}

fn model(text: &str) -> RuntimeModel {
    models::find(text).unwrap_or_else(|| RuntimeModel::parse(text).unwrap())
}

fn curve(loading: Loading, text: &str, pairs: &[(&str, f64)]) -> Curve {
    loading.curve(&model(text), &values(pairs)).unwrap()
}

fn over(case: LoadCase, from: f64, to: f64) -> Loading {
    Loading::new(case).range(from, to).points(8)
}

#[track_caller]
fn close(found: f64, expected: f64, tolerance: f64) {
    let gap = (found - expected).abs();
    assert!(gap <= tolerance * expected.abs().max(1.0), "{found} is not {expected}");
}

/// The slopes of W in I1 and I2, given I1.
type Slopes = fn(f64) -> (f64, f64);

#[test]
fn incompressible_invariant_models_match_rivlins_formulas() {
    let yeoh: Slopes = |i1| (0.2 - 0.004 * (i1 - 3.0) + 3e-4 * (i1 - 3.0).powi(2), 0.0);
    let laws: [(&str, &[_], Slopes); 3] = [
        ("NeoHookean", &[("mu", 0.6)], |_| (0.3, 0.0)),
        ("MooneyRivlin", &[("c10", 0.3), ("c01", 0.05)], |_| (0.3, 0.05)),
        ("Yeoh", &[("c10", 0.2), ("c20", -0.002), ("c30", 1e-4)], yeoh),
    ];
    type Second = fn(f64) -> f64;
    let sheets: [(Loading, Second); 5] = [
        (over(Uniaxial, 0.5, 4.0), |l| l.powf(-0.5)),
        (over(Equibiaxial, 0.5, 4.0), |l| l),
        (over(PureShear, 0.5, 4.0), |_| 1.0),
        (over(Biaxial, 0.5, 4.0).held(1.5), |_| 1.5),
        (over(Biaxial, 0.5, 4.0).ratio(0.5), |l| 0.5 + l / 2.0),
    ];
    for (name, pairs, slopes) in laws {
        for (loading, second) in sheets.clone() {
            let found = curve(loading, name, pairs);
            assert!(found.incompressible && found.ends.is_empty() && found.points.len() == 8);
            for at in found.points {
                let (a, b) = (at.load.powi(2), second(at.load).powi(2));
                let c = 1.0 / (a * b);
                let (w1, w2) = slopes(a + b + c);
                close(at.true_stress, 2.0 * (a - c) * (w1 + b * w2), 1e-13);
                close(at.nominal, at.true_stress / at.load, 1e-14);
                close(at.pk1[(1, 1)], 2.0 * (b - c) * (w1 + a * w2) / b.sqrt(), 1e-13);
            }
        }
        for at in curve(over(SimpleShear, -1.0, 2.5), name, pairs).points {
            let (w1, w2) = slopes(3.0 + at.load.powi(2));
            close(at.nominal, 2.0 * (w1 + w2) * at.load, 1e-13);
            close(at.cauchy[(1, 1)], -2.0 * w2 * at.load.powi(2), 1e-13);
        }
    }
}

#[test]
fn the_two_shears_differ() {
    let at = |case| curve(over(case, 2.0, 2.0), "NeoHookean", &[("mu", 1.0)]).points[0].nominal;
    close(at(PureShear), 1.875, 1e-15);
    close(at(SimpleShear), 2.0, 1e-15);
}

#[test]
fn dilation_reads_the_volumetric_term() {
    let pairs = [("mu", 1.0), ("kappa", 50.0)];
    for at in curve(Loading::new(Dilation).points(5), "NeoHookean", &pairs).points {
        close(at.true_stress, 50.0 * (at.load.powi(3) - 1.0), 1e-13);
        close(at.nominal, at.true_stress * at.load.powi(2), 1e-13);
    }
}

#[test]
fn compressible_models_match_their_closed_forms() {
    // Blatz–Ko: σᵢ = mu (1 − 1 / (J λᵢ²)), so a free stretch has J λ² = 1.
    for at in curve(over(Uniaxial, 0.5, 4.0), "BlatzKo", &[("mu", 2.0)]).points {
        close(at.f[(2, 2)], at.load.powf(-0.25), 1e-13);
        close(at.true_stress, 2.0 * (1.0 - at.load.powf(-2.5)), 1e-13);
    }
    for at in curve(over(Equibiaxial, 0.5, 4.0), "BlatzKo", &[("mu", 2.0)]).points {
        close(at.true_stress, 2.0 * (1.0 - at.load.powf(-10.0 / 3.0)), 1e-13);
    }
    // Hencky with mu = 1 and lame = 2 has Young's modulus 8/3.
    for at in curve(over(Uniaxial, 0.2, 9.0), "Hencky", &[("mu", 1.0), ("lame", 2.0)]).points {
        close(at.nominal, 8.0 / 3.0 * at.load.ln() / at.load, 1e-13);
    }
}

#[test]
fn a_large_bulk_modulus_approaches_the_incompressible_curve() {
    let loading = over(Uniaxial, 0.5, 4.0).volume(Volume::Compressible);
    let found = curve(loading, "NeoHookean", &[("mu", 1.0), ("kappa", 1e10)]);
    assert!(!found.incompressible && found.ends.is_empty() && found.unstable.is_empty());
    found.points.iter().for_each(|at| close(at.nominal, at.load - at.load.powi(-2), 1e-8));
}

#[test]
fn a_locking_model_ends_at_its_limit_with_its_message() {
    let found = curve(over(Uniaxial, 0.1, 4.0), "Gent", &[("mu", 1.0), ("jm", 10.0)]);
    assert_eq!(found.ends.len(), 2);
    for (end, last) in found.ends.iter().zip([found.points.first(), found.points.last()]) {
        close(end.load.powi(2) + 2.0 / end.load, 13.0, 1e-7);
        assert!(end.to_string().contains("the chains are locked"));
        close(last.unwrap().load / end.load, 1.0, 1.1e-3);
    }
    assert!(found.points.is_sorted_by(|a, b| a.load < b.load && a.nominal < b.nominal));

    let beyond =
        over(Uniaxial, 4.0, 5.0).curve(&model("Gent"), &values(&[("mu", 1.0), ("jm", 10.0)]));
    assert!(
        matches!(&beyond, Err(CurveError::Unreachable { message, .. }) if message.contains("locked"))
    );
}

#[test]
fn a_fold_ends_the_curve_instead_of_jumping() {
    // In pure shear, with x = ln λ and z = ln λ₃, equilibrium is z − 10 z² + 25 z³ = x. It folds
    // at z = 1/15, x = 4/135, and another branch lies near z = 0.27.
    let text = "struct Snap; let x = ln(2 * E11 + 1) / 2; let z = ln(2 * E33 + 1) / 2;
        W = z^2 / 2 - 10 * z^3 / 3 + 25 * z^4 / 4 - x * z + 5 * x^2 + E13^2 + E23^2;";
    for count in [2, 3, 40] {
        let found = curve(over(PureShear, 1.0, 1.2).points(count), text, &[]);
        close(found.ends[0].load.ln(), 4.0 / 135.0, 1e-6);
        assert!(found.ends[0].reason.contains("no equilibrium"));
    }
}

#[test]
fn a_sheet_that_thins_to_nothing_says_so() {
    // With mu = lame, E33 = −2 E11 / 3 reaches −1/2 at λ² = 5/2.
    let found =
        curve(over(Equibiaxial, 1.0, 2.0), "SaintVenantKirchhoff", &[("mu", 1.0), ("lame", 1.0)]);
    close(found.ends[0].load, 2.5_f64.sqrt(), 1e-6);
    assert!(found.ends[0].reason.contains("collapses"), "{}", found.ends[0]);
}

#[test]
fn the_unstable_range_is_found_whatever_the_points() {
    // Drucker's limit in tension is at λ² = −c10 / c01.
    for count in [2, 31] {
        let loading = over(Uniaxial, 1.0, 4.0).points(count);
        let found = curve(loading, "MooneyRivlin", &[("c10", 0.9), ("c01", -0.1)]);
        let [[from, to]] = found.unstable[..] else { panic!("{:?}", found.unstable) };
        close(from, 3.0, 1e-6);
        assert_eq!(to, 4.0);
        assert!(found.points.iter().all(|at| at.stable == (at.load <= from)));
    }
}

fn fibred(loading: Loading, fibre: [f64; 3]) -> Vec<Point> {
    let pairs = [("mu", 1.0), ("k4", 3.0), ("k5", 0.0), ("kappa", 30.0)];
    let found =
        loading.curve(&model("TransverselyIsotropic"), &values(&pairs).with("fibre", fibre));
    found.unwrap().points
}

#[test]
fn a_load_along_the_fibre_matches_its_closed_form_on_any_axis() {
    let axes = Axes::along(Direction::new(1.0, 2.0, 3.0).unwrap());
    for at in fibred(over(Uniaxial, 0.9, 2.0).axes(axes), [1.0, 2.0, 3.0]) {
        let l = at.load;
        close(at.nominal, l - l.powi(-2) + 6.0 * (l * l - 1.0) * l, 1e-12);
    }
}

#[test]
fn oblique_fibres_leave_the_free_faces_unloaded() {
    for volume in [Volume::Incompressible, Volume::Compressible] {
        let strip = fibred(over(Uniaxial, 1.1, 1.8).volume(volume), [1.0, 2.0, 3.0]);
        assert_eq!(strip.len(), 8);
        for at in strip {
            let pull = Matrix3::from_diagonal(&Vector3::new(at.true_stress, 0.0, 0.0));
            close((at.cauchy - pull).amax(), 0.0, 1e-12);
            assert!(at.f[(0, 1)].abs() > 1e-3);
        }
        for at in fibred(over(PureShear, 1.1, 1.8).volume(volume), [1.0, 2.0, 3.0]) {
            close(at.cauchy.column(2).amax(), 0.0, 1e-12);
            assert!(at.f[(0, 1)] == 0.0 && at.cauchy[(0, 1)].abs() > 1e-3);
        }
    }
}

#[test]
fn tension_only_fibres_pass_their_kink() {
    let pairs = [("c10", 0.01), ("k1", 50.0), ("k2", 20.0), ("dispersion", 0.0)];
    let artery = values(&pairs).with("fibres", [[1.0, 1.0, 0.0], [1.0, -1.0, 0.0]]);
    let found = over(Uniaxial, 0.7, 1.4).curve(&model("HolzapfelGasserOgden"), &artery).unwrap();
    assert!(found.ends.is_empty(), "{:?}", found.ends);
    assert!(
        found.points.iter().all(|at| at.cauchy[(1, 1)].abs() < 1e-9 * at.nominal.abs().max(1.0))
    );
}

#[test]
fn the_split_is_recognised_however_it_is_written() {
    let split = "struct A { mu: f64, nu: f64 } require mu > 0 && nu < 0.5;
        W = mu / 2 * (J^(-2/3) * I1 - 3) + mu / (1 - 2 * nu) * ln(J)^2;";
    let bare = "struct B { mu: f64 } W = mu / 2 * (I1b - 3);";
    let textbook = "struct C { mu: f64 } W = mu / 2 * (I1 - 3);";
    let at_two = || over(Uniaxial, 2.0, 2.0);
    for (text, volume) in
        [(split, Volume::Automatic), (bare, Volume::Automatic), (textbook, Volume::Incompressible)]
    {
        close(curve(at_two().volume(volume), text, &[("mu", 1.0)]).points[0].nominal, 1.75, 1e-14);
    }
    assert!(at_two().curve(&model(split), &values(&[("mu", -1.0)])).is_err());

    let coupled = "struct D { mu: f64 } W = mu * J * (I1b - 3) + 9 * (J - 1)^2;";
    assert!(!curve(at_two(), coupled, &[("mu", 1.0)]).incompressible);
    let rubber = model("NeoHookean").material(&values(&[("mu", 1.0), ("kappa", 5.0)])).unwrap();
    close(at_two().curve_of(&rubber).unwrap().points[0].nominal, 1.75, 1e-14);
    let foam = model("BlatzKo").material(&values(&[("mu", 1.0)])).unwrap();
    assert!(!at_two().curve_of(&foam).unwrap().incompressible);
}

#[test]
fn mooney_rivlin_is_a_line_on_the_mooney_plot() {
    for case in [Uniaxial, Equibiaxial] {
        let found = curve(over(case, 0.5, 4.0), "MooneyRivlin", &[("c10", 0.3), ("c01", 0.05)]);
        assert_eq!(found.mooney().len(), 7, "rest is left out");
        found.mooney().iter().for_each(|&[x, y]| close(y, 0.3 + 0.05 * x, 1e-13));
    }
}

#[test]
fn csv_has_a_header_and_plain_numbers() {
    let found = curve(over(PureShear, 1.0, 2.0).points(2), "NeoHookean", &[("mu", 1.0)]);
    let header = "stretch,nominal_stress,true_stress,width_ratio,thickness_ratio,stable";
    assert_eq!(found.csv(), format!("{header}\n1,0,0,1,1,1\n2,1.875,3.75,1,0.5,1\n"));
    assert_eq!(found.mooney_csv().unwrap(), "stretch,mooney_x,reduced_stress\n2,0.5,0.5\n");
}

#[test]
fn bad_input_names_its_cause() {
    let bare = "struct B { mu: f64 } W = mu / 2 * (I1b - 3);";
    for (loading, text, cause) in [
        (over(Uniaxial, 0.0, 2.0), bare, "must be positive"),
        (over(SimpleShear, 0.0, f64::NAN), bare, "must be finite"),
        (over(Uniaxial, 1.0, 2.0).points(0), bare, "points"),
        (over(Biaxial, 1.0, 2.0), bare, "needs a held"),
        (over(Biaxial, 1.0, 3.0).ratio(-1.0), bare, "second axis"),
        (over(Uniaxial, 1.0, 2.0).held(2.0), bare, "biaxial case"),
        (Loading::new(Dilation), bare, "needs a volumetric term"),
        (Loading::new(Dilation), "NeoHookean", "`kappa` is missing"),
        (Loading::new(Dilation).volume(Volume::Incompressible), bare, "changes the volume"),
        (
            Loading::new(Uniaxial),
            "struct L { mu: f64, m: f64 } require I1b < m; W = mu * I1b;",
            "`m` is missing",
        ),
        (Loading::new(Uniaxial), "Gent", "`jm` is missing"),
    ] {
        let error = loading.curve(&model(text), &values(&[("mu", 1.0)])).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
