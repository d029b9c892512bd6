//! What the checks found.

use nalgebra::Matrix6;

use super::Moduli;

/// The result of checking a material. It prints as a table.
#[derive(Clone, Debug, PartialEq)]
#[must_use = "call `assert_consistent` to fail a test"]
#[non_exhaustive]
pub struct Report {
    /// One for each check of consistency that ran.
    pub findings: Vec<Finding>,
    /// ∂S/∂E at rest in the order 11 22 33 12 13 23, acting on engineering shear strains.
    /// `None` if [`Check::Defined`] failed.
    pub stiffness: Option<Matrix6<f64>>,
    /// The initial moduli, if that stiffness is isotropic.
    pub moduli: Option<Moduli>,
    /// Whether stability was judged at J = 1, because W ignores the volume or all but fixes it.
    pub incompressible: bool,
    /// One for each load, in tension and in compression.
    pub stability: Vec<Stability>,
}

impl Report {
    pub(crate) fn undefined(detail: String) -> Self {
        Self {
            findings: vec![Finding::new(Check::Defined, f64::INFINITY, detail)],
            stiffness: None,
            moduli: None,
            incompressible: false,
            stability: Vec::new(),
        }
    }

    /// Whether every finding passed.
    pub fn is_consistent(&self) -> bool {
        self.findings.iter().all(Finding::passed)
    }

    /// Whether the loads were applied, and neither criterion was lost under any.
    pub fn is_stable(&self) -> bool {
        !self.stability.is_empty()
            && self.stability.iter().all(|case| !case.drucker.lost && !case.ellipticity.lost)
    }

    /// Panics with the report unless the material is consistent.
    #[track_caller]
    pub fn assert_consistent(&self) {
        assert!(self.is_consistent(), "the material is not consistent\n\n{self}");
    }

    /// Panics with the report unless the material is both consistent and stable.
    #[track_caller]
    pub fn assert_stable(&self) {
        self.assert_consistent();
        assert!(self.is_stable(), "the material is not stable\n\n{self}");
    }
}

/// A check of consistency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// The material can be evaluated at rest and near it. Listed only if it fails, and then alone.
    Defined,
    /// W is zero at rest.
    RestEnergy,
    /// The stress is zero at rest.
    RestStress,
    /// A rigid rotation turns stresses and tangents with it, and changes nothing else.
    Objectivity,
    /// Stresses and tangents have their symmetries.
    Symmetry,
    /// Hyper-dual numbers give the same energy, stresses and tangents.
    HyperDual,
    /// Each stress matches differences of W.
    StressDifferences,
    /// Each tangent matches differences of its stress.
    TangentDifferences,
}

impl Check {
    pub(crate) fn tolerance(self) -> f64 {
        match self {
            Self::Defined | Self::RestEnergy | Self::RestStress => 1e-12,
            Self::Objectivity | Self::Symmetry | Self::HyperDual => 1e-10,
            Self::StressDifferences | Self::TangentDifferences => 1e-7,
        }
    }
}

/// The outcome of one [`Check`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Which.
    pub check: Check,
    /// The worst error, as a share of the largest entry of P and ∂P/∂F.
    pub error: f64,
    /// The greatest error that passes.
    pub tolerance: f64,
    /// What failed, and where; empty if the check passed.
    pub detail: String,
}

impl Finding {
    pub(crate) fn new(check: Check, error: f64, detail: String) -> Self {
        let mut finding = Self { check, error, tolerance: check.tolerance(), detail };
        if finding.passed() {
            finding.detail.clear();
        }
        finding
    }

    /// Whether the error is within the tolerance.
    pub fn passed(&self) -> bool {
        self.error <= self.tolerance
    }
}

/// A homogeneous test along the coordinate axes, with no shear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Load {
    /// One stretch is driven, and two faces are free.
    Uniaxial,
    /// Two equal stretches are driven, and one face is free.
    Equibiaxial,
    /// One stretch is driven, one is held at 1, and one face is free: pure shear.
    Planar,
}

/// How far a material stays stable under one load.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stability {
    /// The test.
    pub load: Load,
    /// Whether the driven stretch rises from 1, or falls.
    pub tension: bool,
    /// Drucker stability: the Jaumann tangent is positive definite.
    pub drucker: Limit,
    /// Strong ellipticity: the acoustic tensor is positive definite in every direction.
    pub ellipticity: Limit,
}

/// Where the search for a loss of stability stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limit {
    /// Whether the criterion fails at `stretch`. Either way it holds from rest up to there.
    pub lost: bool,
    /// The driven stretch. With no loss it is 10 or 0.1, unless the domain, equilibrium or the
    /// precision of `f64` ended first.
    pub stretch: f64,
    /// For an anisotropic material, the worst orientation, counted from 0: the driven axis, the
    /// other driven or held one if there is one, then the rest.
    pub axes: Option<[usize; 3]>,
}
