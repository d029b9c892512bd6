//! Many starts on a sample of the rows, then the best few on more and more of them.

use super::descent::{Effort, Minimum, descend};
use super::problem::{Problem, Trial};
use super::setup::Setup;
use super::starts::Starter;
use super::{FitError, refuse};

/// How many of the best minima are refined.
const FINALISTS: usize = 4;
/// Unless the number of starts is set, they stop once the mechanics have run this often in full.
const WORK: usize = 150_000;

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
    let problem = Problem::new(setup, usize::MAX, false)?;
    check_enough(&problem)?;
    let (unknowns, is_solved) = (&setup.unknowns, problem.is_solved());
    let searched = unknowns.iter().filter(|x| x.is_read && (is_solved || !x.is_linear)).count();
    let starts = setup.fitter.starts.unwrap_or((16 * searched).clamp(1, 96));
    report(0, starts + 1);

    let longest = setup.fitter.tests.iter().map(|test| test.loads().len()).max().unwrap_or(0);
    let sample = |rows| (rows < longest).then(|| Problem::new(setup, rows, false)).transpose();
    let [few, many] = if is_solved { [12, 200] } else { [64, 1000] };
    let (coarse, fine) = (sample(few.max(2 * unknowns.len()))?, sample(many)?);
    let (coarse, fine) = (coarse.as_ref().unwrap_or(&problem), fine.as_ref().unwrap_or(&problem));
    let rigid = is_solved.then(|| Problem::new(setup, 64, true)).transpose()?;
    let rigid = rigid.as_ref().filter(|rigid| !rigid.is_solved());

    let finish = |mut minima: Vec<Trial>| {
        // The guess goes first, so that it wins a tie.
        let others = minima.split_off(minima.len().min(setup.has_guess().into()));
        let refined =
            minima.into_iter().chain(best(others)).filter_map(|at| refine(fine, &at, 1e-7, 1));
        let refined = best(refined.take(FINALISTS).map(|minimum| minimum.at).collect());
        // The rounding of the sum grows with its terms.
        let tolerance = 1e-15 * problem.weights.len().max(100) as f64;
        refined.iter().find_map(|at| refine(&problem, at, tolerance, 3))
    };
    let minima = explore(coarse, rigid, starts, &|done| report(done, starts + 1));
    // What reaches the rows of a sample may yet fail between them.
    let may_retry = !minima.is_empty() && !std::ptr::eq(coarse, fine);
    let retry = || may_retry.then(|| finish(explore(fine, rigid, starts, &|_| ())))?;
    let minimum = finish(minima).or_else(retry);
    report(starts + 1, starts + 1);

    let starter = Starter { problem: fine };
    let is_bad_guess = setup.has_guess() && starter.start(0, true).is_none();
    let bad_guess = is_bad_guess.then(|| starter.obstacle(true));
    let Some(minimum) = minimum else {
        let message = format!(
            "no parameters were found with which {} reaches all of the data: {}",
            setup.model.name(),
            bad_guess.unwrap_or_else(|| starter.obstacle(false))
        );
        return Err(FitError::NoFit { message });
    };
    Ok(Found { problem, minimum, bad_guess })
}

/// A rough minimum from each start. `rigid` is a quick likeness of `problem`, if it has one.
fn explore(
    problem: &Problem<'_>,
    rigid: Option<&Problem<'_>>,
    starts: usize,
    report: &dyn Fn(usize),
) -> Vec<Trial> {
    let setup = problem.setup;
    let is_all_guessed = setup.unknowns.iter().all(|x| x.guess.is_some() || !x.is_read);
    let roughly = |problem: &Problem<'_>, start: usize, from: Option<Trial>| {
        let is_guessed =
            setup.has_guess() && start.is_multiple_of(4) && (start == 0 || !is_all_guessed);
        let from = from.or_else(|| Starter { problem }.start(start, is_guessed))?;
        let effort = Effort { tolerance: 1e-5, steps: 40, projects: problem.projects() };
        Some(descend(problem, from, effort).at)
    };
    let mut leads = rigid.into_iter().flat_map(|rigid| {
        let minima = best((0..starts).filter_map(|start| roughly(rigid, start, None)).collect());
        minima.into_iter().filter_map(|at| problem.try_at(rigid.tidied(at).0.values))
    });
    let (mut minima, spent) = (Vec::new(), setup.work.get());
    for start in 0..starts {
        minima.extend(roughly(problem, start, (start % 2 == 1).then(|| leads.next()).flatten()));
        report(start + 1);
        let is_hopeless = minima.is_empty() && start >= 8;
        let is_spent = setup.work.get() - spent > WORK && start >= 5;
        if setup.fitter.starts.is_none() && (is_hopeless || is_spent) {
            break;
        }
    }
    minima
}

fn refine(problem: &Problem<'_>, from: &Trial, tolerance: f64, patience: usize) -> Option<Minimum> {
    let mut at = problem.try_at(from.values.clone())?;
    let steps = patience * if problem.is_solved() { 60 } else { 150 };
    if problem.projects() {
        at = descend(problem, at, Effort { tolerance, steps, projects: true }).at;
    }
    // Projection is damped, and holds at a bound what might leave it.
    Some(descend(problem, at, Effort { tolerance, steps, projects: false }))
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
