//! Hyperstrain's language. Internal: depend on `hyperstrain`, whose interface is stable.
//!
//! Each stage has its own type:
//!
//! 1. [`Definition::parse`] reads text into a syntax tree with every name resolved.
//! 2. [`Definition::expand`] unrolls `let`, `sum` and arrays, for one array length, into a
//!    [`Graph`] of scalar operations: an [`Expansion`].
//! 3. [`Expansion::compile`] differentiates that graph and lowers it to a [`Program`] for each
//!    routine: a [`Compiled`] energy, which the macro prints as Rust and a `.hyper` file runs.

mod analysis;
mod collect;
mod compile;
mod diagnostic;
mod differentiate;
mod exchange;
mod expand;
mod graph;
mod interpret;
pub mod limits;
mod number;
mod parse;

mod program;
mod sample;
mod syntax;
mod term;

pub use compile::Compiled;
pub use diagnostic::{Diagnostic, Span, closest};
pub use expand::{Expansion, Label, Requirement, Value};
pub use graph::{Binary, Comparison, Graph, Id, Node};
pub use number::Number;
pub use program::{Mixed, Program, Step};
pub use syntax::{Definition, Dimension, Element, Parameter};
pub use term::{Condition, Term};
