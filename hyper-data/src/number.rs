//! Numbers with either decimal mark, and with thousands separators where that is certain.

use std::borrow::Cow;

use crate::error::{DataError, Result, excerpt};

const MARKS: [char; 2] = ['.', ','];

/// The ASCII character that a typographic or full-width one stands for.
pub(crate) fn plain(c: char) -> char {
    match c {
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        '\u{2019}' => '\'',
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

fn ascii(cell: &str) -> Cow<'_, str> {
    if cell.is_ascii() { cell.into() } else { cell.chars().map(plain).collect() }
}

/// The value under this decimal mark, and whether it has the other mark between its thousands.
fn parse(cell: &str, mark: char) -> Option<(f64, bool)> {
    let cell = ascii(cell);
    let digits = cell.strip_prefix(['-', '+']).unwrap_or(&cell);
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == mark) {
        return None;
    }
    if mark == '.'
        && let Ok(value) = cell.parse()
    {
        return Some((value, false));
    }
    let other = other(mark);
    let (whole, rest) = digits.split_at(digits.find([mark, 'e', 'E']).unwrap_or(digits.len()));
    let grouping = whole.chars().find(|c| [other, ' ', '\''].contains(c));
    let is_well_grouped = |grouping| {
        let mut groups = whole.split(grouping);
        groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
            && groups.all(|group| group.len() == 3)
    };
    if !grouping.is_none_or(is_well_grouped) || rest.contains(other) {
        return None;
    }
    let whole = whole.chars().filter(|&c| Some(c) != grouping);
    // Fortran writes its exponent with a D.
    let text: String = (whole.chain(rest.chars()))
        .map(|c| match c {
            ',' => '.',
            'd' | 'D' => 'e',
            _ => c,
        })
        .collect();
    let sign = if cell.starts_with('-') { -1.0 } else { 1.0 };
    text.parse().ok().map(|value: f64| (sign * value, grouping == Some(other)))
}

fn other(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

pub(crate) fn mark_name(mark: char) -> &'static str {
    if mark == '.' { "point" } else { "comma" }
}

pub(crate) fn is_number(cell: &str) -> bool {
    MARKS.iter().any(|&mark| parse(cell, mark).is_some())
}

/// What programs write for a value that they do not have.
pub(crate) fn is_placeholder(cell: &str) -> bool {
    const WORDS: &str = "nan inf infinity na n/a n.a. null none #n/a #div/0! #value! #ref! #num! \
        #name? #null!";
    let word = cell.trim_start_matches(['-', '+']);
    !cell.is_empty()
        && (word.chars().all(|c| "?*—".contains(c))
            || WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word)))
}

/// Whether a number was meant, though it may be spoilt or missing.
pub(crate) fn is_meant_as_number(cell: &str) -> bool {
    let mut rest = cell.chars().map(plain).skip_while(|c| "+-.,(<>~= ".contains(*c));
    rest.next().is_some_and(|c| c.is_ascii_digit()) || is_placeholder(cell)
}

/// The cells of one column, before their decimal mark is known.
pub(crate) struct Cells {
    /// Such as "column 2 (`stress`)".
    title: String,
    text: String,
}

impl Cells {
    pub(crate) fn new(title: String) -> Self {
        Self { title, text: String::new() }
    }

    /// The cell must be a number, and so has no line end.
    pub(crate) fn push(&mut self, cell: &str) {
        self.text.extend([cell, "\n"]);
    }

    pub(crate) fn refuse(&self, line: usize, cell: &str, problem: &str) -> DataError {
        DataError::at(line, format!("`{}` in {} {problem}", excerpt(cell), self.title))
    }

    /// Unless the mark `is_given`, 1,234 is a thousand only in a column with the like of 1,234.5.
    pub(crate) fn values(&self, lines: &[usize], mark: char, is_given: bool) -> Result<Vec<f64>> {
        let proves_grouping =
            |cell: &str| cell.contains(other(mark)) && parse(cell, other(mark)).is_none();
        let has_grouping = is_given || self.text.lines().any(proves_grouping);
        let value = |(cell, &line): (&str, &usize)| match parse(cell, mark) {
            Some((_, true)) if !has_grouping => Err(self.ambiguous(line, cell)),
            Some((value, _)) if value.is_finite() => Ok(value),
            Some(_) => Err(self.refuse(line, cell, "is too large")),
            None => {
                let (has, wanted) = (mark_name(other(mark)), mark_name(mark));
                let source = if is_given { "--decimal gives" } else { "other cells have" };
                Err(self.refuse(
                    line,
                    cell,
                    &format!("has a decimal {has}, but {source} a {wanted}"),
                ))
            }
        };
        self.text.lines().zip(lines).map(value).collect()
    }

    fn ambiguous(&self, line: usize, cell: &str) -> DataError {
        let problem = "may have a decimal mark or a thousands separator; give the file's decimal \
            mark with `--decimal point` or `--decimal comma`";
        self.refuse(line, cell, problem)
    }
}

/// The mark that most of the cells which admit only one have.
pub(crate) fn decimal_mark(columns: &[Cells], lines: &[usize]) -> Result<char> {
    let cells = || columns.iter().flat_map(|column| column.text.lines());
    let [points, commas] = MARKS.map(|mark| {
        cells().filter(|cell| cell.contains(MARKS) && parse(cell, other(mark)).is_none()).count()
    });
    if points + commas > 0 {
        return Ok(if commas > points { ',' } else { '.' });
    }
    // Every mark has three digits after it. It is a decimal point, unless 950 stands beside 1.050.
    for column in columns {
        let has_hundreds = column.text.lines().any(|cell| {
            !cell.contains(MARKS) && parse(cell, '.').is_some_and(|(value, _)| value.abs() >= 100.0)
        });
        let mut cells = column.text.lines().zip(lines);
        if let Some((cell, &line)) =
            cells.find(|(cell, _)| cell.contains(',') || has_hundreds && cell.contains('.'))
        {
            return Err(column.ambiguous(line, cell));
        }
    }
    Ok('.')
}
