//! An energy in the form that a fit evaluates many times.
//!
//! The force on a motion is Σ Wₖ mₖ, where Wₖ = ∂W/∂xₖ and mₖ is the rate of the argument xₖ in
//! that motion. Only Wₖ reads the scalar parameters, so the xₖ and mₖ of a known deformation are
//! found once. They come from the mechanics: mₖ is the force that the energy W = xₖ would give.

use hyper_base::Coordinate;
use hyper_core::{Error, Material};
use hyper_lang::Node;
use hyper_runtime::{CompiledEnergy, ModelError, RuntimeMaterial, RuntimeModel};

use super::tape::Tape;
use crate::curve::{Axes, LoadCase};
use crate::energy::{Energy, gradient};
use crate::rig::{Freedom, Rig, Strains, deformation, dot, forces};

pub(super) struct Law {
    pub(super) energy: Energy,
    pub(super) incompressible: bool,
    /// Σ Wₖ mₖ, wherever W is finite and every `require` holds.
    pub(super) tape: Tape,
    /// W = xₖ, for each argument.
    arguments: Vec<CompiledEnergy>,
}

impl Law {
    pub(super) fn new(
        model: &RuntimeModel,
        energy: Energy,
        incompressible: bool,
        free: &[usize],
    ) -> Result<Self, ModelError> {
        let whole = &energy.expansion;
        let guards: Vec<_> =
            whole.requirements.iter().map(|r| r.condition).chain([whole.energy]).collect();
        let tape = Tape::new(&whole.graph, &gradient(whole), &guards, &whole.coordinates, free);
        let mut alone = whole.clone();
        alone.requirements.clear();
        let compile = |&x: &Coordinate| {
            alone.energy = alone.graph.insert(Node::Argument(x));
            alone.coordinates = match x {
                Coordinate::Stretch { isochoric, .. } => {
                    (0..3).map(|axis| Coordinate::Stretch { isochoric, axis }).collect()
                }
                _ => vec![x],
            };
            model.compile(&alone)
        };
        let arguments = whole.coordinates.iter().map(compile).collect::<Result<_, _>>()?;
        Ok(Self { energy, incompressible, tape, arguments })
    }

    /// If `rigid`, an incompressible material deforms as an isotropic one would.
    pub(super) fn rig(&self, case: LoadCase, rigid: bool) -> Rig {
        let isotropic = self.energy.is_isotropic() || (rigid && self.incompressible);
        Rig::new(case, self.incompressible, Freedom::of(isotropic))
    }

    /// Of `parameters`, only the directions matter.
    pub(super) fn kinematics(&self, parameters: &[f64]) -> Result<Kinematics<'_>, ModelError> {
        let materials = self.arguments.iter().map(|x| x.material(parameters));
        let coordinates = &self.energy.expansion.coordinates;
        Ok(Kinematics { coordinates, materials: materials.collect::<Result<_, _>>()? })
    }
}

pub(super) struct Kinematics<'l> {
    coordinates: &'l [Coordinate],
    materials: Vec<RuntimeMaterial>,
}

impl Kinematics<'_> {
    /// Fills a row of the tape for each motion.
    pub(super) fn fill(
        &self,
        axes: &Axes,
        strains: &Strains,
        motions: &[Strains],
        rows: &mut [f64],
    ) -> Result<(), Error> {
        let (f, count) = (deformation(strains), self.materials.len());
        for (k, material) in self.materials.iter().enumerate() {
            let state = material.at(&(f * axes.0))?;
            let forces = forces(&f, &(state.pk1() * axes.0.transpose()));
            // At exactly 3, a slope such as that of Van der Waals is 0 / 0.
            let least =
                if self.coordinates[k].is_distortion() { 3_f64.next_up() } else { f64::MIN };
            for (row, motion) in rows.chunks_mut(2 * count).zip(motions) {
                (row[k], row[count + k]) = (state.energy().max(least), dot(motion, &forces));
            }
        }
        Ok(())
    }
}
