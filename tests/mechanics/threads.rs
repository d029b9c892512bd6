//! Batches on several threads.

use hyperstrain::Parameters;
use hyperstrain::block::{LANES, MatrixBlock, SymMatrixBlock};
use hyperstrain::models::{self, MooneyRivlin, Ogden};
use hyperstrain::prelude::*;

use crate::batches::{RUBBER, deformations, room};
use crate::support::uniaxial;

/// Enough for eight parts, and no whole number of blocks.
const POINTS: usize = 2_085;

fn on_threads<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    rayon_core::ThreadPoolBuilder::new().num_threads(3).build().unwrap().install(work)
}

#[test]
fn results_are_those_of_one_thread_bit_for_bit() {
    let ogden = Ogden { mu: [0.4, 0.01], alpha: [1.3, -2.0], kappa: 20.0 };
    let mut fs = deformations(POINTS);
    fs.iter_mut().step_by(521).for_each(|f| *f *= uniaxial(40.0));
    let (mut alone, mut shared) = (room(POINTS), room(POINTS));
    ogden.pk2_batch(&fs, &mut alone.0, &mut alone.1).unwrap();
    on_threads(|| Batch::new(&ogden).parallel().pk2(&fs, &mut shared.0, &mut shared.1)).unwrap();
    assert!(alone == shared);

    let blocks = MatrixBlock::pack(&fs);
    let [mut alone, mut shared] =
        [(); 2].map(|()| vec![SymMatrixBlock::default(); POINTS.div_ceil(LANES)]);
    Batch::new(&RUBBER).blocks().cauchy_stress(&blocks, &mut alone).unwrap();
    on_threads(|| Batch::new(&RUBBER).parallel().blocks().cauchy_stress(&blocks, &mut shared))
        .unwrap();
    assert!(alone == shared);
}

#[test]
fn each_point_keeps_its_own_material() {
    let fs = deformations(POINTS);
    let graded: Vec<_> =
        (0..POINTS).map(|n| MooneyRivlin { c01: 1e-3 * n as f64, ..RUBBER }).collect();
    let (mut alone, mut shared) = (vec![0.0; POINTS], vec![0.0; POINTS]);
    Batch::per_point(&graded).energy(&fs, &mut alone).unwrap();
    on_threads(|| Batch::per_point(&graded).parallel().energy(&fs, &mut shared)).unwrap();
    assert!(alone == shared);

    // Some parts then hold one model, and others two.
    let [first, second] =
        [("NeoHookean", "kappa"), ("NeoHookeanLog", "lame")].map(|(name, bulk)| {
            let parameters = Parameters::new().with("mu", 1.0).with(bulk, 20.0);
            models::find(name).unwrap().material(&parameters).unwrap()
        });
    let mixed: Vec<_> =
        (0..POINTS).map(|n| if n < 701 { first.clone() } else { second.clone() }).collect();
    Batch::per_point(&mixed).energy(&fs, &mut alone).unwrap();
    on_threads(|| Batch::per_point(&mixed).parallel().energy(&fs, &mut shared)).unwrap();
    assert!(alone == shared);
    let singly: Vec<_> = mixed.iter().zip(&fs).map(|(m, f)| m.at(f).unwrap().energy()).collect();
    crate::support::assert_close(&shared, &singly, 1e-14, "W");
}

#[test]
fn the_error_is_the_first_and_all_before_it_is_written() {
    let (mut fs, (mut stresses, _)) = (deformations(POINTS), room(POINTS));
    for bad in [1_300, 1_301, 2_000] {
        fs[bad] = -fs[bad];
    }
    let error =
        on_threads(|| Batch::new(&RUBBER).parallel().pk2_stress(&fs, &mut stresses)).unwrap_err();
    assert_eq!(error.point(), Some(1_300));
    assert!(stresses[..1_300].iter().all(|stress| *stress != Matrix3::repeat(7.0)));
}
