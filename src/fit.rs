#![doc = include_str!("../docs/fitting.md")]

pub use hyper_lab::fit::{
    Combination, Estimate, Fit, FitError, Fitter, Progress, Ranking, Status, Test, TestFit,
};
