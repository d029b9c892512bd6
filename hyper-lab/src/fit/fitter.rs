//! The tests to fit, and the options.

use std::fmt;
use std::sync::Arc;

use hyper_runtime::{ParameterValue, RuntimeModel};

use super::conclusion::conclude;
use super::search::search;
use super::settings::Settings;
use super::setup::Setup;
use super::{Fit, FitError, Ranking, Test, refuse};
use crate::curve::Volume;

const MOST_STARTS: usize = 100_000;

type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// Fits models to tests by least squares.
///
/// A parameter is named whole, as `mu`, or in part, as `mu[1]`, `c[0][2]` or `fibres[0]`. What is
/// said of a part overrides what is said of the whole.
#[derive(Clone)]
#[must_use]
pub struct Fitter {
    pub(super) tests: Vec<Test>,
    pub(super) settings: Settings,
    pub(super) terms: Option<usize>,
    pub(super) relative: bool,
    pub(super) volume: Volume,
    pub(super) seed: u64,
    pub(super) starts: Option<usize>,
    listener: Option<Listener>,
}

/// How far a fit has come.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The model's name.
    pub model: String,
    /// Steps finished. It equals `total` in the last report for a model.
    pub done: usize,
    /// One step for each start, and one to refine the best.
    pub total: usize,
}

impl Fitter {
    /// Absolute errors, and every parameter free with no guess.
    pub fn new(tests: impl IntoIterator<Item = Test>) -> Self {
        Self {
            tests: tests.into_iter().collect(),
            settings: Settings::default(),
            terms: None,
            relative: false,
            volume: Volume::Automatic,
            seed: 0,
            starts: None,
            listener: None,
        }
    }

    /// Holds a parameter at a value.
    pub fn fix(mut self, name: impl Into<String>, value: impl Into<ParameterValue>) -> Self {
        self.settings.fixed.insert(name.into(), value.into());
        self
    }

    /// Starts from this value first. A direction must be fixed or guessed.
    pub fn guess(mut self, name: impl Into<String>, value: impl Into<ParameterValue>) -> Self {
        self.settings.guesses.insert(name.into(), value.into());
        self
    }

    /// Keeps a parameter, or every entry of an array, within bounds. Either may be infinite.
    pub fn bound(mut self, name: impl Into<String>, lower: f64, upper: f64) -> Self {
        self.settings.bounds.insert(name.into(), [lower, upper]);
        self
    }

    /// Sets `N`, which is otherwise that of the arrays given, or else the least that works. A
    /// model without `const N` ignores it.
    pub fn terms(self, terms: usize) -> Self {
        Self { terms: Some(terms), ..self }
    }

    /// Divides each error by its measured stress. Stresses below a thousandth of the greatest in
    /// their test are then left out.
    pub fn relative(self, relative: bool) -> Self {
        Self { relative, ..self }
    }

    /// Whether the tests hold the volume.
    pub fn volume(self, volume: Volume) -> Self {
        Self { volume, ..self }
    }

    /// Draws other starts. The same seed always gives the same fit.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// How many starts to try. With guesses, 1 gives the minimum downhill from them.
    pub fn starts(self, starts: usize) -> Self {
        Self { starts: Some(starts), ..self }
    }

    /// Calls `report` as the work goes on.
    pub fn progress(self, report: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(report)), ..self }
    }

    /// The best fit of a model that the search finds.
    ///
    /// # Errors
    /// If the data or an option is wrong, or the model cannot reach all of the data.
    pub fn fit(&self, model: &RuntimeModel) -> Result<Fit, FitError> {
        self.check()?;
        let setup = Setup::new(self, model)?;
        let report = |done: usize, total: usize| {
            if let Some(listener) = &self.listener {
                listener(&Progress { model: model.name().to_owned(), done, total });
            }
        };
        conclude(&setup, search(&setup, &report)?)
    }

    /// Fits each model, and orders them. What is said of a parameter applies to the models that
    /// have one of that name.
    ///
    /// # Errors
    /// If the data or an option is wrong for every model alike. Any other failure is listed in
    /// [`Ranking::failures`].
    pub fn rank(&self, models: &[RuntimeModel]) -> Result<Ranking, FitError> {
        self.check()?;
        if models.is_empty() {
            return refuse("there is no model to rank");
        }
        let shares: Vec<Settings> = models.iter().map(|model| self.settings.share(model)).collect();
        let is_used = |name: &str| shares.iter().any(|share| share.names().any(|n| n == name));
        if let Some(name) = self.settings.names().find(|name| !is_used(name)) {
            return refuse(format!("none of the models has a parameter `{name}`"));
        }
        let mut ranking = Ranking { fits: Vec::new(), failures: Vec::new() };
        for (model, settings) in models.iter().zip(shares) {
            match (Self { settings, ..self.clone() }).fit(model) {
                Ok(fit) => ranking.fits.push(fit),
                Err(error) => ranking.failures.push((model.name().to_owned(), error)),
            }
        }
        ranking.fits.sort_by(|a, b| a.aic.total_cmp(&b.aic));
        Ok(ranking)
    }

    fn check(&self) -> Result<(), FitError> {
        let is_wrong = |test: &&Test| !(test.weight() > 0.0 && test.weight().is_finite());
        if self.tests.is_empty() {
            refuse("there is no test to fit")
        } else if let Some(test) = self.tests.iter().find(is_wrong) {
            let (name, weight) = (test.name(), test.weight());
            refuse(format!("the weight of {name} is {weight}; it must be positive and finite"))
        } else if self.starts.is_some_and(|starts| starts == 0 || starts > MOST_STARTS) {
            refuse(format!("a fit takes from 1 to {MOST_STARTS} starts"))
        } else if self.terms == Some(0) {
            refuse("a model needs at least one term")
        } else {
            self.settings.check()
        }
    }
}

impl fmt::Debug for Fitter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fitter")
            .field("tests", &self.tests.iter().map(Test::name).collect::<Vec<_>>())
            .field("settings", &self.settings)
            .finish_non_exhaustive()
    }
}
