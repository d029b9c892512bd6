//! Parameter values from `-p` and from JSON or TOML.

use std::collections::btree_map::Entry::{Occupied, Vacant};
use std::collections::btree_map::{BTreeMap, VacantEntry};
use std::fmt;
use std::path::Path;

use hyper_runtime::read_text;
use hyperstrain::{ParameterValue, Parameters};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use crate::failure::Failure;
use crate::numbers::{self, plain, stranger};

pub fn gather(file: Option<&Path>, assignments: &[String]) -> Result<Parameters, Failure> {
    let typed = typed("-p", assignments)?;
    let filed = file.map(read).transpose()?.unwrap_or_default();
    let values = filed.0.into_iter().chain(typed);
    Ok(values.fold(Parameters::new(), |all, (name, value)| all.with(name, value)))
}

/// The values given with this flag.
pub fn typed(
    flag: &str,
    assignments: &[String],
) -> Result<BTreeMap<String, ParameterValue>, Failure> {
    let mut typed = Table::default();
    for assignment in assignments {
        let refuse = |problem| Failure::input(format!("in `{flag} {assignment}`: {problem}"));
        let (name, value) = assigned(flag, assignment).map_err(refuse)?;
        typed.vacant(name).map_err(refuse)?.insert(value);
    }
    Ok(typed.0)
}

/// As a parameter file has them.
pub fn to_json(parameters: &Parameters) -> Value {
    fn entry(value: &ParameterValue) -> Value {
        match value {
            ParameterValue::Number(number) => numbers::json(*number),
            ParameterValue::List(entries) => entries.iter().map(entry).collect(),
            _ => Value::Null,
        }
    }
    parameters.iter().map(|(name, value)| (name, entry(value))).collect()
}

fn assigned(flag: &str, assignment: &str) -> Result<(String, ParameterValue), String> {
    let text: String = assignment.chars().map(plain).collect();
    let (name, text) =
        text.split_once('=').ok_or(format!("write NAME=VALUE, as in `{flag} mu=0.6`"))?;
    let name = name.trim();
    let value = if text.trim_start().starts_with('[') {
        let mut json = serde_json::Deserializer::from_str(text);
        let value = Entry(name).deserialize(&mut json).and_then(|value| json.end().map(|()| value));
        value.map_err(|error| {
            format!("the list is not valid JSON: {}{}", cause(&error), stranger(text))
        })?
    } else if text.contains('=') {
        return Err(format!("give each parameter its own `{flag}`"));
    } else {
        match numbers::list(text)?[..] {
            [number] => number.into(),
            ref several => several.to_vec().into(),
        }
    };
    Ok((name.to_owned(), value))
}

pub fn is_named_json(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json"))
}

/// A JSON file is an object, so its first character tells the two formats apart.
fn read(path: &Path) -> Result<Table, Failure> {
    let text: String = read_text(path)?.chars().map(plain).collect();
    let refuse = |at: usize, message: &str| {
        let (start, c) = text.char_indices().rfind(|&(start, _)| start <= at).unwrap_or_default();
        let rest = text[start..].lines().next().unwrap_or_default();
        Failure::located(
            path,
            &text,
            start..text.len().min(start + c.len_utf8()),
            &format!("{message}{}", remedy(rest)),
        )
    };
    if is_named_json(path) || text.trim_start().starts_with('{') {
        serde_json::from_str(&text).map_err(|error| {
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            refuse(at, &cause(&error))
        })
    } else {
        toml::from_str(&text)
            .map_err(|error| refuse(error.span().map_or(0, |span| span.start), error.message()))
    }
}

/// What the parsers leave unsaid, from the rest of the line at which they stopped.
fn remedy(rest: &str) -> String {
    if rest.starts_with(['/', '#']) {
        "; JSON has no comments, and those of TOML start with `#`".to_owned()
    } else if rest.starts_with("```") {
        "; remove the Markdown fence".to_owned()
    } else {
        // A letter may belong to a name.
        stranger(&rest.split('#').next().unwrap_or_default().replace(char::is_alphabetic, ""))
    }
}

/// The message without its position.
fn cause(error: &serde_json::Error) -> String {
    let position = format!(" at line {} column {}", error.line(), error.column());
    error.to_string().trim_end_matches(&position).to_owned()
}

/// Values by name. Unlike a map that serde fills, it refuses a name given twice.
#[derive(Default)]
struct Table(BTreeMap<String, ParameterValue>);

impl Table {
    fn vacant(&mut self, name: String) -> Result<VacantEntry<'_, String, ParameterValue>, String> {
        match self.0.entry(name) {
            Vacant(place) => Ok(place),
            Occupied(taken) => Err(format!("parameter `{}` is given twice", taken.key())),
        }
    }
}

impl<'de> Deserialize<'de> for Table {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Table {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("parameters by name, as in {\"mu\": 0.6}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(name) = map.next_key::<String>()? {
            let place = self.vacant(name.trim().to_owned()).map_err(de::Error::custom)?;
            place.insert(map.next_value_seed(Entry(&name))?);
        }
        Ok(self)
    }
}

/// Reads the value of the parameter of this name.
#[derive(Clone, Copy)]
struct Entry<'n>(&'n str);

impl<'de> DeserializeSeed<'de> for Entry<'_> {
    type Value = ParameterValue;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Entry<'_> {
    type Value = ParameterValue;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a number or a list of numbers for `{}`", self.0)
    }

    fn visit_f64<E>(self, number: f64) -> Result<Self::Value, E> {
        Ok(number.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<Self::Value, E> {
        Ok((number as f64).into())
    }

    fn visit_u64<E>(self, number: u64) -> Result<Self::Value, E> {
        Ok((number as f64).into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let entries = std::iter::from_fn(|| list.next_element_seed(self).transpose());
        entries.collect::<Result<_, _>>().map(ParameterValue::List)
    }
}
