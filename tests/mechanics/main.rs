//! Stresses and tangents against hand derivations, their own definitions, and known pitfalls.

mod batches;
mod blocks;
mod close_stretches;
mod closed_forms;
mod errors;
mod interpreted;
mod library;
mod pitfalls;
mod properties;
mod small_strain;
mod stress_alone;
#[path = "../support/mod.rs"]
mod support;
mod textbook;
mod threads;
