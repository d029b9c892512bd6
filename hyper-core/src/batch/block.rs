//! Eight points stored entry by entry, as SIMD lanes want them.

use std::array::from_fn;
use std::ops::{Index, IndexMut};

use hyper_base::triangle;
use nalgebra::Matrix3;

use crate::algebra::slot;
use crate::tensor::{assert_indices, mirrored};
use crate::{SymTensor4, Tensor4};

/// The number of points in a block, on every processor.
pub const LANES: usize = 8;

/// A tensor of `N` distinct entries at [`LANES`] points. Use it by one of its four aliases.
///
/// Indexing gives one entry at all the points, and `point` one point's tensor. Like a slice, both
/// panic on an index out of range. The default is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub struct Block<const N: usize>(pub(crate) [[f64; LANES]; N]);

/// F, H or P, indexed by `(i, j)`.
pub type MatrixBlock = Block<9>;
/// S, τ or σ, indexed by `(i, j)`.
pub type SymMatrixBlock = Block<6>;
/// The tangent of a symmetric stress, indexed by `(i, j, k, l)`.
pub type SymTensor4Block = Block<21>;
/// ∂P/∂F, indexed by `(i, j, k, l)`.
pub type Tensor4Block = Block<45>;

impl<const N: usize> Block<N> {
    #[inline]
    fn entries(&self, lane: usize) -> [f64; N] {
        from_fn(|n| self.0[n][lane])
    }
}

impl<const N: usize> Default for Block<N> {
    fn default() -> Self {
        Self([[0.0; LANES]; N])
    }
}

impl MatrixBlock {
    /// These matrices in blocks. The last is repeated to fill the last block.
    pub fn pack(matrices: &[Matrix3<f64>]) -> Vec<Self> {
        let block = |points: &[Matrix3<f64>]| {
            Self(from_fn(|n| from_fn(|lane| points[lane.min(points.len() - 1)][(n / 3, n % 3)])))
        };
        matrices.chunks(LANES).map(block).collect()
    }

    /// The matrix in one lane.
    #[inline]
    pub fn point(&self, lane: usize) -> Matrix3<f64> {
        Matrix3::from_fn(|i, j| self[(i, j)][lane])
    }
}

impl SymMatrixBlock {
    /// The matrix in one lane.
    #[inline]
    pub fn point(&self, lane: usize) -> Matrix3<f64> {
        Matrix3::from_fn(|i, j| self[(i, j)][lane])
    }
}

impl SymTensor4Block {
    /// The tensor in one lane.
    #[inline]
    pub fn point(&self, lane: usize) -> SymTensor4 {
        SymTensor4(self.entries(lane))
    }
}

impl Tensor4Block {
    /// The tensor in one lane.
    #[inline]
    pub fn point(&self, lane: usize) -> Tensor4 {
        Tensor4(mirrored(&self.entries(lane)))
    }
}

macro_rules! indexed {
    ($($block:ty: $type:ty, |$($index:ident),*| $place:expr;)*) => {$(
        impl Index<$type> for $block {
            type Output = [f64; LANES];

            #[inline]
            fn index(&self, ($($index),*): $type) -> &[f64; LANES] {
                assert_indices(&[$($index),*]);
                &self.0[$place]
            }
        }
    )*};
}

indexed! {
    MatrixBlock: (usize, usize), |i, j| 3 * i + j;
    SymMatrixBlock: (usize, usize), |i, j| slot(i, j);
    SymTensor4Block: (usize, usize, usize, usize), |i, j, k, l| triangle(slot(i, j), slot(k, l));
    Tensor4Block: (usize, usize, usize, usize), |i, j, k, l| triangle(3 * i + j, 3 * k + l);
}

impl IndexMut<(usize, usize)> for MatrixBlock {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut [f64; LANES] {
        assert_indices(&[i, j]);
        &mut self.0[3 * i + j]
    }
}
