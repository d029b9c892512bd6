//! Parameter values by name, and their check against a model's declaration.

use std::collections::BTreeMap;

use hyper_core::Direction;
use hyper_lang::{Definition, Dimension, Element, Parameter, closest};

use crate::ModelError;

/// A number, or a list for an array or a direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParameterValue {
    /// An `f64`.
    Number(f64),
    /// The entries of an array, or the three components of a direction.
    List(Vec<ParameterValue>),
}

impl From<f64> for ParameterValue {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<Direction> for ParameterValue {
    fn from(direction: Direction) -> Self {
        <[f64; 3]>::from(direction.vector()).into()
    }
}

impl<V: Into<Self>> From<Vec<V>> for ParameterValue {
    fn from(entries: Vec<V>) -> Self {
        Self::List(entries.into_iter().map(Into::into).collect())
    }
}

impl<V: Into<Self>, const N: usize> From<[V; N]> for ParameterValue {
    fn from(entries: [V; N]) -> Self {
        Vec::from(entries).into()
    }
}

/// Values for a model's parameters, by name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parameters(BTreeMap<String, ParameterValue>);

impl Parameters {
    /// No values yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// These values with one more, which replaces any of the same name.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, value: impl Into<ParameterValue>) -> Self {
        self.0.insert(name.into(), value.into());
        self
    }

    /// The value of this name.
    pub fn get(&self, name: &str) -> Option<&ParameterValue> {
        self.0.get(name)
    }

    /// Every name with its value, in alphabetical order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &ParameterValue)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// `N` and the numbers in declaration order, with directions normalised.
    pub(crate) fn gather(
        &self,
        definition: &Definition,
        needs_all: bool,
    ) -> Result<Flat, ModelError> {
        let refuse = |name: &str, problem: String| refusal(definition, name, &problem);
        let declared = || definition.parameters.iter().map(|parameter| parameter.name.as_str());
        if let Some(name) = self.0.keys().find(|name| !declared().any(|known| known == *name)) {
            let hint = closest(name, declared()).map(|known| format!(" (did you mean `{known}`?)"));
            return Err(refuse(
                name,
                format!("unknown parameter `{name}`{}", hint.unwrap_or_default()),
            ));
        }
        let mut flat = Flat::default();
        for Parameter { name, element, dimensions, .. } in &definition.parameters {
            let added = match self.0.get(name) {
                Some(value) => flat.add(name, value, *element, dimensions),
                None if needs_all => Err(format!("parameter `{name}` is missing")),
                None => Ok(()),
            };
            added.map_err(|problem| refuse(name, problem))?;
        }
        Ok(flat)
    }
}

/// A problem with one parameter, followed by what the model expects.
pub fn refusal(definition: &Definition, name: &str, problem: &str) -> ModelError {
    let expected: Vec<String> =
        definition.parameters.iter().map(|p| declaration(p, definition)).collect();
    let expected =
        if expected.is_empty() { "no parameters".to_owned() } else { expected.join(", ") };
    let message = format!("{problem}; {} expects {expected}", definition.name);
    ModelError::Parameter { name: name.to_owned(), message }
}

/// The numbers of the parameters that have values, in declaration order, directions normalised.
pub fn given_numbers(
    parameters: &Parameters,
    definition: &Definition,
) -> Result<Vec<f64>, ModelError> {
    Ok(parameters.gather(definition, false)?.numbers)
}

/// The `N` that these values set, if they do. They need not be all of the model's.
pub fn implied_length(
    parameters: &Parameters,
    definition: &Definition,
) -> Result<Option<usize>, ModelError> {
    Ok(parameters.gather(definition, false)?.length.map(|(length, _)| length))
}

/// Such as `mu: [f64; N]`.
pub fn declaration(parameter: &Parameter, definition: &Definition) -> String {
    let element = if parameter.element == Element::Scalar { "f64" } else { "Direction" };
    let kind =
        parameter.dimensions.iter().rfold(element.to_owned(), |inner, dimension| match dimension {
            Dimension::Literal(length) => format!("[{inner}; {length}]"),
            Dimension::Generic => {
                format!("[{inner}; {}]", definition.length.as_deref().unwrap_or("N"))
            }
        });
    format!("{}: {kind}", parameter.name)
}

#[derive(Default)]
pub(crate) struct Flat {
    pub(crate) numbers: Vec<f64>,
    /// `N`, and the parameter that set it.
    pub(crate) length: Option<(usize, String)>,
}

impl Flat {
    fn add(
        &mut self,
        path: &str,
        value: &ParameterValue,
        element: Element,
        dimensions: &[Dimension],
    ) -> Result<(), String> {
        use ParameterValue::{List, Number};
        let Some((dimension, inner)) = dimensions.split_first() else {
            match (element, value) {
                (Element::Scalar, Number(number)) => self.numbers.push(*number),
                (Element::Scalar, List(_)) => {
                    return Err(format!("parameter `{path}` must be one number, not a list"));
                }
                (Element::Direction, _) => {
                    self.numbers.extend(direction(path, value)?.vector().iter())
                }
            }
            return Ok(());
        };
        // A lone number, or a lone direction, is an array of one.
        let entries = match value {
            List(entries)
                if element == Element::Scalar || !matches!(entries.first(), Some(Number(_))) =>
            {
                entries
            }
            _ => std::slice::from_ref(value),
        };
        let found = entries.len();
        let (expected, source) = match dimension {
            Dimension::Literal(length) => (*length, String::new()),
            Dimension::Generic if found == 0 => {
                return Err(format!("parameter `{path}` needs at least one entry"));
            }
            Dimension::Generic => {
                let (length, setter) = self.length.get_or_insert_with(|| (found, path.to_owned()));
                (*length, format!(" like `{setter}`"))
            }
        };
        if found != expected {
            return Err(format!(
                "parameter `{path}` has length {found}, but must have length {expected}{source}"
            ));
        }
        let mut entries = entries.iter().enumerate();
        entries.try_for_each(|(index, entry)| {
            self.add(&format!("{path}[{index}]"), entry, element, inner)
        })
    }
}

fn direction(path: &str, value: &ParameterValue) -> Result<Direction, String> {
    use ParameterValue::{List, Number};
    if let List(entries) = value
        && let [Number(x), Number(y), Number(z)] = entries[..]
    {
        Direction::new(x, y, z).map_err(|error| format!("parameter `{path}`: {error}"))
    } else {
        Err(format!("parameter `{path}` must be a direction: three numbers"))
    }
}
