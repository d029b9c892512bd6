//! The settings for one file, and the steps from its bytes to its data.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use hyper_lab::curve::{LoadCase, Measure};

use crate::columns::{self, Choice, Column};
use crate::data::{self, Data, Layout, Reading, UsedColumn};
use crate::error::{DataError, Result, printable};
use crate::header::{self, Header};
use crate::meaning::Meaning;
use crate::records::{self, Records, SPACE};
use crate::sense::{self, Table};
use crate::{decode, number, rows, unit};

const GREATEST_SIZE: usize = 256 << 20;

/// Reads the file of one test. Whatever is not set is found from the file.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    case: LoadCase,
    columns: Option<String>,
    unit: Option<String>,
    decimal: Option<char>,
    separator: Option<char>,
    encoding: Option<String>,
}

impl Reader {
    /// A reader for this kind of test.
    pub fn new(case: LoadCase) -> Self {
        Self { case, columns: None, unit: None, decimal: None, separator: None, encoding: None }
    }

    /// Says what columns hold, as `--columns` does: `stretch=2,nominal-stress=Load per area`.
    pub fn columns(self, columns: impl Into<String>) -> Self {
        Self { columns: Some(columns.into()), ..self }
    }

    /// The unit of the stresses, where the file states none that is known.
    pub fn unit(self, unit: impl Into<String>) -> Self {
        Self { unit: Some(unit.into()), ..self }
    }

    /// The decimal mark, `.` or `,`. The other may then stand between thousands.
    pub fn decimal(self, mark: char) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// The ASCII character between cells. A space stands for any run of spaces and tabs.
    pub fn separator(self, separator: char) -> Self {
        Self { separator: Some(separator), ..self }
    }

    /// The encoding of a file with no byte-order mark, such as `windows-1251` or `shift_jis`.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Reads a file of at most 256 MiB and ten million rows.
    ///
    /// # Errors
    /// If it cannot be read, has a bad cell, or is ambiguous.
    pub fn read(&self, path: impl AsRef<Path>) -> std::result::Result<Data, DataError> {
        let name = printable(&path.as_ref().to_string_lossy());
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(GREATEST_SIZE as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| DataError::new(format!("cannot read it: {error}")).in_file(&name))?;
        self.parse(&name, &bytes)
    }

    /// The same from memory. Messages and plots call the data by `name`.
    ///
    /// # Errors
    /// As [`Reader::read`].
    pub fn parse(&self, name: &str, bytes: &[u8]) -> std::result::Result<Data, DataError> {
        let name = printable(name);
        let data = self.decoded(bytes).map_err(|error| error.in_file(&name))?;
        Ok(Data { name, ..data })
    }

    fn decoded(&self, bytes: &[u8]) -> Result<Data> {
        if bytes.len() > GREATEST_SIZE {
            return Err(DataError::new("it is larger than 256 MiB; thin its rows or drop columns"));
        }
        if self.decimal.is_some_and(|mark| !".,".contains(mark)) {
            return Err(DataError::new("the decimal mark is a point or a comma"));
        }
        if self
            .separator
            .is_some_and(|c| !c.is_ascii() || c.is_alphanumeric() || "\n\r\".-".contains(c))
        {
            return Err(DataError::new("--separator cannot be that character"));
        }
        let choices = self.columns.as_deref().map(|text| Choice::parse_all(text, self.case.into()));
        let choices = choices.transpose()?.unwrap_or_default();
        let (text, encoding) = decode::decode(bytes, self.encoding.as_deref())?;
        if text.trim().is_empty() {
            return Err(DataError::new("it is empty"));
        }
        let separators = self.separator.map_or_else(|| records::separators(&text), |c| vec![c]);
        let read = |separator| self.separated(&text, separator, &choices, &encoding);
        match separators[..] {
            [] => Err(header::no_rows()),
            // Columns lined up by hand mix tabs and spaces.
            ['\t', SPACE, ..] => read('\t')
                .or_else(|error| read(SPACE).ok().filter(|_| is_lined_up(&text)).ok_or(error)),
            [separator, ..] => read(separator),
        }
    }

