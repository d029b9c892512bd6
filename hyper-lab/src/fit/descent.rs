//! From one start to the nearest minimum, by Levenberg–Marquardt.
//!
//! The optimiser knows no constraints. A step beyond a bound is clamped, and the next round frees
//! what is pulled back inside; a step out of the model's domain gets huge errors, so it is cut.

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt, TerminationReason};
use nalgebra::{DMatrix, DVector};
use optimiser_algebra as theirs;
use theirs::{Dyn, Owned};

use super::problem::{Problem, Trial, length};
use super::projection::Projection;
use super::unknown::Wall;

/// A little damping, relative to each column, keeps what the data do not determine from drifting.
pub(super) const DAMPING: f64 = 1e-6;

/// How hard to try.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The relative gain at which to stop.
    pub(super) tolerance: f64,
    /// The most evaluations in a round.
    pub(super) steps: usize,
    /// Whether the linear unknowns are solved for at each step.
    pub(super) projects: bool,
}

/// A stiff spring that acts within `zone` of a wall, so that steps slide along it.
struct Cushion<'p> {
    wall: &'p Wall,
    zone: f64,
    stiffness: f64,
}

pub(super) struct Minimum {
    pub(super) at: Trial,
    /// Whether the descent ended by itself.
    pub(super) is_settled: bool,
}

pub(super) fn descend(problem: &Problem<'_>, start: Trial, effort: Effort) -> Minimum {
    let mut found = rounds(problem, start, effort, &[]);
    let margins = |at: &Trial| {
        let walls = problem.setup.walls.iter();
        walls.filter_map(|wall| Some((wall, problem.margin(wall, &at.values)?))).collect::<Vec<_>>()
    };
    if margins(&found.at).iter().all(|(_, (margin, _, reach))| *margin > 1e-3 * reach) {
        return found;
    }
    let Some(mut at) = problem.try_at(found.at.values.clone()) else { return found };
    for share in [1e-2_f64, 1e-4, 1e-6, 1e-8] {
        let cushion = |(wall, (_, _, reach))| {
            let zone: f64 = share * reach;
            Cushion { wall, zone, stiffness: 10.0 * share.sqrt() / zone }
        };
        let cushions: Vec<Cushion> = margins(&at).into_iter().map(cushion).collect();
        at = rounds(problem, at, effort, &cushions).at;
    }
    // The last cushion costs a little, so stalling against the wall may look better.
    if at.cost() < found.at.cost() * (1.0 + 1e-6) {
        found.at = at;
    }
    found
}

fn rounds(problem: &Problem<'_>, mut at: Trial, effort: Effort, cushions: &[Cushion]) -> Minimum {
    let unknowns = &problem.setup.unknowns;
    let is_at_bound = |at: &Trial, n: usize| unknowns[n].bounds.contains(&at.values[n]);
    let mut is_settled = true;
    for _ in 0..8 {
        let mut columns: Vec<usize> = (0..unknowns.len())
            .filter(|&n| unknowns[n].is_read && !(effort.projects && unknowns[n].is_linear))
            .collect();
        if columns.iter().any(|&n| is_at_bound(&at, n))
            && let Some(slopes) = problem.slopes(&at)
        {
            columns.retain(|&n| {
                let downhill = -slopes.column(n).dot(&at.errors);
                at.values[n] != unknowns[n].bounds[usize::from(downhill > 0.0)]
            });
        }
        let scaled = columns.iter().map(|&n| at.values[n] / unknowns[n].size);
        let x = theirs::DVector::from_iterator(columns.len(), scaled);
        let (before, patience) = (at.cost(), effort.steps.div_ceil(columns.len() + 1));
        let mut round =
            Round { problem, effort, cushions, columns, start: &at.values, x, state: None };
        round.state = round.evaluate();
        if round.state.is_none() {
            break;
        }
        let optimiser = LevenbergMarquardt::new().with_tol(effort.tolerance).with_stepbound(1.0);
        let (Round { state, columns, .. }, report) =
            optimiser.with_patience(patience).minimize(round);
        is_settled = report.termination != TerminationReason::LostPatience;
        match state {
            Some((end, _)) if end.cost() <= before || !cushions.is_empty() => at = end,
            _ => break,
        }
        // Running into a wall shrinks the optimiser's steps, so that too takes a fresh round.
        let is_bounded = !cushions.is_empty() || (0..unknowns.len()).any(|n| is_at_bound(&at, n));
        if columns.is_empty() || !is_bounded || at.cost() >= before * (1.0 - effort.tolerance) {
            break;
        }
    }
    Minimum { at, is_settled }
}

