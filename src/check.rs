#![doc = include_str!("../docs/checks.md")]

pub use hyper_lab::check::{
    Check, Finding, Limit, Load, Moduli, Report, Stability, formula, material,
};
