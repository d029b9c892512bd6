//! The figure of one curve, and the parts of it that figures of fits share.

use hyper_lab::curve::{Curve, LoadCase, Measure, Point as State};

use crate::figure::{COLOURS, Figure, Mark, Panel, Point, Series, corners};
use crate::{PlotError, Style, text};

/// How a load and a stress become a point of a panel.
#[derive(Clone, Copy)]
pub(crate) struct View {
    case: LoadCase,
    pub(crate) is_mooney: bool,
}

impl View {
    pub(crate) fn new(case: LoadCase, style: &Style) -> Self {
        Self { case, is_mooney: style.is_mooney && case.mooney_labels().is_some() }
    }

    pub(crate) fn point(self, load: f64, stress: f64, measure: Measure) -> Option<Point> {
        if !self.is_mooney {
            return Some([load, stress]);
        }
        // The Mooney plot takes J = 1, where σ = λ P.
        let is_nominal = measure == Measure::Nominal || self.case == LoadCase::SimpleShear;
        self.case.mooney(load, if is_nominal { stress } else { stress / load })
    }

    fn abscissa(self, load: f64) -> f64 {
        // Only rest has no point, and there x is the load.
        self.point(load, 0.0, Measure::Nominal).map_or(load, |[x, _]| x)
    }

    pub(crate) fn line(self, curve: &Curve, measure: Measure) -> Vec<Point> {
        curve
            .points
            .iter()
            .filter_map(|at| self.point(at.load, at.stress(measure), measure))
            .collect()
    }

    pub(crate) fn labels(self, stress: &str, style: &Style) -> [String; 2] {
        let [x, y] = match self.case.mooney_labels().filter(|_| self.is_mooney) {
            Some(labels) => labels,
            None if self.case == LoadCase::SimpleShear => ["amount of shear γ", "shear stress"],
            None if self.case == LoadCase::Biaxial => ["stretch λ₁", stress],
            None => ["stretch λ", stress],
        };
        [x.to_owned(), style.with_unit(y)]
    }

    /// Shades where these curves are unstable, and marks where they end. `owner` leads the notes.
    pub(crate) fn annotate(self, panel: &mut Panel, curves: &[&Curve], owner: &str) {
        let mut ranges: Vec<[f64; 2]> = curves.iter().flat_map(|c| c.unstable.clone()).collect();
        ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
        ranges.dedup_by(|next, range| {
            let overlaps = next[0] <= range[1];
            range[1] = if overlaps { range[1].max(next[1]) } else { range[1] };
            overlaps
        });
        let symbol = if self.case == LoadCase::SimpleShear { "γ" } else { "λ" };
        let words = ranges.iter().map(|range| range.map(|load| text::number(load, 4)).join(" to "));
        let words = words.collect::<Vec<_>>().join(" and ");
        let shaded = ranges.iter().map(|range| {
            let [a, b] = range.map(|load| self.abscissa(load));
            [a.min(b), a.max(b)]
        });
        panel.unstable =
            (shaded.collect(), format!("{owner}unstable (Drucker) for {symbol} from {words}"));
        let ends = curves.iter().flat_map(|curve| &curve.ends);
        panel.ends = ends.map(|end| (self.abscissa(end.load), format!("{owner}{end}"))).collect();
        panel.ends.dedup();
    }
}

pub(crate) fn no_mooney_plot() -> PlotError {
    PlotError(
        "only uniaxial, equibiaxial, pure shear and simple shear tests have a Mooney plot".into(),
    )
}

pub(crate) fn figure(name: &str, curve: &Curve, style: &Style) -> Result<Figure, PlotError> {
    let view = View::new(curve.case, style);
    let named = |label: &str, measure| (label.to_owned(), view.line(curve, measure));
    let second = |label: &str, stress: fn(&State) -> f64| {
        (label.to_owned(), curve.points.iter().map(|at| [at.load, stress(at)]).collect())
    };
    let lines = match curve.case {
        _ if style.is_mooney && !view.is_mooney => return Err(no_mooney_plot()),
        _ if view.is_mooney => vec![named("reduced stress", Measure::Nominal)],
        LoadCase::SimpleShear => {
            vec![named("nominal and true stress, which are equal", Measure::Nominal)]
        }
        LoadCase::Biaxial => vec![
            named("nominal stress P₁₁", Measure::Nominal),
            named("true stress σ₁₁", Measure::True),
            second("nominal stress P₂₂", |at| at.pk1[(1, 1)]),
            second("true stress σ₂₂", |at| at.cauchy[(1, 1)]),
        ],
        _ => vec![named("nominal stress", Measure::Nominal), named("true stress", Measure::True)],
    };
    let mut panel = Panel { labels: view.labels("stress", style), ..Panel::default() };
    view.annotate(&mut panel, &[curve], "");
    panel.extent = extent(lines.iter().flat_map(|line| line.1.iter().copied()), &panel.ends);
    let series =
        |((label, line), colour)| Series { label, colour, mark: Mark::Line, runs: vec![line] };
    panel.series = lines.into_iter().zip(COLOURS).map(series).collect();
    let volume = if curve.incompressible { "incompressible" } else { "compressible" };
    let path = match (curve.case, &curve.points[..]) {
        (LoadCase::Biaxial, [first, .., last]) => {
            match [first, last].map(|at| text::number(at.f[(1, 1)], 4)) {
                [from, to] if from == to => format!(" with λ₂ = {from}"),
                [from, to] => format!(" with λ₂ from {from} to {to}"),
            }
        }
        _ => String::new(),
    };
    Ok(Figure { title: format!("{name}: {}{path}, {volume}", curve.case), panels: vec![panel] })
}

/// Stress may grow without bound towards an end, so the last stretch before one sets no scale.
fn extent(points: impl Iterator<Item = Point> + Clone, ends: &[(f64, String)]) -> Vec<Point> {
    let Some(all @ [low, high]) = corners(points.clone()) else { return Vec::new() };
    let is_clear =
        |[x, _]: &Point| ends.iter().all(|end| (x - end.0).abs() > 0.08 * (high[0] - low[0]));
    let [bottom, top] = corners(points.filter(is_clear)).unwrap_or(all).map(|[_, y]| y);
    let room = 0.5 * (top - bottom);
    let box_ = [[low[0], low[1].max(bottom - room)], [high[0], high[1].min(top + room)]];
    box_.into_iter().chain(ends.iter().map(|end| [end.0, top])).collect()
}
