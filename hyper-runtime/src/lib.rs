//! Materials from text at run time, through the same parser and mechanics as `material!`.
//! Internal: depend on `hyperstrain`, which re-exports what is stable.

mod error;
mod file;
mod material;
mod model;
mod parameters;
mod write;

pub use error::ModelError;
pub use file::read_text;
pub use material::{CompiledEnergy, RuntimeMaterial, material_of_length};
pub use model::{Model, RuntimeModel};
pub use parameters::{
    ParameterValue, Parameters, declaration, given_numbers, implied_length, refusal,
};
pub use write::write_text;
