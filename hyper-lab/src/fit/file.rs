//! Fitted numbers in the shapes that the model declares, and as a parameter file.

use hyper_lang::{Element, Parameter};
use hyper_runtime::{ParameterValue, Parameters};

use super::setup::Setup;
use super::text::names_with;
use super::{Estimate, Fit, Status};
use crate::energy::fields;
use crate::number::rounded;

/// Entries by rows, gathered into the nested lists of a field.
fn nested<T>(field: &Parameter, length: usize, mut entries: Vec<T>, list: fn(Vec<T>) -> T) -> T {
    let sizes = field.dimensions.iter().map(|dimension| dimension.resolve(length));
    for size in sizes.chain((field.element == Element::Direction).then_some(3)).rev() {
        let (count, mut rest) = (entries.len() / size, entries.into_iter());
        entries = (0..count).map(|_| list(rest.by_ref().take(size).collect())).collect();
    }
    entries.swap_remove(0)
}

pub(super) fn parameters(setup: &Setup<'_>, estimates: &[Estimate]) -> Parameters {
    let mut all = Parameters::new();
    for (field, place) in fields(setup.model.definition(), setup.length) {
        let numbers = estimates[place].iter().map(|estimate| estimate.value.map(Into::into));
        if let Some(numbers) = numbers.collect() {
            all = all.with(&field.name, nested(field, setup.length, numbers, ParameterValue::List));
        }
    }
    all
}

pub(super) fn toml(setup: &Setup<'_>, fit: &Fit) -> String {
    let mut text = format!("# {}, fitted with an RMS error of {}.\n", fit.model, rounded(fit.rms));
    for (field, place) in fields(setup.model.definition(), setup.length) {
        let estimates = &fit.estimates[place];
        let number = |x: &Estimate| x.value.map_or_else(|| "?".to_owned(), |x| format!("{x:?}"));
        let list = |entries: Vec<String>| format!("[{}]", entries.join(", "));
        let value = nested(field, setup.length, estimates.iter().map(number).collect(), list);
        // A bare key is ASCII.
        let quote = if field.name.is_ascii() { "" } else { "\"" };
        let line = format!("{quote}{0}{quote} = {value}", field.name);
        let is_arbitrary =
            |x: &Estimate| matches!(x.status, Status::Unidentifiable | Status::NoEffect);
        text += &if estimates.iter().any(|estimate| estimate.value.is_none()) {
            format!("# {line}  Not fitted, since the tests were at J = 1: supply your own.\n")
        } else if let Some(names) = names_with(estimates, is_arbitrary) {
            format!("{line} # The data do not determine {names}.\n")
        } else {
            line + "\n"
        };
    }
    text
}
