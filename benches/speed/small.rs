//! The rows at 1,024 points, which stay in the cache.

use std::hint::black_box;

use hyperstrain::block::{LANES, MatrixBlock};
use hyperstrain::models::{HolzapfelGasserOgden, HolzapfelOgden, MooneyRivlin, Ogden};
use hyperstrain::prelude::*;
use hyperstrain::{Parameters, RuntimeMaterial, SimdLevel};

use crate::report::{Goal, Rows};
use crate::timing::Case;
use crate::{Materials, baseline, deformations, displacement_gradients};

const POINTS: usize = 1024;

pub struct Inputs {
    fs: Vec<Matrix3<f64>>,
    hs: Vec<Matrix3<f64>>,
    /// Strains of 0.1%, where all three stretches are close.
    slight: Vec<Matrix3<f64>>,
    blocks: Vec<MatrixBlock>,
    heart: HolzapfelOgden,
    /// The rubber, Ogden, the artery and the heart, each read from its text.
    parsed: [RuntimeMaterial; 4],
}

impl Inputs {
    pub fn new(Materials { rubber, ogden, artery }: &Materials) -> Self {
        fn parsed<M: Model>(numbers: &[(&str, f64)], others: Parameters) -> RuntimeMaterial {
            let all = numbers.iter().fold(others, |all, &(name, value)| all.with(name, value));
            M::runtime_model().material(&all).unwrap()
        }
        let (none, [fibre, sheet]) = (Parameters::new, artery.fibres);
        let (a, b, kappa) = black_box((0.5, 2.0, 20.0));
        let heart = HolzapfelOgden {
            a,
            b,
            a_f: a,
            b_f: b,
            a_s: a,
            b_s: b,
            a_fs: a,
            b_fs: b,
            kappa,
            fibre,
            sheet,
        };
        let HolzapfelGasserOgden { c10, k1, k2, dispersion, .. } = *artery;
        let parsed = [
            parsed::<MooneyRivlin>(
                &[("c10", rubber.c10), ("c01", rubber.c01), ("kappa", rubber.kappa)],
                none(),
            ),
            parsed::<Ogden<3>>(
                &[("kappa", ogden.kappa)],
                none().with("mu", ogden.mu).with("alpha", ogden.alpha),
            ),
            parsed::<HolzapfelGasserOgden<2>>(
                &[
                    ("c10", c10),
                    ("k1", k1),
                    ("k2", k2),
                    ("dispersion", dispersion),
                    ("kappa", artery.kappa),
                ],
                none().with("fibres", artery.fibres),
            ),
            parsed::<HolzapfelOgden>(
                &[
                    ["a", "a_f", "a_s", "a_fs"].map(|name| (name, a)),
                    ["b", "b_f", "b_s", "b_fs"].map(|name| (name, b)),
                ]
                .concat(),
                none().with("kappa", kappa).with("fibre", fibre).with("sheet", sheet),
            ),
        ];
        let fs = deformations(POINTS, 0.1);
        let (hs, slight) = (displacement_gradients(POINTS, 0.1), deformations(POINTS, 1e-3));
        Self { blocks: MatrixBlock::pack(&fs), fs, hs, slight, heart, parsed }
    }
}

/// S and ∂S/∂E at one point a call; from H if `H`.
fn at<'a, const H: bool>(
    material: impl Material + Copy + 'a,
    inputs: &'a [Matrix3<f64>],
) -> Case<'a> {
    Case::each(inputs, move |input| {
        let input = black_box(input);
        let state = if H { material.at_displacement_gradient(input) } else { material.at(input) };
        let state = state.unwrap();
        (state.pk2(), state.pk2_tangent())
    })
}

fn pk2<'a>(
    material: &'a (impl Material + ?Sized),
    fs: &'a [Matrix3<f64>],
) -> impl Fn(SimdLevel) -> Case<'a> {
    move |level| {
        Case::batch(POINTS, POINTS, move |s, t| Batch::new(material).simd(level).pk2(fs, s, t))
    }
}

fn pk2_from_h<'a>(
    material: &'a impl Material,
    hs: &'a [Matrix3<f64>],
) -> impl Fn(SimdLevel) -> Case<'a> {
    move |level| {
        Case::batch(POINTS, POINTS, move |s, t| {
            Batch::new(material).simd(level).displacement_gradients().pk2(hs, s, t)
        })
    }
}

fn stress<'a>(
    material: &'a impl Material,
    fs: &'a [Matrix3<f64>],
) -> impl Fn(SimdLevel) -> Case<'a> {
    move |level| {
        Case::batch(POINTS, POINTS, move |s, _: &mut [()]| {
            Batch::new(material).simd(level).pk2_stress(fs, s)
        })
    }
}

