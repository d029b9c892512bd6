//! The command, run as users run it.

mod curve;
mod eval;
mod fit;
mod input;
mod others;
#[path = "../../../tests/support/mod.rs"]
mod support;

use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

const SHEAR: &str = "--f 1,0.5,0,0,1,0,0,0,1";

/// An empty working directory.
struct Folder(TempDir);

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hyperstrain"));
        command.current_dir(&self.0).env("NO_COLOR", "1");
        command
    }

    /// Words are split at spaces, except between single quotes.
    fn run(&self, line: &str) -> Run {
        let words = line.split('\'').enumerate().flat_map(|(n, part)| {
            if n % 2 == 1 { vec![part] } else { part.split_ascii_whitespace().collect() }
        });
        let Output { status, stdout, stderr } = self.command().args(words).output().unwrap();
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: status.code().unwrap(), out, err }
    }
}

fn run(line: &str) -> Run {
    Folder::new().run(line)
}

impl Run {
    #[track_caller]
    fn text(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    #[track_caller]
    fn fails(&self, status: i32, message: &str) {
        assert!(
            self.status == status && self.err.contains(message),
            "{}: {}",
            self.status,
            self.err
        );
    }
}

fn numbers(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(entries) => entries.iter().flat_map(numbers).collect(),
        number => vec![number.as_f64().unwrap()],
    }
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

/// As Windows PowerShell saves redirected output.
fn windows(text: &str) -> Vec<u8> {
    format!("\u{feff}{}", text.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}
