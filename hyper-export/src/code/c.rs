//! C99 that is also C++.

use hyper_base::Function;

use super::{Argument, Language, Procedure, Statement};
use crate::text;

pub(crate) const WIDTH: usize = 100;

/// Private names carry the prefix too, so that several files can be included in one.
pub(crate) struct C<'a> {
    pub(crate) prefix: &'a str,
}

impl Language for C<'_> {
    fn number(&self, value: f64) -> String {
        match value {
            _ if value.is_nan() => "(double)NAN".to_owned(),
            f64::INFINITY => "HUGE_VAL".to_owned(),
            f64::MAX => "DBL_MAX".to_owned(),
            _ => format!("{value:?}"),
        }
    }

    fn element(&self, array: &str, index: usize) -> String {
        format!("{array}[{index}]")
    }

    fn function(&self, function: Function) -> String {
        match function {
            Function::Ln => "log".to_owned(),
            Function::Ln1p => "log1p".to_owned(),
            Function::Abs => "fabs".to_owned(),
            Function::Sigmoid | Function::InvLangevin => {
                format!("{}_{}", self.prefix, function.name())
            }
            _ => function.name().to_owned(),
        }
    }

    fn power(&self) -> &'static str {
        "pow"
    }

    fn select(&self, condition: &str, yes: &str, no: &str) -> String {
        format!("({condition} ? {yes} : {no})")
    }

    fn equals(&self, a: &str, b: &str) -> String {
        format!("({a} == {b})")
    }

    fn truth(&self, holds: bool) -> &'static str {
        if holds { "1" } else { "0" }
    }

    fn logic(&self) -> [&'static str; 3] {
        ["&&", "||", "!"]
    }

    fn procedure(&self, procedure: &Procedure, statements: &[Statement]) -> String {
        let declare = |argument: &Argument| match argument {
            Argument::Integer(name) => format!("int {name}"),
            Argument::Scalar(name, _) => format!("double {name}"),
            Argument::In(name, _) => format!("const double *{name}"),
            Argument::Out(name) => format!("double *{name}"),
            Argument::OneByOne(name) => format!("volatile double *{name}"),
        };
        let arguments: Vec<String> = procedure.arguments.iter().map(declare).collect();
        let result = match (procedure.has_status, procedure.is_function()) {
            (true, _) => "int",
            (_, true) => "double",
            _ => "void",
        };
        let mut code = text::comment("//", procedure.doc, WIDTH);
        let head =
            format!("static {result} {}_{}({})", self.prefix, procedure.name, arguments.join(", "));
        code += &(line(0, &head) + "{\n");
        let mut depth = 1;
        for statement in statements {
            depth -= usize::from(matches!(statement, Statement::End));
            if matches!(statement, Statement::Note(_)) && !code.ends_with("{\n") {
                code.push('\n');
            }
            code += &line(depth, &self.statement(statement));
            depth += usize::from(matches!(statement, Statement::If(_)));
        }
        code + if procedure.has_status { "    return 0;\n}\n\n" } else { "}\n\n" }
    }
}

impl C<'_> {
    fn statement(&self, statement: &Statement) -> String {
        match statement {
            Statement::Note(note) => format!("// {note}"),
            Statement::Unused(name) => format!("(void){name};"),
            Statement::Define { name, is_condition, value } => {
                format!("const {} {name} = {value};", if *is_condition { "int" } else { "double" })
            }
            Statement::Array { name, length } => format!("double {name}[{length}] = {{0.0}};"),
            Statement::Assign { place, value } => format!("{place} = {value};"),
            Statement::Call { procedure, arguments } => {
                format!("{}_{procedure}({arguments});", self.prefix)
            }
            Statement::Refuse { condition, status } => format!("if ({condition}) return {status};"),
            Statement::If(condition) => format!("if ({condition}) {{"),
            Statement::End => "}".to_owned(),
            Statement::Return(value) => format!("return {value};"),
        }
    }
}

fn line(depth: usize, statement: &str) -> String {
    let pieces = text::pieces(statement, WIDTH - 4 * depth - 4).into_iter().enumerate();
    let indent = |n: usize| "    ".repeat(depth + usize::from(n > 0));
    pieces.map(|(n, piece)| format!("{}{}\n", indent(n), piece.trim_end())).collect()
}

/// The cases of a `switch` from status to message.
pub(crate) fn cases(messages: &[(i32, &str)]) -> String {
    let escape = |byte: u8| match byte {
        b'"' => "\\\"".to_owned(),
        128.. => format!("\\{byte:o}"),
        _ => char::from(byte).to_string(),
    };
    let case = |&(status, message): &(i32, &str)| {
        let literal: String = text::message(message).bytes().map(escape).collect();
        format!("    case {status}: return \"{literal}\";")
    };
    messages.iter().map(case).collect::<Vec<_>>().join("\n")
}