pub fn measure<'a>(rows: &mut Rows<'a>, materials: &'a Materials, inputs: &'a Inputs) {
    let Materials { rubber, ogden, artery } = materials;
    let Inputs { fs, hs, slight, blocks, heart, parsed } = inputs;
    let parameters = [rubber.c10, rubber.c01, rubber.kappa];
    let by_hand = move |f: &Matrix3<f64>| {
        baseline::mooney_rivlin(parameters, f.as_slice().try_into().unwrap())
    };
    // The unit is one point a call, as in an element's loop.
    rows.table = "routes";
    rows.scalar("The hand-tuned routine: the unit", Goal::None, || {
        Case::each(fs, move |f| by_hand(black_box(f)))
    });
    rows.scalar("The same in a bare loop, which the compiler may vectorise", Goal::None, || {
        Case::each(fs, by_hand)
    });

    rows.table = "goals";
    rows.scalar("Mooney–Rivlin, one point", Goal::Units(0.9), || at::<false>(*rubber, fs));
    let rubber_row = rows.lanes("Mooney–Rivlin, `pk2_batch`", Goal::Units(0.25), pk2(rubber, fs));
    rows.lanes("Mooney–Rivlin, in blocks", Goal::Units(0.15), |level| {
        Case::batch(POINTS, POINTS / LANES, move |s, t| {
            Batch::new(rubber).simd(level).blocks().pk2(blocks, s, t)
        })
    });
    rows.lanes("Mooney–Rivlin, `pk1_batch`", Goal::Units(0.8), |level| {
        Case::batch(POINTS, POINTS, move |p, a| Batch::new(rubber).simd(level).pk1(fs, p, a))
    });
    rows.scalar("Ogden, 3 terms, one point", Goal::Units(6.0), || at::<false>(*ogden, fs));
    let ogden_row = rows.lanes("Ogden, 3 terms, `pk2_batch`", Goal::Units(1.5), pk2(ogden, fs));
    let artery_row = rows.lanes(
        "Holzapfel–Gasser–Ogden, 2 families, `pk2_batch`",
        Goal::Units(0.8),
        pk2(artery, fs),
    );
    rows.table = "routes";
    let heart_row = rows.lanes("Holzapfel–Ogden, `pk2_batch`", Goal::None, pk2(heart, fs));
    rows.table = "goals";
    let compiled = [
        ("Mooney–Rivlin", rubber_row),
        ("Ogden", ogden_row),
        ("Holzapfel–Gasser–Ogden", artery_row),
        ("Holzapfel–Ogden", heart_row),
    ];
    for ((name, row), material) in compiled.into_iter().zip(parsed) {
        let work = format!("{name} from a `.hyper` file, `pk2_batch`");
        rows.lanes(&work, Goal::Times(1.5, row), pk2(material, fs));
    }

    rows.table = "routes";
    rows.scalar("Ogden at strains of 0.1%, one point", Goal::None, || at::<false>(*ogden, slight));
    rows.lanes("Ogden at strains of 0.1%, `pk2_batch`", Goal::None, pk2(ogden, slight));
    rows.scalar("Holzapfel–Gasser–Ogden, one point", Goal::None, || at::<false>(*artery, fs));
    rows.lanes("Mooney–Rivlin, stress alone", Goal::None, stress(rubber, fs));
    rows.lanes("Ogden, stress alone", Goal::None, stress(ogden, fs));
    rows.scalar("Mooney–Rivlin from H, one point", Goal::None, || at::<true>(*rubber, hs));
    rows.lanes("Mooney–Rivlin from H, batch", Goal::None, pk2_from_h(rubber, hs));
    rows.scalar("Ogden from H, one point", Goal::None, || at::<true>(*ogden, hs));
    rows.lanes("Ogden from H, batch", Goal::None, pk2_from_h(ogden, hs));
    for level in SimdLevel::available().filter(|level| !level.to_string().starts_with("AVX")) {
        rows.scalar(&format!("Mooney–Rivlin, `pk2_batch`, {level}"), Goal::None, || {
            pk2(rubber, fs)(level)
        });
    }
    let boxed: &dyn DynMaterial = black_box(rubber);
    rows.lanes("Mooney–Rivlin as `dyn DynMaterial`, `pk2_batch`", Goal::None, pk2(boxed, fs));
    rows.scalar("Mooney–Rivlin by `hyper_dual()`, one point", Goal::None, || {
        at::<false>(rubber.hyper_dual(), fs)
    });
    rows.lanes(
        "Mooney–Rivlin from a `.hyper` file and H, batch",
        Goal::None,
        pk2_from_h(&parsed[0], hs),
    );
    rows.scalar("Mooney–Rivlin from a `.hyper` file, one point", Goal::None, || {
        at::<false>(&parsed[0], fs)
    });
    rows.time(300);
}
