//! A model's energy as a test sees it: whole, or at J = 1 and so without its volumetric term.

use std::ops::Range;

use hyper_base::{Coordinate, uniform};
use hyper_core::Derivatives;
use hyper_lang::Binary::{Add, Div, Mul, Sub};
use hyper_lang::{Definition, Element, Expansion, Graph, Id, Node, Parameter};
use hyper_runtime::{CompiledEnergy, ModelError, RuntimeMaterial, RuntimeModel};

use crate::check::moduli::is_isochoric;
use crate::response::{probe, samples};

pub(crate) struct Energy {
    pub(crate) expansion: Expansion,
    compiled: CompiledEnergy,
    /// For each number among the parameters, whether the stress reads it.
    #[cfg(feature = "fit")]
    pub(crate) reads: Vec<bool>,
    /// For each, whether only the volumetric term read it.
    pub(crate) left_out: Vec<bool>,
}

impl Energy {
    /// `given` says which numbers have a value. Nothing is required of one that has none, and
    /// that only the volumetric term reads.
    pub(crate) fn new(
        model: &RuntimeModel,
        whole: &Expansion,
        incompressible: bool,
        given: &[bool],
    ) -> Result<Self, ModelError> {
        let mut expansion = whole.clone();
        if incompressible {
            hold_volume(&mut expansion);
        }
        let (before, reads) = (read_by_stress(whole), read_by_stress(&expansion));
        let left_out: Vec<bool> =
            before.iter().zip(&reads).map(|(&before, &now)| before && !now).collect();
        if incompressible {
            let graph = &expansion.graph;
            let is_absent = |n: usize| left_out[n] && !given[n];
            let absent =
                graph.tainted(|_, node| matches!(node, Node::Parameter(n) if is_absent(n)));
            for requirement in &mut expansion.requirements {
                let parts = conjuncts(graph, requirement.condition).into_iter();
                requirement.condition = parts
                    .filter(|&part| !absent[part])
                    .fold(graph.insert(Node::Truth(true)), |a, b| graph.insert(Node::And(a, b)));
            }
        }
        Ok(Self {
            compiled: model.compile(&expansion)?,
            expansion,
            #[cfg(feature = "fit")]
            reads,
            left_out,
        })
    }

    pub(crate) fn material(&self, parameters: &[f64]) -> Result<RuntimeMaterial, ModelError> {
        self.compiled.material(parameters)
    }

    pub(crate) fn is_isotropic(&self) -> bool {
        let has_axes = |c: &_| matches!(c, Coordinate::Fibre { .. } | Coordinate::Strain { .. });
        !self.expansion.coordinates.iter().any(has_axes)
    }
}

fn is_volume(coordinate: Coordinate) -> bool {
    matches!(coordinate, Coordinate::J | Coordinate::I3)
}

/// Puts 1 for J and I3. The graph's folding then removes the volumetric term.
fn hold_volume(expansion: &mut Expansion) {
    let graph = &expansion.graph;
    let mut new: Vec<Id> = Vec::new();
    for id in 0..graph.size() {
        new.push(match graph.node(id) {
            Node::Argument(coordinate) if is_volume(coordinate) => graph.integer(1),
            node => graph.insert(node.with_operands(|operand| new[operand])),
        });
    }
    expansion.energy = new[expansion.energy];
    expansion.requirements.iter_mut().for_each(|r| r.condition = new[r.condition]);
    if !expansion.coordinates.iter().copied().all(is_volume) {
        expansion.coordinates.retain(|&coordinate| !is_volume(coordinate));
    }
}

/// The conditions that `&&` joins.
pub(crate) fn conjuncts(graph: &Graph, condition: Id) -> Vec<Id> {
    let (mut pending, mut found) = (vec![condition], Vec::new());
    let mut seen = vec![false; graph.size()];
    while let Some(id) = pending.pop() {
        match graph.node(id) {
            _ if std::mem::replace(&mut seen[id], true) => {}
            Node::And(a, b) => pending.extend([b, a]),
            _ => found.push(id),
        }
    }
    found
}

/// ∂W/∂x for each argument x.
pub(crate) fn gradient(expansion: &Expansion) -> Vec<Id> {
    let by = |&x| expansion.graph.differentiate(&[expansion.energy], x)[0];
    expansion.coordinates.iter().map(by).collect()
}

