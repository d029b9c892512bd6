//! Where the table starts, and what its columns are called.

use std::collections::HashMap;

use crate::columns::Choice;
use crate::error::{DataError, Result};
use crate::meaning::{Meaning, Quantity};
use crate::number::{is_meant_as_number, is_number, is_placeholder};
use crate::records::{Record, SPACE};
use crate::unit;

pub(crate) struct Header<'t> {
    /// The row of names, if there is one.
    pub(crate) record: Option<Record<'t>>,
    /// As that row has them.
    pub(crate) names: Vec<String>,
    /// With the units below them and the groups above.
    pub(crate) full: Vec<String>,
    /// Of the full names.
    pub(crate) meanings: Vec<Meaning>,
    /// The first line that may be data.
    pub(crate) start: usize,
    /// A row with numbers where most rows have them.
    pub(crate) typical: Record<'t>,
}

impl<'t> Header<'t> {
    pub(crate) fn find(head: &[Record<'t>], separator: char, choices: &[Choice]) -> Result<Self> {
        let first = typical_row(head).ok_or_else(no_rows)?;
        let search = Search { head, separator, typical: &head[first] };
        // A table of results may stand above the readings, so names below its rows count too.
        let last = head.iter().rposition(Record::is_numeric).unwrap_or(first);
        let mut places = (0..first).rev().chain(first..last);
        let known = places
            .find_map(|at| search.names(at).filter(|n| tell_columns(n, choices)).zip(Some(at)));
        let top = search.top_of_rows(first);
        let found = known.or_else(|| {
            let at = head[..top].iter().rposition(|r| !r.cells.is_empty() && !is_units(r))?;
            let is_wide =
                |names: &Vec<String>| names.len() > 1 && head[at].numbers().next().is_none();
            search.names(at).filter(is_wide).zip(Some(at))
        });
        let typical = head[first].clone();
        let Some((mut names, at)) = found else {
            let (names, full, meanings) = Default::default();
            return Ok(Self {
                record: None,
                names,
                full,
                meanings,
                start: head[top].line,
                typical,
            });
        };
        // Files joined end to end repeat their header.
        let at = head.iter().position(|record| record.cells == head[at].cells).unwrap_or(at);
        if ![',', SPACE].contains(&separator) {
            // Columns may be nameless, but between commas they may also be halves of numbers.
            let ends = head[at].text.chars().rev().take_while(|&c| c == separator).count();
            names.resize(names.len() + ends, String::new());
        }
        let below = head[at + 1..].iter().take_while(|record| is_continuation(record));
        let mut full = names.clone();
        let mut start = head[at].line + 1;
        for record in below.filter(|record| is_units(record) || !record.is_comment()) {
            let notes = search.cells(record, names.len()..=names.len());
            if notes.is_none() && is_units(record) {
                let message = "the units do not line up with the columns; write `-` for no unit";
                return Err(DataError::at(record.line, message));
            }
            annotate(&mut full, notes.unwrap_or_default());
            start = record.line + 1;
        }
        if let Some(above) = at.checked_sub(1) {
            annotate(&mut full, groups(&head[above], names.len()));
        }
        let meanings = full.iter().map(|name| Meaning::of(name)).collect();
        let typical = typical_row(&head[at..]).map_or(typical, |row| head[at + row].clone());
        Ok(Self { record: Some(head[at].clone()), names, full, meanings, start, typical })
    }

    /// How many columns may hold numbers.
    pub(crate) fn width(&self) -> usize {
        if self.record.is_some() { self.names.len() } else { numeric_width(&self.typical) }
    }
}

pub(crate) fn no_rows() -> DataError {
    DataError::new(
        "no row has two numbers, as a deformation and a stress would be; if the cells are not \
         between commas, semicolons, tabs or spaces, give --separator",
    )
}

/// The place after the last number.
pub(crate) fn numeric_width(record: &Record<'_>) -> usize {
    record.numbers().next_back().map_or(0, |last| last + 1)
}

fn typical_row(head: &[Record<'_>]) -> Option<usize> {
    let mut patterns: HashMap<Vec<usize>, (usize, usize)> = HashMap::new();
    for (at, record) in head.iter().enumerate().filter(|(_, r)| r.is_numeric() && !is_units(r)) {
        patterns.entry(record.numbers().collect()).or_insert((0, at)).0 += 1;
    }
    let ranked = patterns.into_iter().map(|(places, (count, at))| (count, places.len(), at));
    ranked.max().map(|(_, _, at)| at)
}

/// Whether these are the names of a deformation and a stress, or those that were asked for.
fn tell_columns(names: &[String], choices: &[Choice]) -> bool {
    let found: Vec<_> = names.iter().filter_map(|name| Meaning::of(name).usable()).collect();
    found.contains(&Quantity::Stress) && found.iter().any(|&found| found != Quantity::Stress)
        || choices.iter().any(|choice| names.iter().any(|name| choice.is_named(name)))
}

fn is_units(record: &Record<'_>) -> bool {
    let cells = || record.cells.iter().filter(|cell| !cell.is_empty());
    let has_stress = cells().any(|cell| unit::stress(cell).is_some());
    let is_bare = |cell: &String| unit::strain(cell).is_some() || unit::stress(cell).is_some();
    // A lone 1 is the unit of a ratio, or else a stretch.
    cells().all(|cell| !is_number(cell) || cell == "1" && has_stress)
        && cells().any(is_bare)
        && cells()
            .all(|cell| is_bare(cell) || cell.len() < 12 && Meaning::of(cell).quantity.is_none())
}

fn is_continuation(record: &Record<'_>) -> bool {
    let is_value = |cell: &String| is_meant_as_number(cell) && !cell.ends_with("Pa");
    is_units(record) || record.is_comment() || !record.cells.iter().any(is_value)
}

fn annotate(names: &mut [String], notes: Vec<String>) {
    let noted = names.iter_mut().zip(notes).filter(|(_, note)| !note.is_empty());
    noted.for_each(|(name, note)| *name += &format!(" ({note})"));
}

/// A row such as `True,,Engineering,`, with each word spread over the empty cells after it.
fn groups(record: &Record<'_>, width: usize) -> Vec<String> {
    let mut group = String::new();
    let spread = |at| {
        let (cell, meaning) = (record.cell(at), Meaning::of(record.cell(at)));
        if meaning.measure.is_some() && meaning.quantity.is_none() && !meaning.has_unknown_words {
            cell.clone_into(&mut group);
        } else if !cell.is_empty() {
            group.clear();
        }
        group.clone()
    };
    (0..width).map(spread).collect()
}

struct Search<'h, 't> {
    head: &'h [Record<'t>],
    separator: char,
    typical: &'h Record<'t>,
}

impl Search<'_, '_> {
    /// The cells of a row that could be the header.
    fn names(&self, at: usize) -> Option<Vec<String>> {
        let record = &self.head[at];
        // A long preamble of comments must not be searched again from each of its lines.
        let mut below = self.head[at + 1..].iter().take(8).take_while(|r| is_continuation(r));
        let is_outranked = record.is_comment()
            && below.any(|r| r.cells.len() > 1 && !r.is_comment() && !is_units(r));
        if record.is_numeric() || is_outranked {
            return None;
        }
        self.cells(record, numeric_width(self.typical)..=self.typical.cells.len())
    }

