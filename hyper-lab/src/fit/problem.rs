//! The weighted errors of a model over all tests, or over a sample of their rows.

use nalgebra::{DMatrix, DVector};

use super::setup::Setup;
use super::specimen::{Prediction, Specimen};
use super::unknown::Wall;
use super::{FitError, refuse};
use crate::response::largest;

/// With relative errors, stresses below this share of the greatest in their test are left out.
const LEAST_RELATIVE: f64 = 1e-3;
/// A derivative that moves the errors by less than this, for a change of a parameter by its own
/// size, is rounding.
const ROUNDING: f64 = 1e-12;

pub(super) struct Problem<'s> {
    pub(super) setup: &'s Setup<'s>,
    pub(super) specimens: Vec<Specimen<'s>>,
    /// What multiplies each error. The measured stresses times these have unit length.
    pub(super) weights: DVector<f64>,
    /// That length, with the weights as the user gave them.
    pub(super) scale: f64,
    /// The measured stresses, weighted.
    pub(super) measured: DVector<f64>,
}

/// Values of the unknowns with which the model reaches every row.
pub(super) struct Trial {
    pub(super) values: Vec<f64>,
    pub(super) errors: DVector<f64>,
    pub(super) predictions: Vec<Prediction>,
}

impl Trial {
    /// 0 for a perfect fit, and 1 for a model with no stress.
    pub(super) fn cost(&self) -> f64 {
        self.errors.norm()
    }
}

impl<'s> Problem<'s> {
    /// If `rigid`, the free strains of an incompressible test are held as in an isotropic material.
    pub(super) fn new(
        setup: &'s Setup<'s>,
        most_rows: usize,
        rigid: bool,
    ) -> Result<Self, FitError> {
        let specimens =
            (0..setup.fitter.tests.len()).map(|n| Specimen::new(setup, n, most_rows, rigid));
        let specimens: Vec<Specimen> = specimens.collect::<Result<_, _>>().or_else(refuse)?;
        let (mut weights, mut measured) = (Vec::new(), Vec::new());
        for specimen in &specimens {
            let test = specimen.test;
            // A sample speaks for all of its test.
            let share = test.loads().len() as f64 / specimen.rows.len() as f64;
            let weight = test.weight().sqrt() * share.sqrt();
            let least =
                LEAST_RELATIVE * test.stresses.iter().fold(0.0, |x, all| largest(all).max(x));
            for stress in specimen.measured() {
                weights.push(match setup.fitter.relative {
                    true if stress.abs() <= least => 0.0,
                    true => weight / stress.abs(),
                    false => weight,
                });
                measured.push(stress);
            }
        }
        let weights = DVector::from_vec(weights);
        let measured = DVector::from_vec(measured).component_mul(&weights);
        let scale = Some(length(measured.as_slice())).filter(|&x| x > 0.0).unwrap_or(1.0);
        Ok(Self { setup, specimens, weights: weights / scale, scale, measured: measured / scale })
    }

    /// Whether some deformation depends on the parameters.
    pub(super) fn is_solved(&self) -> bool {
        self.specimens.iter().any(Specimen::is_solved)
    }

    /// Whether some unknowns can be solved for directly.
    pub(super) fn projects(&self) -> bool {
        !self.is_solved() && self.setup.unknowns.iter().any(|unknown| unknown.is_linear)
    }

    pub(super) fn try_at(&self, values: Vec<f64>) -> Option<Trial> {
        let parameters = self.setup.parameters(&values);
        let predictions = self.specimens.iter().map(|specimen| specimen.predict(&parameters));
        let predictions: Vec<Prediction> = predictions.collect::<Option<_>>()?;
        let mut errors: Vec<f64> = predictions.iter().flat_map(|x| &x.stresses).copied().collect();
        let terms = self.weights.as_slice().iter().zip(self.measured.as_slice());
        errors
            .iter_mut()
            .zip(terms)
            .for_each(|(x, (weight, measured))| *x = *x * weight - measured);
        let is_sane = largest(&errors) < 1e60 && largest(&values).is_finite();
        is_sane.then(|| Trial { values, errors: DVector::from_vec(errors), predictions })
    }

