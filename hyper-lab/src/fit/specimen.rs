//! The stresses of a model at the rows of one test, and their derivatives in the parameters.

use hyper_core::{Formula, Material};
use hyper_runtime::RuntimeMaterial;
use nalgebra::DMatrixViewMut;

use super::Test;
use super::law::Law;
use super::setup::Setup;
use crate::curve::Measure;
use crate::number::rounded;
use crate::path::{Path, Station};
use crate::response::largest;
use crate::rig::{Drive, Rig, Strains, added, dot, forces, volume};

/// Stresses come row by row, the second of a biaxial row after the first.
pub(super) struct Specimen<'s> {
    setup: &'s Setup<'s>,
    pub(super) test: &'s Test,
    pub(super) rows: Vec<usize>,
    law: &'s Law,
    rig: Rig,
    route: Route,
}

enum Route {
    /// The deformations do not depend on the parameters: these are the rows of the tape.
    Known(Vec<f64>),
    /// They are solved for, at the places among `rows` in this order.
    Solved(Vec<usize>),
}

/// One for each stress of a row.
type Motions = [Strains; 2];

#[derive(Default)]
pub(super) struct Prediction {
    pub(super) stresses: Vec<f64>,
    /// For each row, if it was solved for: the strains, and the motions in which the derivatives
    /// of the forces are those of the stresses.
    solved: Vec<(Strains, Motions)>,
}

impl<'s> Specimen<'s> {
    /// Fails with the reason if a row is beyond any material.
    pub(super) fn new(
        setup: &'s Setup<'s>,
        index: usize,
        most_rows: usize,
        rigid: bool,
    ) -> Result<Self, String> {
        let (test, law) = (&setup.fitter.tests[index], setup.law_of(index));
        let rig = law.rig(test.case(), rigid);
        let rows = test.sample(most_rows);
        let mut specimen = Self { setup, test, rows, law, rig, route: Route::Solved(Vec::new()) };
        specimen.route = if specimen.rig.free.is_empty() && !setup.turns_directions() {
            let known = specimen.rows.iter().map(|&row| {
                let strains = specimen.rig.strains(test.drive(row));
                (strains, specimen.motions(row, &strains))
            });
            Route::Known(specimen.table(&setup.base, known)?)
        } else {
            Route::Solved(specimen.outward())
        };
        Ok(specimen)
    }

    /// The places among `rows`, those in compression and then those in tension, each from rest.
    fn outward(&self) -> Vec<usize> {
        let drives: Vec<Drive> = self.rows.iter().map(|&row| self.test.drive(row)).collect();
        // Bands of the first stretch, so that the rows of a biaxial grid come line by line.
        let band = if self.test.second_stretches().is_some() { 0.05 } else { f64::MIN_POSITIVE };
        let key = |[x, y]: Drive| [x.signum(), x.abs() - x.abs() % band, y, x.abs()];
        let mut order: Vec<usize> = (0..drives.len()).collect();
        let keys: Vec<_> = drives.into_iter().map(key).collect();
        order.sort_by(|&a, &b| keys[a].partial_cmp(&keys[b]).unwrap_or(std::cmp::Ordering::Equal));
        order
    }

    pub(super) fn columns(&self) -> usize {
        self.test.stresses.len()
    }

    pub(super) fn measured(&self) -> impl Iterator<Item = f64> {
        self.rows.iter().flat_map(|&row| self.test.stresses.iter().map(move |column| column[row]))
    }

    pub(super) fn is_solved(&self) -> bool {
        matches!(self.route, Route::Solved(_))
    }

    /// The motions whose forces are the stresses of a row.
    fn motions(&self, row: usize, strains: &Strains) -> Motions {
        [0, self.columns() - 1].map(|n| {
            let divisor = match self.test.measure() {
                Measure::Nominal => self.test.case().lever(self.test.loads[n][row]),
                Measure::True => volume(strains),
            };
            self.rig.read[n].map(|x| x / divisor)
        })
    }

    fn table(
        &self,
        parameters: &[f64],
        states: impl Iterator<Item = (Strains, Motions)>,
    ) -> Result<Vec<f64>, String> {
        let kinematics = self.law.kinematics(parameters).map_err(|error| error.to_string())?;
        let width = self.law.tape.width() * self.columns();
        let mut table = vec![0.0; width * self.rows.len()];
        for ((rows, (strains, motions)), &row) in
            table.chunks_mut(width).zip(states).zip(&self.rows)
        {
            let filled = kinematics.fill(&self.test.axes, &strains, &motions, rows);
            filled.map_err(|error| self.located(row, &error))?;
        }
        Ok(table)
    }

    fn located(&self, row: usize, problem: &dyn std::fmt::Display) -> String {
        let loads: Vec<String> =
            self.test.loads.iter().map(|column| rounded(column[row])).collect();
        format!("{problem} (in {}, at {})", self.test.name(), loads.join(" and "))
    }

