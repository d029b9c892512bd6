//! Ranks four models on synthetic tests, and prints the best with its parameter file.

use hyperstrain::curve::{LoadCase, Loading};
use hyperstrain::fit::{Fitter, Test};
use hyperstrain::models::{self, PucciSaccomandi};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Synthetic data: a known material's stresses, rounded to two decimals.
    let rubber = PucciSaccomandi { mu: 0.25, jm: 80.0, c2: 0.1, kappa: 0.0 };
    let mut tests = Vec::new();
    for (case, to) in [(LoadCase::Uniaxial, 7.0), (LoadCase::Equibiaxial, 4.0)] {
        let curve = Loading::new(case).range(1.0, to).points(13).curve_of(&rubber)?;
        let rows = curve.points.iter().map(|at| (at.load, (at.nominal * 100.0).round() / 100.0));
        let (stretches, stresses) = rows.unzip();
        tests.push(Test::new(case, stretches, stresses)?);
    }

    let candidates = ["MooneyRivlin", "Yeoh", "Gent", "PucciSaccomandi"];
    let candidates: Vec<_> = candidates.into_iter().filter_map(models::find).collect();
    let ranking = Fitter::new(tests).rank(&candidates)?;
    println!("{ranking}");

    let best = ranking.fits.first().ok_or("no model could be fitted")?;
    print!("{best}\n{}", best.parameter_file());
    Ok(())
}
