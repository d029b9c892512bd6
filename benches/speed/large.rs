//! The rows for batches that outgrow the cache, and for threads. They need 7 GB.

use std::hint::black_box;

use hyperstrain::prelude::*;

use crate::report::{Goal, Rows};
use crate::timing::Case;
use crate::{Materials, deformations};

pub fn measure<'a>(rows: &mut Rows<'a>, Materials { rubber, ogden, .. }: &'a Materials) {
    rows.table = "large";
    for (name, points) in [("1e6", 1_000_000), ("1e7", 10_000_000)] {
        rows.scalar(&format!("Mooney–Rivlin, `pk2_batch`, {name} points"), Goal::None, || {
            let fs = deformations(points, 0.1);
            Case::batch(points, points, move |s, t| rubber.pk2_batch(&fs, s, t))
        });
        rows.scalar(&format!("A plain copy of the same bytes, {name} points"), Goal::None, || {
            let (fs, tangent) = (deformations(points, 0.1), black_box(SymTensor4::default()));
            Case::batch(points, points, move |stresses, tangents| {
                stresses.copy_from_slice(&fs);
                tangents.fill(tangent);
                Ok(())
            })
        });
    }
    rows.time(12);

    const POINTS: usize = 100_000;
    let alone = rows.scalar("Ogden, `pk2_batch`, 1e5 points", Goal::None, || {
        let fs = deformations(POINTS, 0.1);
        Case::batch(POINTS, POINTS, move |s, t| ogden.pk2_batch(&fs, s, t))
    });
    rows.scalar("Ogden, 1e5 points on two threads", Goal::Times(1.0 / 1.7, alone), || {
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let fs = deformations(POINTS, 0.1);
        Case::batch(POINTS, POINTS, move |s, t| {
            pool.install(|| Batch::new(ogden).parallel().pk2(&fs, s, t))
        })
    });
    rows.time(300);
}
