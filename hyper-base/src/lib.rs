//! The vocabulary that Hyperstrain's language and its mechanics share. Internal: depend on
//! `hyperstrain`, whose interface is stable.
//!
//! The language compiles an energy to routines over any [`Real`], and describes them in a
//! [`Signature`]. The mechanics call those routines. Neither side knows the other.

mod coordinate;
pub mod elementary;
mod function;
pub mod machine;
mod real;
mod scalar;
pub mod series;
mod signature;
mod split;
mod symmetry;

pub use coordinate::{Coordinate, FibreOrder, PAIRS};
pub use function::Function;
pub use real::{Plain, Real};
pub use signature::{Routine, Signature, triangle};
pub use split::{Base, Origin, Split};
pub use symmetry::{Symmetry, stretch_symmetry, uniform};
