//! Fortran 2008. It is written a statement a line, and [`Form`] then fits it to the columns.

use std::collections::HashSet;

use hyper_base::Function;

use super::{Argument, Language, Procedure, Statement};
use crate::text;

pub(crate) struct Fortran;

impl Language for Fortran {
    fn number(&self, value: f64) -> String {
        match value {
            _ if value.is_nan() => "undefined()".to_owned(),
            f64::INFINITY => "infinity()".to_owned(),
            f64::MAX => "huge(1.0_dp)".to_owned(),
            // A subnormal literal draws a warning.
            _ if value.is_subnormal() => format!("subnormal({:?}_dp)", value / f64::MIN_POSITIVE),
            _ => format!("{value:?}_dp"),
        }
    }

    fn element(&self, array: &str, index: usize) -> String {
        format!("{array}({})", index + 1)
    }

    fn function(&self, function: Function) -> String {
        if function == Function::Ln { "log" } else { function.name() }.to_owned()
    }

    fn power(&self) -> &'static str {
        "power"
    }

    fn select(&self, condition: &str, yes: &str, no: &str) -> String {
        format!("merge({yes}, {no}, {condition})")
    }

    fn equals(&self, a: &str, b: &str) -> String {
        format!("equal({a}, {b})")
    }

    fn truth(&self, holds: bool) -> &'static str {
        if holds { ".true." } else { ".false." }
    }

    fn logic(&self) -> [&'static str; 3] {
        [".and.", ".or.", ".not. "]
    }

    fn procedure(&self, procedure: &Procedure, statements: &[Statement]) -> String {
        let Procedure { name, doc, arguments, has_status, .. } = procedure;
        let mut names: Vec<&str> = arguments.iter().map(Argument::name).collect();
        names.extend(has_status.then_some("status"));
        // `recursive` keeps every local on the stack, which threads need.
        let (kind, prefix, suffix) = match procedure.is_function() {
            true => ("function", "pure real(dp)", " result(y)"),
            false => ("subroutine", "pure recursive", ""),
        };
        let mut code = format!("! {doc}\n{prefix} {kind} {name}({}){suffix}\n", names.join(", "));
        for argument in arguments {
            code += &match argument {
                Argument::Integer(name) => format!("  integer, intent(in) :: {name}\n"),
                Argument::Scalar(name, _) => format!("  real(dp), intent(in) :: {name}\n"),
                Argument::In(name, _) => format!("  real(dp), intent(in) :: {name}(*)\n"),
                Argument::Out(name) | Argument::OneByOne(name) => {
                    format!("  real(dp), intent(inout) :: {name}(*)\n")
                }
            };
        }
        if *has_status {
            code += "  integer, intent(out) :: status\n";
        }
        code += &declarations(statements);
        if *has_status {
            code += "  status = 0\n";
        }
        let mut depth = 1;
        for statement in statements {
            depth -= usize::from(matches!(statement, Statement::End));
            for line in spell(statement).split('\n') {
                code += &format!("{}{line}\n", "  ".repeat(depth));
            }
            depth += usize::from(matches!(statement, Statement::If(_)));
        }
        code + &format!("end {kind} {name}\n\n")
    }
}

fn declarations(statements: &[Statement]) -> String {
    let (mut numbers, mut conditions, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    for statement in statements {
        match statement {
            Statement::Define { name, is_condition, .. } if seen.insert(name) => {
                if *is_condition { &mut conditions } else { &mut numbers }.push(name.clone());
            }
            Statement::Array { name, length } if seen.insert(name) => {
                numbers.push(format!("{name}({length})"))
            }
            _ => {}
        }
    }
    let declare = |kind: &str, names: &[String]| -> String {
        names.chunks(48).map(|names| format!("  {kind} :: {}\n", names.join(", "))).collect()
    };
    declare("real(dp)", &numbers) + &declare("logical", &conditions)
}

fn spell(statement: &Statement) -> String {
    match statement {
        Statement::Note(note) => format!("\n! {note}"),
        Statement::Unused(name) => format!("if (kind({name}) < 0) return"),
        Statement::Define { name: place, value, .. } | Statement::Assign { place, value } => {
            format!("{place} = {value}")
        }
        Statement::Array { name, .. } => format!("{name} = 0"),
        Statement::Call { procedure, arguments } => format!("call {procedure}({arguments})"),
        Statement::Refuse { condition, status } => {
            format!("if ({condition}) status = {status}\nif (status /= 0) return")
        }
        Statement::If(condition) => format!("if ({condition}) then"),
        Statement::End => "end if".to_owned(),
        Statement::Return(value) => format!("y = {value}"),
    }
}

/// The cases of a `select case` from status to message. Each piece fits a line.
pub(crate) fn cases(messages: &[(i32, &str)]) -> String {
    let mut lines = Vec::new();
    for &(status, message) in messages {
        lines.push(format!("  case ({status})"));
        let mut start = 1;
        for piece in pieces(&text::message(message)) {
            lines.push(format!("    text({start}:) = '{}'", piece.replace('\'', "''")));
            start += piece.len();
        }
    }
    lines.join("\n")
}

/// Quotes are doubled, so they take twice the room.
fn pieces(message: &str) -> Vec<&str> {
    text::pieces(message, if message.contains('\'') { 30 } else { 48 })
}

/// A source form.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Free,
    /// What Abaqus and CalculiX compile by default. It is also right if read to column 132.
    Fixed,
}

impl Form {
    pub(crate) fn width(self) -> usize {
        if self == Self::Fixed { 72 } else { 100 }
    }

    /// Indents the code, and continues each line that is too long.
    pub(crate) fn fit(self, code: &str) -> String {
        let mut fitted = String::new();
        for line in code.lines() {
            let statement = line.trim();
            let indent = &line[..line.len() - line.trim_start().len()];
            let (first, next, end) = match self {
                Self::Free => (indent.to_owned(), format!("{indent}    "), " &"),
                Self::Fixed => (format!("      {indent}"), format!("     &{indent}  "), ""),
            };
            if statement.is_empty() {
                fitted.push('\n');
            } else if let Some(note) = statement.strip_prefix("! ") {
                let mark = if self == Self::Fixed {
                    format!("!    {indent}")
                } else {
                    format!("{indent}!")
                };
                fitted += &text::comment(&mark, note, self.width());
            } else {
                let mut current = first;
                for (n, word) in words(statement).enumerate() {
                    let length = word.trim_end().len();
                    if n > 0 && current.len() + length + end.len() > self.width() {
                        fitted += &format!("{}{end}\n", current.trim_end());
                        // A long word gives up its indentation.
                        let margin = self.width().saturating_sub(length).max(6);
                        current = next[..next.len().min(margin)].to_owned();
                    }
                    current += word;
                }
                fitted += &(current + "\n");
            }
        }
        fitted
    }
}

/// The parts that end in a space or an opening bracket outside strings.
fn words(statement: &str) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    statement.split_inclusive(move |c| {
        quoted ^= c == '\'';
        matches!(c, ' ' | '(') && !quoted
    })
}
