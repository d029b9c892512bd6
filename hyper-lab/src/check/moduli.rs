//! Stiffness at rest, and what kind of material this is.

pub(crate) use hyper_core::algebra::PAIRS;
use nalgebra::Matrix6;

use crate::response::{Probe, Response, distance, entry, largest, rotation, samples};

/// Below this share of the stiffness, a number may be rounding.
pub(crate) const NOISE: f64 = 1e-12;

/// From this ratio of bulk to shear modulus (Poisson's ratio 0.475), loads keep the volume.
const NEARLY_INCOMPRESSIBLE: f64 = 20.0;

/// The initial moduli of a material whose stiffness at rest is isotropic.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moduli {
    /// The shear modulus μ.
    pub shear: f64,
    /// The bulk modulus κ. It is infinite if W ignores the volume, since that is how an
    /// incompressible material is written.
    pub bulk: f64,
    /// Young's modulus, 9κμ / (3κ + μ).
    pub young: f64,
    /// Poisson's ratio, (3κ − 2μ) / (6κ + 2μ).
    pub poisson: f64,
}

impl Moduli {
    pub(crate) fn of(rest: &Response, isochoric: bool) -> Option<Self> {
        let found = stiffness(rest);
        let (shear, bulk) = (found[(3, 3)], mean_moduli(&found).1);
        let isotropic = Matrix6::from_fn(|m, n| match (m.max(n) < 3, m == n) {
            (true, true) => bulk + 4.0 / 3.0 * shear,
            (true, false) => bulk - 2.0 / 3.0 * shear,
            (false, true) => shear,
            (false, false) => 0.0,
        });
        let is_isotropic = distance(found.as_slice(), isotropic.as_slice()) <= NOISE * rest.scale();
        let bulk = if isochoric { f64::INFINITY } else { bulk };
        let poisson =
            if isochoric { 0.5 } else { (3.0 * bulk - 2.0 * shear) / (6.0 * bulk + 2.0 * shear) };
        let young = 2.0 * shear * (1.0 + poisson);
        (is_isotropic && young.is_finite()).then_some(Self { shear, bulk, young, poisson })
    }
}

pub(crate) fn stiffness(rest: &Response) -> Matrix6<f64> {
    Matrix6::from_fn(|m, n| rest.pk2_tangent[entry(PAIRS[m].0, PAIRS[m].1, PAIRS[n].0, PAIRS[n].1)])
}

/// Shear and bulk modulus, averaged over all orientations.
fn mean_moduli(c: &Matrix6<f64>) -> (f64, f64) {
    let bulk = c.fixed_view::<3, 3>(0, 0).sum() / 9.0;
    let trace: f64 = (0..3).map(|n| c[(n, n)] + 2.0 * c[(n + 3, n + 3)]).sum();
    ((trace - 3.0 * bulk) / 10.0, bulk)
}

/// What decides the loads that a material is put through.
#[derive(Clone, Copy)]
pub(crate) struct Character {
    /// At finite strain too: a fibre may have no stiffness at rest.
    pub(crate) isotropic: bool,
    /// W ignores the volume.
    pub(crate) isochoric: bool,
    /// Isochoric, or nearly incompressible.
    pub(crate) incompressible: bool,
}

pub(crate) fn is_isotropic(probe: Probe<'_>, samples: &[Response]) -> bool {
    samples.iter().all(|sample| {
        probe(&(sample.f * rotation(8))).is_ok_and(|turned| {
            largest((turned.kirchhoff - sample.kirchhoff).as_slice()) <= NOISE * sample.scale()
        })
    })
}

fn pressure(sample: &Response) -> f64 {
    sample.kirchhoff.trace().abs() / 3.0
}

pub(crate) fn is_isochoric(samples: &[Response]) -> bool {
    samples.iter().all(|sample| pressure(sample) <= NOISE * sample.scale())
}

impl Character {
    pub(crate) fn of(probe: Probe<'_>, rest: &Response, general: &[Response]) -> Self {
        let isotropic = is_isotropic(probe, general);
        let isochoric = is_isochoric(general);
        let (shear, bulk) = mean_moduli(&stiffness(rest));
        // A large bulk modulus is not enough: Saint Venant–Kirchhoff holds tr E, not J.
        let keeps_volume = bulk * (1.0 + NOISE) >= NEARLY_INCOMPRESSIBLE * shear.abs()
            && samples(probe, true)
                .is_ok_and(|samples| samples.iter().all(|sample| pressure(sample) < bulk / 100.0));
        Self { isotropic, isochoric, incompressible: isochoric || keeps_volume }
    }
}
