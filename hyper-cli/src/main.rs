//! The `hyperstrain` command: arguments in, text out.

mod arguments;
mod check;
mod curve;
mod derive;
mod eval;
mod export;
mod failure;
mod fit;
mod model;
mod models;
mod numbers;
mod output;
mod parameters;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use arguments::Command;
use clap::{CommandFactory, Parser};
use failure::Failure;

fn main() -> ExitCode {
    let command = Command::parse_from(arguments::gathered(std::env::args_os()));
    // Output is gathered first, so that a closed pipe cannot change the exit status.
    let mut output = Vec::new();
    let outcome = run(command, &mut output);
    match print(&output).and(outcome) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn run(command: Command, out: &mut Vec<u8>) -> Result<(), Failure> {
    match command {
        Command::Models { model } => models::run(model.as_deref(), out),
        Command::Eval { subject, deformation, json } => {
            eval::run(&subject, &deformation, json, out)
        }
        Command::Derive { subject, format, check } => {
            derive::run(&subject, format, check.as_deref(), out)
        }
        Command::Check { subject, strict, json } => check::run(&subject, strict, json, out),
        Command::Export { subject, to, name, output } => {
            export::run(&subject, to, name.as_deref(), output.as_deref(), out)
        }
        Command::Curve(arguments) => curve::run(&arguments, out),
        Command::Fit(arguments) => fit::run(&arguments, out),
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut Command::command(), "hyperstrain", out);
            Ok(())
        }
    }
}

fn print(output: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
