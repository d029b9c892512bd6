//! Many seeded starts on a sample of the rows, then the best few on more and more of them.

use std::collections::BTreeMap;

use hyper_base::uniform;

use super::descent::{Effort, Minimum, descend};
use super::problem::{Problem, Trial};
use super::projection::Projection;
use super::setup::{Setup, Unknown};
use super::{FitError, Fitter, refuse};

/// How many of the best minima are refined.
const FINALISTS: usize = 4;
/// The draws that a start may take to land in the model's domain.
const DRAWS: usize = 120;
/// Unless the number of starts is set, they stop once the mechanics have run this often in full.
const WORK: usize = 400_000;

pub(super) struct Found<'s> {
    /// With every row.
    pub(super) problem: Problem<'s>,
    pub(super) minimum: Minimum,
    /// Why the guesses could not be started from, if so.
    pub(super) bad_guess: Option<String>,
}

pub(super) fn search<'s>(
    setup: &'s Setup<'s>,
    report: &dyn Fn(usize, usize),
) -> Result<Found<'s>, FitError> {
    let problem = Problem::new(setup, usize::MAX)?;
    check_enough(&problem)?;
    let unknowns = &setup.unknowns;
    let is_solved = problem.is_solved();
    let projects = !is_solved && unknowns.iter().any(|unknown| unknown.is_linear);
    let searched = unknowns.iter().filter(|x| x.is_read && !(projects && x.is_linear)).count();
    let usual = if searched == 0 { 1 } else { (16 * searched).min(96) };
    let starts = setup.fitter.starts.unwrap_or(usual);
    report(0, starts + 1);

    let longest = setup.fitter.tests.iter().map(|test| test.loads().len()).max().unwrap_or(0);
    let sample = |rows: usize| (rows < longest).then(|| Problem::new(setup, rows)).transpose();
    let [few, many] = if is_solved { [12, 200] } else { [64, 1000] };
    let (coarse, fine) = (sample(few.max(2 * unknowns.len()))?, sample(many)?);
    let (coarse, fine) = (coarse.as_ref().unwrap_or(&problem), fine.as_ref().unwrap_or(&problem));

    let starter = Starter { problem: coarse, projects };
    let has_guess = unknowns.iter().any(|unknown| unknown.guess.is_some());
    let is_all_guessed = unknowns.iter().all(|unknown| unknown.guess.is_some() || !unknown.is_read);
    let (mut minima, mut bad_guess) = (Vec::new(), None);
    for start in 0..starts {
        let is_guessed = has_guess && start % 4 == 0 && (start == 0 || !is_all_guessed);
        let drawn = starter.start(start, is_guessed);
        if drawn.is_none() && is_guessed && start == 0 {
            bad_guess = Some(starter.obstacle(true));
        }
        if let Some(at) = drawn {
            let effort = Effort { tolerance: 1e-5, steps: 40, projects };
            minima.push(descend(coarse, at, effort).at);
        }
        report(start + 1, starts + 1);
        let is_hopeless = minima.is_empty() && start >= 8;
        let is_spent = setup.work.get() > WORK && start >= 3;
        if setup.fitter.starts.is_none() && (is_hopeless || is_spent) {
            break;
        }
    }

    let refine = |problem: &Problem<'_>, values: &[f64], tolerance: f64| {
        let mut at = problem.try_at(values.to_vec())?;
        if projects {
            at = descend(problem, at, Effort { tolerance, steps: 200, projects }).at;
        }
        let steps = if is_solved { 150 } else { 400 };
        Some(descend(problem, at, Effort { tolerance, steps, projects: false }))
    };
    let refined = best(minima).into_iter().filter_map(|at| refine(fine, &at.values, 1e-9));
    let refined = best(refined.take(FINALISTS).map(|minimum| minimum.at).collect());
    let minimum = refined.iter().find_map(|at| refine(&problem, &at.values, 1e-13));
    report(starts + 1, starts + 1);
    let Some(minimum) = minimum else {
        let starter = Starter { problem: fine, projects };
        let obstacle = bad_guess.unwrap_or_else(|| starter.obstacle(false));
        let name = setup.model.name();
        let message = format!(
            "no parameters were found with which {name} reaches all of the data: {obstacle}"
        );
        return Err(FitError::NoFit { message });
    };
    Ok(Found { problem, minimum, bad_guess })
}

fn check_enough(problem: &Problem<'_>) -> Result<(), FitError> {
    let is_strained = problem.specimens.iter().flat_map(|specimen| {
        let is_strained = |&row: &usize| specimen.test.drive(row) != [0.0; 2];
        specimen.rows.iter().flat_map(move |row| [is_strained(row)].repeat(specimen.columns()))
    });
    let count =
        is_strained.zip(&problem.weights).filter(|&(yes, &weight)| yes && weight > 0.0).count();
    let unknowns = problem.setup.unknowns.iter().filter(|unknown| unknown.is_read).count();
    if count < unknowns {
        return refuse(format!(
            "{unknowns} numbers are to be fitted, but the data have only {count} stress{} away from \
             rest: add data, fix parameters or take fewer terms",
            if count == 1 { "" } else { "es" }
        ));
    }
    Ok(())
}

/// The best first, and of those that are as good as each other only the earliest.
fn best(trials: Vec<Trial>) -> Vec<Trial> {
    let mut kept: Vec<Trial> = Vec::new();
    for trial in trials {
        let cost = trial.cost();
        if kept.iter().all(|other| (other.cost() - cost).abs() > 1e-5 * cost + 1e-13) {
            kept.push(trial);
        }
    }
    kept.sort_by(|a, b| a.cost().total_cmp(&b.cost()));
    kept
}

struct Starter<'p> {
    problem: &'p Problem<'p>,
    projects: bool,
}

impl Starter<'_> {
    /// The better of the first two draws that are in the model's domain.
    fn start(&self, start: usize, is_guessed: bool) -> Option<Trial> {
        let is_drawn = |x: &Unknown| !(is_guessed && x.guess.is_some());
        let draws = if self.problem.setup.unknowns.iter().any(is_drawn) { DRAWS } else { 1 };
        let admitted = (0..draws).filter_map(|attempt| {
            let values = self.draw(start, attempt, is_guessed);
            let projected = self.projects.then(|| Projection::solve(self.problem, values.clone()));
            match projected.flatten() {
                Some((at, _)) => Some(at),
                None if is_guessed => self.problem.try_at(values),
                None => self.problem.try_at(values).map(|at| self.rescaled(at)),
            }
        });
        admitted.take(2).min_by(|a, b| a.cost().total_cmp(&b.cost()))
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
                Some(guess) if is_guessed || (unknown.is_direction && start % 2 == 0) => {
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
            let value = if is_negative { -size } else { size };
            match unknown.bounds {
                [lower, upper] if (upper - lower).is_finite() => {
                    let is_inside = lower < value && value < upper && random(n, 3) < 0.5;
                    if is_inside { value } else { lower + (upper - lower) * random(n, 4) }
                }
                [lower, _] if value <= lower => unknown.clamp(lower + size),
                [_, upper] if value >= upper => unknown.clamp(upper - size),
                _ => value,
            }
        };
        setup.unknowns.iter().enumerate().map(draw).collect()
    }

    /// The commonest reason that draws fail.
    fn obstacle(&self, is_guessed: bool) -> String {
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
