//! A material compiler: write a scalar strain energy, and get its exact derivatives, every stress
//! tensor and the consistent tangents.
//!
//! ```
//! use hyperstrain::prelude::*;
//!
//! material! {
//!     /// Compressible Mooney–Rivlin rubber.
//!     pub struct Rubber { c10: f64, c01: f64, kappa: f64 }
//!     W = c10 * (I1b - 3) + c01 * (I2b - 3) + kappa / 2 * (J - 1)^2;
//! }
//!
//! let rubber = Rubber { c10: 0.3, c01: 0.05, kappa: 100.0 };
//! let shear = Matrix3::new(1.0, 0.5, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
//! let state = rubber.at(&shear)?;
//! assert!((state.cauchy()[(0, 1)] - 2.0 * (0.3 + 0.05) * 0.5).abs() < 1e-15);
//! # Ok::<(), hyperstrain::Error>(())
//! ```
//!
//! Start with [`material!`], [`Material`] and [`State`]; [`models`] is the library.

pub mod block;
pub mod check;
pub mod curve;
#[cfg(feature = "lab")]
pub mod data;
pub mod derivation;
pub mod export;
#[cfg(feature = "lab")]
pub mod fit;
pub mod kinematics;
pub mod models;
#[cfg(feature = "lab")]
pub mod plot;
pub mod solver;

pub use hyper_core::{
    Argument, Batch, BlockBatch, Derivatives, Direction, DynMaterial, Error, ErrorKind, Formula,
    HyperDual, Material, PlainEnergy, Pressurised, Rotated, Sensitivity, SimdLevel, State,
    StrainEnergy, SymTensor4, Tensor4,
};
pub use hyper_runtime::{
    Model, ModelError, ParameterValue, Parameters, RuntimeMaterial, RuntimeModel,
};
pub use {nalgebra, num_dual};

/// What most programs need: `use hyperstrain::prelude::*;`.
pub mod prelude {
    pub use nalgebra::{Matrix3, Vector3};
    pub use num_dual::DualNum;

    // The methods stay in scope even if the user has a `Model` of their own.
    pub use crate::{Formula as _, Material as _, Model as _};

    pub use crate::{
        Batch, Direction, DynMaterial, Formula, Material, Model, State, SymTensor4, Tensor4,
        material,
    };
}

/// Defines a material by its parameters and its strain energy.
///
/// The struct is `Clone + Copy + Debug + PartialEq`, its fields take its visibility, and it
/// implements [`Material`], [`Formula`] and [`Model`].
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! material {
    ($($body:tt)*) => {
        $crate::__private::compile! { $crate $($body)* }
    };
}

/// What generated code refers to. None of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use std::borrow::Cow::Borrowed;

    pub use hyper_base::{Coordinate, FibreOrder, Function, Real, Routine, Signature};
    pub use hyper_core::evaluate_by_kernel;
    pub use hyper_core::plumbing::{Described, Dynamic, Fixed, Flatten, Kernel};
    pub use hyper_macros::compile;
    pub use hyper_runtime::Model;
}

/// Runs the examples in the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/files.md")]
#[doc = include_str!("../docs/materials.md")]
struct Manual;
