//! The time to fit a model with no guess, on one thread, its report included.
//!
//! The data are synthetic unless `HYPERSTRAIN_DATA` names a folder with Treloar's three tests.

use std::error::Error;
use std::time::Instant;

use hyperstrain::curve::{LoadCase, Loading};
use hyperstrain::data::Reader;
use hyperstrain::fit::{Fitter, Test};
use hyperstrain::{Parameters, models};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each of Treloar's tests, with its greatest stretch and its number of rows.
const TESTS: [(LoadCase, f64, usize); 3] = [
    (LoadCase::Uniaxial, 7.6, 25),
    (LoadCase::Equibiaxial, 4.4, 17),
    (LoadCase::PureShear, 5.0, 14),
];

/// An extended tube, which no model timed here can match, with a scatter of 2%.
fn synthetic((case, to, rows): (LoadCase, f64, usize)) -> Result<Test> {
    let values = [("gc", 0.2), ("ge", 0.19), ("delta", 0.095), ("beta", 0.2)];
    let values = values.into_iter().fold(Parameters::new(), |all, (name, x)| all.with(name, x));
    let tube = models::find("ExtendedTube").ok_or("no such model")?;
    let curve = Loading::new(case).range(1.0, to).points(rows).curve(&tube, &values)?;
    let scatter = |n: usize| 1.0 + 0.02 * ((n * n) as f64).sin();
    let rows = curve.points.iter().enumerate().map(|(n, at)| (at.load, at.nominal * scatter(n)));
    let (loads, stresses) = rows.unzip();
    Ok(Test::new(case, loads, stresses)?)
}

fn measured(folder: &str, case: LoadCase) -> Result<Test> {
    let path = format!("{folder}/treloar1944_{}.csv", case.to_string().replace(' ', "_"));
    Ok(Reader::new(case).read(path)?.test()?)
}

fn time(tests: &[Test], name: &str, seeds: u64) -> Result<()> {
    let model = models::find(name).ok_or("no such model")?;
    let (mut times, mut worst) = (Vec::new(), 0.0_f64);
    for seed in 0..seeds {
        let start = Instant::now();
        let fit = Fitter::new(tests.to_vec()).terms(3).seed(seed).fit(&model)?;
        times.push(start.elapsed().as_secs_f64() * 1e3);
        worst = worst.max(fit.rms);
    }
    times.sort_by(f64::total_cmp);
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    let rows: usize = tests.iter().map(|test| test.loads().len()).sum();
    println!("{name:14}{rows:>8}{seeds:>7}{median:>11.0}{slowest:>12.0}{worst:>11.6}");
    Ok(())
}

fn main() -> Result<()> {
    let folder = std::env::var("HYPERSTRAIN_DATA").ok();
    let load = |test: (LoadCase, f64, usize)| match &folder {
        Some(folder) => measured(folder, test.0),
        None => synthetic(test),
    };
    let tests: Vec<Test> = TESTS.into_iter().map(load).collect::<Result<_>>()?;
    let source = if folder.is_some() { "Treloar's measured" } else { "Synthetic, Treloar-like" };
    println!("{source} data in MPa; N = 3 where a model has terms");
    println!("model             rows  seeds  median ms  slowest ms  worst RMS");
    for (name, seeds) in [("Ogden", 100), ("Yeoh", 10), ("VanDerWaals", 10), ("Hyperfoam", 1)] {
        time(&tests, name, seeds)?;
    }
    println!("Synthetic data");
    let long = TESTS.into_iter().map(|(case, to, rows)| synthetic((case, to, 2000 * rows)));
    time(&long.collect::<Result<Vec<_>>>()?, "Ogden", 1)
}
