//! The axes of a panel, and no more points than they can show.

use std::collections::HashSet;
use std::ops::Range;

use crate::figure::{Panel, Point, corners};
use crate::text;

/// How many markers a panel takes before those that overlap are left out.
pub(crate) const MOST_MARKERS: usize = 1200;

/// One axis. Its numbers are divided by a power of ten, so that any size of stress can be drawn.
pub(crate) struct Axis {
    exponent: i32,
    low: f64,
    high: f64,
}

impl Axis {
    fn new(low: f64, high: f64) -> Self {
        let size = low.abs().max(high.abs());
        let is_plain = size < 1e-300 || (1e-2..1e5).contains(&size);
        let exponent = if is_plain { 0 } else { (size.log10() / 3.0).floor() as i32 * 3 };
        let [low, high, size] = [low, high, size].map(|value| value / 10_f64.powi(exponent));
        let margin = match high - low {
            _ if size < 1e-300 => 1.0,
            // A constant, give or take its rounding.
            span if span <= 1e-7 * size => 0.1 * size,
            span => 0.04 * span,
        };
        Self { exponent, low: low - margin, high: high + margin }
    }

    pub(crate) fn range(&self) -> Range<f64> {
        self.low..self.high
    }

    pub(crate) fn scaled(&self, value: f64) -> f64 {
        value / 10_f64.powi(self.exponent)
    }

    /// From 0 to 1 along the axis, for a scaled value.
    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    pub(crate) fn label(&self, label: &str) -> String {
        const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
        match self.exponent {
            0 => label.to_owned(),
            n => format!("{label} / 10{}", n.to_string().chars().map(raise).collect::<String>()),
        }
    }

    pub(crate) fn tick(&self, value: f64) -> String {
        let is_zero = value.abs() < 1e-9 * (self.high - self.low);
        text::number(if is_zero { 0.0 } else { value }, 10).replace('-', "−")
    }
}

pub(crate) struct Frame(pub(crate) [Axis; 2]);

impl Frame {
    pub(crate) fn of(panel: &Panel) -> Self {
        let [low, high] = corners(panel.extent.iter().copied()).unwrap_or_default();
        Self([0, 1].map(|n| Axis::new(low[n], high[n])))
    }

    fn scaled<'p>(&'p self, points: &'p [Point]) -> impl Iterator<Item = Point> + 'p {
        let scaled = points.iter().map(|point| [0, 1].map(|n| self.0[n].scaled(point[n])));
        scaled.filter(|point| point.iter().all(|x| x.is_finite()))
    }

    fn cell(&self, point: Point, cells: f64) -> [i32; 2] {
        [0, 1].map(|n| (self.0[n].share(point[n]) * cells) as i32)
    }

    fn contains(&self, point: Point) -> bool {
        (0..2).all(|n| (0.0..=1.0).contains(&self.0[n].share(point[n])))
    }

    /// At most `most` markers: all of them, or one for each cell of a grid, which keeps outliers.
    pub(crate) fn markers(&self, points: &[Point], most: usize) -> Vec<Point> {
        let all: Vec<Point> = self.scaled(points).filter(|&point| self.contains(point)).collect();
        if all.len() <= most.max(1) {
            return all;
        }
        let one_a_cell = |points: &[Point], cells: f64| -> Vec<Point> {
            let mut taken = HashSet::new();
            points.iter().copied().filter(|&point| taken.insert(self.cell(point, cells))).collect()
        };
        // In the order of the rows, the first of each cell would stand at its left edge, in stripes.
        let mut mixed: Vec<_> = (0_u32..).zip(one_a_cell(&all, 400.0)).collect();
        mixed.sort_by_key(|(n, _)| n.wrapping_mul(0x9e37_79b9));
        let mixed: Vec<Point> = mixed.into_iter().map(|(_, point)| point).collect();
        let mut grids = (0..).map(|n| one_a_cell(&mixed, 160.0 * 0.85_f64.powi(n)));
        grids.find(|points| points.len() <= most.max(1)).unwrap_or_default()
    }

    /// The parts of a line that lie inside, with about one point to a pixel.
    pub(crate) fn lines(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut points: Vec<Point> = self.scaled(points).collect();
        let last = points.last().copied();
        points.dedup_by_key(|point| self.cell(*point, 400.0));
        points.extend(last);
        let mut parts: Vec<Vec<Point>> = Vec::new();
        for [start, end] in points.windows(2).filter_map(|pair| self.clip(pair[0], pair[1])) {
            match parts.last_mut() {
                Some(part) if part.last() == Some(&start) => part.push(end),
                _ => parts.push(vec![start, end]),
            }
        }
        parts
    }

    /// The part of a segment that lies inside, after Liang and Barsky.
    fn clip(&self, a: Point, b: Point) -> Option<[Point; 2]> {
        if self.contains(a) && self.contains(b) {
            return Some([a, b]);
        }
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (n, Axis { low, high, .. }) in self.0.iter().enumerate() {
            let [first, second] = [low, high].map(|edge| (edge - a[n]) / (b[n] - a[n]));
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        }
        let at = |t: f64| if t == 1.0 { b } else { [0, 1].map(|n| a[n] + t * (b[n] - a[n])) };
        (enter < leave).then(|| [at(enter), at(leave)])
    }
}