/// One run of the optimiser, on the unknowns in `columns`, each over its size.
struct Round<'p> {
    problem: &'p Problem<'p>,
    effort: Effort,
    cushions: &'p [Cushion<'p>],
    columns: Vec<usize>,
    start: &'p [f64],
    x: theirs::DVector<f64>,
    /// At `x`, if the model can be evaluated there.
    state: Option<(Trial, Option<Projection>)>,
}

impl Round<'_> {
    fn evaluate(&self) -> Option<(Trial, Option<Projection>)> {
        let mut values = self.start.to_vec();
        for (&n, &x) in self.columns.iter().zip(self.x.as_slice()) {
            let unknown = &self.problem.setup.unknowns[n];
            if x != values[n] / unknown.size {
                values[n] = unknown.clamp(x * unknown.size);
            }
        }
        if self.effort.projects {
            Projection::solve(self.problem, values).map(|(at, projection)| (at, Some(projection)))
        } else {
            self.problem.try_at(values).map(|at| (at, None))
        }
    }

    /// The errors, then the cushions, then the damping.
    fn rows(&self) -> usize {
        self.problem.weights.len() + self.cushions.len() + self.columns.len()
    }

    /// For each cushion that is pressed: its row, its force and the gradient of that.
    fn pressed(&self, at: &Trial) -> impl Iterator<Item = (usize, f64, DMatrix<f64>)> {
        (at.errors.len()..).zip(self.cushions).filter_map(|(row, cushion)| {
            let (margin, slopes, _) = self.problem.margin(cushion.wall, &at.values)?;
            let force = cushion.stiffness * (margin - cushion.zone);
            (force < 0.0).then(|| (row, force, slopes * cushion.stiffness))
        })
    }
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Round<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, x: &theirs::DVector<f64>) {
        self.x.copy_from(x);
        self.state = self.evaluate();
    }

    fn params(&self) -> theirs::DVector<f64> {
        self.x.clone()
    }

    fn residuals(&self) -> Option<theirs::DVector<f64>> {
        let Some((at, _)) = &self.state else {
            return Some(theirs::DVector::from_element(self.rows(), 1e100));
        };
        let mut errors = at.errors.as_slice().to_vec();
        errors.resize(self.rows(), 0.0);
        self.pressed(at).for_each(|(row, force, _)| errors[row] = force);
        Some(theirs::DVector::from_vec(errors))
    }

    fn jacobian(&self) -> Option<theirs::DMatrix<f64>> {
        let (at, projection) = self.state.as_ref()?;
        let (slopes, rows) = (self.problem.slopes(at)?, self.rows());
        let pressed: Vec<_> = self.pressed(at).collect();
        let mut all = vec![0.0; rows * self.columns.len()];
        for (k, (column, &n)) in all.chunks_mut(rows).zip(&self.columns).enumerate() {
            let unknown = &self.problem.setup.unknowns[n];
            let [lower, upper] = unknown.bounds.map(|bound| bound / unknown.size);
            if (lower..=upper).contains(&self.x[k]) {
                let mut slope: DVector<f64> = slopes.column(n) * unknown.size;
                column[rows - self.columns.len() + k] = DAMPING * length(slope.as_slice());
                projection.iter().for_each(|projection| projection.remove_from(&mut slope));
                column[..slope.len()].copy_from_slice(slope.as_slice());
                pressed.iter().for_each(|(row, _, slopes)| column[*row] = slopes[n] * unknown.size);
            }
        }
        Some(theirs::DMatrix::from_vec(rows, self.columns.len(), all))
    }
}