fn read_by_stress(expansion: &Expansion) -> Vec<bool> {
    let mut reads = vec![false; expansion.parameters.len()];
    for id in expansion.graph.reachable(&gradient(expansion)) {
        if let Node::Parameter(n) = expansion.graph.node(id) {
            reads[n] = true;
        }
    }
    for coordinate in &expansion.coordinates {
        if let Coordinate::Fibre { a, b, .. } = *coordinate {
            (0..3).for_each(|n| (reads[a + n], reads[b + n]) = (true, true));
        }
    }
    reads
}

/// Each field of a model, and its place among the flattened parameters.
pub(crate) fn fields(definition: &Definition, length: usize) -> Vec<(&Parameter, Range<usize>)> {
    let mut end = 0;
    let place = |field: &Parameter| {
        let width = if field.element == Element::Direction { 3 } else { 1 };
        let start = end;
        end += field.dimensions.iter().fold(width, |count, size| count * size.resolve(length));
        start..end
    };
    definition.parameters.iter().zip(definition.parameters.iter().map(place)).collect()
}

/// Whether W is a sum of terms that ignore the volume and terms that read nothing else.
#[inline]
pub(crate) fn has_separate_volume(model: &RuntimeModel, whole: &Expansion) -> bool {
    let (graph, arguments) = (&whole.graph, &whole.coordinates);
    let slopes = gradient(whole);
    let of_shape = graph.tainted(|_, node| matches!(node, Node::Argument(x) if !is_volume(x)));
    if arguments.iter().all(|&x| x.is_isochoric() || is_volume(x)) {
        return !arguments.iter().zip(slopes).any(|(&x, slope)| is_volume(x) && of_shape[slope]);
    }
    // Isochoric terms may be written out, as in J^(-2/3) I1: try them with made-up parameters.
    let mut rest = whole.clone();
    rest.requirements.clear();
    rest.energy = shape_terms(&rest, &of_shape);
    let Ok(compiled) = model.compile(&rest) else { return false };
    let verdict = |trial: usize| {
        let size = [1.0, 0.3, 10.0, 100.0][trial % 4];
        let draw = |n| size * (0.5 + uniform([trial, n]));
        let mut values: Vec<f64> = (0..whole.parameters.len()).map(draw).collect();
        whole.directions.iter().for_each(|&(start, _)| normalise(&mut values[start..start + 3]));
        let material = compiled.material(&values).ok()?;
        samples(&probe(&material), false).ok().map(|samples| is_isochoric(&samples))
    };
    (0..16).filter_map(verdict).take(3).reduce(|a, b| a && b).unwrap_or(false)
}

/// W with only the terms that `of_shape` marks.
fn shape_terms(expansion: &Expansion, of_shape: &[bool]) -> Id {
    let (graph, varying) = (&expansion.graph, expansion.graph.varying());
    let mut kept: Vec<Id> = Vec::new();
    for (id, is_kept) in of_shape[..=expansion.energy].iter().enumerate() {
        kept.push(match graph.node(id) {
            _ if !is_kept => graph.integer(0),
            Node::Neg(a) => graph.insert(Node::Neg(kept[a])),
            Node::Binary(sum @ (Add | Sub), a, b) => graph.binary(sum, kept[a], kept[b]),
            Node::Binary(by @ (Mul | Div), a, b) if !varying[b] => graph.binary(by, kept[a], b),
            Node::Binary(Mul, a, b) if !varying[a] => graph.binary(Mul, a, kept[b]),
            _ => id,
        });
    }
    kept[expansion.energy]
}

/// The same of a material whose formula is hidden, from its derivatives at one deformation.
pub(crate) fn shows_separate_volume(derivatives: &Derivatives) -> bool {
    let names = derivatives.names();
    let is_volume = |name: &&String| matches!(name.as_str(), "J" | "I3");
    let is_barred = |name: &str| name.split('(').next().is_some_and(|stem| stem.ends_with('b'));
    names.iter().filter(|name| !is_volume(name)).all(|shape| {
        let is_apart = |volume: &String| derivatives.second(shape, volume) == Some(0.0);
        is_barred(shape) && names.iter().filter(is_volume).all(is_apart)
    })
}

pub(crate) fn normalise(direction: &mut [f64]) {
    let length = direction.iter().fold(0.0, |length: f64, x| length.hypot(*x));
    direction.iter_mut().for_each(|x| *x /= length);
}
