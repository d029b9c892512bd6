//! Batches on data in blocks.

use hyperstrain::SimdLevel;
use hyperstrain::block::{LANES, MatrixBlock, SymMatrixBlock, SymTensor4Block, Tensor4Block};
use hyperstrain::models::MooneyRivlin;
use hyperstrain::prelude::*;

use crate::batches::{RUBBER, deformations, room};
use crate::support::{assert_close, tensor, uniaxial};

#[test]
fn every_measure_is_that_of_points_bit_for_bit() {
    let mut fs = deformations(3 * LANES);
    // Too extreme for lanes, so its group goes a point at a time.
    fs[13] *= uniaxial(40.0);
    let blocks = MatrixBlock::pack(&fs);
    let (mut s, mut t) = room(fs.len());
    let (mut stresses, mut tangents) =
        ([SymMatrixBlock::default(); 3], [SymTensor4Block::default(); 3]);
    for level in SimdLevel::available() {
        let batch = || Batch::new(&RUBBER as &dyn DynMaterial).simd(level);
        macro_rules! compare {
            ($($measure:ident),*) => {$(
                batch().$measure(&fs, &mut s, &mut t).unwrap();
                batch().blocks().$measure(&blocks, &mut stresses, &mut tangents).unwrap();
                for n in 0..fs.len() {
                    assert_eq!(stresses[n / LANES].point(n % LANES), s[n]);
                    assert_eq!(tangents[n / LANES].point(n % LANES), t[n]);
                }
            )*};
        }
        compare!(pk2, kirchhoff, cauchy, jaumann);

        let (mut a, mut w) = ([Tensor4::default(); 3 * LANES], [0.0; 3 * LANES]);
        let (mut p, mut tangents) = ([MatrixBlock::default(); 3], [Tensor4Block::default(); 3]);
        let mut energies = [[0.0; LANES]; 3];
        batch().pk1(&fs, &mut s, &mut a).unwrap();
        batch().energy(&fs, &mut w).unwrap();
        batch().blocks().pk1(&blocks, &mut p, &mut tangents).unwrap();
        batch().blocks().energy(&blocks, &mut energies).unwrap();
        assert_eq!(energies.as_flattened(), w);
        for n in 0..fs.len() {
            assert_eq!(
                (p[n / LANES].point(n % LANES), tangents[n / LANES].point(n % LANES)),
                (s[n], a[n])
            );
        }
    }
}

#[test]
fn a_block_is_filled_and_read_by_tensor_indices() {
    let (fs, mut block) = (deformations(LANES), [MatrixBlock::default()]);
    for (i, j) in (0..9).map(|n| (n / 3, n % 3)) {
        block[0][(i, j)] = std::array::from_fn(|lane| fs[lane][(i, j)]);
    }
    let (mut s, mut c) = ([SymMatrixBlock::default()], [SymTensor4Block::default()]);
    let (mut p, mut a) = ([MatrixBlock::default()], [Tensor4Block::default()]);
    let materials: [_; LANES] =
        std::array::from_fn(|n| MooneyRivlin { c01: 0.1 * n as f64, ..RUBBER });
    let batch = Batch::per_point(&materials).blocks();
    batch.pk2(&block, &mut s, &mut c).unwrap();
    batch.pk1(&block, &mut p, &mut a).unwrap();
    for (lane, (material, f)) in materials.iter().zip(&fs).enumerate() {
        let state = material.at(f).unwrap();
        let (s, p) = (
            Matrix3::from_fn(|i, j| s[0][(i, j)][lane]),
            Matrix3::from_fn(|i, j| p[0][(i, j)][lane]),
        );
        assert_close(s.as_slice(), state.pk2().as_slice(), 1e-14, "S");
        assert_close(p.as_slice(), state.pk1().as_slice(), 1e-14, "P");
        assert_close(&tensor(|at| c[0][at][lane]), &state.pk2_tangent().to_array(), 1e-14, "∂S/∂E");
        assert_close(&tensor(|at| a[0][at][lane]), &state.pk1_tangent().to_array(), 1e-14, "∂P/∂F");
    }
}

#[test]
fn packing_fills_the_last_block_with_the_last_point() {
    let fs = deformations(11);
    let blocks = MatrixBlock::pack(&fs);
    assert_eq!((blocks.len(), blocks[1].point(1), blocks[1].point(7)), (2, fs[9], fs[10]));
    assert!(MatrixBlock::pack(&[]).is_empty());
}

#[test]
fn errors_count_points_and_leave_later_lanes_untouched() {
    let mut fs = deformations(3 * LANES);
    fs[13] = -fs[13];
    let blocks = MatrixBlock::pack(&fs);
    for level in SimdLevel::available() {
        let (batch, mut stresses) =
            (Batch::new(&RUBBER).simd(level).blocks(), [SymMatrixBlock::default(); 3]);
        assert_eq!(batch.cauchy_stress(&blocks, &mut stresses).unwrap_err().point(), Some(13));
        let written = |n: usize| stresses[n / LANES].point(n % LANES) != Matrix3::zeros();
        assert!((0..fs.len()).all(|n| written(n) == (n < 13)));
        let error = batch.cauchy_stress(&blocks, &mut stresses[..2]).unwrap_err();
        assert_eq!(
            error.to_string(),
            "the slice of stresses has length 16, but there are 24 points"
        );
    }
}
