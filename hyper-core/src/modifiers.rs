//! Materials made from other materials.

use nalgebra::Matrix3;

use crate::Error;
use crate::algebra::{Matrix, product, rows};
use crate::batch::{Job, Kinds};
use crate::material::{Evaluate, Outcome};
use crate::mechanics::Setting;

/// A material in a local frame; see [`Material::rotated`](crate::Material::rotated).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rotated<M> {
    material: M,
    axes: Matrix<f64>,
}

impl<M> Rotated<M> {
    pub(crate) fn new(material: M, rotation: &Matrix3<f64>) -> Result<Self, Error> {
        let defect = |q: &Matrix3<f64>| q.transpose() * q - Matrix3::identity();
        if !defect(rotation).iter().all(|entry| entry.abs() <= 1e-6) {
            return Err(Error::invalid(
                "the matrix is not a rotation: its columns must be finite and orthonormal to 1e-6",
            ));
        }
        if rotation.determinant() < 0.0 {
            return Err(Error::invalid(
                "the matrix is a reflection, not a rotation: negate one of its columns",
            ));
        }
        // Each Newton step toward the nearest rotation squares the defect.
        let nearest = (0..2).fold(*rotation, |q, _| q - q * defect(&q) * 0.5);
        Ok(Self { material, axes: rows(&nearest) })
    }

    /// Turning the directions, not F, keeps the state of rest exact.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(&self, outer: &Setting<f64>) -> Setting<f64> {
        let axes = outer.axes.map_or(self.axes, |outer| product(&outer, &self.axes));
        Setting { axes: Some(axes), ..*outer }
    }
}

/// A material under a given pressure; see [`Material::with_pressure`](crate::Material::with_pressure).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pressurised<M> {
    material: M,
    pressure: f64,
}

impl<M> Pressurised<M> {
    pub(crate) fn new(material: M, pressure: f64) -> Self {
        Self { material, pressure }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(&self, outer: &Setting<f64>) -> Setting<f64> {
        Setting { pressure: Some(outer.pressure.unwrap_or(0.0) + self.pressure), ..*outer }
    }
}

macro_rules! by_setting {
    ($($modifier:ident),*) => {$(
        impl<M: Evaluate> Evaluate for $modifier<M> {
            type Layout = M::Layout;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn point<const H: bool>(&self, input: &Matrix3<f64>, setting: &Setting<f64>) -> Outcome<M::Layout> {
                self.material.point::<H>(input, &self.within(setting))
            }

            fn batch<const H: bool, const KINDS: Kinds>(&self, job: Job<'_>) -> Result<(), Error> {
                self.material.batch::<H, KINDS>(Job { setting: self.within(&job.setting), ..job })
            }
        }
    )*};
}

by_setting!(Rotated, Pressurised);
