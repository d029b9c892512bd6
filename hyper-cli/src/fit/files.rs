//! The data files of `fit`, each with the options after it. Doc comments are the text of `--help`.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{
    Arg, ArgAction, ArgGroup, ArgMatches, Args, Command, Error, FromArgMatches, value_parser,
};
use hyperstrain::curve::{Axes, LoadCase};
use hyperstrain::data::Reader;

use crate::numbers;

const TESTS: [(&str, LoadCase, &str); 5] = [
    ("uniaxial", LoadCase::Uniaxial, "Tension or compression of a strip"),
    ("equibiaxial", LoadCase::Equibiaxial, "A sheet stretched equally both ways"),
    ("pure-shear", LoadCase::PureShear, "Planar tension"),
    ("simple-shear", LoadCase::SimpleShear, "Shear stress against the amount of shear"),
    ("biaxial", LoadCase::Biaxial, "Two stretches and two stresses"),
];

#[derive(Args)]
#[command(
    next_help_heading = "Options for the file before them (ahead of all files, for every file)"
)]
struct Options {
    /// What columns hold, by number or name, as in stretch=2,nominal-stress=1.
    /// Also engineering-strain, engineering-strain-percent, true-strain, true-stress,
    /// shear and shear-stress; for --biaxial, with 1 or 2 after each
    #[arg(long, value_name = "MEANING=COLUMN,...", verbatim_doc_comment)]
    columns: Vec<String>,
    /// The unit of stress, where the file states none
    #[arg(long)]
    unit: Vec<String>,
    /// What the file's squared errors are multiplied by [default: 1]
    #[arg(long, value_parser = numbers::one, allow_hyphen_values = true)]
    weight: Vec<f64>,
    /// The test's axis 1 in an anisotropic material, and perhaps its axis 2 [default: 1,0,0]
    #[arg(long, value_name = "X,Y,Z", value_parser = numbers::axes, allow_hyphen_values = true)]
    axes: Vec<Axes>,
    /// The decimal mark: point or comma [default: found from the file]
    #[arg(long, value_name = "MARK", value_parser = character)]
    decimal: Vec<char>,
    /// comma, semicolon, tab, space or one character [default: found from the file]
    #[arg(long, value_parser = character)]
    separator: Vec<char>,
    /// A code page, such as windows-1251 or shift_jis [default: Unicode, else windows-1252]
    #[arg(long)]
    encoding: Vec<String>,
}

fn character(text: &str) -> Result<char, &'static str> {
    match text.to_lowercase().as_str() {
        "point" => Ok('.'),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().or(Err("write one character, or its name as --help has it")),
    }
}

pub struct File {
    pub path: PathBuf,
    pub reader: Reader,
    pub weight: f64,
    pub axes: Axes,
}

/// In the order of the command line.
pub struct Files(pub Vec<File>);

impl Args for Files {
    fn augment_args(command: Command) -> Command {
        let tests = TESTS.map(|(flag, _, help)| {
            let test = Arg::new(flag).long(flag).help(help).value_name("FILE");
            let test = test.value_parser(value_parser!(PathBuf)).action(ArgAction::Append);
            test.help_heading("Data files (each flag may repeat)")
        });
        let any =
            ArgGroup::new("tests").args(TESTS.map(|test| test.0)).multiple(true).required(true);
        Options::augment_args(command.args(tests).group(any))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Files {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let of_kind = |(flag, case, _): (_, LoadCase, _)| {
            placed::<PathBuf>(matches, flag).map(move |(at, path)| (at, case, path))
        };
        let mut files: Vec<_> = TESTS.into_iter().flat_map(of_kind).collect();
        files.sort_by_key(|file| file.0);
        let file = |(n, (at, case, path)): (usize, &(usize, LoadCase, PathBuf))| {
            let end = files.get(n + 1).map_or(usize::MAX, |next| next.0);
            let scope = Scope { matches, own: *at..end, common: 0..files[0].0 };
            let mut reader = Reader::new(*case);
            reader = scope.get::<String>("columns")?.into_iter().fold(reader, Reader::columns);
            reader = scope.get::<String>("unit")?.into_iter().fold(reader, Reader::unit);
            reader = scope.get::<String>("encoding")?.into_iter().fold(reader, Reader::encoding);
            reader = scope.get("decimal")?.into_iter().fold(reader, Reader::decimal);
            reader = scope.get("separator")?.into_iter().fold(reader, Reader::separator);
            let (weight, axes) = (scope.get("weight")?, scope.get("axes")?);
            Ok(File {
                path: path.clone(),
                reader,
                weight: weight.unwrap_or(1.0),
                axes: axes.unwrap_or_default(),
            })
        };
        files.iter().enumerate().map(file).collect::<Result<_, _>>().map(Self)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|files| *self = files)
    }
}

/// The values of a flag, each with its place on the command line.
fn placed<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    flag: &str,
) -> impl Iterator<Item = (usize, T)> {
    let places = matches.indices_of(flag).into_iter().flatten();
    places.zip(matches.get_many::<T>(flag).into_iter().flatten().cloned())
}

/// The places on the command line whose options apply to one file.
struct Scope<'m> {
    matches: &'m ArgMatches,
    own: std::ops::Range<usize>,
    common: std::ops::Range<usize>,
}

impl Scope<'_> {
    fn get<T: Clone + Send + Sync + 'static>(&self, flag: &str) -> Result<Option<T>, Error> {
        let within = |places: &std::ops::Range<usize>| {
            let mut values = placed(self.matches, flag).filter(|(at, _)| places.contains(at));
            match (values.next(), values.next()) {
                (first, None) => Ok(first.map(|(_, value)| value)),
                _ => Err(Error::raw(
                    ErrorKind::ArgumentConflict,
                    format!(
                        "--{flag} is given twice for one file; each belongs after its own file"
                    ),
                )),
            }
        };
        Ok(within(&self.own)?.or(within(&self.common)?))
    }
}
