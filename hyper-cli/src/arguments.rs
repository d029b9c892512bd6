//! The command line. Doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum, ValueHint};
use hyperstrain::curve::Volume;
use hyperstrain::export::Target;
use hyperstrain::nalgebra::Matrix3;

use crate::{curve, fit, numbers};

/// Stresses, tangents, derivations, checks, solver routines, curves and fits from a strain energy.
#[derive(Parser)]
#[command(
    name = "hyperstrain",
    version,
    after_help = "\
Examples:
  hyperstrain models
  hyperstrain eval NeoHookean -p mu=0.6 -p kappa=100 --f 1,0.5,0,0,1,0,0,0,1
  hyperstrain derive MooneyRivlin
  hyperstrain check BlatzKo -p mu=0.22
  hyperstrain export Ogden --terms 3 --to umat
  hyperstrain curve NeoHookean -p mu=0.6 --load uniaxial --plot curve.svg
  hyperstrain fit Yeoh --uniaxial uniaxial.csv --equibiaxial equibiaxial.csv

Exit status: 0 done, 1 a failed check or a deformation outside the domain, 2 bad input."
)]
pub enum Command {
    /// List the library's models, or describe one model
    #[command(after_help = "\
Examples:
  hyperstrain models
  hyperstrain models mooney-rivlin")]
    Models {
        /// A library model, in any case, or the path of a .hyper file
        #[arg(value_hint = ValueHint::FilePath)]
        model: Option<PathBuf>,
    },
    /// Print the energy, stresses and tangents at one deformation
    #[command(after_help = "\
Examples:
  hyperstrain eval NeoHookean -p mu=0.6 -p kappa=100 --f 1,0.5,0,0,1,0,0,0,1
  hyperstrain eval Ogden -p mu=0.63,-0.01 -p alpha=1.3,-2 -p kappa=20 --h -1e-9,0,0,0,0,0,0,0,0
  hyperstrain eval rubber.hyper --params rubber.toml --f '2 0 0; 0 0.7 0; 0 0 0.7' --json")]
    Eval {
        #[command(flatten)]
        subject: Subject,
        #[command(flatten)]
        deformation: Deformation,
        /// Print JSON, with every digit and all four tangents
        #[arg(long)]
        json: bool,
    },
    /// Print the derivatives of W, the stresses and the tangent in closed form
    #[command(after_help = "\
Examples:
  hyperstrain derive Ogden --terms 2 --format latex
  hyperstrain derive rubber.hyper > rubber.txt
  hyperstrain derive rubber.hyper --check rubber.txt")]
    Derive {
        #[command(flatten)]
        subject: Subject,
        /// How to write it
        #[arg(long, value_enum, default_value_t = Format::Text, ignore_case = true)]
        format: Format,
        /// Compare with this file; if it is stale, print a diff and exit with 1
        #[arg(long, value_name = "SNAPSHOT")]
        check: Option<PathBuf>,
    },
    /// Check that a material is consistent, and find where it turns unstable
    #[command(after_help = "\
Examples:
  hyperstrain check MooneyRivlin -p c10=0.3 -p c01=-0.05 -p kappa=100
  hyperstrain check rubber.hyper --params rubber.toml --strict --json")]
    Check {
        #[command(flatten)]
        subject: Subject,
        /// Fail on instability too
        #[arg(long)]
        strict: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a model as C, Fortran or a solver's user routine
    #[command(after_help = "\
Examples:
  hyperstrain export MooneyRivlin --to c --name law -o law.c
  hyperstrain export rubber.hyper --params rubber.toml --to umat -o umat.f")]
    Export {
        #[command(flatten)]
        subject: Subject,
        /// The language or routine
        #[arg(long, value_name = "TARGET", value_parser = target(), ignore_case = true)]
        to: Target,
        /// What the names of the routines start with [default: from the model's name]
        #[arg(long)]
        name: Option<String>,
        /// Write to this file, whole or not at all
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Print the stress along a load case as CSV, and plot it
    #[command(after_help = "\
Examples:
  hyperstrain curve MooneyRivlin -p c10=0.3 -p c01=0.05 --load uniaxial --plot curve.svg
  hyperstrain curve Gent -p mu=0.4 -p jm=30 --load pure-shear --from 1 --to 6 --mooney
  hyperstrain curve rubber.hyper --params rubber.toml --load biaxial --held 1.5 -o curve.csv")]
    Curve(curve::Arguments),
    /// Fit a model to test data, or rank several
    #[command(after_help = "\
Examples:
  hyperstrain fit Yeoh --uniaxial uniaxial.csv --equibiaxial equibiaxial.csv --plot fit.svg
  hyperstrain fit Gent --uniaxial uniaxial.csv --bound jm=60: -p kappa=2000 -o gent.toml
  hyperstrain fit NeoHookean Yeoh Ogden --terms 2 --uniaxial uniaxial.csv --json
  hyperstrain fit Yeoh --uniaxial uniaxial.csv --columns stretch=1,nominal-stress=2 --weight 2")]
    Fit(fit::Arguments),
    /// Print a script that completes this command in a shell
    #[command(after_help = "\
Examples:
  hyperstrain completions bash > ~/.local/share/bash-completion/completions/hyperstrain")]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Subject {
    /// A library model, in any case, or the path of a .hyper file
    #[arg(value_hint = ValueHint::FilePath)]
    pub model: PathBuf,
    /// A parameter: mu=0.6, alpha=1.3,-2 or fibres=[[1,1,0],[1,-1,0]]. Repeat for each
    #[arg(short = 'p', value_name = "NAME=VALUE")]
    pub assignments: Vec<String>,
    /// Read parameters from JSON or TOML; -p overrides them
    #[arg(long, value_name = "FILE")]
    pub params: Option<PathBuf>,
    /// The array length N, where no values set it [default: the least that the model allows]
    #[arg(long, value_name = "N")]
    pub terms: Option<NonZeroUsize>,
}

impl Subject {
    /// The files that may have been read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.params.iter().chain([&self.model]).map(PathBuf::as_path)
    }
}

#[derive(Args)]
#[group(multiple = false)]
pub struct Compressibility {
    /// Solve for the free stretches [default: only if W has no separate volumetric term]
    #[arg(long)]
    compressible: bool,
    /// Hold J = 1 whatever W is, as textbook energies such as mu/2 (I1 - 3) need
    #[arg(long)]
    incompressible: bool,
}

impl Compressibility {
    pub fn volume(&self) -> Volume {
        match (self.compressible, self.incompressible) {
            (true, _) => Volume::Compressible,
            (_, true) => Volume::Incompressible,
            _ => Volume::Automatic,
        }
    }
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Deformation {
    /// The deformation gradient: nine numbers by rows
    #[arg(long, value_parser = numbers::matrix, allow_hyphen_values = true)]
    pub f: Option<Matrix3<f64>>,
    /// The displacement gradient F - I, which keeps every digit at small strain
    #[arg(long, value_parser = numbers::matrix, allow_hyphen_values = true)]
    pub h: Option<Matrix3<f64>>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Latex,
    Markdown,
}

fn target() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.iter().map(Target::to_string))
        .try_map(|name| name.parse::<Target>())
}

/// Joins a matrix typed as several words. clap could take them only along with any flag after them.
pub fn gathered(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut gathered: Vec<OsString> = Vec::new();
    for word in words {
        let is_numeric = word.to_str().is_some_and(|word| numbers::list(word).is_ok());
        match &mut gathered[..] {
            [.., flag, matrix] if is_numeric && (flag == "--f" || flag == "--h") => {
                matrix.extend([" ".as_ref(), word.as_os_str()]);
            }
            _ => gathered.push(word),
        }
    }
    gathered
}
