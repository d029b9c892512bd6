//! The hand-derived neo-Hookean of fenris-solid.

use fenris::nalgebra::{Matrix3, SMatrix, SVector};
use fenris_solid::HyperelasticMaterial;
use fenris_solid::materials::{LameParameters, NeoHookeanMaterial};

use crate::worker::{Outcome, Worker, flatten};

/// fenris gives the tangent as contractions a_J A_iJkL b_L. With the base vectors for a and b, one
/// call fills the blocks J ≤ L. It is not charged for mirroring them.
pub fn serve(worker: &Worker, mu: f64, lambda: f64) -> Outcome {
    let lame = LameParameters { mu, lambda };
    let points: Vec<_> =
        worker.points.iter().map(|f| Matrix3::from_column_slice(f.as_slice())).collect();
    worker.each(
        &points,
        move |f| {
            let bases = SVector::<f64, 9>::from_column_slice(Matrix3::identity().as_slice());
            let mut blocks = SMatrix::<f64, 9, 9>::zeros();
            NeoHookeanMaterial.accumulate_stress_contractions_into(
                (&mut blocks).into(),
                1.0,
                f,
                (&bases).into(),
                (&bases).into(),
                &lame,
            );
            (NeoHookeanMaterial.compute_stress_tensor(f, &lame), blocks)
        },
        |(stress, blocks)| {
            let entry = |(i, j, k, l)| {
                let (row, column) = (3 * j + i, 3 * l + k);
                blocks[if j <= l { (row, column) } else { (column, row) }]
            };
            flatten(|i, j| stress[(i, j)], entry)
        },
    )
}
