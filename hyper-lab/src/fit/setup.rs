//! One model made ready to fit: what is unknown, and what is known of it.

use std::cell::Cell;

use hyper_lang::limits::MACRO_LENGTH;
use hyper_runtime::RuntimeModel;

use super::formula::stress_powers;
use super::law::Law;
use super::settings::Setting;
use super::unknown::{Unknown, Wall};
use super::{FitError, Fitter, Status, Test, refuse};
use crate::curve::LoadCase;
use crate::energy::{Energy, fields, gradient, has_separate_volume, normalise};
use crate::response::largest;

/// Far above what data can determine; it bounds the memory.
const MOST_UNKNOWNS: usize = 256;

pub(super) struct Setup<'f> {
    pub(super) fitter: &'f Fitter,
    pub(super) model: &'f RuntimeModel,
    pub(super) length: usize,
    /// The energy at J = 1, whole, or both in that order.
    pub(super) laws: Vec<Law>,
    /// For each test, its place among `laws`.
    choices: Vec<usize>,
    /// Every number among the parameters, with 1 for those that have no value yet.
    pub(super) base: Vec<f64>,
    /// For each, `Fixed`, `LeftOut` or, for an unknown, `Fitted`.
    pub(super) statuses: Vec<Status>,
    pub(super) unknowns: Vec<Unknown>,
    pub(super) walls: Vec<Wall>,
    /// How often the mechanics have run in full.
    pub(super) work: Cell<usize>,
}

impl<'f> Setup<'f> {
    pub(super) fn new(fitter: &'f Fitter, model: &'f RuntimeModel) -> Result<Self, FitError> {
        let lengths = match (fitter.settings.length(model)?, fitter.terms) {
            _ if model.definition().length.is_none() => 1..=1,
            (Some(given), Some(terms)) if given != terms => {
                return refuse(format!("{terms} terms are asked for, but the arrays have {given}"));
            }
            (Some(length), _) | (None, Some(length)) => length..=length,
            (None, None) => 1..=MACRO_LENGTH,
        };
        let first = Self::of_length(fitter, model, *lengths.start());
        lengths.skip(1).fold(first, |found, n| found.or_else(|_| Self::of_length(fitter, model, n)))
    }

    fn of_length(
        fitter: &'f Fitter,
        model: &'f RuntimeModel,
        length: usize,
    ) -> Result<Self, FitError> {
        let whole = model.expand(length)?;
        let settings = fitter.settings.resolve(model, &whole)?;
        let is_separate = has_separate_volume(model, &whole);
        let has_bulk = whole.coordinates.iter().any(|x| !x.is_isochoric());
        let holds =
            |test: &Test| fitter.volume.holds(test.case(), is_separate, has_bulk).or_else(refuse);
        let held: Vec<bool> = fitter.tests.iter().map(holds).collect::<Result<_, _>>()?;
        let kinds: Vec<bool> =
            [true, false].into_iter().filter(|kind| held.contains(kind)).collect();

        let given: Vec<bool> =
            settings.iter().map(|s| s.fixed.is_some() || kinds.len() > 1).collect();
        let energies = kinds.iter().map(|&kind| Energy::new(model, &whole, kind, &given));
        let energies: Vec<Energy> = energies.collect::<Result<_, _>>()?;
        let fullest = &energies[energies.len() - 1];
        if gradient(&fullest.expansion).iter().all(|&x| fullest.expansion.graph.whole(x) == Some(0))
        {
            return refuse(format!("{} has no stress in these tests", model.name()));
        }
        let reads = fullest.reads.clone();
        let status = |n: usize| match settings[n].fixed {
            Some(_) => Status::Fixed,
            None if fullest.left_out[n] => Status::LeftOut,
            None => Status::Fitted,
        };
        let statuses: Vec<Status> = (0..settings.len()).map(status).collect();
        let free: Vec<usize> =
            (0..settings.len()).filter(|&n| statuses[n] == Status::Fitted).collect();
        if free.len() > MOST_UNKNOWNS {
            let count = free.len();
            return refuse(format!(
                "{count} numbers are free, and a fit takes {MOST_UNKNOWNS}: fix some"
            ));
        }

        let (powers, modulus) = (stress_powers(&whole), modulus(&fitter.tests)?);
        let couplings = couplings(model, length);
        let unknown = |&index: &usize| {
            let Setting { guess, bounds, is_direction, .. } = settings[index];
            let (power, is_read) = (powers[index], reads[index]);
            let size = Some(modulus.powf(power)).filter(|size| size.is_normal()).unwrap_or(1.0);
            Unknown {
                index,
                guess,
                range: bounds,
                bounds,
                power,
                size,
                is_direction,
                is_coupling: couplings.contains(&index),
                is_read,
                is_linear: false,
            }
        };
        let laws =
            energies.into_iter().zip(&kinds).map(|(e, &kind)| Law::new(model, e, kind, &free));
        let mut setup = Self {
            fitter,
            model,
            length,
            laws: laws.collect::<Result<_, _>>()?,
            choices: held.iter().map(|held| usize::from(*held != kinds[0])).collect(),
            base: settings.iter().map(|s| s.fixed.or(s.guess).unwrap_or(1.0)).collect(),
            statuses,
            unknowns: free.iter().map(unknown).collect(),
            walls: Vec::new(),
            work: Cell::new(0),
        };
        setup.study_unknowns(&free)?;
        Ok(setup)
    }

