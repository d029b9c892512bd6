//! A material's stress along a load case.

mod case;
mod loading;
mod sweep;
mod text;

use std::fmt;

pub use case::{Axes, LoadCase, Measure, Volume};
use hyper_runtime::ModelError;
pub use loading::Loading;
use nalgebra::Matrix3;

/// A material's response along one [`LoadCase`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// The test.
    pub case: LoadCase,
    /// Whether J was held at exactly 1.
    pub incompressible: bool,
    /// In order of rising load. There is at least one.
    pub points: Vec<Point>,
    /// The ranges of load in which Drucker stability fails.
    pub unstable: Vec<[f64; 2]>,
    /// Where it stops short of the range asked for: on neither side of rest, on one or on both.
    pub ends: Vec<End>,
}

impl Curve {
    /// The points of the Mooney plot; see [`LoadCase::mooney`].
    pub fn mooney(&self) -> Vec<[f64; 2]> {
        self.points.iter().filter_map(|at| self.case.mooney(at.load, at.nominal)).collect()
    }
}

/// One state of equilibrium. Its tensors are in the [`Axes`] of the test.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The driven stretch or, in simple shear, the amount of shear.
    pub load: f64,
    /// Force over reference area: P₁₁, or P₁₂ in simple shear, or tr P / 3 in dilation.
    pub nominal: f64,
    /// Force over current area: the same of σ.
    pub true_stress: f64,
    /// Whether Drucker stability holds.
    pub stable: bool,
    /// F, with the free stretches and shears as solved.
    pub f: Matrix3<f64>,
    /// P, with the pressure of an incompressible test.
    pub pk1: Matrix3<f64>,
    /// σ, likewise.
    pub cauchy: Matrix3<f64>,
}

impl Point {
    /// [`Point::nominal`] or [`Point::true_stress`].
    pub fn stress(&self, measure: Measure) -> f64 {
        match measure {
            Measure::Nominal => self.nominal,
            Measure::True => self.true_stress,
        }
    }
}

/// Where a curve stops short, and why.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct End {
    /// The last load that could be reached, to about seven digits.
    pub load: f64,
    /// What stands in the way, such as the message of a `require`.
    pub reason: String,
}

/// Why there is no curve at all.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CurveError {
    /// A parameter is missing, unknown, misshapen or inadmissible.
    Model(ModelError),
    /// The loading makes no sense, or none for this material.
    #[non_exhaustive]
    Input {
        /// What is wrong, and the remedy.
        message: String,
    },
    /// The material cannot be taken from rest to any load in the range.
    #[non_exhaustive]
    Unreachable {
        /// What stands in the way.
        message: String,
    },
}

impl CurveError {
    fn input(message: impl Into<String>) -> Self {
        Self::Input { message: message.into() }
    }
}

impl From<ModelError> for CurveError {
    fn from(error: ModelError) -> Self {
        Self::Model(error)
    }
}

impl fmt::Display for CurveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Model(error) => error.fmt(f),
            Self::Input { message } | Self::Unreachable { message } => f.write_str(message),
        }
    }
}

impl std::error::Error for CurveError {}
