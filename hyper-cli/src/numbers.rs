//! Numbers as people type or paste them, and as the command prints them.

use hyperstrain::Direction;
use hyperstrain::curve::Axes;
use hyperstrain::nalgebra::Matrix3;
use serde_json::Value;

/// The character that a pasted one stands for. It is one for one, so columns stay where they were.
pub fn plain(c: char) -> char {
    match c {
        '\u{2212}' => '-',
        _ if c.is_whitespace() && !c.is_ascii() => ' ',
        _ => c,
    }
}

/// Names the first character that is not ASCII: it may be invisible, or look like one that is.
pub fn stranger(text: &str) -> String {
    let found = text.chars().find(|c| !c.is_ascii());
    let name = |c: char| format!("; retype `{}` (U+{:04X})", c.escape_debug(), u32::from(c));
    found.map(name).unwrap_or_default()
}

/// Finite numbers, with commas, semicolons or spaces between them.
pub fn list(text: &str) -> Result<Vec<f64>, String> {
    let text: String = text.chars().map(plain).collect();
    let mut numbers = Vec::new();
    let text = text.trim();
    for field in text.strip_suffix([',', ';']).unwrap_or(text).split([',', ';']) {
        if field.trim().is_empty() {
            return Err("a number is missing".to_owned());
        }
        for word in field.split_whitespace() {
            match word.parse::<f64>() {
                Ok(number) if number.is_finite() => numbers.push(number),
                Ok(_) => return Err(format!("`{word}` is not finite")),
                Err(_) => return Err(format!("`{word}` is not a number{}", stranger(word))),
            }
        }
    }
    Ok(numbers)
}

/// One finite number.
pub fn one(text: &str) -> Result<f64, String> {
    match list(text)?[..] {
        [number] => Ok(number),
        _ => Err("write one number, with a decimal point".to_owned()),
    }
}

/// One direction, or two.
pub fn axes(text: &str) -> Result<Axes, String> {
    let direction = |x, y, z| Direction::new(x, y, z).map_err(|error| error.to_string());
    match list(&text.replace(['[', ']'], " "))?[..] {
        [x, y, z] => Ok(Axes::along(direction(x, y, z)?)),
        [x, y, z, u, v, w] => {
            Axes::new(direction(x, y, z)?, direction(u, v, w)?).map_err(|error| error.to_string())
        }
        _ => Err("write three numbers for axis 1, and perhaps three for axis 2".to_owned()),
    }
}

/// Nine numbers by rows. Brackets, as NumPy and MATLAB print them, are passed over.
pub fn matrix(text: &str) -> Result<Matrix3<f64>, String> {
    match list(&text.replace(['[', ']'], " "))? {
        numbers if numbers.len() == 9 => Ok(Matrix3::from_row_slice(&numbers)),
        numbers => Err(format!("a matrix is nine numbers by rows, not {}", numbers.len())),
    }
}

/// Ten significant digits at most, and no `-0`.
pub fn show(number: f64) -> String {
    let rounded = format!("{number:.9e}").parse().unwrap_or(number) + 0.0;
    format!("{rounded:?}").trim_end_matches(".0").to_owned()
}

/// Every digit, no `-0`, and `null` for infinity.
pub fn json(number: f64) -> Value {
    (number + 0.0).into()
}
