//! Stress–stretch curves: one that locks, and one that turns unstable.

use hyperstrain::Parameters;
use hyperstrain::curve::{LoadCase, Loading};
use hyperstrain::models::{self, MooneyRivlin};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tension = Loading::new(LoadCase::Uniaxial).range(1.0, 4.0).points(7);

    let gent = models::find("Gent").ok_or("Gent is not in the library")?;
    let curve = tension.curve(&gent, &Parameters::new().with("mu", 1.0).with("jm", 10.0))?;
    print!("{}", curve.csv());
    curve.ends.iter().for_each(|end| println!("{end}"));

    let curve = tension.curve_of(&MooneyRivlin { c10: 0.9, c01: -0.1, kappa: 100.0 })?;
    for [from, to] in curve.unstable {
        println!("Mooney–Rivlin with a negative c01 is unstable from {from:.3} to {to:.3}");
    }
    Ok(())
}