    /// `None` if the model does not admit the parameters, or cannot reach a row.
    pub(super) fn predict(&self, parameters: &[f64]) -> Option<Prediction> {
        let order = match &self.route {
            Route::Known(table) => {
                let stresses = self.law.tape.run(parameters, table, None)?;
                return Some(Prediction { stresses, solved: Vec::new() });
            }
            Route::Solved(order) => order,
        };
        let (count, columns) = (self.rows.len(), self.columns());
        let mut found = Prediction {
            stresses: vec![0.0; count * columns],
            solved: vec![Default::default(); count],
        };
        let material = self.law.energy.material(parameters).ok()?;
        self.walk(&material, order, |place, at| {
            let mut motions = self.motions(self.rows[place], &at.strains);
            for (n, motion) in motions[..columns].iter_mut().enumerate() {
                let stress = dot(motion, &at.forces);
                found.stresses[place * columns + n] = stress;
                // By the implicit function theorem the free strains move by relax(∂forces), which
                // changes the stress by its gradient times that. `relax` is symmetric.
                let of_volume = if self.test.measure() == Measure::True { -stress } else { 0.0 };
                let gradient =
                    added(&at.resistance(motion), of_volume, &[1.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
                let yielding = at.relax(&self.rig.free, &gradient).unwrap_or_default();
                *motion = added(motion, 1.0, &yielding);
            }
            found.solved[place] = (at.strains, motions);
        })
        .ok()?;
        Some(found)
    }

    /// Solves for each row from the one before or from rest, whichever is nearer.
    fn walk(
        &self,
        material: &RuntimeMaterial,
        order: &[usize],
        mut visit: impl FnMut(usize, &Station),
    ) -> Result<(), String> {
        let material = self.test.axes.cut(material);
        let gauge = |f: &_| {
            self.setup.work.set(self.setup.work.get() + 1);
            material.at(f).map(|state| (state.pk1(), state.pk1_tangent().to_array()))
        };
        let mut path = Path::new(&gauge, &self.rig);
        (path.step, path.resolution, path.attempts) = (0.2, 1e-4, 60);
        let rest = path.rest().map_err(|stop| format!("{stop} (at rest)"))?;
        if !rest.is_firm(&self.rig.free) {
            return Err(format!("the free faces are unstable at rest (in {})", self.test.name()));
        }
        let mut last = rest.clone();
        for &place in order {
            let (row, drive) = (self.rows[place], self.test.drive(self.rows[place]));
            let gap = largest(&[drive[0] - last.load[0], drive[1] - last.load[1]]);
            let from = if gap < largest(&drive) { &last } else { &rest };
            last = path.reach(from, drive).map_err(|stop| self.located(row, &stop))?;
            visit(place, &last);
        }
        Ok(())
    }

    /// Shows `visit` the state at each row, by the mechanics in full; or says what prevents it.
    pub(super) fn inspect(
        &self,
        parameters: &[f64],
        mut visit: impl FnMut(&Station),
    ) -> Result<(), String> {
        let material = self.law.energy.material(parameters).map_err(|error| error.to_string())?;
        self.walk(&material, &self.outward(), |_, at| visit(at))
    }

    /// Adds the derivatives of the stresses to `slopes`, a column for each free parameter.
    pub(super) fn differentiate(
        &self,
        parameters: &[f64],
        at: &Prediction,
        mut slopes: DMatrixViewMut<'_, f64>,
    ) -> Option<()> {
        if let Route::Known(table) = &self.route {
            return self.law.tape.run(parameters, table, Some(slopes)).map(drop);
        }
        let table = self.table(parameters, at.solved.iter().copied()).ok()?;
        self.law.tape.run(parameters, &table, Some(slopes.as_view_mut()))?;
        if self.setup.turns_directions() {
            self.differentiate_directions(parameters, at, slopes)?;
        }
        Some(())
    }

    /// A direction is part of the kinematics, so it takes the whole mechanics on dual numbers.
    fn differentiate_directions(
        &self,
        parameters: &[f64],
        at: &Prediction,
        mut slopes: DMatrixViewMut<'_, f64>,
    ) -> Option<()> {
        let (material, axes) = (self.law.energy.material(parameters).ok()?, self.test.axes.0);
        for (place, (strains, motions)) in at.solved.iter().enumerate() {
            let f = crate::rig::deformation(strains);
            let sensitivities = match material.sensitivities(&(f * axes)) {
                Err(_) if largest(strains) == 0.0 => continue,
                other => other.ok()?,
            };
            self.setup.work.set(self.setup.work.get() + sensitivities.len());
            for (column, unknown) in self.setup.unknowns.iter().enumerate() {
                if unknown.is_direction {
                    let forces = forces(&f, &(sensitivities[unknown.index].pk1 * axes.transpose()));
                    for (n, motion) in motions[..self.columns()].iter().enumerate() {
                        slopes[(place * self.columns() + n, column)] = dot(motion, &forces);
                    }
                }
            }
        }
        Some(())
    }
}
