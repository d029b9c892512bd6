//! From `MODEL` and its options to a model, an array length or a material.

use std::path::Path;

use hyper_runtime::{implied_length, material_of_length, read_text};
use hyperstrain::curve::{LoadCase, Loading};
use hyperstrain::{ModelError, Parameters, RuntimeMaterial, RuntimeModel, models};

use crate::arguments::Subject;
use crate::failure::{Failure, warn};
use crate::parameters;

/// The library model of this name, or else the file.
pub fn open(name: &Path) -> Result<RuntimeModel, Failure> {
    if let Some(model) = name.to_str().and_then(models::find) {
        return Ok(model);
    }
    if name.extension().is_none() && name.components().count() <= 1 && !name.exists() {
        let (name, library): (_, Vec<_>) = (name.to_string_lossy(), models::all().collect());
        let hint = hyper_lang::closest(&name, library.iter().map(RuntimeModel::name))
            .map(|known| format!(" (did you mean `{known}`?)"));
        return Err(Failure::input(format!(
            "`{name}` is neither a library model nor a file{}; `hyperstrain models` lists the library",
            hint.unwrap_or_default()
        )));
    }
    let source = read_text(name)?;
    RuntimeModel::parse(&source).map_err(|error| explain(name, &source, error))
}

pub fn explain(path: &Path, source: &str, error: ModelError) -> Failure {
    match error {
        ModelError::Syntax { message, span, .. } => Failure::located(path, source, span, &message),
        other => other.into(),
    }
}

/// A model with whatever values were given, which have been checked for name and shape.
pub struct Loaded<'s> {
    path: &'s Path,
    pub model: RuntimeModel,
    pub parameters: Parameters,
    /// `N`, at which the model is valid.
    pub terms: usize,
}

impl<'s> Loaded<'s> {
    pub fn new(subject: &'s Subject) -> Result<Self, Failure> {
        let model = open(&subject.model)?;
        let parameters = parameters::gather(subject.params.as_deref(), &subject.assignments)?;
        let definition = model.definition();
        let terms = match (implied_length(&parameters, definition)?, subject.terms) {
            (_, Some(_)) if definition.length.is_none() => {
                warn(&format!("{} has no array length N, so --terms is ignored", model.name()));
                1
            }
            (Some(length), Some(terms)) if length != terms.get() => {
                let message = format!("--terms is {terms}, but the arrays have length {length}");
                return Err(Failure::input(message));
            }
            (Some(length), _) => length,
            (None, Some(terms)) => terms.get(),
            (None, None) => definition.variants().flatten().next().map_or(1, |(length, _)| length),
        };
        let loaded = Self { path: &subject.model, model, parameters, terms };
        loaded.model.expand(terms).map_err(|error| loaded.explain(error))?;
        Ok(loaded)
    }

    pub fn material(&self) -> Result<RuntimeMaterial, Failure> {
        material_of_length(&self.model, &self.parameters, self.terms)
            .map_err(|error| self.explain(error))
    }

    pub fn explain(&self, error: ModelError) -> Failure {
        match &error {
            ModelError::Parameter { name, .. } if self.lacks_only_bulk() => {
                Failure::input(format!(
                    "{error}\n`{name}` belongs to the volumetric term, which an incompressible fit \
                 leaves out: add `-p {name}=VALUE`"
                ))
            }
            _ => explain(self.path, self.model.source(), error),
        }
    }

    /// Whether the values, which are not all there, would do for an incompressible test.
    fn lacks_only_bulk(&self) -> bool {
        let rest = Loading::new(LoadCase::Uniaxial).range(1.0, 1.0);
        rest.curve(&self.model, &self.parameters).is_ok()
    }
}
