//! Words from files, made fit to show.

/// At most `length` characters, none of which XML forbids or which reorders the line. The
/// plotting library escapes markup.
pub(crate) fn cut(text: &str, length: usize) -> String {
    let is_shown = |c: &char| {
        !c.is_control()
            && !matches!(c, '\u{fffe}' | '\u{ffff}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let spaced = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c });
    let shown: Vec<char> = spaced.filter(is_shown).collect();
    if shown.len() <= length {
        return shown.into_iter().collect();
    }
    // The end of a path or a label tells as much as its start.
    let (head, tail) = (length / 3, shown.len() - (length - length / 3 - 1));
    shown[..head].iter().chain(&['…']).chain(&shown[tail..]).collect()
}

/// A few lines of at most `width` characters.
pub(crate) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in cut(text, 4 * width).split_whitespace().map(|word| cut(word, width)) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word),
        }
    }
    lines
}

/// A number to this many significant digits at most.
pub(crate) fn number(value: f64, digits: usize) -> String {
    let value = format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0;
    let is_plain = value == 0.0 || (1e-4..1e6).contains(&value.abs());
    if is_plain { value.to_string() } else { format!("{value:e}") }
}
