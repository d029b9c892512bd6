//! The builder.

use std::path::Path;

use hyper_runtime::{Parameters, RuntimeModel, write_text};

use crate::subject::Subject;
use crate::{ExportError, Target, file};

/// One model on its way to one self-contained source file.
#[derive(Clone, Debug)]
#[must_use]
pub struct Export {
    pub(crate) model: RuntimeModel,
    pub(crate) target: Target,
    pub(crate) name: Option<String>,
    pub(crate) terms: Option<usize>,
    pub(crate) parameters: Option<Parameters>,
}

impl Export {
    /// Starts an export. A `material!` type gives its model by `runtime_model()`.
    pub fn new(model: &RuntimeModel, target: Target) -> Self {
        Self { model: model.clone(), target, name: None, terms: None, parameters: None }
    }

    /// The prefix of every public name in the file. The default is the model's, in snake case.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The model's `N`, if it has one. The default is the least at which the model is valid.
    pub fn terms(self, terms: usize) -> Self {
        Self { terms: Some(terms), ..self }
    }

    /// Values to show in the header and its input-deck lines. Their lengths set `N`. The code
    /// still reads its parameters at run time.
    pub fn parameters(self, parameters: &Parameters) -> Self {
        Self { parameters: Some(parameters.clone()), ..self }
    }

    /// The text of the file.
    ///
    /// # Errors
    /// If the name, the number of terms or the parameters are wrong, or the target cannot express
    /// the model.
    pub fn generate(&self) -> Result<String, ExportError> {
        file::assemble(&Subject::new(self)?)
    }

    /// Writes the file, whole or not at all.
    ///
    /// # Errors
    /// As [`Export::generate`], or if the file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), ExportError> {
        let (path, text) = (path.as_ref(), self.generate()?);
        write_text(path, &text).map_err(|error| ExportError::Io { path: path.to_owned(), error })
    }
}
