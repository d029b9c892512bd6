//! Curves as CSV, and their words as text.

use std::fmt::{self, Display, Formatter};

use super::{Curve, End, LoadCase, Measure, Point};
use crate::number::{rounded, significant};

type Column = (&'static str, fn(&Point) -> f64);

const STRESSES: [Column; 2] =
    [("nominal_stress", |at| at.nominal), ("true_stress", |at| at.true_stress)];
const ACROSS: [Column; 2] = [("width_ratio", |at| at.f[(1, 1)]), THICKNESS];
const THICKNESS: Column = ("thickness_ratio", |at| at.f[(2, 2)]);
const VOLUME: Column = ("volume_ratio", |at| at.f.diagonal().product());
const STABLE: Column = ("stable", |at| f64::from(at.stable));
const BIAXIAL: [Column; 7] = [
    ("stretch1", |at| at.load),
    ("stretch2", |at| at.f[(1, 1)]),
    ("nominal_stress1", |at| at.nominal),
    ("nominal_stress2", |at| at.pk1[(1, 1)]),
    ("true_stress1", |at| at.true_stress),
    ("true_stress2", |at| at.cauchy[(1, 1)]),
    THICKNESS,
];

impl Curve {
    /// A header, then a row for each point.
    pub fn csv(&self) -> String {
        let load = [(self.load_name(), (|at| at.load) as fn(&Point) -> f64)];
        let columns = match self.case {
            LoadCase::Biaxial => [&BIAXIAL[..], &[STABLE]].concat(),
            LoadCase::SimpleShear => [&load[..], &STRESSES, &[STABLE]].concat(),
            LoadCase::Dilation => [&load[..], &STRESSES, &[VOLUME, STABLE]].concat(),
            _ => [&load[..], &STRESSES, &ACROSS, &[STABLE]].concat(),
        };
        let names: Vec<&str> = columns.iter().map(|(name, _)| *name).collect();
        let row = |at| columns.iter().map(|(_, value)| value(at)).collect();
        table(&names, self.points.iter().map(row))
    }

    /// The Mooney plot likewise, if the case has one.
    pub fn mooney_csv(&self) -> Option<String> {
        self.case.mooney_labels()?;
        let row =
            |at: &Point| self.case.mooney(at.load, at.nominal).map(|[x, y]| vec![at.load, x, y]);
        let names = [self.load_name(), "mooney_x", "reduced_stress"];
        Some(table(&names, self.points.iter().filter_map(row)))
    }

    fn load_name(&self) -> &'static str {
        if self.case == LoadCase::SimpleShear { "shear" } else { "stretch" }
    }
}

fn table(names: &[&str], rows: impl Iterator<Item = Vec<f64>>) -> String {
    // Fifteen digits hide the rounding of a stretch's logarithm.
    let line =
        |row: Vec<f64>| row.iter().map(|&x| significant(x, 15)).collect::<Vec<_>>().join(",");
    [names.join(",")].into_iter().chain(rows.map(line)).map(|line| line + "\n").collect()
}

impl Display for LoadCase {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Uniaxial => "uniaxial",
            Self::Equibiaxial => "equibiaxial",
            Self::Biaxial => "biaxial",
            Self::PureShear => "pure shear",
            Self::SimpleShear => "simple shear",
            Self::Dilation => "dilation",
        })
    }
}

impl Display for Measure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Nominal => "nominal stress",
            Self::True => "true stress",
        })
    }
}

impl Display for End {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the curve ends at {}: {}", rounded(self.load), self.reason)
    }
}
