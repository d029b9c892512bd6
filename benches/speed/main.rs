//! Stress and tangent at 1,024 points on one thread, as ratios to a hand-tuned routine.
//!
//! `cargo bench --bench speed [-- --json] [-- WORD]`; a word keeps only the rows that contain it.

#[rustfmt::skip]
mod baseline;
mod report;
mod timing;

use std::hint::black_box;

use hyperstrain::SimdLevel;
use hyperstrain::models::{HolzapfelGasserOgden, MooneyRivlin, Ogden};
use hyperstrain::prelude::*;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use report::Row;
use timing::Case;

const POINTS: usize = 1024;
const ROUNDS: usize = 300;

#[derive(Default)]
struct Rows<'a>(Vec<Row<'a>>);

impl<'a> Rows<'a> {
    fn scalar(&mut self, table: &'static str, work: &str, goal: Option<f64>, best: Case<'a>) {
        self.0.push(Row { table, work: work.to_owned(), goal, best, avx2: None, goal_from: None });
    }

    /// At the best level and on AVX2.
    fn lanes(
        &mut self,
        table: &'static str,
        work: &str,
        goal: Option<f64>,
        case: impl Fn(SimdLevel) -> Case<'a>,
    ) {
        let avx2 = SimdLevel::available().find(|level| level.to_string() == "AVX2").map(&case);
        let best = case(SimdLevel::best());
        self.0.push(Row { table, work: work.to_owned(), goal, best, avx2, goal_from: None });
    }
}

fn at<'a, M: Material + Copy + 'a>(material: M, fs: &'a [Matrix3<f64>]) -> Case<'a> {
    Case::each(fs, move |f| {
        let state = material.at(black_box(f)).unwrap();
        (state.pk2(), state.pk2_tangent())
    })
}

fn pk2<'a, M: Material + ?Sized>(
    material: &'a M,
    fs: &'a [Matrix3<f64>],
) -> impl Fn(SimdLevel) -> Case<'a> {
    move |level| {
        Case::batch(fs.len(), fs.len(), move |s, t| Batch::new(material).simd(level).pk2(fs, s, t))
    }
}

fn main() {
    let mut random = StdRng::seed_from_u64(1);
    let hs: Vec<_> =
        (0..POINTS).map(|_| Matrix3::from_fn(|_, _| random.random_range(-0.1..0.1))).collect();
    let fs: Vec<_> = hs.iter().map(|h| h + Matrix3::identity()).collect();
    let fs = fs.as_slice();

    let rubber = black_box(MooneyRivlin { c10: 0.3, c01: 0.05, kappa: 100.0 });
    let ogden =
        black_box(Ogden { mu: [0.4095, 0.003, 0.01], alpha: [1.3, 5.0, -2.0], kappa: 20.0 });
    let fibres =
        [(3.0, 2.0, 1.0), (1.0, -2.0, 0.5)].map(|(x, y, z)| Direction::new(x, y, z).unwrap());
    let artery = black_box(HolzapfelGasserOgden {
        c10: 0.3,
        k1: 2.4,
        k2: 0.2,
        dispersion: 0.1,
        kappa: 20.0,
        fibres,
    });

    let parameters = [rubber.c10, rubber.c01, rubber.kappa];
    let by_hand = move |f: &Matrix3<f64>| {
        baseline::mooney_rivlin(parameters, f.as_slice().try_into().unwrap())
    };
    let mut rows = Rows::default();
    // The unit is one point a call, as in an element's loop.
    rows.scalar(
        "routes",
        "The hand-tuned routine: the unit",
        None,
        Case::each(fs, move |f| by_hand(black_box(f))),
    );
    rows.scalar(
        "routes",
        "The same in a bare loop, which the compiler vectorises",
        None,
        Case::each(fs, by_hand),
    );
    rows.scalar("goals", "Mooney–Rivlin, one point", Some(0.9), at(rubber, fs));
    rows.lanes("goals", "Mooney–Rivlin, `pk2_batch`", Some(0.25), pk2(&rubber, fs));
    rows.lanes("goals", "Mooney–Rivlin, `pk1_batch`", Some(0.8), |level| {
        Case::batch(POINTS, POINTS, move |p, a| Batch::new(&rubber).simd(level).pk1(fs, p, a))
    });
    rows.scalar("goals", "Ogden, 3 terms, one point", Some(6.0), at(ogden, fs));
    rows.lanes("goals", "Ogden, 3 terms, `pk2_batch`", Some(1.5), pk2(&ogden, fs));
    rows.lanes(
        "goals",
        "Holzapfel–Gasser–Ogden, 2 families, `pk2_batch`",
        Some(0.8),
        pk2(&artery, fs),
    );

    let (flags, words): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|a| a.starts_with('-'));
    let mut rows = rows.0;
    let unit = rows[0].work.clone();
    rows.retain(|row| row.work == unit || words.iter().all(|word| row.work.contains(word)));
    for _ in 0..ROUNDS {
        for row in &mut rows {
            row.best.turn();
            row.avx2.iter_mut().for_each(Case::turn);
        }
    }
    report::print(&rows, flags.iter().any(|flag| flag == "--json"));
}
