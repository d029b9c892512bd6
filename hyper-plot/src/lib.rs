//! SVG plots of curves and fits. Internal: depend on `hyperstrain`, whose `plot` module re-exports
//! what is stable.
//!
//! `curve` and `fit` say what to show, as the plain values of `figure`. `frame` scales, clips and
//! thins them, and `draw` alone knows the plotting library.

mod curve;
mod draw;
mod figure;
mod fit;
mod frame;
mod text;

use std::fmt;

use hyper_lab::curve::Curve;
use hyper_lab::fit::Fit;

/// A plot of a curve, or of data against fits.
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot<'a> {
    subject: Subject<'a>,
    style: Style,
}

#[derive(Clone, Copy, Debug)]
enum Subject<'a> {
    Curve(&'a str, &'a Curve),
    Fits(&'a [Fit]),
}

#[derive(Clone, Debug, Default)]
struct Style {
    unit: Option<String>,
    is_mooney: bool,
}

impl Style {
    fn with_unit(&self, label: &str) -> String {
        self.unit
            .as_ref()
            .map_or(label.to_owned(), |unit| format!("{label} ({})", text::cut(unit, 16)))
    }
}

impl<'a> Plot<'a> {
    /// Nominal and true stress against the load, with the unstable ranges and any early end.
    /// The material's `name` leads the heading.
    pub fn curve(name: &'a str, curve: &'a Curve) -> Self {
        Self::of(Subject::Curve(name, curve))
    }

    /// Data against a fit, with a panel for each kind of test.
    pub fn fit(fit: &'a Fit) -> Self {
        Self::fits(std::slice::from_ref(fit))
    }

    /// The same for several fits to the same tests, as in a ranking. The first six are drawn, and
    /// the first one's unstable ranges are marked.
    pub fn fits(fits: &'a [Fit]) -> Self {
        Self::of(Subject::Fits(fits))
    }

    fn of(subject: Subject<'a>) -> Self {
        Self { subject, style: Style::default() }
    }

    /// The unit of stress, for the labels.
    pub fn unit(mut self, unit: impl Into<String>) -> Self {
        self.style.unit = Some(unit.into());
        self
    }

    /// Whether to draw the Mooney plot of reduced stress instead. Of a fit's tests, those that
    /// have no such plot are drawn as usual. Rows very near rest, at a strain below both
    /// 0.005 and a hundredth of the greatest, are left out of it.
    pub fn mooney(mut self, mooney: bool) -> Self {
        self.style.is_mooney = mooney;
        self
    }

    /// The text of an SVG file.
    ///
    /// # Errors
    /// If there is nothing to draw: no fit, or no load case that has the Mooney plot asked for.
    pub fn svg(&self) -> Result<String, PlotError> {
        let figure = match self.subject {
            Subject::Curve(name, curve) => curve::figure(name, curve, &self.style),
            Subject::Fits(fits) => fit::figure(fits, &self.style),
        }?;
        draw::svg(&figure)
    }
}

/// Why there is no plot.
#[derive(Clone, Debug, PartialEq)]
pub struct PlotError(String);

impl fmt::Display for PlotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PlotError {}