    fn separated(
        &self,
        text: &str,
        separator: char,
        choices: &[Choice],
        encoding: &str,
    ) -> Result<Data> {
        let text: Cow<'_, str> =
            if separator == SPACE { text.replace('\t', "  ").into() } else { text.into() };
        let head: Vec<_> = Records::new(&text, separator).head().collect();
        head.iter().try_for_each(|record| records::check_quotes(record, separator))?;
        let header = Header::find(&head, separator, choices)?;
        let (columns, unnamed) = match columns::select(&header, choices, self.case.into()) {
            Ok(columns) => (columns, None),
            Err(error) if choices.is_empty() && self.may_infer(&header) => {
                let column = |at| Column { at, meaning: Meaning::default(), is_chosen: false };
                (header.typical.numbers().map(column).collect(), Some(error))
            }
            Err(error) => return Err(error),
        };
        let rows::Rows { cells, lines, skipped, warnings } =
            rows::read(&text, separator, &header, &columns)?;
        let decimal = self.decimal.map_or_else(|| number::decimal_mark(&cells, &lines), Ok)?;
        let values =
            cells.into_iter().map(|cells| cells.values(&lines, decimal, self.decimal.is_some()));
        let values = values.collect::<Result<_>>()?;
        let mut table =
            Table { header: &header, layout: self.case.into(), columns, values, lines, warnings };
        if let Some(error) = unnamed.filter(|_| !table.infer()) {
            return Err(error);
        }
        table.convert()?;
        let unit = self.one_unit(&mut table)?;

        let Table { columns, values: mut deformations, lines, warnings, .. } = table;
        let stresses = deformations.split_off(columns.len() / 2);
        let used = |column: &Column| UsedColumn {
            number: column.at + 1,
            name: header.names.get(column.at).map(|name| printable(name)),
            meaning: column.meaning.to_string(),
            unit: column.meaning.unit.clone(),
        };
        let reading = Reading {
            encoding: encoding.to_owned(),
            separator,
            decimal,
            header: header.record.as_ref().map(|record| record.line),
            lines,
            skipped,
            columns: columns.iter().map(used).collect(),
        };
        let measure = if columns.last().is_some_and(sense::is_true) {
            Measure::True
        } else {
            Measure::Nominal
        };
        Ok(Data {
            name: String::new(),
            case: self.case,
            deformations,
            stresses,
            measure,
            unit,
            reading,
            warnings,
        })
    }

    /// Whether there are just two columns of numbers, and no name says anything of them.
    fn may_infer(&self, header: &Header<'_>) -> bool {
        let says_nothing = |meaning: &Meaning| meaning.quantity.is_none() && !meaning.is_foreign;
        Layout::from(self.case) == Layout::Stretch
            && header.typical.numbers().count() == 2
            && header.meanings.iter().all(says_nothing)
    }

    /// Brings the file's stresses to the unit of the first.
    fn one_unit(&self, table: &mut Table<'_, '_>) -> Result<Option<String>> {
        let axes = table.columns.len() / 2;
        let stresses = &mut table.columns[axes..];
        if let Some(given) = self.unit.as_deref().map(data::usual_name) {
            for Column { meaning, .. } in &mut *stresses {
                match meaning.unit.replace(given.clone()) {
                    Some(stated) if stated != given && unit::stress(&stated).is_some() => {
                        return Err(DataError::new(format!(
                            "its stress is in {stated}, but --unit says {given}; --unit belongs \
                             after a file that states none, and --to-unit converts"
                        )));
                    }
                    _ => {}
                }
            }
        }
        let Some(unit) = stresses.iter().find_map(|column| column.meaning.unit.clone()) else {
            return Ok(None);
        };
        for (column, values) in stresses.iter_mut().zip(&mut table.values[axes..]) {
            let factor =
                data::factor(column.meaning.unit.get_or_insert_with(|| unit.clone()), &unit)?;
            values.iter_mut().for_each(|value| *value *= factor);
        }
        Ok(Some(unit))
    }
}

/// Whether every line of numbers has as many, so that no run of tabs hides an empty cell.
fn is_lined_up(text: &str) -> bool {
    let counts =
        text.lines().map(|line| line.split_whitespace().filter(|w| number::is_number(w)).count());
    let mut counts = counts.filter(|&count| count > 1);
    counts.next().is_some_and(|first| counts.all(|count| count == first))
}
