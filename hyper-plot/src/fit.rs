//! The figure of data against fits.

use hyper_lab::curve::{LoadCase, Measure};
use hyper_lab::fit::{Fit, Test, TestFit};

use crate::curve::{View, no_mooney_plot};
use crate::figure::{COLOURS, Figure, INK, Mark, Panel, Point, Series, corners};
use crate::frame::MOST_MARKERS;
use crate::{PlotError, Style, text};

/// A biaxial line goes through the model's values at no more rows than this.
const MOST_ROWS: usize = 1500;
/// Files beyond these go unnamed in a legend.
const MOST_NAMES: usize = 8;

pub(crate) fn figure(fits: &[Fit], style: &Style) -> Result<Figure, PlotError> {
    let best = fits.first().ok_or_else(|| PlotError("there is no fit to plot".to_owned()))?;
    let kinds = |fit: &Fit| -> Vec<_> {
        fit.tests.iter().map(|t| (t.test.case(), t.test.measure())).collect()
    };
    let all = kinds(best);
    if fits.iter().any(|fit| kinds(fit) != all) {
        return Err(PlotError("the fits are not to the same tests".to_owned()));
    }
    if style.is_mooney && all.iter().all(|kind| kind.0.mooney_labels().is_none()) {
        return Err(no_mooney_plot());
    }
    let shown = &fits[..fits.len().min(COLOURS.len())];
    let mut panels = Vec::new();
    for (_, kind) in all.iter().enumerate().filter(|&(n, kind)| !all[..n].contains(kind)) {
        let places = (0..all.len()).filter(|&n| all[n] == *kind).collect();
        let group = Group { fits: shown, places, case: kind.0, measure: kind.1, style };
        match kind.0 {
            LoadCase::Biaxial => panels.extend((0..2).filter_map(|axis| group.biaxial(axis))),
            _ => panels.push(group.simple()),
        }
    }
    let title = match fits.len() {
        1 => format!("{} against the data", best.model),
        count if count == shown.len() => format!("{count} models against the data"),
        count => format!("The first {} of {count} models against the data", shown.len()),
    };
    Ok(Figure { title, panels })
}

/// The tests of one kind, which share their panels.
struct Group<'a> {
    fits: &'a [Fit],
    /// Among each fit's tests.
    places: Vec<usize>,
    case: LoadCase,
    measure: Measure,
    style: &'a Style,
}

