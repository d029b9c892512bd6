//! Stress against differences of W, and each tangent against differences of its stress.

use nalgebra::Matrix3;

use super::Check;
use super::consistency::{Gap, worst};
use crate::response::{Probe, Response, contract, distance};

/// f′(0) = Σ weight f(offset h) / h + O(h⁴).
const STENCIL: [(f64, f64); 4] =
    [(-2.0, 1.0 / 12.0), (-1.0, -8.0 / 12.0), (1.0, 8.0 / 12.0), (2.0, -1.0 / 12.0)];

/// A step that straddles a kink, or the edge of the domain, is tried again smaller.
const STEPS: [f64; 5] = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7];

/// Rates of change along a line through F.
#[derive(Default)]
struct Rates {
    energy: f64,
    pk1: Matrix3<f64>,
    pk2: Matrix3<f64>,
    kirchhoff: Matrix3<f64>,
}

pub(crate) fn stress(probe: Probe<'_>, at: &Response) -> Gap {
    along_each_line(probe, at, |l, rates| {
        let powers = [
            ("P", at.pk1.dot(&(l * at.f))),
            ("S", at.pk2.dot(&(at.f.transpose() * l * at.f))),
            ("τ", at.kirchhoff.dot(l)),
        ];
        worst(powers.map(|(name, power)| (name, distance(&[power], &[rates.energy]))))
    })
}

pub(crate) fn tangent(probe: Probe<'_>, at: &Response) -> Gap {
    let (j, tau) = (at.f.determinant(), at.kirchhoff);
    along_each_line(probe, at, |l, rates| {
        let (d, w) = ((l + l.transpose()) / 2.0, (l - l.transpose()) / 2.0);
        // What each tangent acts on, and the rate that it must give.
        let pairs = [
            (l * at.f, rates.pk1),
            (at.f.transpose() * d * at.f, rates.pk2),
            (d * j, rates.kirchhoff - l * tau - tau * l.transpose()),
            (d * j, rates.kirchhoff - w * tau + tau * w),
        ];
        worst(at.tangents().into_iter().zip(pairs).map(|((name, tangent), (strain, rate))| {
            (name, distance(contract(tangent, &strain).as_slice(), rate.as_slice()))
        }))
    })
}

/// The worst gap over the nine unit velocity gradients L, with dF = L F, each at its best step.
fn along_each_line(
    probe: Probe<'_>,
    at: &Response,
    gap: impl Fn(&Matrix3<f64>, &Rates) -> Gap,
) -> Gap {
    let good_enough = Check::TangentDifferences.tolerance() / 100.0 * at.scale();
    worst((0..9).map(|n| {
        let l = Matrix3::from_fn(|i, j| f64::from(3 * i + j == n));
        let mut best = ("the domain", f64::INFINITY);
        for rates in STEPS.iter().filter_map(|&step| rates(probe, &at.f, &l, step)) {
            let found = gap(&l, &rates);
            if found.1 <= best.1 {
                best = found;
            }
            if best.1 <= good_enough {
                break;
            }
        }
        best
    }))
}

fn rates(probe: Probe<'_>, f: &Matrix3<f64>, l: &Matrix3<f64>, step: f64) -> Option<Rates> {
    STENCIL.iter().try_fold(Rates::default(), |sum, (offset, weight)| {
        let (near, weight) = (probe(&(f + l * f * (offset * step))).ok()?, weight / step);
        Some(Rates {
            energy: sum.energy + near.energy * weight,
            pk1: sum.pk1 + near.pk1 * weight,
            pk2: sum.pk2 + near.pk2 * weight,
            kirchhoff: sum.kirchhoff + near.kirchhoff * weight,
        })
    })
}
