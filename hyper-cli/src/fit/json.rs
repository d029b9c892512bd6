//! The report of `fit --json`.

use hyperstrain::data::{Data, Reading, Skipped, UsedColumn};
use hyperstrain::fit::{Combination, Estimate, Fit, FitError, Status, TestFit};
use serde_json::{Value, json};

use crate::{check, parameters};

/// The best fit's fields stand at the top, so that one model and several are read alike.
pub fn report(fits: &[Fit], failures: &[(String, FitError)], files: &[Data]) -> Value {
    let failure =
        |(model, error): &(String, FitError)| json!({ "model": model, "error": error.to_string() });
    let mut report = fits.first().map_or(json!({}), fit);
    report["unit"] = json!(files.first().and_then(|file| file.unit.as_ref()));
    report["files"] = files.iter().map(file).collect();
    if fits.len() + failures.len() > 1 {
        report["ranking"] = fits.iter().map(fit).collect();
        report["failures"] = failures.iter().map(failure).collect();
    }
    report
}

fn fit(fit: &Fit) -> Value {
    let estimate = |Estimate { name, value, standard_error, status, .. }: &Estimate| {
        let status = match status {
            Status::AtBound => "at_bound".to_owned(),
            Status::Unidentifiable => "unidentifiable".to_owned(),
            other => other.to_string().replace(' ', "_"),
        };
        json!({ "name": name, "value": value, "standard_error": standard_error, "status": status })
    };
    let combination = |combination: &Combination| {
        json!({
            "name": combination.to_string(),
            "value": combination.value,
            "standard_error": combination.standard_error,
        })
    };
    let test = |TestFit { test, rms, stable, .. }: &TestFit| {
        json!({
            "file": test.name(),
            "load": test.case().to_string(),
            "stress": test.measure().to_string(),
            "rows": test.loads().len(),
            "weight": test.weight(),
            "rms": rms,
            "stable": stable,
        })
    };
    json!({
        "model": fit.model,
        "terms": fit.terms,
        "incompressible": fit.incompressible,
        "relative": fit.relative,
        "parameters": parameters::to_json(&fit.parameters),
        "estimates": fit.estimates.iter().map(estimate).collect::<Value>(),
        "combinations": fit.combinations.iter().map(combination).collect::<Value>(),
        "rms": fit.rms,
        "aic": fit.aic,
        "tests": fit.tests.iter().map(test).collect::<Value>(),
        "stability": check::stability(&fit.stability),
        "warnings": fit.warnings,
    })
}

fn file(data: &Data) -> Value {
    let Reading { encoding, separator, decimal, header, lines, skipped, columns, .. } =
        &data.reading;
    let skip = |at: &Skipped| json!({ "first": at.first, "last": at.last, "reason": at.reason });
    let column = |UsedColumn { number, name, meaning, unit, .. }: &UsedColumn| -> Value {
        json!({ "number": number, "name": name, "meaning": meaning, "unit": unit })
    };
    json!({
        "file": data.name,
        "encoding": encoding,
        "separator": separator,
        "decimal": decimal,
        "header": header,
        "rows": lines.len(),
        "skipped": skipped.iter().map(skip).collect::<Value>(),
        "columns": columns.iter().map(column).collect::<Value>(),
        "warnings": data.warnings,
    })
}
