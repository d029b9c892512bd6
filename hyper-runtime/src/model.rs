//! A model without parameter values.

use std::sync::Arc;

use hyper_lang::{Definition, Expansion};
use hyper_print::Derivation;

use crate::{CompiledEnergy, ModelError, Parameters, RuntimeMaterial};

/// A type defined by `material!`.
pub trait Model {
    /// The macro's body, as the text of a `.hyper` file.
    const SOURCE: &'static str;

    #[doc(hidden)]
    const LENGTH: usize;

    /// The same model as a value, for tools that take any.
    fn runtime_model() -> RuntimeModel {
        RuntimeModel::trusted(Self::SOURCE)
    }

    /// W, its derivatives, the stresses and the tangent in closed form, to read or to snapshot.
    fn derivation() -> Derivation {
        // A derivation fails only where compiling does.
        Self::runtime_model().derivation(Self::LENGTH).expect("`material!` has compiled this text")
    }
}

/// A checked model, read from text at run time.
#[derive(Clone, Debug)]
pub struct RuntimeModel {
    source: Arc<str>,
    definition: Arc<Definition>,
}

impl RuntimeModel {
    /// Reads the text of a `.hyper` file, which is the same as a `material!` body.
    ///
    /// # Errors
    /// [`ModelError::Syntax`] for the first mistake, as `material!` would report it.
    pub fn parse(source: &str) -> Result<Self, ModelError> {
        let located = |diagnostic| ModelError::syntax(source, diagnostic);
        let definition = Definition::parse(source).map_err(located)?;
        definition.variants().next().transpose().map_err(located)?;
        Ok(Self { source: source.into(), definition: Arc::new(definition) })
    }

    fn trusted(source: &str) -> Self {
        let definition = Definition::parse(source).expect("`material!` has parsed this text");
        Self { source: source.into(), definition: Arc::new(definition) }
    }

    /// The struct's name.
    pub fn name(&self) -> &str {
        &self.definition.name
    }

    /// The text it was read from.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The model with values for its parameters. The lengths of arrays set `N`.
    ///
    /// # Errors
    /// If a parameter is missing, unknown, misshapen or inadmissible, or the model is not valid at
    /// that `N`.
    pub fn material(&self, parameters: &Parameters) -> Result<RuntimeMaterial, ModelError> {
        crate::material_of_length(self, parameters, 1)
    }

    /// The same as [`Model::derivation`], with `N` = `terms`. A model without `const N` ignores
    /// `terms`.
    ///
    /// # Errors
    /// If the model is not valid, or is too large, at that `N`.
    pub fn derivation(&self, terms: usize) -> Result<Derivation, ModelError> {
        hyper_print::derive(&self.definition, terms)
            .map_err(|error| ModelError::syntax(&self.source, error))
    }

    #[doc(hidden)]
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    #[doc(hidden)]
    pub fn expand(&self, length: usize) -> Result<Expansion, ModelError> {
        self.definition.expand(length).map_err(|error| ModelError::syntax(&self.source, error))
    }

    #[doc(hidden)]
    pub fn compile(&self, expansion: &Expansion) -> Result<CompiledEnergy, ModelError> {
        let compiled = expansion.compile();
        compiled.map(CompiledEnergy::new).map_err(|error| ModelError::syntax(&self.source, error))
    }
}