    /// The derivatives of the errors, a column for each unknown.
    pub(super) fn slopes(&self, at: &Trial) -> Option<DMatrix<f64>> {
        let (setup, rows) = (self.setup, at.errors.len());
        let parameters = setup.parameters(&at.values);
        let (mut slopes, mut first) = (DMatrix::zeros(rows, at.values.len()), 0);
        for (specimen, prediction) in self.specimens.iter().zip(&at.predictions) {
            let count = prediction.stresses.len();
            specimen.differentiate(&parameters, prediction, slopes.rows_mut(first, count))?;
            first += count;
        }
        for start in setup.directions() {
            slopes.columns_mut(start, 3).unscale_mut(length(&at.values[start..start + 3]));
        }
        for (n, column) in slopes.as_mut_slice().chunks_mut(rows).enumerate() {
            column.iter_mut().zip(self.weights.as_slice()).for_each(|(x, weight)| *x *= weight);
            let effect = largest(column) * self.size(&at.values, n);
            if effect > 1e150 {
                return None;
            } else if effect < ROUNDING {
                column.fill(0.0);
            }
        }
        Some(slopes)
    }

    /// With unit directions, and a plain value in place of a random one for each unknown that has
    /// no effect; and which those are.
    pub(super) fn tidied(&self, at: Trial) -> (Trial, Vec<usize>) {
        let (unknowns, unit) = (&self.setup.unknowns, self.setup.parameters(&at.values));
        let turned =
            self.setup.turns_directions().then(|| unknowns.iter().map(|x| unit[x.index]).collect());
        let mut at = turned.and_then(|values| self.try_at(values)).unwrap_or(at);
        let Some(slopes) = self.slopes(&at) else { return (at, Vec::new()) };
        let mut idle: Vec<usize> =
            (0..unknowns.len()).filter(|&n| slopes.column(n).amax() == 0.0).collect();
        idle.retain(|&n| {
            let unknown = &unknowns[n];
            let plain = unknown.guess.into_iter().chain([0.0, unknown.size]);
            let trial = plain.filter(|&x| unknown.clamp(x) == x && !unknown.is_direction).find_map(
                |value| {
                    let mut values = at.values.clone();
                    values[n] = value;
                    self.try_at(values)
                },
            );
            // A slope also vanishes where a parameter's effect has died away.
            let is_idle =
                trial.as_ref().is_none_or(|new| (&new.errors - &at.errors).norm() < ROUNDING);
            if let Some(trial) = trial.filter(|_| is_idle) {
                at = trial;
            }
            is_idle
        });
        (at, idle)
    }

    /// What a change of an unknown is measured against.
    fn size(&self, values: &[f64], column: usize) -> f64 {
        values[column].abs().max(self.setup.unknowns[column].size)
    }

    /// A wall's margin, its gradient, and how far it moves if the unknowns change by their size.
    pub(super) fn margin(&self, wall: &Wall, values: &[f64]) -> Option<(f64, DMatrix<f64>, f64)> {
        let mut slopes = DMatrix::zeros(1, values.len());
        let parameters = self.setup.parameters(values);
        let margin = wall.margin.run(&parameters, &[1.0], Some(slopes.as_view_mut()))?[0];
        let reach: f64 = (0..values.len()).map(|n| slopes[n].abs() * self.size(values, n)).sum();
        reach.is_normal().then_some((margin, slopes, reach))
    }

    /// Why the model fails with these values, if it does.
    pub(super) fn obstacle(&self, values: &[f64]) -> Option<String> {
        let parameters = self.setup.parameters(values);
        self.specimens.iter().find_map(|specimen| specimen.inspect(&parameters, |_| ()).err())
    }
}

/// The Euclidean length, whatever the unit.
pub(super) fn length(entries: &[f64]) -> f64 {
    let unit = largest(entries).max(f64::MIN_POSITIVE);
    unit * entries.iter().map(|x| (x / unit) * (x / unit)).sum::<f64>().sqrt()
}
