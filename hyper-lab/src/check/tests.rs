//! No energy can break these checks, so each is shown a response corrupted on purpose.

use hyper_runtime::{Parameters, RuntimeModel};
use nalgebra::Matrix3;

use super::{Check, consistency};
use crate::response::{Response, entry, probe, samples};

const FIBRED: &str = "struct Fibred { mu: f64, a: Direction }
    W = mu * (I1b - 3 + pos(I4b - 1)^2 + 5 * (J - 1)^2);";

type Corruption = fn(&mut Response);

/// The checks that fail once each route has been tampered with.
fn failures_at(mu: f64, corruptions: [Corruption; 2]) -> Vec<Check> {
    let parameters = Parameters::new().with("mu", mu).with("a", [1.0, 2.0, 3.0]);
    let material = RuntimeModel::parse(FIBRED).unwrap().material(&parameters).unwrap();
    let [first, second] = corruptions.map(|corrupt| {
        let honest = probe(&material);
        move |f: &Matrix3<f64>| {
            let mut response = honest(f)?;
            corrupt(&mut response);
            Ok(response)
        }
    });
    let (rest, samples) = (first(&Matrix3::identity()).unwrap(), samples(&first, false).unwrap());
    let findings = consistency::findings(&first, Some(&second), &rest, &samples);
    findings.iter().filter(|found| !found.passed()).map(|found| found.check).collect()
}

/// Likewise, in any unit of stress.
fn failures(first: Corruption, second: Corruption) -> Vec<Check> {
    let [small, large] = [1e-9, 1e9].map(|mu| failures_at(mu, [first, second]));
    assert_eq!(small, large);
    small
}

fn failures_of_both(corrupt: Corruption) -> Vec<Check> {
    failures(corrupt, corrupt)
}

#[test]
fn an_honest_response_passes() {
    assert_eq!(failures_of_both(|_| {}), []);
}

#[test]
fn an_energy_of_the_displacement_gradient_is_not_objective() {
    // W = |F − I|² / 2 has a stress and a tangent that are its true derivatives.
    let spring: Corruption = |r| {
        r.pk1 = r.f - Matrix3::identity();
        r.energy = r.pk1.norm_squared() / 2.0;
        r.pk1_tangent = std::array::from_fn(|n| f64::from(n / 9 == n % 9));
    };
    let failed = failures_at(1.0, [spring; 2]);
    assert!(failed.contains(&Check::Objectivity) && failed.contains(&Check::Symmetry));
}

#[test]
fn a_tangent_tied_to_the_axes_of_space_is_not_objective() {
    let failed = failures_of_both(|r| r.spatial_tangent[0] *= 1.0 + 1e-8);
    assert_eq!(failed, [Check::Objectivity]);
}

#[test]
fn each_lost_symmetry_is_caught() {
    assert_eq!(failures_of_both(|r| r.pk2[(0, 1)] *= 1.0 + 3e-8), [Check::Symmetry]);
    let major = |r: &mut Response| r.pk2_tangent[entry(0, 0, 1, 1)] *= 1.0 + 1e-8;
    assert_eq!(failures_of_both(major), [Check::Symmetry]);
    let minor = |r: &mut Response| r.pk2_tangent[entry(0, 1, 0, 1)] *= 1.0 + 1e-8;
    assert_eq!(failures_of_both(minor), [Check::Symmetry]);
}

#[test]
fn routes_that_disagree_are_caught() {
    let scaled = |r: &mut Response| r.pk1_tangent = r.pk1_tangent.map(|x| x * (1.0 + 1e-9));
    assert_eq!(failures(scaled, |_| {}), [Check::HyperDual]);
}

#[test]
fn a_stress_that_is_not_the_slope_of_the_energy_is_caught() {
    assert_eq!(failures_of_both(|r| r.energy *= 1.0001), [Check::StressDifferences]);
}

#[test]
fn each_wrong_tangent_is_caught() {
    let corruptions: [Corruption; 4] = [
        |r| r.pk1_tangent = r.pk1_tangent.map(|x| x * 1.00001),
        // ∂S/∂C in place of ∂S/∂E, then each rate in place of the other.
        |r| r.pk2_tangent = r.pk2_tangent.map(|x| x / 2.0),
        |r| r.spatial_tangent = r.jaumann_tangent,
        |r| r.jaumann_tangent = r.spatial_tangent,
    ];
    for corrupt in corruptions {
        assert_eq!(failures_of_both(corrupt), [Check::TangentDifferences]);
    }
}

#[test]
fn a_nan_never_passes() {
    let failed = failures_of_both(|r| r.pk1_tangent[5] = f64::NAN);
    let expected =
        [Check::Objectivity, Check::Symmetry, Check::HyperDual, Check::TangentDifferences];
    assert!(expected.iter().all(|check| failed.contains(check)), "{failed:?}");
}
