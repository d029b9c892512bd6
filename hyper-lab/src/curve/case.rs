//! The words for a homogeneous test.

use hyper_core::{Direction, Material, Rotated};
use nalgebra::{Matrix3, Vector3};

use super::CurveError;

/// A homogeneous test. Its *load* is the driven stretch or, in simple shear, the amount of shear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LoadCase {
    /// A long strip, pulled or pressed along axis 1. Every stress but σ₁₁ is zero.
    Uniaxial,
    /// A sheet stretched equally along axes 1 and 2.
    Equibiaxial,
    /// A sheet stretched along axes 1 and 2, each by its own amount.
    Biaxial,
    /// A sheet stretched along axis 1 and held along axis 2: planar tension.
    PureShear,
    /// F = I + γ e₁ ⊗ e₂.
    SimpleShear,
    /// F = λ I.
    Dilation,
}

impl LoadCase {
    /// A nominal stress as a point of the Mooney plot, on which an incompressible Mooney–Rivlin
    /// material is the line c10 + c01 x, or the constant c10 + c01 in either shear.
    ///
    /// `None` at rest, where it is 0 / 0, and for a case that has no such plot.
    pub fn mooney(self, load: f64, nominal: f64) -> Option<[f64; 2]> {
        let (x, strain) = match self {
            Self::Uniaxial => (load.recip(), load - load.powi(-2)),
            Self::Equibiaxial => (load * load, load - load.powi(-5)),
            Self::PureShear => (load.recip(), load - load.powi(-3)),
            Self::SimpleShear => (load, load),
            Self::Biaxial | Self::Dilation => return None,
        };
        (strain.abs() > 1e-9).then_some([x, nominal / (2.0 * strain)])
    }

    /// What the two numbers of [`LoadCase::mooney`] are, as labels for axes.
    pub fn mooney_labels(self) -> Option<[&'static str; 2]> {
        match self {
            Self::Uniaxial => Some(["1/λ", "reduced stress P / 2(λ − 1/λ²)"]),
            Self::Equibiaxial => Some(["λ²", "reduced stress P / 2(λ − 1/λ⁵)"]),
            Self::PureShear => Some(["1/λ", "reduced stress P / 2(λ − 1/λ³)"]),
            Self::SimpleShear => Some(["γ", "reduced stress P / 2γ"]),
            Self::Biaxial | Self::Dilation => None,
        }
    }

    /// The load at rest.
    pub(crate) fn rest(self) -> f64 {
        f64::from(self != Self::SimpleShear)
    }

    /// A load as a rig is driven by it.
    pub(crate) fn drive(self, load: f64) -> f64 {
        if self == Self::SimpleShear { load } else { load.ln() }
    }

    /// The Kirchhoff stress over the nominal one.
    pub(crate) fn lever(self, load: f64) -> f64 {
        if self == Self::SimpleShear { 1.0 } else { load }
    }

    /// What is wrong with a load, if anything is.
    pub(crate) fn fault(self, load: f64) -> Option<String> {
        if self == Self::SimpleShear {
            (!load.is_finite()).then(|| format!("the amount of shear is {load}; it must be finite"))
        } else {
            (!(load > 0.0 && load.is_finite())).then(|| {
                format!("a stretch is {load}; it must be positive and finite, and is 1 at rest")
            })
        }
    }
}

/// Whether a test holds the volume.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Volume {
    /// Incompressible if W is isochoric but for a separate volumetric term.
    #[default]
    Automatic,
    /// J = 1 exactly, by a pressure that unloads the free faces.
    Incompressible,
    /// The free stretches are solved for.
    Compressible,
}

impl Volume {
    /// Whether a test is at J = 1. `has_bulk` says that W reads the volume at all.
    pub(crate) fn holds(
        self,
        case: LoadCase,
        is_separate: bool,
        has_bulk: bool,
    ) -> Result<bool, String> {
        let incompressible = match (self, case) {
            (Self::Incompressible, LoadCase::Dilation) => {
                return Err("dilation changes the volume, so it cannot be incompressible".into());
            }
            (Self::Compressible, _) | (_, LoadCase::Dilation) => false,
            (Self::Incompressible, _) => true,
            (Self::Automatic, _) => is_separate,
        };
        if incompressible || has_bulk {
            return Ok(incompressible);
        }
        let what = if case == LoadCase::Dilation { "dilation" } else { "a compressible test" };
        Err(format!("W does not depend on the volume, so {what} needs a volumetric term"))
    }
}

/// Which area a force is divided by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The reference area: engineering or first Piola–Kirchhoff stress.
    #[default]
    Nominal,
    /// The current area: Cauchy stress.
    True,
}

/// How a specimen is cut from an anisotropic material. By default axes 1, 2 and 3 are x, y and z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axes(
    /// The test's axes are its rows.
    pub(crate) Matrix3<f64>,
);

impl Default for Axes {
    fn default() -> Self {
        Self(Matrix3::identity())
    }
}

impl Axes {
    /// Axis 1 along `first`, and axis 2 across it in the xy plane: z × `first`, or x if `first` is z.
    pub fn along(first: Direction) -> Self {
        let first = first.vector();
        let second = Vector3::z().cross(&first).try_normalize(1e-9).unwrap_or_else(Vector3::x);
        Self::spanned(first, second)
    }

    /// Axis 1 along `first`, and axis 2 along the part of `second` at right angles to it.
    ///
    /// # Errors
    /// If the two are parallel.
    pub fn new(first: Direction, second: Direction) -> Result<Self, CurveError> {
        if first.vector().cross(&second.vector()).norm() < 1e-6 {
            return Err(CurveError::input("the two axes of the test are parallel"));
        }
        Ok(Self::spanned(first.vector(), second.vector()))
    }

    fn spanned(first: Vector3<f64>, second: Vector3<f64>) -> Self {
        let third = first.cross(&second).normalize();
        Self(Matrix3::from_columns(&[first, third.cross(&first), third]).transpose())
    }

    /// The material as the test sees it.
    pub(crate) fn cut<M: Material>(&self, material: M) -> Rotated<M> {
        material.rotated(&self.0).expect("the axes are orthonormal and right-handed")
    }
}
