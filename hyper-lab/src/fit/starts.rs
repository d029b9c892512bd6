//! Seeded values of the unknowns, inside the model's domain, to start a descent from.

use std::collections::BTreeMap;

use hyper_base::uniform;

use super::Fitter;
use super::problem::{Problem, Trial};
use super::projection::Projection;
use super::unknown::Unknown;

/// The draws that a start may take to land in the model's domain.
const DRAWS: usize = 120;

pub(super) struct Starter<'p> {
    pub(super) problem: &'p Problem<'p>,
}

impl Starter<'_> {
    /// The better of the first two draws that are in the model's domain.
    pub(super) fn start(&self, start: usize, is_guessed: bool) -> Option<Trial> {
        let is_drawn = |x: &Unknown| !(is_guessed && x.guess.is_some());
        let draws = if self.problem.setup.unknowns.iter().any(is_drawn) { DRAWS } else { 1 };
        let admitted = (0..draws).filter_map(|attempt| {
            let mut values = self.draw(start, attempt, is_guessed);
            if attempt >= 8 {
                self.cross_walls(&mut values);
            }
            let projected =
                self.problem.projects().then(|| Projection::solve(self.problem, values.clone()));
            match projected.flatten() {
                Some((at, _)) => Some(at),
                None if is_guessed => self.problem.try_at(values),
                None => self.problem.try_at(values).map(|at| self.rescaled(at)),
            }
        });
        admitted.take(2).min_by(|a, b| a.cost().total_cmp(&b.cost()))
    }

    /// Newton steps to a little inside each wall that `values` are outside of.
    fn cross_walls(&self, values: &mut [f64]) {
        let setup = self.problem.setup;
        for wall in setup.walls.iter().cycle().take(30 * setup.walls.len()) {
            if let Some((margin, slopes, _)) = self.problem.margin(wall, values)
                && margin < 0.0
            {
                let scaled = |n: usize| slopes[n] * setup.unknowns[n].size;
                let step =
                    -1.25 * margin / (0..values.len()).map(|n| scaled(n).powi(2)).sum::<f64>();
                for (n, unknown) in setup.unknowns.iter().enumerate() {
                    values[n] = unknown.clamp(values[n] + step * scaled(n) * unknown.size);
                }
            }
        }
    }

    /// With the stress multiplied by the best factor, as a change of its unit would do.
    fn rescaled(&self, at: Trial) -> Trial {
        let predicted = &at.errors + &self.problem.measured;
        let factor = (predicted.dot(&self.problem.measured) / predicted.norm_squared()).abs();
        let unknowns = self.problem.setup.unknowns.iter().zip(&at.values);
        let values = unknowns.map(|(x, value)| x.clamp(value * factor.powf(x.power))).collect();
        self.problem.try_at(values).filter(|new| new.cost() < at.cost()).unwrap_or(at)
    }

    /// Sizes are spread evenly in their logarithm, more widely with each failed attempt.
    fn draw(&self, start: usize, attempt: usize, is_guessed: bool) -> Vec<f64> {
        let setup = self.problem.setup;
        let Fitter { seed, .. } = setup.fitter;
        let keys = [*seed as u32, (seed >> 32) as u32, start as u32, attempt as u32];
        let mix = |key: usize, next: u32| (uniform([key, next as usize]) * 4e9) as usize;
        let key = keys.into_iter().fold(0, mix);
        let random = |n: usize, purpose: usize| uniform([key, 8 * n + purpose]);
        let centred = |n: usize, purpose: usize| 2.0 * random(n, purpose) - 1.0;
        let widening = (attempt / 4) as f64 / 3.0;
        // Models with many parameters need them all small, or all positive, at once.
        let is_plain = (start + attempt / 2).is_multiple_of(3);
        let common = if is_plain { 4.0 * centred(0, 7) } else { 0.0 };
        let draw = |(n, unknown): (usize, &Unknown)| {
            match unknown.guess {
                Some(guess) if is_guessed || (unknown.is_direction && start.is_multiple_of(2)) => {
                    return guess;
                }
                Some(guess) if unknown.is_direction => return guess + 0.5 * centred(n, 0),
                _ => {}
            }
            let spread = if is_plain || random(n, 1) < 0.6 { 1.6 } else { 4.5 } + widening;
            let centre = if unknown.power == 0.0 { 1.0 + common } else { 0.0 };
            let size = unknown.size * (centre + spread * centred(n, 0)).exp();
            let is_negative =
                !is_plain && random(n, 2) < if unknown.power == 0.0 { 0.35 } else { 0.15 };
            // A stiffness matrix is positive definite if its diagonal dominates.
            let size = if unknown.is_coupling { size / 100.0 } else { size };
            let value = if is_negative { -size } else { size };
            unknown.clamp(match unknown.range {
                [lower, upper] if (upper - lower).is_finite() => {
                    let is_inside = lower < value && value < upper && random(n, 3) < 0.5;
                    if is_inside { value } else { lower + (upper - lower) * random(n, 4) }
                }
                [lower, _] if value <= lower => lower + size,
                [_, upper] if value >= upper => upper - size,
                _ => value,
            })
        };
        setup.unknowns.iter().enumerate().map(draw).collect()
    }

    /// The commonest reason that draws fail.
    pub(super) fn obstacle(&self, is_guessed: bool) -> String {
        let mut counts = BTreeMap::<String, usize>::new();
        for attempt in 0..16 {
            if let Some(reason) = self.problem.obstacle(&self.draw(0, attempt, is_guessed)) {
                *counts.entry(reason).or_default() += 1;
            }
        }
        let commonest = counts.into_iter().max_by_key(|(_, count)| *count);
        commonest.map_or_else(
            || "the stress or its derivatives overflow".to_owned(),
            |(reason, _)| reason,
        )
    }
}