    pub(super) fn has_guess(&self) -> bool {
        self.unknowns.iter().any(|unknown| unknown.guess.is_some())
    }

    pub(super) fn law_of(&self, test: usize) -> &Law {
        &self.laws[self.choices[test]]
    }

    pub(super) fn names(&self) -> &[String] {
        &self.laws[0].energy.expansion.parameters
    }

    pub(super) fn turns_directions(&self) -> bool {
        self.unknowns.iter().any(|unknown| unknown.is_direction)
    }

    /// The first column of each direction among the unknowns.
    pub(super) fn directions(&self) -> impl Iterator<Item = usize> {
        (0..self.unknowns.len()).filter(|&n| self.unknowns[n].is_direction).step_by(3)
    }

    /// Every parameter, given the unknowns.
    pub(super) fn parameters(&self, values: &[f64]) -> Vec<f64> {
        let mut all = self.base.clone();
        self.unknowns.iter().zip(values).for_each(|(unknown, &value)| all[unknown.index] = value);
        for start in self.directions().map(|column| self.unknowns[column].index) {
            normalise(&mut all[start..start + 3]);
        }
        all
    }
}

/// The places off the diagonals of square arrays.
fn couplings(model: &RuntimeModel, length: usize) -> Vec<usize> {
    let mut found = Vec::new();
    for (field, place) in fields(model.definition(), length) {
        if let [rows, columns] = field.dimensions[..]
            && rows == columns
        {
            found.extend(
                place.clone().filter(|n| (n - place.start) % (rows.resolve(length) + 1) != 0),
            );
        }
    }
    found
}

/// Roughly the shear modulus, so that starts do not depend on the unit of stress.
fn modulus(tests: &[Test]) -> Result<f64, FitError> {
    let secants = |test: &Test| {
        let secant = |row: usize| {
            let stress = test.stresses.iter().fold(0.0, |most, x| x[row].abs().max(most));
            stress / (3.0 * largest(&test.drive(row)))
        };
        let mut all: Vec<f64> =
            (0..test.loads().len()).map(secant).filter(|x| x.is_normal()).collect();
        let middle = all.len() / 2;
        let median =
            (!all.is_empty()).then(|| *all.select_nth_unstable_by(middle, f64::total_cmp).1);
        median.map(|median| (test.case() == LoadCase::Dilation, median))
    };
    match tests.iter().filter_map(secants).min_by_key(|&(is_bulk, _)| is_bulk) {
        Some((_, modulus)) => Ok(modulus),
        None => refuse("there is nothing to fit: in every row, the strain or the stress is zero"),
    }
}
