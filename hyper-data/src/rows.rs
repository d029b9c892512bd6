//! The rows of data, and an account of every line that is not one.

use crate::columns::Column;
use crate::data::Skipped;
use crate::error::{DataError, Result, excerpt};
use crate::header::{Header, numeric_width};
use crate::number::{Cells, is_meant_as_number, is_number};
use crate::records::{Record, Records, SPACE, check_quotes};

const MOST_ROWS: usize = 10_000_000;

/// How a line of totals or statistics starts.
const SUMMARIES: &str = "total totals sum summe mean mittelwert average avg median max maximum min \
    minimum peak std stdev sd standard count";

pub(crate) struct Rows {
    /// For each column in use.
    pub(crate) cells: Vec<Cells>,
    pub(crate) lines: Vec<usize>,
    pub(crate) skipped: Vec<Skipped>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn read(
    text: &str,
    separator: char,
    header: &Header<'_>,
    columns: &[Column],
) -> Result<Rows> {
    let cells = columns.iter().map(|column| Cells::new(column.title(header))).collect();
    let rows = Rows { cells, lines: Vec::new(), skipped: Vec::new(), warnings: Vec::new() };
    let typical_width = numeric_width(&header.typical);
    let mut scan =
        Scan { header, columns, separator, typical_width, rows, footer: None, end: 0, doubt: None };
    for record in Records::new(text, separator) {
        check_quotes(&record, separator)?;
        scan.take(&record)?;
    }
    let Scan { mut rows, doubt, .. } = scan;
    if let Some((line, count)) = doubt {
        let others = if count > 1 { format!(" and {} more", count - 1) } else { String::new() };
        rows.warnings.push(format!(
            "skipped line {line}{others} outside the table, despite the numbers there"
        ));
    }
    if rows.lines.is_empty() {
        return Err(DataError::new("no row has numbers in the columns in use; see --columns"));
    }
    Ok(rows)
}

struct Scan<'s, 't> {
    header: &'s Header<'t>,
    columns: &'s [Column],
    separator: char,
    typical_width: usize,
    rows: Rows,
    /// What is wrong with the first line of the footer, should data follow it after all.
    footer: Option<DataError>,
    /// The last line of the last row of data.
    end: usize,
    /// The first skipped line that resembles data, and how many do.
    doubt: Option<(usize, usize)>,
}

impl Scan<'_, '_> {
    fn take(&mut self, record: &Record<'_>) -> Result<()> {
        let names = self.header.record.as_ref();
        if record.cells.is_empty() {
            return Ok(());
        } else if record.line < self.header.start {
            match names.map(|names| record.line.cmp(&names.line)) {
                Some(std::cmp::Ordering::Equal) => {}
                Some(std::cmp::Ordering::Greater) => self.skip(record, "units or notes"),
                _ => {
                    let has_value = self.used(record).any(is_number);
                    let is_row = record.numbers().count() == record.cells.len() || names.is_none();
                    self.suspect(record, has_value && is_row && !record.is_comment());
                    self.skip(record, "preamble");
                }
            }
        } else if record.is_comment() {
            self.skip(record, "comment");
        } else if names.is_some_and(|names| names.cells == record.cells) {
            self.skip(record, "header again");
        } else if self.used(record).all(is_number) && !self.is_summary(record) {
            self.push(record)?;
        } else if self.footer.is_none() && self.used(record).all(str::is_empty) {
            self.skip(record, "empty in these columns");
        } else if self.is_footer(record) {
            let fault = self.fault(record);
            self.footer.get_or_insert(fault);
            let numbers = self.used(record).filter(|cell| is_number(cell)).count();
            let least = if self.is_summary(record) { self.columns.len() } else { 1 };
            self.suspect(record, numbers >= least);
            self.skip(record, "footer");
        } else {
            return Err(self.footer.take().unwrap_or_else(|| self.fault(record)));
        }
        Ok(())
    }

    fn used<'r>(&self, record: &'r Record<'_>) -> impl Iterator<Item = &'r str> {
        self.columns.iter().map(|column| record.cell(column.at))
    }

    fn is_summary(&self, record: &Record<'_>) -> bool {
        let starts_as_one = |record: &Record<'_>| {
            let word =
                record.cell(0).split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
            !word.is_empty() && SUMMARIES.split(' ').any(|known| known.eq_ignore_ascii_case(word))
        };
        starts_as_one(record) && !starts_as_one(&self.header.typical)
    }

    /// Whether a line that is not data may stand below it. A spoilt last row must not pass.
    fn is_footer(&self, record: &Record<'_>) -> bool {
        let first = record.cell(0);
        let is_label = !first.is_empty() && !is_meant_as_number(first);
        let is_apart = self.footer.is_some() || record.line > self.end + 1;
        let is_time = record.cells.len() == 1 && first.contains(':');
        let is_prose = !record.cells.iter().any(|cell| is_meant_as_number(cell));
        let is_sentence = self.separator == SPACE && !is_meant_as_number(record.cell(1));
        !self.rows.lines.is_empty()
            && (is_prose
                || is_time
                || self.is_summary(record)
                || is_label && (is_apart || is_sentence || first.ends_with([':', '='])))
    }

    fn fault(&self, record: &Record<'_>) -> DataError {
        let mut cells = self.used(record).zip(&self.rows.cells).zip(self.columns);
        match cells.find(|((cell, _), _)| !is_number(cell)) {
            Some((("", _), column)) => {
                DataError::at(record.line, format!("{} is empty", column.title(self.header)))
            }
            Some(((cell, cells), _)) => cells.refuse(record.line, cell, "is not a number"),
            None => {
                let message =
                    format!("`{}` starts a summary amid the data", excerpt(record.cell(0)));
                DataError::at(record.line, message)
            }
        }
    }

    fn push(&mut self, record: &Record<'_>) -> Result<()> {
        if let Some(fault) = self.footer.take() {
            return Err(fault);
        }
        self.check_width(record)?;
        if self.rows.lines.len() == MOST_ROWS {
            return Err(DataError::at(
                record.line,
                "there are more than ten million rows; thin them",
            ));
        }
        for (cells, column) in self.rows.cells.iter_mut().zip(self.columns) {
            cells.push(record.cell(column.at));
        }
        self.rows.lines.push(record.line);
        self.end = record.last_line();
        Ok(())
    }

    /// A number cut in two by the separator, or a cell left out between spaces, shifts the rest.
    fn check_width(&self, record: &Record<'_>) -> Result<()> {
        let (found, width) = (record.cells.len(), self.header.width());
        let message = if found > width && numeric_width(record) > width {
            let hint = match self.separator {
                ',' => "; a number with a comma in it needs quotes, or semicolons between cells",
                _ => "",
            };
            format!("the row has {found} cells, but the table has {width} columns{hint}")
        } else if self.separator == SPACE && found < self.typical_width {
            let width = self.typical_width;
            format!("the row has {found} cells of {width}, and spaces do not show which is missing")
        } else {
            return Ok(());
        };
        Err(DataError::at(record.line, message))
    }

    fn suspect(&mut self, record: &Record<'_>, resembles_data: bool) {
        if resembles_data {
            self.doubt.get_or_insert((record.line, 0)).1 += 1;
        }
    }

    fn skip(&mut self, record: &Record<'_>, reason: &'static str) {
        let (first, last) = (record.line, record.last_line());
        match self.rows.skipped.last_mut() {
            Some(before) if before.last > self.end && before.reason == reason => before.last = last,
            _ => self.rows.skipped.push(Skipped { first, last, reason }),
        }
    }
}
