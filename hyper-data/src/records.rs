//! Text as rows of cells, and the separator between them.

use csv::{ReaderBuilder, StringRecord};

use crate::error::{DataError, Result};
use crate::number::{is_number, is_placeholder};

/// The separator and the header are sought in this many rows and bytes from the top.
const HEAD: (usize, usize) = (5000, 4 << 20);

/// The separator that stands for any run of spaces and tabs.
pub(crate) const SPACE: char = ' ';

/// A line that is not empty, or several lines if a quoted cell spans them.
#[derive(Clone, Default)]
pub(crate) struct Record<'t> {
    pub(crate) line: usize,
    pub(crate) text: &'t str,
    /// Trimmed, and with no empty ones at the end.
    pub(crate) cells: Vec<String>,
}

impl Record<'_> {
    pub(crate) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    pub(crate) fn last_line(&self) -> usize {
        self.line + self.text.matches('\n').count()
    }

    /// The places of the cells that are numbers.
    pub(crate) fn numbers(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.cells.len()).filter(|&index| is_number(&self.cells[index]))
    }

    /// Whether it could be a row of data.
    pub(crate) fn is_numeric(&self) -> bool {
        self.numbers().nth(1).is_some() && !self.is_comment()
    }

    pub(crate) fn is_comment(&self) -> bool {
        let first = self.cell(0);
        ["#", "%", "//", "!"].iter().any(|marker| first.starts_with(marker))
            && !is_placeholder(first)
    }
}

pub(crate) struct Records<'t> {
    text: &'t str,
    separator: char,
    reader: csv::Reader<&'t [u8]>,
    fields: StringRecord,
}

impl<'t> Records<'t> {
    /// The separator is ASCII. With [`SPACE`], the text has no tabs.
    pub(crate) fn new(text: &'t str, separator: char) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(separator as u8);
        let reader = builder.from_reader(text.as_bytes());
        Self { text, separator, reader, fields: StringRecord::new() }
    }

    /// The first records.
    pub(crate) fn head(self) -> impl Iterator<Item = Record<'t>> {
        let mut size = 0;
        self.take(HEAD.0).take_while(move |record| {
            size += record.text.len();
            size < HEAD.1
        })
    }
}

impl<'t> Iterator for Records<'t> {
    type Item = Record<'t>;

    fn next(&mut self) -> Option<Record<'t>> {
        let start = self.reader.position().clone();
        // Text in memory, with rows of any length, leaves the parser no way to fail.
        self.reader.read_record(&mut self.fields).ok().filter(|&is_read| is_read)?;
        let span = &self.text[start.byte() as usize..self.reader.position().byte() as usize];
        let text = span.trim_start_matches('\n');
        let cells = self.fields.iter().map(trimmed);
        let cells = cells.filter(|cell| self.separator != SPACE || !cell.is_empty());
        let mut cells: Vec<String> = cells.map(str::to_owned).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let line = start.line() as usize + span.len() - text.len();
        Some(Record { line, text: text.trim_end_matches('\n'), cells })
    }
}

/// The parser leaves the quotes on a cell that has a space before it.
fn trimmed(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c.is_control());
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(cell, str::trim)
}

/// Refuses a record whose open quote has swallowed rows of data.
pub(crate) fn check_quotes(record: &Record<'_>, separator: char) -> Result<()> {
    let is_row = |line: &str| line.split(separator).filter(|c| is_number(trimmed(c))).count() > 1;
    if record.cells.iter().any(|cell| cell.lines().skip(1).any(is_row)) {
        return Err(DataError::at(
            record.line,
            "a quote opens here and is not closed on this line",
        ));
    }
    Ok(())
}

/// The separators that make rows of numbers, the likeliest first.
pub(crate) fn separators(text: &str) -> Vec<char> {
    // The comma comes last because it also cuts `1,5;0,3` into numbers.
    const ORDER: [char; 5] = ['\t', ';', '|', SPACE, ','];
    let is_row = |line: &str, separator: char| {
        let cells = || line.split(|c| c == separator || separator == SPACE && c == '\t');
        let is_padding = separator == SPACE
            && cells().any(|cell| cell.ends_with([',', ';', '|']) || cell.starts_with(','));
        !is_padding && cells().filter(|cell| is_number(trimmed(cell).trim_matches('"'))).count() > 1
    };
    let rows = ORDER
        .map(|separator| text.lines().take(HEAD.0).filter(|line| is_row(line, separator)).count());
    let most = rows.into_iter().max().unwrap_or(0);
    let likely = ORDER.into_iter().zip(rows).filter(|&(_, rows)| 2 * rows > most);
    likely.map(|(separator, _)| separator).collect()
}

pub(crate) fn separator_name(separator: char) -> String {
    match separator {
        ',' => "commas".to_owned(),
        ';' => "semicolons".to_owned(),
        '\t' => "tabs".to_owned(),
        SPACE => "spaces".to_owned(),
        other => format!("`{other}`"),
    }
}
