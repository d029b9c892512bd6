//! What the user said of the parameters, by name and then by place.

use std::collections::BTreeMap;
use std::ops::Range;

use hyper_core::Direction;
use hyper_lang::Expansion;
use hyper_runtime::{ParameterValue, Parameters, RuntimeModel, implied_length, refusal};

use super::{FitError, refuse};
use crate::number::rounded;

/// In order of name, so that a whole comes before its parts.
#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub(super) fixed: BTreeMap<String, ParameterValue>,
    pub(super) guesses: BTreeMap<String, ParameterValue>,
    pub(super) bounds: BTreeMap<String, [f64; 2]>,
}

/// What was said of one number.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) fixed: Option<f64>,
    pub(super) guess: Option<f64>,
    pub(super) bounds: [f64; 2],
    pub(super) is_direction: bool,
}

/// The name of the parameter that this names, or names a part of.
fn stem(name: &str) -> &str {
    name.split(['[', '.']).next().unwrap_or(name)
}

fn numbers(value: &ParameterValue) -> Vec<f64> {
    match value {
        ParameterValue::Number(number) => vec![*number],
        ParameterValue::List(entries) => entries.iter().flat_map(numbers).collect(),
        _ => Vec::new(),
    }
}

impl Settings {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.fixed.keys().chain(self.guesses.keys()).chain(self.bounds.keys()).map(String::as_str)
    }

    /// What concerns the parameters of this model.
    pub(super) fn share(&self, model: &RuntimeModel) -> Self {
        let has = |name: &str| model.definition().parameters.iter().any(|p| p.name == stem(name));
        let mut share = self.clone();
        share.fixed.retain(|name, _| has(name));
        share.guesses.retain(|name, _| has(name));
        share.bounds.retain(|name, _| has(name));
        share
    }

    /// Refuses what would be wrong for any model.
    pub(super) fn check(&self) -> Result<(), FitError> {
        for (name, value) in self.fixed.iter().chain(&self.guesses) {
            if let Some(number) = numbers(value).iter().find(|number| !number.is_finite()) {
                return refuse(format!("parameter `{name}` is {number}; it must be finite"));
            }
        }
        for (name, &[lower, upper]) in &self.bounds {
            if !(lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY) {
                return refuse(format!("no value of `{name}` lies between {lower} and {upper}"));
            }
        }
        Ok(())
    }

    /// The `N` that whole arrays set, if any do. It also checks their names and shapes.
    pub(super) fn length(&self, model: &RuntimeModel) -> Result<Option<usize>, FitError> {
        let wholes = self.guesses.iter().chain(&self.fixed).filter(|(name, _)| stem(name) == *name);
        let values = wholes.fold(Parameters::new(), |all, (name, x)| all.with(name, x.clone()));
        Ok(implied_length(&values, model.definition())?)
    }

    /// One for each number among the parameters.
    pub(super) fn resolve(
        &self,
        model: &RuntimeModel,
        expansion: &Expansion,
    ) -> Result<Vec<Setting>, FitError> {
        let names = &expansion.parameters;
        let bounds = [f64::NEG_INFINITY, f64::INFINITY];
        let blank = Setting { fixed: None, guess: None, bounds, is_direction: false };
        let mut all = vec![blank; names.len()];
        for &(start, _) in &expansion.directions {
            all[start..start + 3].iter_mut().for_each(|setting| setting.is_direction = true);
        }
        for (values, is_fixed) in [(&self.fixed, true), (&self.guesses, false)] {
            for (name, value) in values {
                let (place, mut numbers) = (place(model, names, name)?, numbers(value));
                if numbers.len() != place.len() {
                    let (needed, found) = (place.len(), numbers.len());
                    return refuse(format!("`{name}` holds {needed} numbers, not {found}"));
                }
                if all[place.start].is_direction {
                    normalise_each(name, &mut numbers)?;
                }
                for (setting, number) in all[place].iter_mut().zip(numbers) {
                    *if is_fixed { &mut setting.fixed } else { &mut setting.guess } = Some(number);
                }
            }
        }
        for (name, &bounds) in &self.bounds {
            for setting in &mut all[place(model, names, name)?] {
                if setting.is_direction {
                    return refuse(format!("`{name}` is a direction, which takes no bounds"));
                }
                setting.bounds = bounds;
            }
        }
        for (name, setting) in names.iter().zip(&mut all).filter(|(_, s)| s.fixed.is_none()) {
            let [lower, upper] = setting.bounds;
            if let Some(guess) = setting.guess.filter(|&guess| guess < lower || guess > upper) {
                let [guess, lower, upper] = [guess, lower, upper].map(rounded);
                return refuse(format!(
                    "the guess {guess} for `{name}` is outside its bounds, {lower} to {upper}"
                ));
            } else if setting.is_direction && setting.guess.is_none() {
                let name = stem(name);
                return refuse(format!(
                    "`{name}` is a direction: fix it, or give a guess to have it fitted"
                ));
            }
            setting.fixed = (lower == upper).then_some(lower);
        }
        Ok(all)
    }
}

/// Where the numbers of this name are among `names`.
fn place(model: &RuntimeModel, names: &[String], name: &str) -> Result<Range<usize>, FitError> {
    let is_part = |known: &String| {
        known.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(['[', '.']))
    };
    if let (Some(first), Some(last)) =
        (names.iter().position(is_part), names.iter().rposition(is_part))
    {
        return Ok(first..last + 1);
    }
    let problem = match names.iter().rfind(|known| stem(known) == stem(name)) {
        Some(last) => {
            format!("there is no `{name}`: entries count from 0, and the last is `{last}`")
        }
        None => format!("unknown parameter `{name}`"),
    };
    Err(refusal(model.definition(), name, &problem).into())
}

fn normalise_each(name: &str, numbers: &mut [f64]) -> Result<(), FitError> {
    let (directions, []) = numbers.as_chunks_mut() else {
        return refuse(format!("`{name}` is part of a direction: give all three numbers"));
    };
    for direction in directions {
        let [x, y, z] = *direction;
        match Direction::new(x, y, z) {
            Ok(unit) => *direction = unit.vector().into(),
            Err(error) => return refuse(format!("parameter `{name}`: {error}")),
        }
    }
    Ok(())
}
