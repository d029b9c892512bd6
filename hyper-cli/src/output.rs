//! Files that the command writes.

use std::path::{Path, PathBuf};

use hyper_runtime::write_text;

use crate::failure::Failure;

/// Refuses outputs, each with its flag, that would overwrite an input or one another.
pub fn check<'p>(
    outputs: &[(&str, Option<&Path>)],
    inputs: impl Iterator<Item = &'p Path>,
) -> Result<(), Failure> {
    let inputs = inputs.filter_map(|input| input.canonicalize().ok());
    let mut taken: Vec<_> = inputs.map(|input| (input, "an input")).collect();
    for (flag, path) in outputs.iter().filter_map(|&(flag, path)| Some((flag, path?))) {
        let place = resolved(path);
        if let Some((_, what)) = taken.iter().find(|(other, _)| *other == place) {
            return Err(Failure::input(format!(
                "`{flag} {}` would overwrite {what}",
                path.display()
            )));
        }
        taken.push((place, "the other output"));
    }
    Ok(())
}

/// Parses `--plot`, where another ending is a wish that cannot be met or a slip onto a data file.
pub fn svg_path(path: PathBuf) -> Result<PathBuf, &'static str> {
    match path.extension() {
        Some(ending) if !ending.eq_ignore_ascii_case("svg") => {
            Err("plots are SVG: end the name in .svg")
        }
        _ => Ok(path),
    }
}

/// Writes the file whole or not at all.
pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    write_text(path, text)
        .map_err(|error| Failure::input(format!("cannot write {}: {error}", path.display())))
}

/// The path with its links followed, whether or not the file exists.
fn resolved(path: &Path) -> PathBuf {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let new = || Some(folder.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(new).unwrap_or_else(|| path.to_owned())
}
