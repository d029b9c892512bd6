//! `hyperstrain export`.

use std::io::Write;
use std::path::Path;

use hyperstrain::Parameters;
use hyperstrain::export::{Export, ExportError, Target};

use crate::arguments::Subject;
use crate::failure::Failure;
use crate::model::Loaded;
use crate::output;

pub fn run(
    subject: &Subject,
    target: Target,
    name: Option<&str>,
    output: Option<&Path>,
    out: &mut Vec<u8>,
) -> Result<(), Failure> {
    let loaded = Loaded::new(subject)?;
    let mut export = Export::new(&loaded.model, target).terms(loaded.terms);
    if let Some(name) = name {
        export = export.name(name);
    }
    if loaded.parameters != Parameters::new() {
        export = export.parameters(&loaded.parameters);
    }
    let explain = |error| match error {
        ExportError::Model(error) => loaded.explain(error),
        other => Failure::input(other.to_string()),
    };
    match output {
        None => Ok(out.write_all(export.generate().map_err(explain)?.as_bytes())?),
        Some(path) => {
            output::check(&[("-o", Some(path))], subject.inputs())?;
            export.write(path).map_err(explain)
        }
    }
}
