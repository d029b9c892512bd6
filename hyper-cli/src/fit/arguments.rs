//! The options of `fit`. Doc comments here are the text of `--help`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueHint};
use hyperstrain::fit::{Fitter, Test};

use super::files::Files;
use crate::arguments::Compressibility;
use crate::failure::Failure;
use crate::{numbers, output, parameters};

#[derive(Args)]
pub struct Arguments {
    /// A library model, in any case, or the path of a .hyper file. Several are ranked
    #[arg(value_name = "MODEL", required = true, value_hint = ValueHint::FilePath)]
    pub models: Vec<PathBuf>,
    /// Fix a parameter: kappa=2000, alpha[0]=2 or fibres=[[1,1,0],[1,-1,0]]. Repeat for each
    #[arg(short = 'p', long, value_name = "NAME=VALUE")]
    fix: Vec<String>,
    /// Fix the parameters in this JSON or TOML file, but for those that -p or --guess names
    #[arg(long, value_name = "FILE")]
    params: Option<PathBuf>,
    /// A starting value. None is needed, except for a direction that is to be fitted
    #[arg(long, value_name = "NAME=VALUE")]
    guess: Vec<String>,
    /// Bounds, of which either may be left out: alpha=-10:10, c01=0:
    #[arg(long, value_name = "NAME=LOW:HIGH", value_parser = bound)]
    bound: Vec<(String, f64, f64)>,
    /// The array length N, where no values set it [default: the least that the model allows]
    #[arg(long, value_name = "N")]
    terms: Option<NonZeroUsize>,
    /// Minimise relative errors, which gives small stresses their say
    #[arg(long)]
    relative: bool,
    #[command(flatten)]
    pub compressibility: Compressibility,
    /// The seed of the random starts
    #[arg(long)]
    seed: Option<u64>,
    /// How many starts to make; 1, with guesses, is a local fit [default: to suit the model]
    #[arg(long, value_name = "COUNT")]
    starts: Option<NonZeroUsize>,
    /// The unit of stress to fit in, such as MPa [default: that of the first file that has one]
    #[arg(long, value_name = "UNIT")]
    pub to_unit: Option<String>,
    /// Draw the data against the fit
    #[arg(long, value_name = "FILE.svg", value_parser = PathBufValueParser::new().try_map(output::svg_path))]
    pub plot: Option<PathBuf>,
    /// Draw the Mooney plot of reduced stress
    #[arg(long, requires = "plot")]
    pub mooney: bool,
    /// Write the parameters of the best model for --params: JSON if the name ends in .json, else TOML
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub files: Files,
}

fn bound(text: &str) -> Result<(String, f64, f64), String> {
    let (name, range) = text.split_once('=').unwrap_or_default();
    let (low, high) =
        range.split_once(':').ok_or("write NAME=LOW:HIGH, as in alpha=-10:10 or c01=0:")?;
    let end = |text: &str, open: f64| match text.trim() {
        "" => Ok(open),
        text if text.parse() == Ok(open) => Ok(open),
        text => numbers::one(text),
    };
    Ok((name.trim().to_owned(), end(low, f64::NEG_INFINITY)?, end(high, f64::INFINITY)?))
}

impl Arguments {
    /// The files that may be read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let data = self.files.0.iter().map(|file| &file.path);
        data.chain(&self.models).chain(&self.params).map(PathBuf::as_path)
    }

    pub fn fitter(&self, tests: Vec<Test>) -> Result<Fitter, Failure> {
        let mut fitter =
            Fitter::new(tests).relative(self.relative).volume(self.compressibility.volume());
        let (fixed, guessed) =
            (parameters::typed("-p", &self.fix)?, parameters::typed("--guess", &self.guess)?);
        for (name, value) in parameters::gather(self.params.as_deref(), &[])?.iter() {
            if !fixed.contains_key(name) && !guessed.contains_key(name) {
                fitter = fitter.fix(name, value.clone());
            }
        }
        fitter = fixed.into_iter().fold(fitter, |fitter, (name, value)| fitter.fix(name, value));
        fitter =
            guessed.into_iter().fold(fitter, |fitter, (name, value)| fitter.guess(name, value));
        fitter = self
            .bound
            .iter()
            .fold(fitter, |fitter, (name, low, high)| fitter.bound(name, *low, *high));
        fitter = self.terms.into_iter().map(NonZeroUsize::get).fold(fitter, Fitter::terms);
        fitter = self.starts.into_iter().map(NonZeroUsize::get).fold(fitter, Fitter::starts);
        Ok(self.seed.into_iter().fold(fitter, Fitter::seed))
    }
}
