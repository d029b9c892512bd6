//! A report as a table.

use std::fmt::{self, Display, Formatter};

use super::moduli::NOISE;
use super::{Check, Limit, Load, Moduli, Report, Stability};
use crate::number::rounded;

impl Display for Check {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Defined => "defined near rest",
            Self::RestEnergy => "zero energy at rest",
            Self::RestStress => "zero stress at rest",
            Self::Objectivity => "objectivity",
            Self::Symmetry => "symmetry",
            Self::HyperDual => "hyper-dual route",
            Self::StressDifferences => "stress by differences",
            Self::TangentDifferences => "tangent by differences",
        })
    }
}

impl Display for Load {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Uniaxial => "uniaxial",
            Self::Equibiaxial => "equibiaxial",
            Self::Planar => "planar",
        })
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:33}{:10}tolerance", "Consistency", "error")?;
        for finding in &self.findings {
            let verdict = if finding.passed() { "ok" } else { "FAILED" };
            let (error, tolerance) = (finding.error, finding.tolerance);
            writeln!(f, "  {:24}{verdict:7}{error:<10.1e}{tolerance:e}", finding.check)?;
            if !finding.passed() {
                writeln!(f, "    {}", finding.detail)?;
            }
        }
        self.write_moduli(f)?;
        write_stability(f, &self.stability, self.incompressible)
    }
}

impl Report {
    fn write_moduli(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(Moduli { shear, bulk, young, poisson }) = self.moduli {
            writeln!(f, "\nInitial moduli")?;
            for (name, value) in
                [("shear", shear), ("bulk", bulk), ("Young", young), ("Poisson", poisson)]
            {
                let text =
                    if value.is_finite() { rounded(value) } else { "incompressible".to_owned() };
                writeln!(f, "  {name:9}{text}")?;
            }
        } else if let Some(stiffness) = self.stiffness {
            writeln!(f, "\nInitial stiffness, in the order 11 22 33 12 13 23")?;
            let noise = NOISE * stiffness.amax();
            for row in stiffness.row_iter() {
                for &entry in &row {
                    write!(f, " {:>12}", rounded(if entry.abs() > noise { entry } else { 0.0 }))?;
                }
                writeln!(f)?;
            }
        }
        Ok(())
    }
}

pub(crate) fn write_stability(
    f: &mut Formatter<'_>,
    stability: &[Stability],
    incompressible: bool,
) -> fmt::Result {
    if stability.is_empty() {
        return Ok(());
    }
    let title = if incompressible { "Stability at J = 1" } else { "Stability" };
    writeln!(f, "\n{title:27}{:32}strong ellipticity", "Drucker")?;
    for case in stability {
        let load =
            format!("{} {}", case.load, if case.tension { "tension" } else { "compression" });
        let [drucker, ellipticity] =
            [case.drucker, case.ellipticity].map(|limit| describe(limit, case.load));
        writeln!(f, "  {load:25}{drucker:31} {ellipticity}")?;
    }
    Ok(())
}

fn describe(Limit { lost, stretch, axes }: Limit, load: Load) -> String {
    if !lost {
        return format!("holds to {}", rounded(stretch));
    } else if stretch == 1.0 {
        return "LOST at rest".to_owned();
    }
    let orientation = axes.map(|axes| axes.map(|axis| ['x', 'y', 'z'][axis]));
    let orientation = orientation.map(|[first, second, _]| match load {
        Load::Uniaxial => format!(" along {first}"),
        Load::Equibiaxial => format!(" in {first} and {second}"),
        Load::Planar => format!(" along {first}, {second} held"),
    });
    format!("LOST at {}{}", rounded(stretch), orientation.unwrap_or_default())
}
