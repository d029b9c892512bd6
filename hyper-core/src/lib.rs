//! Hyperstrain's mechanics. Internal: depend on `hyperstrain`, whose interface is stable.
//!
//! [`mechanics`] turns F into an energy's arguments, and the energy's derivatives into stress and
//! tangent. It is written once, over any [`Real`](hyper_base::Real). Around it stand the back
//! ends: one point on `f64`, batches on SIMD lanes, and energies differentiated by num-dual.

#[macro_use]
pub mod algebra;

mod batch;
mod derivatives;
mod direction;
mod dual;
mod dynamic;
mod error;
mod kernel;
mod layout;
mod material;
pub mod mechanics;
mod modifiers;
mod point;
mod simd;
pub mod solver;
mod state;
mod tensor;

pub use batch::{Batch, BlockBatch, block};
pub use derivatives::Derivatives;
pub use direction::Direction;
pub use dual::{Argument, HyperDual, PlainEnergy, Sensitivity, StrainEnergy};
pub use dynamic::DynMaterial;
pub use error::{Error, ErrorKind};
pub use material::{Formula, Material};
pub use modifiers::{Pressurised, Rotated};
pub use simd::SimdLevel;
pub use state::State;
pub use tensor::{SymTensor4, Tensor4};

/// What generated code and the sibling crates build on. None of it is stable.
pub mod plumbing {
    pub use crate::batch::{Interpreted, Job, Kinds, Plans, run_each, run_interpreted, run_shared};
    pub use crate::kernel::{Bound, Flatten, Kernel, Law, kernel_point};
    pub use crate::layout::{Described, Dynamic, Fixed, Layout};
    pub use crate::material::{Evaluate, Outcome};
    pub use crate::point::check_parameters;
    pub use nalgebra::Matrix3;
}
