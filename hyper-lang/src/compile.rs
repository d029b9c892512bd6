//! An [`Expansion`] differentiated and lowered to the routines that the mechanics call.

use std::borrow::Cow;

use hyper_base::{Coordinate, Routine, Signature};

use crate::collect::collect;
use crate::{Definition, Diagnostic, Expansion, Id, Node, Program, analysis, exchange, limits};

/// An energy ready to run or to print as Rust.
#[derive(Clone, Debug, PartialEq)]
pub struct Compiled {
    /// Its inputs and traits.
    pub signature: Signature,
    programs: [Program; Routine::ALL.len()],
}

impl Compiled {
    /// The program of one routine.
    pub fn program(&self, routine: Routine) -> &Program {
        &self.programs[routine as usize]
    }
}

impl Definition {
    /// Expands and compiles the model for one array length.
    pub fn compile(&self, length: usize) -> Result<Compiled, Diagnostic> {
        self.expand(length)?.compile()
    }

    /// Each length up to [`limits::MACRO_LENGTH`] at which the model is valid, compiled as it is
    /// asked for. A model that reads `c[2]`, say, has none below 3. If there is none at all, the
    /// only item is the last error.
    pub fn variants(&self) -> impl Iterator<Item = Result<(usize, Compiled), Diagnostic>> {
        let last = if self.length.is_some() { limits::MACRO_LENGTH } else { 1 };
        let mut any = false;
        (1..=last).filter_map(move |length| match self.compile(length) {
            Ok(compiled) => {
                any = true;
                Some(Ok((length, compiled)))
            }
            Err(error) => (length == last && !any).then_some(Err(error)),
        })
    }
}

impl Expansion {
    /// Differentiates W twice. Fails only if the result is too large.
    pub fn compile(&self) -> Result<Compiled, Diagnostic> {
        let (graph, coordinates) = (&self.graph, &self.coordinates);
        let (mut gradient, mut hessian) = (Vec::new(), Vec::new());
        for &by in coordinates {
            gradient.extend(graph.differentiate(&[self.energy], by));
            hessian.extend(graph.differentiate(&gradient, by));
            self.check_size()?;
        }
        let zero = graph.integer(0);
        let slopes = [false, true].map(|isochoric| {
            let first = Coordinate::Stretch { isochoric, axis: 0 };
            coordinates.binary_search(&first).map_or(zero, |k| gradient[k])
        });
        let (delicate, branching) =
            (analysis::is_delicate(self), analysis::is_branching(graph, &slopes));
        let violation = self.first_violation();
        // A copy, so that nodes which only save time do not count against the limit of a later call.
        let graph = &graph.clone();
        let mut jet = [&[self.energy], &gradient[..], &hessian[..]].concat();
        // The poles of a delicate energy cancel only as the chain rule leaves them.
        if !delicate {
            jet = collect(graph, &[self.energy], &jet);
        }
        let shear = (!delicate && !branching)
            .then(|| exchange::shear(graph, coordinates, &jet[1..]))
            .flatten()
            .map(|shear| collect(graph, &jet, &shear))
            // A very large model takes the slower route, which adds less code.
            .filter(|shear| graph.reachable(shear).len() <= limits::OPERATIONS / 4);
        let signature = Signature {
            coordinates: coordinates.clone().into(),
            names: texts(coordinates.iter().map(|&coordinate| self.name(coordinate))),
            coupled: hessian.iter().map(|&entry| entry != zero).collect(),
            parameters: texts(self.parameters.iter().cloned()),
            directions: self.directions.iter().map(|(offset, _)| *offset).collect(),
            requirements: texts(self.requirements.iter().map(|r| r.message.clone())),
            fixed_requirements: self.requirements.iter().filter(|r| r.is_fixed).count(),
            delicate,
            branching,
            spectral: analysis::is_spectral(coordinates),
            quotients: shear.is_some(),
        };
        let programs = Routine::ALL.map(|routine| {
            let roots = match routine {
                Routine::Energy => vec![self.energy],
                Routine::Gradient => jet[..=gradient.len()].to_vec(),
                Routine::Jet => jet.clone(),
                Routine::Spectral => {
                    shear.as_ref().map_or(Vec::new(), |shear| [&jet[..], shear].concat())
                }
                Routine::Slopes if shear.is_some() => Vec::new(),
                Routine::Slopes => slopes.to_vec(),
                Routine::Violation => vec![violation],
            };
            Program::new(graph, &roots, coordinates)
        });
        Ok(Compiled { signature, programs })
    }

    fn first_violation(&self) -> Id {
        let graph = &self.graph;
        self.requirements.iter().enumerate().rfold(
            graph.integer(0),
            |later, (index, requirement)| {
                graph.insert(Node::Select(
                    requirement.condition,
                    later,
                    graph.integer(index as i64 + 1),
                ))
            },
        )
    }
}

fn texts(texts: impl Iterator<Item = String>) -> Cow<'static, [Cow<'static, str>]> {
    texts.map(Cow::Owned).collect()
}
