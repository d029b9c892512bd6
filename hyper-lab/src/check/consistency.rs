//! What must hold for every hyperelastic material.

use nalgebra::Matrix3;

use super::{Check, Finding, differences};
use crate::response::{Probe, Response, distance, entry, largest, rotation};

/// The quantity that is furthest off, and by how much.
pub(crate) type Gap = (&'static str, f64);

pub(crate) fn worst(gaps: impl IntoIterator<Item = Gap>) -> Gap {
    gaps.into_iter().fold(("", 0.0), |worst, gap| if gap.1 > worst.1 { gap } else { worst })
}

pub(crate) fn findings(
    probe: Probe<'_>,
    second_route: Option<Probe<'_>>,
    rest: &Response,
    samples: &[Response],
) -> Vec<Finding> {
    // A model may have no stiffness at rest to measure against.
    let softest = samples.iter().map(Response::scale).fold(f64::INFINITY, f64::min);
    let at_rest = |check, name: &str, value: f64| {
        let scale = rest.scale().max(softest);
        Finding::new(check, relative(value.abs(), scale), format!("{name} is {value:.6e} at rest"))
    };
    let and_rest = [std::slice::from_ref(rest), samples].concat();
    let mut findings = vec![
        at_rest(Check::RestEnergy, "W", rest.energy),
        at_rest(Check::RestStress, "the largest stress", largest(rest.pk1.as_slice())),
        // Not at rest, where rounding in a rotation would pick the side of a fibre's kink.
        survey(Check::Objectivity, samples, |sample| objectivity(probe, sample)),
        survey(Check::Symmetry, &and_rest, symmetry),
    ];
    findings.extend(second_route.map(|second| {
        survey(Check::HyperDual, &and_rest, |sample| {
            second(&sample.f).map_or(("the domain", f64::INFINITY), |other| compare(sample, &other))
        })
    }));
    findings.extend([
        survey(Check::StressDifferences, samples, |sample| differences::stress(probe, sample)),
        survey(Check::TangentDifferences, samples, |sample| differences::tangent(probe, sample)),
    ]);
    findings
}

fn relative(error: f64, scale: f64) -> f64 {
    match error / scale {
        _ if error == 0.0 => 0.0,
        ratio if ratio.is_nan() => f64::INFINITY,
        ratio => ratio,
    }
}

fn survey(check: Check, samples: &[Response], gap: impl Fn(&Response) -> Gap) -> Finding {
    let mut found = Finding::new(check, 0.0, String::new());
    for sample in samples {
        let (name, error) = gap(sample);
        let error = relative(error, sample.scale());
        if error > found.error {
            let f: Vec<String> = sample.f.transpose().iter().map(f64::to_string).collect();
            found = Finding::new(check, error, format!("{name} is off at F = {}", f.join(",")));
        }
    }
    found
}

fn compare(a: &Response, b: &Response) -> Gap {
    let stresses = a.stresses().into_iter().zip(b.stresses());
    let tangents = a.tangents().into_iter().zip(b.tangents());
    worst(
        [("W", distance(&[a.energy], &[b.energy]))]
            .into_iter()
            .chain(stresses.map(|((name, a), (_, b))| (name, distance(a.as_slice(), b.as_slice()))))
            .chain(tangents.map(|((name, a), (_, b))| (name, distance(a, b)))),
    )
}

/// Under F → Q F, each spatial index turns with Q and nothing else changes.
fn objectivity(probe: Probe<'_>, sample: &Response) -> Gap {
    let q = rotation(7);
    let Ok(turned) = probe(&(q * sample.f)) else {
        return ("the domain", f64::INFINITY);
    };
    let turn = |tangent, strides: &[usize]| {
        strides.iter().fold(tangent, |a: [f64; 81], stride| {
            std::array::from_fn(|n| {
                let i = n / stride % 3;
                (0..3).map(|m| q[(i, m)] * a[n - i * stride + m * stride]).sum()
            })
        })
    };
    let expected = Response {
        pk1: q * sample.pk1,
        kirchhoff: q * sample.kirchhoff * q.transpose(),
        pk1_tangent: turn(sample.pk1_tangent, &[27, 3]),
        spatial_tangent: turn(sample.spatial_tangent, &[27, 9, 3, 1]),
        jaumann_tangent: turn(sample.jaumann_tangent, &[27, 9, 3, 1]),
        ..sample.clone()
    };
    compare(&turned, &expected)
}

/// Moments balance, and each tangent has the major symmetry and, but for ∂P/∂F, the minor ones.
fn symmetry(sample: &Response) -> Gap {
    let skew = |stress: Matrix3<f64>| largest((stress - stress.transpose()).as_slice());
    let stresses = [
        ("P Fᵀ", skew(sample.pk1 * sample.f.transpose())),
        ("S", skew(sample.pk2)),
        ("τ", skew(sample.kirchhoff)),
    ];
    let tangents = sample.tangents().into_iter().enumerate().map(|(index, (name, a))| {
        let change = |swap: fn([usize; 4]) -> usize| {
            let swapped = (0..81).map(|n| a[swap([n / 27, n / 9 % 3, n / 3 % 3, n % 3])]);
            distance(a, &swapped.collect::<Vec<_>>())
        };
        let minor = if index == 0 { 0.0 } else { change(|[i, j, k, l]| entry(j, i, k, l)) };
        (name, change(|[i, j, k, l]| entry(k, l, i, j)).max(minor))
    });
    worst(stresses.into_iter().chain(tangents))
}
