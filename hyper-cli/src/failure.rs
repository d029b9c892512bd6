//! What goes to standard error, and the exit status with it.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use hyperstrain::ModelError;
use hyperstrain::data::DataError;
use hyperstrain::plot::PlotError;

/// A rendered message, and the exit status.
pub struct Failure {
    text: String,
    status: u8,
}

impl Failure {
    /// Bad input.
    pub fn input(message: impl AsRef<str>) -> Self {
        Self {
            text: render(Group::with_title(Level::ERROR.primary_title(message.as_ref()))),
            status: 2,
        }
    }

    /// The input is sound, and the answer is no.
    pub fn verdict(message: impl AsRef<str>) -> Self {
        Self { status: 1, ..Self::input(message) }
    }

    /// Bad input at these bytes of a file.
    pub fn located(path: &Path, source: &str, span: Range<usize>, message: &str) -> Self {
        let snippet = Snippet::source(source)
            .path(path.display().to_string())
            .annotation(AnnotationKind::Primary.span(span));
        Self { text: render(Level::ERROR.primary_title(message).element(snippet)), status: 2 }
    }

    /// Both outcomes, with neither message lost.
    pub fn both(first: Result<(), Self>, second: Result<(), Self>) -> Result<(), Self> {
        match (first, second) {
            (Err(first), Err(second)) => {
                Err(Self { text: first.text + "\n" + &second.text, ..second })
            }
            (first, second) => first.and(second),
        }
    }

    pub fn report(self) -> ExitCode {
        complain(&self.text);
        self.status.into()
    }
}

pub fn warn(message: &str) {
    complain(&render(Group::with_title(Level::WARNING.primary_title(message))));
}

fn render(group: Group<'_>) -> String {
    Renderer::styled().render(&[group])
}

/// Colour is kept only on a terminal. If standard error is closed, nobody is left to tell.
fn complain(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

impl From<hyperstrain::Error> for Failure {
    fn from(error: hyperstrain::Error) -> Self {
        let message = error.to_string();
        if error.is_deformation_error() { Self::verdict(message) } else { Self::input(message) }
    }
}

impl From<ModelError> for Failure {
    fn from(error: ModelError) -> Self {
        Self::input(error.to_string())
    }
}

impl From<DataError> for Failure {
    fn from(error: DataError) -> Self {
        Self::input(error.to_string())
    }
}

impl From<PlotError> for Failure {
    fn from(error: PlotError) -> Self {
        Self::input(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::input(format!("cannot write the output: {error}"))
    }
}
