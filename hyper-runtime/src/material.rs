//! A parsed model with its parameters, run by the interpreter.

use std::fmt;
use std::sync::Arc;

use hyper_base::{Real, Routine};
use hyper_core::plumbing::{Bound, Dynamic, Interpreted, Kernel, Layout, Plans, check_parameters};
use hyper_lang::Compiled;

use crate::{ModelError, Parameters, RuntimeModel};

/// An energy at one `N`, which the materials made from it share.
#[derive(Clone)]
pub struct CompiledEnergy {
    compiled: Arc<Compiled>,
    layout: Dynamic,
}

impl CompiledEnergy {
    pub(crate) fn new(compiled: Compiled) -> Self {
        let layout = Dynamic::Shared(Arc::new(compiled.signature.clone()));
        Self { compiled: Arc::new(compiled), layout }
    }

    /// The material with these flattened parameters, if they are admissible.
    pub fn material(&self, parameters: &[f64]) -> Result<RuntimeMaterial, ModelError> {
        let material = RuntimeMaterial {
            energy: self.clone(),
            parameters: parameters.into(),
            plans: Arc::default(),
        };
        check_parameters(&Bound::new(&material, 0.0))?;
        Ok(material)
    }
}

/// A [`RuntimeModel`] with values for its parameters: a material like any
/// other, SIMD batches included. Clones are cheap.
#[derive(Clone)]
pub struct RuntimeMaterial {
    energy: CompiledEnergy,
    parameters: Arc<[f64]>,
    plans: Arc<Plans>,
}

/// As [`RuntimeModel::material`], with `N` = `length` if no array sets it.
pub fn material_of_length(
    model: &RuntimeModel,
    parameters: &Parameters,
    length: usize,
) -> Result<RuntimeMaterial, ModelError> {
    let flat = parameters.gather(model.definition(), true)?;
    let compiled = model.definition().compile(flat.length.map_or(length, |(length, _)| length));
    let compiled = compiled.map_err(|error| ModelError::syntax(model.source(), error))?;
    CompiledEnergy::new(compiled).material(&flat.numbers)
}

impl Kernel for RuntimeMaterial {
    type Layout = Dynamic;

    fn layout(&self) -> Dynamic {
        self.energy.layout.clone()
    }

    fn flatten(&self, parameters: &mut [f64]) {
        parameters.copy_from_slice(&self.parameters);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<T: Real>(
        &self,
        routine: Routine,
        parameters: &[T::Fixed],
        arguments: &[T],
        outputs: &mut [T],
    ) {
        self.energy.compiled.program(routine).run(parameters, arguments, outputs);
    }

    fn same_energy(&self, other: &Self) -> bool {
        let (own, other) = (&self.energy.compiled, &other.energy.compiled);
        Arc::ptr_eq(own, other) || own == other
    }
}

impl Interpreted for RuntimeMaterial {
    fn plans(&self) -> &Plans {
        &self.plans
    }
}

hyper_core::evaluate_by_kernel!(for RuntimeMaterial, run_interpreted);

impl fmt::Debug for RuntimeMaterial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RuntimeMaterial ")?;
        f.debug_map()
            .entries(self.energy.layout.signature().parameters.iter().zip(&*self.parameters))
            .finish()
    }
}
