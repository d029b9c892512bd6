//! A program as Rust statements, over `__T` for varying numbers and `__F` for fixed ones.
//!
//! Every call names its type, which spares rustc the inference, and the text is parsed in one
//! go, which is far quicker than quoting token by token in an unoptimised macro.

use std::collections::HashMap;
use std::fmt::Write;

use hyper_lang::{Binary, Comparison, Mixed, Program, Step};
use proc_macro2::TokenStream;

/// How many steps one `let` declares.
const SCOPE: usize = 64;

pub(crate) fn tokens(text: &str) -> TokenStream {
    text.parse()
        .unwrap_or_else(|error: proc_macro2::LexError| syn::Error::from(error).into_compile_error())
}

/// If `lazy`, a costly branch is skipped where no point takes it.
pub(crate) fn body(program: &Program, lazy: bool) -> TokenStream {
    let guards = if lazy { program.guards() } else { vec![None; program.steps.len()] };
    let mut guarded: HashMap<usize, Vec<usize>> = HashMap::new();
    for (at, guard) in guards.iter().enumerate() {
        guard.iter().for_each(|&select| guarded.entry(select).or_default().push(at));
    }
    let assign = |at: usize| {
        let kind = if program.fixed[at] { "__F" } else { "__T" };
        format!("__{at} = {};", expression(program.steps[at], kind))
    };

    let mut text = String::from("let __any = __x[0];");
    // Writing to a string cannot fail.
    for (at, &step) in program.steps.iter().enumerate() {
        // Every `let` opens a scope, and thousands of nested scopes overflow rustc's stack.
        if at % SCOPE == 0 {
            let names: String =
                (at..program.steps.len()).take(SCOPE).map(|step| format!("__{step},")).collect();
            let _ = write!(text, "let ({names});");
        }
        if let (Step::Select(mask, _, no), Some(branch)) = (step, guarded.get(&at)) {
            let branch: String = branch.iter().copied().chain([at]).map(assign).collect();
            let _ =
                write!(text, "if __T::any(__{mask}) {{ {branch} }} else {{ __{at} = __{no}; }}");
        } else if guards[at].is_none() {
            text += &assign(at);
        }
    }
    for (index, step) in program.outputs.iter().enumerate() {
        let _ = write!(text, "__y[{index}usize] = __{step};");
    }
    tokens(&text)
}

fn expression(step: Step, kind: &str) -> String {
    let (method, a, b) = match step {
        Step::Constant(bits) => return format!("__T::fixed(__any, f64::from_bits({bits}u64))"),
        Step::Parameter(index) => return format!("__p[{index}usize]"),
        Step::Argument(index) => return format!("__x[{index}usize]"),
        Step::Lift(a) => return format!("__T::lift(__{a})"),
        Step::Neg(a) => return format!("{kind}::neg(__{a})"),
        Step::Call(function, a) => {
            return format!("{kind}::apply(__{a}, __hyper::Function::{function:?})");
        }
        Step::Select(mask, yes, no) => return format!("{kind}::select(__{mask}, __{yes}, __{no})"),
        Step::And(a, b) => return format!("__{a} & __{b}"),
        Step::Or(a, b) => return format!("__{a} | __{b}"),
        Step::Not(a) => return format!("!__{a}"),
        Step::Binary(operation, a, b) => (binary(operation), a, b),
        Step::Mixed(operation, a, b) => (mixed(operation), a, b),
        Step::Compare(comparison, a, b) => (compare(comparison), a, b),
    };
    format!("{kind}::{method}(__{a}, __{b})")
}

fn binary(operation: Binary) -> &'static str {
    match operation {
        Binary::Add => "add",
        Binary::Sub => "sub",
        Binary::Mul => "mul",
        Binary::Div => "div",
        Binary::Pow => "pow",
        Binary::Min => "lesser",
        Binary::Max => "greater",
    }
}

fn mixed(operation: Mixed) -> &'static str {
    match operation {
        Mixed::Shift => "shift",
        Mixed::Scale => "scale",
        Mixed::Divide => "divide",
        Mixed::Pow => "pow",
    }
}

fn compare(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "less",
        Comparison::AtMost => "at_most",
        Comparison::Equals => "equals",
    }
}
