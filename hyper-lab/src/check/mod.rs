//! Checks of a material.
//!
//! A check sees a material only as a function from F to plain numbers. That keeps the checks from
//! being compiled again for each material, and lets tests corrupt the numbers on their way.

mod consistency;
pub(crate) mod criteria;
mod differences;
pub(crate) mod moduli;
mod report;
pub(crate) mod stability;
#[cfg(test)]
mod tests;
pub(crate) mod text;

use hyper_core::{Formula, Material};
use nalgebra::Matrix3;

pub use moduli::Moduli;
pub use report::{Check, Finding, Limit, Load, Report, Stability};

use crate::response::{self, Probe, probe};

/// Runs every check on a material from `material!` or a `.hyper` file.
pub fn formula(material: &impl Formula) -> Report {
    examine(&probe(material), Some(&probe(&material.hyper_dual())))
}

/// Runs every check but [`Check::HyperDual`], which needs a [`Formula`], on any material.
pub fn material(material: &(impl Material + ?Sized)) -> Report {
    examine(&probe(material), None)
}

fn examine(probe: Probe<'_>, second_route: Option<Probe<'_>>) -> Report {
    let rest = match probe(&Matrix3::identity()) {
        Ok(rest) => rest,
        Err(error) => return Report::undefined(format!("at rest, {error}")),
    };
    let samples = match response::samples(probe, false) {
        Ok(samples) => samples,
        Err(error) => return Report::undefined(format!("however close to rest, {error}")),
    };
    let character = moduli::Character::of(probe, &rest, &samples);
    Report {
        findings: consistency::findings(probe, second_route, &rest, &samples),
        stiffness: Some(moduli::stiffness(&rest)),
        moduli: Moduli::of(&rest, character.isochoric),
        incompressible: character.incompressible,
        stability: stability::limits(probe, character),
    }
}
