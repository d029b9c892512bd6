//! The data of one test.

use std::sync::Arc;

use super::{FitError, refuse};
use crate::curve::{Axes, LoadCase, Measure};
use crate::rig::Drive;

/// Measured stresses under one [`LoadCase`], with rows in any order. Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Test {
    name: String,
    case: LoadCase,
    measure: Measure,
    weight: f64,
    pub(super) axes: Axes,
    /// One column, or two in a biaxial test.
    pub(super) loads: Arc<[Vec<f64>]>,
    /// Likewise.
    pub(super) stresses: Arc<[Vec<f64>]>,
}

impl Test {
    /// Nominal stresses at these stretches or, in simple shear, amounts of shear.
    ///
    /// # Errors
    /// If the columns are empty or differ in length, a number is not finite, a stretch is not
    /// positive, or the case needs [`Test::biaxial`].
    pub fn new(case: LoadCase, loads: Vec<f64>, stresses: Vec<f64>) -> Result<Self, FitError> {
        if case == LoadCase::Biaxial {
            return refuse("a biaxial test has two stretches: use `Test::biaxial`");
        }
        Self::checked(case, [loads].into(), [stresses].into())
    }

    /// Both stretches of a sheet, and the nominal stress along the first axis or along both.
    ///
    /// # Errors
    /// As [`Test::new`].
    pub fn biaxial(
        stretches: [Vec<f64>; 2],
        first: Vec<f64>,
        second: Option<Vec<f64>>,
    ) -> Result<Self, FitError> {
        Self::checked(
            LoadCase::Biaxial,
            stretches.into(),
            [first].into_iter().chain(second).collect(),
        )
    }

    fn checked(
        case: LoadCase,
        loads: Arc<[Vec<f64>]>,
        stresses: Arc<[Vec<f64>]>,
    ) -> Result<Self, FitError> {
        let count = loads[0].len();
        if let Some(other) = loads.iter().chain(&*stresses).find(|column| column.len() != count) {
            let other = other.len();
            return refuse(format!("the {case} test has columns of {count} and of {other} rows"));
        } else if count == 0 {
            return refuse(format!("the {case} test has no rows"));
        }
        for row in 0..count {
            let stress = stresses.iter().map(|column| column[row]).find(|x| !x.is_finite());
            let fault = loads.iter().find_map(|column| case.fault(column[row]));
            let fault = fault.or(stress.map(|x| format!("a stress is {x}; it must be finite")));
            if let Some(fault) = fault {
                return refuse(format!("in row {} of the {case} test, {fault}", row + 1));
            }
        }
        let (measure, axes) = Default::default();
        Ok(Self { name: case.to_string(), case, measure, weight: 1.0, axes, loads, stresses })
    }

    /// With this name in reports, instead of its case's.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// With its squared errors multiplied by a positive weight.
    pub fn weighted(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// With its stresses taken as nominal or as true.
    pub fn measured_as(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }

    /// With the specimen cut along these axes of an anisotropic material.
    pub fn on_axes(self, axes: Axes) -> Self {
        Self { axes, ..self }
    }

    /// Its name in reports.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How it was loaded.
    pub fn case(&self) -> LoadCase {
        self.case
    }

    /// What its stresses are.
    pub fn measure(&self) -> Measure {
        self.measure
    }

    /// What multiplies its squared errors.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// The stretches along the first axis, or the amounts of shear.
    pub fn loads(&self) -> &[f64] {
        &self.loads[0]
    }

    /// The stresses that go with them.
    pub fn stresses(&self) -> &[f64] {
        &self.stresses[0]
    }

    /// In a biaxial test, the stretches along the second axis.
    pub fn second_stretches(&self) -> Option<&[f64]> {
        self.loads.get(1).map(Vec::as_slice)
    }

    /// In a biaxial test, the stresses along the second axis, if they were measured.
    pub fn second_stresses(&self) -> Option<&[f64]> {
        self.stresses.get(1).map(Vec::as_slice)
    }

    pub(super) fn drive(&self, row: usize) -> Drive {
        [0, 1].map(|n| self.loads.get(n).map_or(0.0, |column| self.case.drive(column[row])))
    }

    /// About `count` rows, spread over the range. Its extremes are among them, so that a model
    /// that locks beyond these rows does so beyond all.
    pub(super) fn sample(&self, count: usize) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..self.loads().len()).collect();
        if rows.len() <= count {
            return rows;
        }
        let drives: Vec<Drive> = rows.iter().map(|&row| self.drive(row)).collect();
        rows.sort_by(|&a, &b| drives[a][0].total_cmp(&drives[b][0]));
        let mut kept: Vec<usize> =
            (0..count).map(|n| rows[n * (rows.len() - 1) / (count - 1)]).collect();
        if self.case == LoadCase::Biaxial {
            for turn in 0..16 {
                let (sin, cos) = (f64::from(turn) * std::f64::consts::FRAC_PI_8).sin_cos();
                let along = |row: usize| cos * drives[row][0] + sin * drives[row][1];
                kept.extend(rows.iter().max_by(|&&a, &&b| along(a).total_cmp(&along(b))));
            }
        }
        kept.sort_unstable();
        kept.dedup();
        kept
    }
}
