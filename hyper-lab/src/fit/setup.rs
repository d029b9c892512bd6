//! One model made ready to fit: what is unknown, and what is known of it.

use std::cell::Cell;

use hyper_lang::limits::MACRO_LENGTH;
use hyper_lang::{Binary, Expansion, Id, Node};
use hyper_runtime::RuntimeModel;

use super::formula::{Inequality, inequalities, is_linear, stress_powers};
use super::law::Law;
use super::settings::Setting;
use super::tape::Tape;
use super::{FitError, Fitter, Status, Test, refuse};
use crate::curve::LoadCase;
use crate::energy::{Energy, gradient, has_separate_volume, normalise, read_by_stress};
use crate::number::rounded;
use crate::response::largest;

/// Far above what data can determine; it bounds the memory.
const MOST_UNKNOWNS: usize = 256;
/// A strict inequality is kept by this share of a parameter's size.
const CLEARANCE: f64 = 1e-9;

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

/// A number to be fitted.
pub(super) struct Unknown {
    /// Its place among the parameters.
    pub(super) index: usize,
    pub(super) guess: Option<f64>,
    /// The user's and the model's together.
    pub(super) bounds: [f64; 2],
    /// Its unit, as a power of that of stress.
    pub(super) power: f64,
    /// The data's modulus to that power.
    pub(super) size: f64,
    pub(super) is_direction: bool,
    /// Whether any stress reads it.
    pub(super) is_read: bool,
    /// Whether the stress at a known deformation is linear in all of those so marked.
    pub(super) is_linear: bool,
}

impl Unknown {
    pub(super) fn clamp(&self, value: f64) -> f64 {
        value.clamp(self.bounds[0], self.bounds[1])
    }
}

/// A `require` on the parameters that is no plain bound.
pub(super) struct Wall {
    /// A number that must stay positive. Its only row is the weight.
    pub(super) margin: Tape,
    pub(super) message: String,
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
        let (reads, read_by_whole) = (fullest.reads.clone(), read_by_stress(&whole));
        let status = |n: usize| match settings[n].fixed {
            Some(_) => Status::Fixed,
            None if read_by_whole[n] && !reads[n] => Status::LeftOut,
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
        let unknown = |&index: &usize| {
            let Setting { guess, bounds, is_direction, .. } = settings[index];
            let (power, is_read) = (powers[index], reads[index]);
            let size = Some(modulus.powf(power)).filter(|size| size.is_normal()).unwrap_or(1.0);
            Unknown { index, guess, bounds, power, size, is_direction, is_read, is_linear: false }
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
        let entangled = setup.read_requirements(&free)?;
        setup.mark_linear(&entangled);
        Ok(setup)
    }

    /// Turns each `require` on parameters into bounds and walls. Returns the parameters that
    /// have more to satisfy than bounds.
    fn read_requirements(&mut self, free: &[usize]) -> Result<Vec<usize>, FitError> {
        let Expansion { graph, requirements, parameters, .. } = &self.laws[0].energy.expansion;
        let moves =
            graph.tainted(|_, node| matches!(node, Node::Parameter(n) if free.contains(&n)));
        let varying = graph.varying();
        let column = |id: Id| free.iter().position(|&n| graph.node(id) == Node::Parameter(n));
        let constant = |id: Id| {
            let tape = (!moves[id]).then(|| Tape::new(graph, &[id], &[id], &[], &[]))?;
            Some(tape.run(&self.base, &[1.0], None)?[0])
        };
        let mut others = Vec::new();
        for requirement in requirements {
            for Inequality { low, high, is_strict } in inequalities(graph, requirement.condition) {
                if varying[low] || varying[high] {
                    others.extend([low, high]);
                    continue;
                }
                let above = column(high).zip(constant(low)).map(|found| (found, 0));
                let below = column(low).zip(constant(high)).map(|found| (found, 1));
                if let Some(((column, limit), side)) = above.or(below) {
                    let Unknown { bounds, size, index, .. } = &mut self.unknowns[column];
                    let gap = f64::from(is_strict) * CLEARANCE * size.max(limit.abs());
                    bounds[side] = [bounds[0].max(limit + gap), bounds[1].min(limit - gap)][side];
                    if bounds[0] > bounds[1] {
                        let (name, side) = (&parameters[*index], ["above", "below"][side]);
                        return refuse(format!(
                            "the bounds of `{name}` leave no value {side} {}: {}",
                            rounded(limit),
                            requirement.message
                        ));
                    }
                } else if moves[low] || moves[high] {
                    let margin = [graph.binary(Binary::Sub, high, low)];
                    let margin = Tape::new(graph, &margin, &[], &[], free);
                    self.walls.push(Wall { margin, message: requirement.message.clone() });
                    others.extend([low, high]);
                }
            }
        }
        let parameter = |id| if let Node::Parameter(n) = graph.node(id) { Some(n) } else { None };
        Ok(graph.reachable(&others).into_iter().filter_map(parameter).collect())
    }

    fn mark_linear(&mut self, entangled: &[usize]) {
        let expansions = self.laws.iter().map(|law| &law.energy.expansion);
        let stresses: Vec<_> = expansions.map(|law| (&law.graph, gradient(law))).collect();
        let mut linear = Vec::new();
        // Moduli first: the stress is also linear in some factors that multiply them.
        for is_modulus in [true, false] {
            for unknown in self.unknowns.iter_mut().filter(|x| (x.power == 1.0) == is_modulus) {
                linear.push(unknown.index);
                unknown.is_linear = unknown.is_read
                    && !unknown.is_direction
                    && !entangled.contains(&unknown.index)
                    && stresses.iter().all(|(graph, roots)| is_linear(graph, roots, &linear));
                linear.truncate(linear.len() - usize::from(!unknown.is_linear));
            }
        }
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
