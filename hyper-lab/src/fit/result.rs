//! What a fit found.

use hyper_runtime::Parameters;

use super::{FitError, Test};
use crate::check::Stability;
use crate::curve::Curve;

/// A model fitted to tests. It prints as a report.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The model's name.
    pub model: String,
    /// Its `N`, if it has one.
    pub terms: Option<usize>,
    /// Whether the tests, other than dilation, were taken at J = 1.
    pub incompressible: bool,
    /// Whether the errors minimised were relative.
    pub relative: bool,
    /// The fitted and the fixed values. A parameter with an entry that is [`Status::LeftOut`] is
    /// absent.
    pub parameters: Parameters,
    /// One for each number among the parameters, in declaration order.
    pub estimates: Vec<Estimate>,
    /// What the data do determine of the parameters that are [`Status::Unidentifiable`].
    pub combinations: Vec<Combination>,
    /// The root mean square of all errors in stress, absolute and unweighted.
    pub rms: f64,
    /// Akaike's criterion, n ln(S / n) + 2 k, where S is the sum minimised over n stresses and k
    /// counts what they determine. Of two fits to the same data, the lower is the better.
    pub aic: f64,
    /// One for each test, in order.
    pub tests: Vec<TestFit>,
    /// Where the fitted model turns unstable, as in a check.
    pub stability: Vec<Stability>,
    /// Every caveat, as a sentence.
    pub warnings: Vec<String>,
    /// The lines of the parameter file.
    pub(super) file: String,
}

impl Fit {
    /// The parameters as TOML, for `--params`. One that was left out has only a comment, so a
    /// command that needs it asks for it; a value that the data do not determine is marked.
    pub fn parameter_file(&self) -> String {
        self.file.clone()
    }
}

/// One number among the parameters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Such as `mu`, `alpha[1]` or `fibre.x`.
    pub name: String,
    /// `None` only if it was left out.
    pub value: Option<f64>,
    /// `None` unless it was fitted, with more stresses than unknowns.
    pub standard_error: Option<f64>,
    /// Where the value comes from.
    pub status: Status,
}

/// Where the value of an [`Estimate`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The data determine it.
    Fitted,
    /// It was given.
    Fixed,
    /// A bound or a `require` holds it back, or it ran off toward infinity.
    AtBound,
    /// Others can make up for a change in it, so this value is one of many that fit as well.
    Unidentifiable,
    /// It does not change these stresses, so the value is arbitrary.
    NoEffect,
    /// Only the volumetric term reads it and every test is at J = 1, so it has no value.
    LeftOut,
}

/// A weighted sum of parameters that the data determine. If the stress is not linear in them,
/// this holds only near the fitted values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Combination {
    /// Each name with its coefficient.
    pub terms: Vec<(String, f64)>,
    /// The sum.
    pub value: f64,
    /// As [`Estimate::standard_error`].
    pub standard_error: Option<f64>,
}

/// The fitted model beside one test.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TestFit {
    /// The data.
    pub test: Test,
    /// As [`Fit::rms`], for this test alone.
    pub rms: f64,
    /// The model's stress for each of [`Test::stresses`], in the same measure.
    pub predicted: Vec<f64>,
    /// Likewise for [`Test::second_stresses`].
    pub second_predicted: Option<Vec<f64>>,
    /// The model from rest over the range of the data. A biaxial test has no one curve.
    pub curve: Option<Curve>,
    /// Whether Drucker stability holds over the range of the data.
    pub stable: bool,
}

/// Several models fitted to the same tests. It prints as a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranking {
    /// By [`Fit::aic`], the best first.
    pub fits: Vec<Fit>,
    /// The name of each model that could not be fitted, and why.
    pub failures: Vec<(String, FitError)>,
}
