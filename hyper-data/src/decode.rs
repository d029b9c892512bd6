//! From bytes to text whose lines end in `\n`.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{DataError, Result, excerpt};

/// With the size of a file, this bounds the memory that a wrong path can take.
const LONGEST_LINE: usize = 1 << 20;

/// The text, and its encoding in words. A byte-order mark outranks the `label`.
pub(crate) fn decode(bytes: &[u8], label: Option<&str>) -> Result<(String, String)> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(DataError::new("it is a workbook or an archive; save the sheet as CSV"));
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(DataError::new("it is UTF-32; save it as UTF-8"));
        }
        _ => {}
    }
    let (encoding, remark, body) = match (Encoding::for_bom(bytes), label.map(named).transpose()?) {
        (Some((encoding, mark)), _) => (encoding, " with a byte-order mark", &bytes[mark..]),
        (None, Some(encoding)) => (encoding, "", bytes),
        (None, None) => match unmarked(bytes) {
            // Digits and separators are the same in every code page, so only names are at stake.
            None => (WINDOWS_1252, " (assumed, as it is not UTF-8; see --encoding)", bytes),
            Some(encoding) => (encoding, "", bytes),
        },
    };
    let (text, is_damaged) = encoding.decode_without_bom_handling(body);
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let is_binary = |c: &char| c.is_control() && !matches!(c, '\t' | '\n' | '\0');
    if text.chars().take(4096).filter(is_binary).count() > 128 {
        return Err(DataError::new("it is not text; export the data as CSV"));
    }
    if let Some(index) = text.lines().position(|line| line.len() > LONGEST_LINE) {
        return Err(DataError::at(index + 1, "the line is longer than 1 MiB"));
    }
    let damage = if is_damaged { ", with damaged characters" } else { "" };
    Ok((text, format!("{}{remark}{damage}", encoding.name())))
}

fn named(label: &str) -> Result<&'static Encoding> {
    let label = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => label,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        DataError::new(format!(
            "`--encoding {}` is unknown; write a name such as windows-1251, shift_jis or gbk",
            excerpt(label)
        ))
    })
}

/// ASCII characters betray UTF-16 by a zero in every other byte.
fn unmarked(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    let [even, odd] = [zeros(0), zeros(1)];
    if odd > even + bytes.len() / 8 {
        Some(UTF_16LE)
    } else if even > odd + bytes.len() / 8 {
        Some(UTF_16BE)
    } else {
        str::from_utf8(bytes).is_ok().then_some(UTF_8)
    }
}
