//! Between one tensor a point and one lane a point, by square transposes in registers.

use fearless_simd::prelude::*;
use nalgebra::Matrix3;

use super::Lanes;
use crate::algebra::Matrix;
use crate::batch::Scatter;

/// The most lanes of any instruction set.
const MOST: usize = 8;

/// Transposes the first `WIDTH` vectors: log₂ `WIDTH` perfect shuffles.
#[cfg_attr(not(debug_assertions), inline(always))]
fn transposed<S: Simd>(mut block: [S::f64s; MOST]) -> [S::f64s; MOST] {
    const { assert!(Lanes::<S>::WIDTH <= MOST) };
    let half = Lanes::<S>::WIDTH / 2;
    each!(3, |round| if 1 << round <= half {
        let before = block;
        each!(MOST / 2, |i| if i < half {
            (block[2 * i], block[2 * i + 1]) = before[i].interleave(before[i + half]);
        });
    });
    block
}

impl<S: Simd> Lanes<S> {
    /// The rows of `WIDTH` matrices, one in each lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn gather(simd: S, matrices: &[Matrix3<f64>]) -> Matrix<Self> {
        let (width, zero) = (Self::WIDTH, Self::splat(simd, 0.0));
        let mut entries = [zero; 9];
        // Eight entries fill whole blocks at every width.
        each!(4, |block| if block * width < 8 {
            let mut vectors = [zero.0; MOST];
            each!(MOST, |lane| if lane < width {
                vectors[lane] =
                    S::f64s::from_slice(simd, &matrices[lane].as_slice()[block * width..][..width]);
            });
            let vectors = transposed::<S>(vectors);
            each!(MOST, |n| if n < width {
                entries[block * width + n] = Self(vectors[n]);
            });
        });
        each!(MOST, |lane| if lane < width {
            entries[8].set(lane, matrices[lane].as_slice()[8]);
        });
        matrix!(|i, j| entries[3 * j + i])
    }
}

impl<S: Simd> Scatter for Lanes<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<O, const N: usize>(
        values: impl Fn(usize) -> Self,
        targets: &mut [O],
        entries: impl Fn(&mut O) -> &mut [f64],
    ) {
        let width = Self::WIDTH;
        let targets = &mut targets[..width];
        // One entry left over is stored alone; more get a block that overlaps the last.
        each_of_many!((N + Self::WIDTH - 2) / Self::WIDTH, |block| {
            let start = (block * width).min(N.saturating_sub(width));
            let mut vectors = [values(0).0; MOST];
            each!(MOST, |n| if n < width {
                vectors[n] = values(start + n).0;
            });
            let vectors = transposed::<S>(vectors);
            each!(MOST, |lane| if lane < width {
                vectors[lane].store_slice(&mut entries(&mut targets[lane])[start..][..width]);
            });
        });
        if N % width == 1 {
            each!(MOST, |lane| if lane < width {
                entries(&mut targets[lane])[N - 1] = values(N - 1).0[lane];
            });
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, lanes: &mut [f64]) {
        self.0.store_slice(&mut lanes[..Self::WIDTH]);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn width() -> usize {
        Self::WIDTH
    }
}
