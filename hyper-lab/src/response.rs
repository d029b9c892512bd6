//! A material as plain numbers, and the deformations at which it is sampled.

use hyper_core::{Error, Material};
use nalgebra::{Matrix3, Rotation3, Vector3};

/// A fourth-order tensor, last index fastest.
pub(crate) type Tangent = [f64; 81];

/// What the checks know of a material.
pub(crate) type Probe<'m> = &'m dyn Fn(&Matrix3<f64>) -> Result<Response, Error>;

#[derive(Clone)]
pub(crate) struct Response {
    pub(crate) f: Matrix3<f64>,
    pub(crate) energy: f64,
    pub(crate) pk1: Matrix3<f64>,
    pub(crate) pk2: Matrix3<f64>,
    pub(crate) kirchhoff: Matrix3<f64>,
    pub(crate) pk1_tangent: Tangent,
    pub(crate) pk2_tangent: Tangent,
    pub(crate) spatial_tangent: Tangent,
    pub(crate) jaumann_tangent: Tangent,
}

pub(crate) fn probe<M: Material + ?Sized>(
    material: &M,
) -> impl Fn(&Matrix3<f64>) -> Result<Response, Error> {
    |f| {
        let state = material.at(f)?;
        Ok(Response {
            f: *f,
            energy: state.energy(),
            pk1: state.pk1(),
            pk2: state.pk2(),
            kirchhoff: state.kirchhoff(),
            pk1_tangent: state.pk1_tangent().to_array(),
            pk2_tangent: state.pk2_tangent().to_array(),
            spatial_tangent: state.spatial_tangent().to_array(),
            jaumann_tangent: state.jaumann_tangent().to_array(),
        })
    }
}

/// P and ∂P/∂F alone, which is all that equilibrium needs.
pub(crate) type Gauge<'m> = &'m dyn Fn(&Matrix3<f64>) -> Result<(Matrix3<f64>, Tangent), Error>;

impl Response {
    /// The stress that errors are measured against, so that no check depends on the unit.
    pub(crate) fn scale(&self) -> f64 {
        largest(&self.pk1_tangent).max(largest(self.pk1.as_slice()))
    }

    pub(crate) fn stresses(&self) -> [(&'static str, &Matrix3<f64>); 3] {
        [("P", &self.pk1), ("S", &self.pk2), ("τ", &self.kirchhoff)]
    }

    pub(crate) fn tangents(&self) -> [(&'static str, &Tangent); 4] {
        [
            ("∂P/∂F", &self.pk1_tangent),
            ("∂S/∂E", &self.pk2_tangent),
            ("the spatial tangent", &self.spatial_tangent),
            ("the Jaumann tangent", &self.jaumann_tangent),
        ]
    }
}

/// The place of entry (i, j, k, l) in a [`Tangent`].
pub(crate) const fn entry(i: usize, j: usize, k: usize, l: usize) -> usize {
    27 * i + 9 * j + 3 * k + l
}

/// A : X.
pub(crate) fn contract(a: &Tangent, x: &Matrix3<f64>) -> Matrix3<f64> {
    let x: [[f64; 3]; 3] = (*x).into();
    Matrix3::from_fn(|i, j| (0..9).map(|n| a[entry(i, j, 0, 0) + n] * x[n % 3][n / 3]).sum())
}

/// The largest magnitude. A NaN counts as infinite, so that it fails every check.
pub(crate) fn largest(entries: &[f64]) -> f64 {
    entries.iter().map(|x| if x.is_nan() { f64::INFINITY } else { x.abs() }).fold(0.0, f64::max)
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    largest(&a.iter().zip(b).map(|(a, b)| a - b).collect::<Vec<_>>())
}

/// A turn that is no symmetry of any crystal class; another for each `n`.
pub(crate) fn rotation(n: usize) -> Matrix3<f64> {
    let n = n as f64;
    Rotation3::new(Vector3::new(0.7 + 0.9 * n, 0.5 * n - 1.1, 0.4 + 0.3 * n * n)).into_inner()
}

/// The stretches with these logarithms, along the axes.
pub(crate) fn stretched(strains: [f64; 3]) -> Matrix3<f64> {
    Matrix3::from_diagonal(&strains.map(f64::exp).into())
}

/// Logarithms of stretches. None is round, so that no model has a kink there by design.
const STRAINS: [[f64; 3]; 6] = [
    [0.231, -0.147, 0.053],
    [-0.283, 0.119, 0.071],
    [0.413, -0.187, -0.187],
    [0.167, 0.167, -0.379],
    [0.317, 0.211, 0.109],
    [-0.0131, 0.0217, -0.0293],
];

/// Responses on oblique axes, each drawn toward rest until it is well inside the domain.
/// Fails only if none ever is.
pub(crate) fn samples(probe: Probe<'_>, isochoric: bool) -> Result<Vec<Response>, Error> {
    let sample = |n: usize| {
        let mean = if isochoric { STRAINS[n].iter().sum::<f64>() / 3.0 } else { 0.0 };
        let at = |size: f64| {
            let strains = STRAINS[n].map(|strain| size * (strain - mean));
            probe(&(rotation(n + 1) * stretched(strains) * rotation(n)))
        };
        let inside = |size: f64| at(1.25 * size).and_then(|_| at(size));
        (1..12)
            .fold(inside(1.0), |found, halvings| found.or_else(|_| inside(0.5f64.powi(halvings))))
    };
    let found: Vec<Response> = (0..STRAINS.len()).flat_map(sample).collect();
    if found.is_empty() { sample(0).map(|response| vec![response]) } else { Ok(found) }
}
