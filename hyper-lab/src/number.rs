//! Numbers as text.

/// Six significant digits at most, and no `-0`.
pub(crate) fn rounded(value: f64) -> String {
    significant(value, 6)
}

pub(crate) fn significant(value: f64, digits: usize) -> String {
    let value = format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0;
    if value == 0.0 || (1e-4..1e7).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}
