//! What a file held, and how it was read.

use std::fmt;

use hyper_lab::curve::{LoadCase, Measure};
use hyper_lab::fit::{FitError, Test};

use crate::error::{DataError, excerpt};
use crate::number::mark_name;
use crate::records::separator_name;
use crate::unit;

/// The columns that a test needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Layout {
    /// A stretch and a stress.
    Stretch,
    /// An amount of shear and a shear stress.
    Shear,
    /// Two stretches and two stresses.
    Biaxial,
}

impl From<LoadCase> for Layout {
    fn from(case: LoadCase) -> Self {
        match case {
            LoadCase::SimpleShear => Self::Shear,
            LoadCase::Biaxial => Self::Biaxial,
            _ => Self::Stretch,
        }
    }
}

/// The readings of one test.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Data {
    /// The file's path or name.
    pub name: String,
    /// The kind of test.
    pub case: LoadCase,
    /// A column of stretches for each driven axis, or one of amounts of shear.
    pub deformations: Vec<Vec<f64>>,
    /// A column of stresses for each of those. Tension is positive.
    pub stresses: Vec<Vec<f64>>,
    /// Whether they are nominal or true.
    pub measure: Measure,
    /// Their unit, if it is known.
    pub unit: Option<String>,
    /// How the file was read.
    pub reading: Reading,
    /// What was assumed or looks wrong, each with the flag that settles it. Show these to the user.
    pub warnings: Vec<String>,
}

impl Data {
    /// The test to fit, under the file's name.
    ///
    /// # Errors
    /// As [`Test::new`].
    pub fn test(&self) -> Result<Test, FitError> {
        let column = |columns: &[Vec<f64>], n: usize| columns.get(n).cloned().unwrap_or_default();
        let (loads, stresses) = (column(&self.deformations, 0), column(&self.stresses, 0));
        let test = if self.case == LoadCase::Biaxial {
            let stretches = [loads, column(&self.deformations, 1)];
            Test::biaxial(stretches, stresses, self.stresses.get(1).cloned())
        } else {
            Test::new(self.case, loads, stresses)
        };
        Ok(test?.named(&self.name).measured_as(self.measure))
    }

    /// Turns true stress into nominal stress as at constant volume, P = σ / λ, so that a fit does
    /// not depend on which of them a file holds. Dilation is left as it is.
    pub fn make_nominal(&mut self) {
        if self.measure == Measure::True && self.case != LoadCase::Dilation {
            for (stresses, stretches) in self.stresses.iter_mut().zip(&self.deformations) {
                stresses.iter_mut().zip(stretches).for_each(|(stress, stretch)| *stress /= stretch);
            }
            self.measure = Measure::Nominal;
        }
    }
}

/// How a file was read. It prints as a few lines for a report.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// In words.
    pub encoding: String,
    /// A space stands for any run of spaces and tabs.
    pub separator: char,
    /// `.` or `,`.
    pub decimal: char,
    /// The line of the names. Lines count from 1.
    pub header: Option<usize>,
    /// The line of each row of data.
    pub lines: Vec<usize>,
    /// Every other line that is not blank.
    pub skipped: Vec<Skipped>,
    /// The deformations, then the stresses.
    pub columns: Vec<UsedColumn>,
}

/// Lines that are not data.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Skipped {
    /// The first of them.
    pub first: usize,
    /// The last of them.
    pub last: usize,
    /// Such as `preamble`, `comment` or `footer`.
    pub reason: &'static str,
}

/// A column of the file, and what it was read as.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct UsedColumn {
    /// Counted from 1.
    pub number: usize,
    /// As in the header, without control characters.
    pub name: Option<String>,
    /// Such as `engineering strain in percent` or `nominal stress`.
    pub meaning: String,
    /// The unit of a stress in the file, if it is known.
    pub unit: Option<String>,
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LISTED: usize = 8;
        let span = |first, last| match first == last {
            true => format!("line {first}"),
            false => format!("lines {first}–{last}"),
        };
        let (separator, decimal) = (separator_name(self.separator), mark_name(self.decimal));
        writeln!(f, "{}; {separator} between cells; decimal {decimal}", self.encoding)?;
        match self.header {
            Some(line) => write!(f, "header on line {line}")?,
            None => write!(f, "no header")?,
        }
        if let (Some(&first), Some(&last)) = (self.lines.first(), self.lines.last()) {
            let rows = if self.lines.len() == 1 { "row" } else { "rows" };
            write!(f, "; {} {rows} on {}", self.lines.len(), span(first, last))?;
        }
        for (n, Skipped { first, last, reason }) in self.skipped.iter().take(LISTED).enumerate() {
            let lead = if n == 0 { "\nskipped" } else { "," };
            write!(f, "{lead} {} ({reason})", span(*first, *last))?;
        }
        if self.skipped.len() > LISTED {
            write!(f, " and {} more such places", self.skipped.len() - LISTED)?;
        }
        for UsedColumn { number, name, meaning, unit } in &self.columns {
            let name = name.as_ref().map(|name| format!(" `{}`", excerpt(name)));
            write!(f, "\ncolumn {number}{}: {meaning}", name.unwrap_or_default())?;
            match unit {
                Some(unit) => write!(f, ", in {unit}")?,
                None if meaning.contains("stress") => write!(f, ", unit not stated")?,
                None => {}
            }
        }
        Ok(())
    }
}

/// Brings the stresses of all files to the unit `wanted`, or else to that of the first file that
/// has one, and returns that unit. A file with no unit takes that of the others, with a warning.
///
/// # Errors
/// If a unit cannot be converted, or a file has none while the others differ. Nothing is changed.
pub fn unify_units(files: &mut [Data], wanted: Option<&str>) -> Result<Option<String>, DataError> {
    let mut stated = files.iter().filter_map(|file| file.unit.clone());
    let first = stated.next();
    let common = first.clone().filter(|first| stated.all(|other| other == *first));
    let Some(target) = wanted.map(usual_name).or(first) else { return Ok(None) };
    let factors = files.iter().map(|file| {
        let source = file.unit.as_ref().or(common.as_ref()).ok_or_else(|| {
            DataError::new(format!(
                "its stress has no unit, so it cannot be brought to {target}; add one after the \
                 file, as in `--unit {target}`"
            ))
        });
        source.and_then(|source| factor(source, &target)).map_err(|error| error.in_file(&file.name))
    });
    let factors = factors.collect::<Result<Vec<_>, _>>()?;
    for (file, factor) in files.iter_mut().zip(factors) {
        if let (None, Some(common)) = (&file.unit, &common) {
            file.warnings.push(format!(
                "its stress has no unit, and is taken to be in {common} like the others; confirm \
                 or change this with `--unit {common}` after the file"
            ));
        }
        file.stresses.iter_mut().flatten().for_each(|stress| *stress *= factor);
        file.unit = Some(target.clone());
    }
    Ok(Some(target))
}

pub(crate) fn usual_name(unit: &str) -> String {
    unit::stress(unit).map_or_else(|| excerpt(unit), |(name, _)| name.to_owned())
}

pub(crate) fn factor(from: &str, to: &str) -> Result<f64, DataError> {
    match (unit::stress(from), unit::stress(to)) {
        _ if from == to => Ok(1.0),
        (Some((_, from)), Some((_, to))) => Ok(from / to),
        _ => Err(DataError::new(format!(
            "cannot convert stress from `{from}` to `{to}`; --unit and --to-unit know {}",
            unit::stress_names()
        ))),
    }
}
