//! Stress and tangent, as ratios to a hand-tuned routine in the same run.
//!
//! `cargo bench --bench speed -- [--json] [WORD]`; a word keeps only the rows that contain it.

#[rustfmt::skip]
mod baseline;
mod large;
mod report;
mod small;
mod timing;

use std::hint::black_box;

use hyperstrain::models::{HolzapfelGasserOgden, MooneyRivlin, Ogden};
use hyperstrain::prelude::*;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use report::Rows;

/// The materials, hidden from the optimiser.
struct Materials {
    rubber: MooneyRivlin,
    ogden: Ogden<3>,
    artery: HolzapfelGasserOgden<2>,
}

/// H with every entry drawn evenly from ±`size`.
fn displacement_gradients(count: usize, size: f64) -> Vec<Matrix3<f64>> {
    let mut random = StdRng::seed_from_u64(1);
    (0..count).map(|_| Matrix3::from_fn(|_, _| random.random_range(-size..size))).collect()
}

/// I + H for those.
fn deformations(count: usize, size: f64) -> Vec<Matrix3<f64>> {
    let mut fs = displacement_gradients(count, size);
    fs.iter_mut().for_each(|f| *f += Matrix3::identity());
    fs
}

fn main() {
    let fibres =
        [(3.0, 2.0, 1.0), (1.0, -2.0, 0.5)].map(|(x, y, z)| Direction::new(x, y, z).unwrap());
    let materials = black_box(Materials {
        rubber: MooneyRivlin { c10: 0.3, c01: 0.05, kappa: 100.0 },
        ogden: Ogden { mu: [0.4095, 0.003, 0.01], alpha: [1.3, 5.0, -2.0], kappa: 20.0 },
        artery: HolzapfelGasserOgden {
            c10: 0.3,
            k1: 2.4,
            k2: 0.2,
            dispersion: 0.1,
            kappa: 20.0,
            fibres,
        },
    });
    let (flags, words): (Vec<_>, _) = std::env::args().skip(1).partition(|a| a.starts_with('-'));
    let inputs = small::Inputs::new(&materials);
    let mut rows = Rows::new(words);
    small::measure(&mut rows, &materials, &inputs);
    large::measure(&mut rows, &materials);
    rows.print(flags.iter().any(|flag| flag == "--json"));
}
