//! Least-squares fits of a model to test data.
//!
//! ```text
//! Fitter ─▶ Setup ─▶ Problem ─▶ search ─▶ statistics ─▶ Fit
//! ```
//!
//! A `Setup` says what is known of each parameter, from the user and from the formula. A `Problem`
//! turns parameters into weighted errors, a `Specimen` for each test. `search` draws starts and
//! takes each downhill by `descent`.

mod conclusion;
mod descent;
mod file;
mod fitter;
mod formula;
mod law;
mod problem;
mod projection;
mod result;
mod search;
mod settings;
mod setup;
mod specimen;
mod starts;
mod statistics;
mod tape;
mod test;
#[cfg(test)]
mod tests;
mod text;
mod unknown;

use std::fmt;

pub use fitter::{Fitter, Progress};
use hyper_runtime::ModelError;
pub use result::{Combination, Estimate, Fit, Ranking, Status, TestFit};
pub use test::Test;

/// Why there is no fit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FitError {
    /// A name or a value does not suit the model, or the model is not valid with so many terms.
    Model(ModelError),
    /// The data or the options are wrong.
    #[non_exhaustive]
    Input {
        /// What is wrong, and the remedy.
        message: String,
    },
    /// No parameters were found with which the model reaches all of the data.
    #[non_exhaustive]
    NoFit {
        /// What stood in the way.
        message: String,
    },
}

fn refuse<T>(message: impl Into<String>) -> Result<T, FitError> {
    Err(FitError::Input { message: message.into() })
}

impl From<ModelError> for FitError {
    fn from(error: ModelError) -> Self {
        Self::Model(error)
    }
}

impl fmt::Display for FitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Model(error) => error.fmt(f),
            Self::Input { message } | Self::NoFit { message } => f.write_str(message),
        }
    }
}

impl std::error::Error for FitError {}
