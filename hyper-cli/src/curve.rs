//! `hyperstrain curve`. Doc comments here are the text of `--help`.

use std::io::Write;
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueEnum};
use hyperstrain::curve::{Axes, Curve, CurveError, LoadCase, Loading};
use hyperstrain::plot::Plot;

use crate::arguments::{Compressibility, Subject};
use crate::failure::{Failure, warn};
use crate::model::Loaded;
use crate::{numbers, output};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// The load case
    #[arg(long, value_enum, value_name = "CASE", ignore_case = true)]
    load: Load,
    /// The first stretch, or amount of shear [default: 0.5; simple shear 0; dilation 0.9]
    #[arg(long, value_name = "LOAD", value_parser = numbers::one, allow_hyphen_values = true)]
    from: Option<f64>,
    /// The last one [default: 3; simple shear 2; dilation 1.1]
    #[arg(long, value_name = "LOAD", value_parser = numbers::one, allow_hyphen_values = true)]
    to: Option<f64>,
    /// How many evenly spaced points [default: 101]
    #[arg(long, value_name = "COUNT")]
    points: Option<usize>,
    /// For a biaxial load: λ2 = HELD + RATIO (λ1 - 1) [default: 1]
    #[arg(long, value_parser = numbers::one, allow_hyphen_values = true)]
    held: Option<f64>,
    /// For a biaxial load: the second strain over the first [default: 0]
    #[arg(long, value_parser = numbers::one, allow_hyphen_values = true)]
    ratio: Option<f64>,
    /// The test's axis 1 in an anisotropic material, and perhaps its axis 2 [default: 1,0,0]
    #[arg(long, value_name = "X,Y,Z", value_parser = numbers::axes, allow_hyphen_values = true)]
    axes: Option<Axes>,
    #[command(flatten)]
    compressibility: Compressibility,
    /// Give the reduced stress of the Mooney plot, in the CSV and in the plot
    #[arg(long)]
    mooney: bool,
    /// Draw the curve too
    #[arg(long, value_name = "FILE.svg", value_parser = PathBufValueParser::new().try_map(output::svg_path))]
    plot: Option<PathBuf>,
    /// Write the CSV to this file, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Load {
    Uniaxial,
    Equibiaxial,
    Biaxial,
    #[value(alias = "planar")]
    PureShear,
    SimpleShear,
    Dilation,
}

impl Arguments {
    fn loading(&self) -> Result<Loading, Failure> {
        let case = match self.load {
            Load::Uniaxial => LoadCase::Uniaxial,
            Load::Equibiaxial => LoadCase::Equibiaxial,
            Load::Biaxial => LoadCase::Biaxial,
            Load::PureShear => LoadCase::PureShear,
            Load::SimpleShear => LoadCase::SimpleShear,
            Load::Dilation => LoadCase::Dilation,
        };
        if (case == LoadCase::Biaxial) != self.held.or(self.ratio).is_some() {
            return Err(Failure::input("`--load biaxial` goes with --held, --ratio or both"));
        }
        let mut loading = Loading::new(case).volume(self.compressibility.volume());
        loading = self.from.into_iter().fold(loading, Loading::from);
        loading = self.to.into_iter().fold(loading, Loading::to);
        loading = self.points.into_iter().fold(loading, Loading::points);
        loading = self.held.into_iter().fold(loading, Loading::held);
        loading = self.ratio.into_iter().fold(loading, Loading::ratio);
        Ok(self.axes.into_iter().fold(loading, Loading::axes))
    }
}

pub fn run(arguments: &Arguments, out: &mut Vec<u8>) -> Result<(), Failure> {
    let Arguments { subject, mooney, plot, output, .. } = arguments;
    output::check(&[("-o", output.as_deref()), ("--plot", plot.as_deref())], subject.inputs())?;
    let loaded = Loaded::new(subject)?;
    let curve = arguments.loading()?.curve(&loaded.model, &loaded.parameters);
    let curve = curve.map_err(|error| match error {
        CurveError::Model(error) => loaded.explain(error),
        CurveError::Unreachable { .. } => Failure::verdict(error.to_string()),
        _ => Failure::input(error.to_string()),
    })?;
    let csv = if *mooney { curve.mooney_csv() } else { Some(curve.csv()) };
    let csv =
        csv.ok_or_else(|| Failure::input(format!("--mooney: {} has no Mooney plot", curve.case)))?;
    warn_of(&curve);
    let printed = match output {
        Some(path) => output::write(path, &csv),
        None => Ok(out.write_all(csv.as_bytes())?),
    };
    let drawn = plot.iter().try_for_each(|path| {
        output::write(path, &Plot::curve(loaded.model.name(), &curve).mooney(*mooney).svg()?)
    });
    Failure::both(printed, drawn)
}

fn warn_of(curve: &Curve) {
    for range in &curve.unstable {
        let [from, to] = range.map(|load| numbers::show((load * 1e5).round() / 1e5));
        warn(&format!("the material is unstable (Drucker) from {from} to {to}"));
    }
    curve.ends.iter().for_each(|end| warn(&end.to_string()));
}
