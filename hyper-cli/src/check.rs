//! `hyperstrain check`.

use std::io::Write;

use hyperstrain::check::{self, Finding, Limit, Report, Stability};
use serde_json::{Value, json};

use crate::arguments::Subject;
use crate::failure::Failure;
use crate::model::Loaded;
use crate::numbers;

pub fn run(subject: &Subject, strict: bool, json: bool, out: &mut Vec<u8>) -> Result<(), Failure> {
    let loaded = Loaded::new(subject)?;
    let (name, report) = (loaded.model.name(), check::formula(&loaded.material()?));
    if json {
        writeln!(out, "{:#}", to_json(&report))?;
    } else {
        write!(out, "{report}")?;
    }
    let failed = report.findings.iter().filter(|finding| !finding.passed());
    let failed: Vec<String> = failed.map(|finding| finding.check.to_string()).collect();
    if !failed.is_empty() {
        Err(Failure::verdict(format!("{name} fails: {}", failed.join(", "))))
    } else if strict && !report.is_stable() {
        Err(Failure::verdict(format!("{name} loses stability, which --strict does not allow")))
    } else {
        Ok(())
    }
}

fn to_json(report: &Report) -> Value {
    let finding = |finding: &Finding| {
        json!({
            "name": finding.check.to_string().replace([' ', '-'], "_"),
            "passed": finding.passed(),
            "error": finding.error,
            "tolerance": finding.tolerance,
            "detail": finding.detail,
        })
    };
    let moduli = report.moduli.map(|moduli| {
        let [shear, bulk, young, poisson] =
            [moduli.shear, moduli.bulk, moduli.young, moduli.poisson].map(numbers::json);
        json!({ "shear": shear, "bulk": bulk, "young": young, "poisson": poisson })
    });
    json!({
        "consistent": report.is_consistent(),
        "stable": report.is_stable(),
        "checks": report.findings.iter().map(finding).collect::<Value>(),
        "moduli": moduli,
        "stiffness": report.stiffness.map(|c| c.iter().copied().map(numbers::json).collect::<Value>()),
        "incompressible": report.incompressible,
        "stability": stability(&report.stability),
    })
}

pub fn stability(cases: &[Stability]) -> Value {
    let limit =
        |limit: Limit| json!({ "lost": limit.lost, "stretch": limit.stretch, "axes": limit.axes });
    let case = |case: &Stability| {
        json!({
            "load": case.load.to_string(),
            "tension": case.tension,
            "drucker": limit(case.drucker),
            "ellipticity": limit(case.ellipticity),
        })
    };
    cases.iter().map(case).collect()
}