impl Group<'_> {
    fn of<'f>(&self, fit: &'f Fit) -> impl Iterator<Item = &'f TestFit> + Clone {
        self.places.iter().map(|&place| &fit.tests[place])
    }

    fn simple(&self) -> Panel {
        let view = View::new(self.case, self.style);
        let points = |test: &Test, stresses: &[f64]| -> Vec<Point> {
            // Near rest a reduced stress is noise over next to nothing, and would set the scale.
            let strain = |load: f64| (load - f64::from(self.case != LoadCase::SimpleShear)).abs();
            let reach = test.loads().iter().fold(0.0, |most: f64, &load| most.max(strain(load)));
            let least = if view.is_mooney { 0.01 * reach.min(0.5) } else { 0.0 };
            let rows = test.loads().iter().zip(stresses).filter(|row| strain(*row.0) >= least);
            rows.filter_map(|(&load, &stress)| view.point(load, stress, self.measure)).collect()
        };
        let mut panel = self.panel(
            |test| points(test, test.stresses()),
            |fit| match &fit.curve {
                Some(curve) => vec![view.line(curve, self.measure)],
                None => runs(&points(&fit.test, &fit.predicted)),
            },
        );
        panel.title = self.case.to_string();
        panel.labels = view.labels(&self.measure.to_string(), self.style);
        let best = &self.fits[0];
        let curves: Vec<_> = self.of(best).filter_map(|fit| fit.curve.as_ref()).collect();
        view.annotate(&mut panel, &curves, &format!("{}: ", best.model));
        panel
    }

    /// The stress along `axis`, against the stretch that the tests sweep.
    fn biaxial(&self, axis: usize) -> Option<Panel> {
        let tests = || self.of(&self.fits[0]).map(|fit| &fit.test);
        let swept = match tests().map(swept_axis).collect::<Vec<_>>()[..] {
            [Some(first), ref rest @ ..] if rest.iter().all(|&other| other == Some(first)) => {
                Some(first)
            }
            _ => None,
        };
        let abscissa = swept.unwrap_or(axis);
        let points = |test: &Test, stresses: Option<&[f64]>| -> Vec<Point> {
            let rows = stretches(test, abscissa).iter().zip(stresses.unwrap_or_default());
            rows.map(|(&x, &y)| [x, y]).collect()
        };
        let data =
            |test: &Test| points(test, [Some(test.stresses()), test.second_stresses()][axis]);
        let lines = |TestFit { test, predicted, second_predicted, .. }: &TestFit| {
            let points = points(test, [Some(&predicted[..]), second_predicted.as_deref()][axis]);
            match swept_axis(test) {
                Some(swept) => sweeps(&points, stretches(test, 1 - swept)),
                None => runs(&points),
            }
        };
        let mut panel = self.panel(data, lines);
        let (own, x, other) = (["₁₁", "₂₂"][axis], ["λ₁", "λ₂"][abscissa], ["λ₂", "λ₁"][abscissa]);
        let symbol = if self.measure == Measure::True { "σ" } else { "P" };
        let families = swept.map(|_| format!(", a line for each {other}")).unwrap_or_default();
        panel.title = format!("biaxial, along axis {}{families}", axis + 1);
        panel.labels = [
            format!("stretch {x}"),
            self.style.with_unit(&format!("{} {symbol}{own}", self.measure)),
        ];
        (axis == 0 || tests().any(|test| test.second_stresses().is_some())).then_some(panel)
    }

    /// Colour tells the models apart or, if there is only one, the files.
    fn panel(
        &self,
        data: impl Fn(&Test) -> Vec<Point>,
        lines: impl Fn(&TestFit) -> Vec<Vec<Point>>,
    ) -> Panel {
        let is_alone = self.fits.len() == 1;
        let measured = self.of(&self.fits[0]).enumerate().map(|(n, fit)| Series {
            label: match (fit.test.name(), fit.test.loads().len()) {
                _ if n >= MOST_NAMES => String::new(),
                (name, rows) if rows <= MOST_MARKERS / self.places.len() => name.to_owned(),
                (name, rows) => format!("{name}, thinned from {rows} rows"),
            },
            colour: if is_alone { COLOURS[n % COLOURS.len()] } else { INK },
            mark: Mark::Marker(n),
            runs: vec![data(&fit.test)],
        });
        let fitted = self.fits.iter().zip(COLOURS).map(|(fit, colour)| {
            let unit = self.style.unit.as_ref().map(|unit| format!(" {}", text::cut(unit, 16)));
            let caveat = if self.of(fit).all(|test| test.stable) { "" } else { ", unstable" };
            let rms = text::number(rms(self.of(fit)), 3);
            Series {
                label: format!("{}, RMS {rms}{}{caveat}", fit.model, unit.unwrap_or_default()),
                colour: if is_alone { INK } else { colour },
                mark: Mark::Line,
                runs: self.of(fit).flat_map(&lines).collect(),
            }
        });
        let series: Vec<Series> = measured.chain(fitted).collect();
        let span =
            |series: &[Series]| corners(series.iter().flat_map(|s| &s.runs).flatten().copied());
        let (measured, fitted) = series.split_at(self.places.len());
        let [low, high] = span(measured).unwrap_or_default();
        // A model far off the data leaves the panel, rather than flatten them.
        let room = 0.25 * (high[1] - low[1]).max(0.1 * high[1].abs());
        let near = |[x, y]: Point| [x, y.clamp(low[1] - room, high[1] + room)];
        let extent = [low, high].into_iter().chain(span(fitted).into_iter().flatten().map(near));
        Panel { extent: extent.collect(), series, ..Panel::default() }
    }
}

/// Over the rows of all these tests.
fn rms<'f>(fits: impl Iterator<Item = &'f TestFit> + Clone) -> f64 {
    let count = |fit: &TestFit| {
        (fit.predicted.len() + fit.second_predicted.as_ref().map_or(0, Vec::len)) as f64
    };
    let total: f64 = fits.clone().map(count).sum();
    fits.fold(0.0, |rms: f64, fit| rms.hypot(fit.rms * (count(fit) / total).sqrt()))
}

fn stretches(test: &Test, axis: usize) -> &[f64] {
    [test.loads(), test.second_stretches().unwrap_or_default()][axis]
}

/// The axis whose stretch changes from row to row, if the other's is mostly held.
fn swept_axis(test: &Test) -> Option<usize> {
    let is_held = |axis| {
        let stretches = stretches(test, axis);
        2 * stretches.windows(2).filter(|pair| pair[0] == pair[1]).count() >= stretches.len()
    };
    (0..2).find(|&axis| is_held(1 - axis) && !is_held(axis))
}

fn thinned<T: Copy>(rows: &[T]) -> Vec<T> {
    let step = rows.len().div_ceil(MOST_ROWS).max(1);
    let last = rows.last().filter(|_| step > 1);
    rows.iter().step_by(step).chain(last).copied().collect()
}

/// A line for each value at which the other stretch is held.
fn sweeps(points: &[Point], held: &[f64]) -> Vec<Vec<Point>> {
    let rows: Vec<(Point, f64)> = points.iter().copied().zip(held.iter().copied()).collect();
    let rows = thinned(&rows);
    rows.chunk_by(|a, b| a.1 == b.1).map(|run| run.iter().map(|row| row.0).collect()).collect()
}

/// A line through the rows in order, broken where the test starts afresh.
fn runs(points: &[Point]) -> Vec<Vec<Point>> {
    let points = thinned(points);
    let [low, high] = corners(points.iter().copied()).unwrap_or_default();
    let rises = points.windows(2).filter(|pair| pair[1][0] >= pair[0][0]).count();
    let sense = if 2 * rises + 1 >= points.len() { 1.0 } else { -1.0 };
    let goes_on = |a: &Point, b: &Point| sense * (b[0] - a[0]) >= -0.05 * (high[0] - low[0]);
    points.chunk_by(goes_on).map(<[Point]>::to_vec).collect()
}
