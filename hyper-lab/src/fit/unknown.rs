//! The numbers to be fitted, and what a model's formula and requirements say of them.

use hyper_lang::{Binary, Expansion, Id, Node, Requirement};

use super::formula::{Inequality, inequalities, is_linear};
use super::setup::Setup;
use super::tape::Tape;
use super::{FitError, Test, refuse};
use crate::energy::{conjuncts, gradient};
use crate::number::rounded;

/// A strict inequality is kept by this share of its limit, or of the parameter's size.
const CLEARANCE: f64 = 1e-9;
/// At this multiple of its size a parameter is as good as infinite. Further out, a search would
/// fit the rounding.
const FAR: f64 = 1e6;

/// A number to be fitted.
pub(super) struct Unknown {
    /// Its place among the parameters.
    pub(super) index: usize,
    pub(super) guess: Option<f64>,
    /// The user's bounds and the model's together.
    pub(super) range: [f64; 2],
    /// The same, with a limit on how far it may run off.
    pub(super) bounds: [f64; 2],
    /// Its unit, as a power of that of stress.
    pub(super) power: f64,
    /// The data's modulus to that power.
    pub(super) size: f64,
    pub(super) is_direction: bool,
    /// Whether it is off the diagonal of a square array.
    pub(super) is_coupling: bool,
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
}

impl Setup<'_> {
    /// Finds the bounds, the walls and the linear unknowns. `free` are the unknowns' places.
    pub(super) fn study_unknowns(&mut self, free: &[usize]) -> Result<(), FitError> {
        let entangled = self.read_requirements(free)?;
        self.mark_linear(&entangled);
        self.confine();
        Ok(())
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
        for Requirement { condition, message, .. } in requirements {
            let is_broken = |&part: &Id| !varying[part] && !moves[part] && constant(part).is_none();
            if conjuncts(graph, *condition).iter().any(is_broken) {
                return refuse(format!("the fixed parameters are inadmissible: {message}"));
            }
            for Inequality { low, high, is_strict } in inequalities(graph, *condition) {
                if varying[low] || varying[high] {
                    others.extend([low, high]);
                    continue;
                }
                let above = column(high).zip(constant(low)).map(|found| (found, 0));
                let below = column(low).zip(constant(high)).map(|found| (found, 1));
                if let Some(((column, limit), side)) = above.or(below) {
                    let Unknown { bounds, size, index, .. } = &mut self.unknowns[column];
                    let scale = if limit == 0.0 { *size } else { limit.abs() };
                    let gap = f64::from(is_strict) * CLEARANCE * scale;
                    bounds[side] = [bounds[0].max(limit + gap), bounds[1].min(limit - gap)][side];
                    if bounds[0] > bounds[1] {
                        let (name, side) = (&parameters[*index], ["above", "below"][side]);
                        return refuse(format!(
                            "the bounds of `{name}` leave no value {side} {}: {message}",
                            rounded(limit)
                        ));
                    }
                } else if moves[low] || moves[high] {
                    let margin = [graph.binary(Binary::Sub, high, low)];
                    let margin = Tape::new(graph, &margin, &[], &[], free);
                    self.walls.push(Wall { margin });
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
        let gather = |moduli_first: bool| {
            let is_candidate =
                |x: &&Unknown| x.is_read && !x.is_direction && !entangled.contains(&x.index);
            let mut candidates: Vec<&Unknown> = self.unknowns.iter().filter(is_candidate).collect();
            candidates.sort_by_key(|x| (x.power == 1.0) != moduli_first);
            let mut linear = Vec::new();
            for candidate in candidates {
                linear.push(candidate.index);
                if !stresses.iter().all(|(graph, roots)| is_linear(graph, roots, &linear)) {
                    linear.pop();
                }
            }
            linear
        };
        // A stress such as E (a f + b g) is linear in E, or in a and b, but not in all together.
        let linear = std::cmp::max_by_key(gather(false), gather(true), Vec::len);
        self.unknowns.iter_mut().for_each(|x| x.is_linear = linear.contains(&x.index));
    }

    /// Keeps within [`FAR`] what is searched for, unless the user expects it further out.
    fn confine(&mut self) {
        let is_known =
            |(n, test): (usize, &Test)| self.law_of(n).rig(test.case(), false).free.is_empty();
        let are_known = self.fitter.tests.iter().enumerate().all(is_known);
        for unknown in &mut self.unknowns {
            unknown.range = unknown.bounds;
            if !(unknown.is_linear && are_known) {
                let given =
                    unknown.range.into_iter().chain(unknown.guess).filter(|x| x.is_finite());
                let far = given.fold(FAR * unknown.size, |far, x| far.max(1e3 * x.abs()));
                unknown.bounds = unknown.range.map(|bound| bound.clamp(-far, far));
            }
        }
    }
}