    /// The cells without a comment's marker. Spaces may also stand within a name, so between
    /// spaces the cells are those that come to one of these `widths`.
    fn cells(
        &self,
        record: &Record<'_>,
        widths: std::ops::RangeInclusive<usize>,
    ) -> Option<Vec<String>> {
        let is_marked = record.is_comment() && !(record.cell(0) == "%" && is_units(record));
        let markers: &[char] = if is_marked { &['#', '%', '/', '!', ' '] } else { &[] };
        let mut cells = record.cells.clone();
        if let Some(first) = cells.first_mut() {
            *first = first.trim_start_matches(markers).to_owned();
        }
        if self.separator != SPACE {
            return Some(cells);
        }
        cells.retain(|cell| !cell.is_empty());
        let wide = record.text.trim_start().trim_start_matches(markers).split("  ").map(str::trim);
        let wide = wide.filter(|name| !name.is_empty()).map(str::to_owned).collect();
        [wide, joined(&cells), cells].into_iter().find(|names| widths.contains(&names.len()))
    }

    /// Goes up from a sound row over those that have a bad cell, which must not pass for preamble.
    fn top_of_rows(&self, mut top: usize) -> usize {
        let is_row = |record: &Record<'_>| {
            let (first, model) = (record.cell(0), self.typical.cell(0));
            let is_label = is_number(model) && !first.is_empty() && !is_meant_as_number(first);
            let cells = || self.typical.numbers().map(|at| record.cell(at));
            !is_label && !is_units(record) && cells().any(|c| is_number(c) || is_placeholder(c))
        };
        let is_content = |record: &Record<'_>| !record.cells.is_empty() && !record.is_comment();
        while let Some(at) = self.head[..top].iter().rposition(is_content)
            && is_row(&self.head[at])
        {
            top = at;
        }
        top
    }
}

/// Joins `Nominal` to the word after it, and `(MPa)` or `ratio` to the word before.
fn joined(words: &[String]) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    let mut is_open = false;
    for word in words {
        let is_suffix = word.starts_with(['(', '[', '/'])
            || ["ratio", "1", "2", "%"].contains(&word.to_lowercase().as_str())
            || unit::stress(word).is_some();
        match names.last_mut() {
            Some(name) if is_open || is_suffix => *name += &format!(" {word}"),
            _ => names.push(word.clone()),
        }
        let meaning = Meaning::of(word);
        is_open =
            word == "/" || !is_suffix && meaning.quantity.is_none() && !meaning.has_unknown_words;
    }
    names
}
