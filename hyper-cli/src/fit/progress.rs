//! A line on the terminal that shows how far a fit has come.

use std::io::{self, IsTerminal, Write};

use hyperstrain::fit::{Fitter, Progress};

const BAR: usize = 20;
/// The line is rubbed out with spaces, which every terminal understands.
const WIDTH: usize = 72;

/// Runs `work` on a fitter that shows its progress if standard error is a terminal.
pub fn shown<T>(fitter: Fitter, work: impl FnOnce(&Fitter) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(&fitter);
    }
    let outcome = work(&fitter.progress(|Progress { model, done, total, .. }| {
        let bar = "#".repeat(BAR * done / total.max(&1));
        show(&format!("fitting {model:.24} [{bar:BAR$}] {done}/{total}"));
    }));
    show("");
    outcome
}

fn show(line: &str) {
    let _ = io::stderr().write_all(format!("{line:WIDTH$}\r").as_bytes());
}
