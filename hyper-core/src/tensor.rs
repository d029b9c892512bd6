//! Fourth-order tensors, with their symmetries in the type.

use std::ops::Index;

use hyper_base::triangle;

use crate::algebra::slot;

/// A fourth-order tensor such as ∂P/∂F, indexed by `(i, j, k, l)` from 0.
///
/// Like a slice, it panics on an index out of range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tensor4(pub(crate) [f64; 81]);

/// A fourth-order tensor with both minor symmetries and the major one, such as ∂S/∂E. It is
/// indexed like a [`Tensor4`] and stores 21 numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SymTensor4(pub(crate) [f64; 21]);

impl Tensor4 {
    /// All 81 entries, last index fastest.
    pub fn to_array(&self) -> [f64; 81] {
        self.0
    }
}

impl SymTensor4 {
    /// All 81 entries, last index fastest.
    pub fn to_array(&self) -> [f64; 81] {
        std::array::from_fn(|n| self[(n / 27, n / 9 % 3, n / 3 % 3, n % 3)])
    }
}

/// The full 9 × 9 matrix of an upper triangle, by rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn mirrored<T: Copy>(upper: &[T; 45]) -> [T; 81] {
    let mut full = [upper[0]; 81];
    each_pair!(9, |m, n| (full[9 * m + n], full[9 * n + m]) =
        (upper[triangle(m, n)], upper[triangle(m, n)]));
    full
}

#[inline]
pub(crate) fn assert_indices(indices: &[usize]) {
    assert!(indices.iter().all(|&index| index < 3), "tensor indices run from 0 to 2");
}

impl Default for Tensor4 {
    fn default() -> Self {
        Self([0.0; 81])
    }
}

impl From<SymTensor4> for Tensor4 {
    fn from(tensor: SymTensor4) -> Self {
        Self(tensor.to_array())
    }
}

impl Index<(usize, usize, usize, usize)> for Tensor4 {
    type Output = f64;

    #[inline]
    fn index(&self, (i, j, k, l): (usize, usize, usize, usize)) -> &f64 {
        assert_indices(&[i, j, k, l]);
        &self.0[27 * i + 9 * j + 3 * k + l]
    }
}

impl Index<(usize, usize, usize, usize)> for SymTensor4 {
    type Output = f64;

    #[inline]
    fn index(&self, (i, j, k, l): (usize, usize, usize, usize)) -> &f64 {
        &self.0[triangle(slot(i, j), slot(k, l))]
    }
}
