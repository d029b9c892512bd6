//! Checks, load cases and fitting. Internal: depend on `hyperstrain`, which re-exports what is
//! stable.
//!
//! All three put a material through homogeneous tests. A `rig` says which strains a test drives
//! and which it leaves free, and a `path` follows the equilibrium of the free ones from rest.

pub mod check;
pub mod curve;
mod energy;
#[cfg(feature = "fit")]
pub mod fit;
mod number;
mod path;
mod response;
mod rig;
