//! Files that the command writes.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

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
    replace(path, text).map_err(|error| {
        // The draft's name, which the error may carry, would only puzzle.
        let cause = error.to_string();
        let cause = cause.split(" at path ").next().unwrap_or_default();
        Failure::input(format!("cannot write {}: {cause}", path.display()))
    })
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let permissions = match fs::metadata(path) {
        Ok(old) if old.is_file() => Some(old.permissions()),
        // A device or a pipe must not be renamed over.
        Ok(_) => return fs::write(path, text),
        Err(_) => None,
    };
    let path = resolved(path);
    let mut draft =
        tempfile::Builder::new().make_in(folder(&path), |draft| File::create_new(draft))?;
    draft.write_all(text.as_bytes())?;
    permissions.map_or(Ok(()), |permissions| draft.as_file().set_permissions(permissions))?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The path with its links followed, whether or not the file exists.
fn resolved(path: &Path) -> PathBuf {
    let new = || Some(folder(path).canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(new).unwrap_or_else(|| path.to_owned())
}
