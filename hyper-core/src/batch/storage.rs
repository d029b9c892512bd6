//! A batch's slices in either layout, and numbers on their way in and out.

use hyper_base::{Plain, triangle};
use nalgebra::Matrix3;

use super::block::{Block, LANES, MatrixBlock};
use super::kinds::{BLOCKS, Kinds, POINTS};
use crate::algebra::{Matrix, slot};
use crate::simd::{Lanes, Simd};

use crate::{SymTensor4, Tensor4};

const UNASKED: &str = "`Batch` passes the layout it asks for";

/// A number that holds one or more points.
pub(crate) trait Scatter: Plain {
    /// Writes each point's `N` numbers, given by index, to its own target, from the first of `targets` on.
    fn scatter<O, const N: usize>(
        values: impl Fn(usize) -> Self,
        targets: &mut [O],
        entries: impl Fn(&mut O) -> &mut [f64],
    );

    /// Writes its points from the start of `lanes`.
    fn store(self, lanes: &mut [f64]);

    /// How many points it holds.
    fn width() -> usize;
}

impl Scatter for f64 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<O, const N: usize>(
        values: impl Fn(usize) -> Self,
        targets: &mut [O],
        entries: impl Fn(&mut O) -> &mut [f64],
    ) {
        let entries = entries(&mut targets[0]);
        each_of_many!(N, |n| entries[n] = values(n));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, lanes: &mut [f64]) {
        lanes[0] = self;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn width() -> usize {
        1
    }
}

/// The lane of a block at which the points from `start` begin. Saying that it is a multiple of
/// the width spares every bounds check.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_lane<T: Scatter>(start: usize) -> usize {
    start % LANES / T::width() * T::width()
}

#[derive(Clone, Copy)]
pub(crate) enum Inputs<'a> {
    Points(&'a [Matrix3<f64>]),
    Blocks(&'a [MatrixBlock]),
}

impl Inputs<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn len(self) -> usize {
        match self {
            Self::Points(points) => points.len(),
            Self::Blocks(blocks) => blocks.len() * LANES,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn point<const KINDS: Kinds>(self, point: usize) -> Matrix3<f64> {
        match self {
            Self::Points(points) if may!(POINTS) => points[point],
            Self::Blocks(blocks) if may!(BLOCKS) => blocks[point / LANES].point(point % LANES),
            _ => unreachable!("{UNASKED}"),
        }
    }

    /// The points from `start`, a multiple of the width.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn group<S: Simd, const KINDS: Kinds>(
        self,
        simd: S,
        start: usize,
    ) -> Matrix<Lanes<S>> {
        match self {
            Self::Points(points) if may!(POINTS) => {
                Lanes::gather(simd, &points[start..][..Lanes::<S>::WIDTH])
            }
            Self::Blocks(blocks) if may!(BLOCKS) => {
                let (block, lane) = (&blocks[start / LANES], first_lane::<Lanes<S>>(start));
                matrix!(|i, j| Lanes::load(simd, &block[(i, j)][lane..]))
            }
            _ => unreachable!("{UNASKED}"),
        }
    }
}

/// Room for one result of `N` distinct entries, which is a `P` at one point.
pub(crate) enum Room<'a, P, const N: usize> {
    Points(&'a mut [P]),
    Blocks(&'a mut [Block<N>]),
}

impl<P: Stored<N>, const N: usize> Room<'_, P, N> {
    /// In points.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Points(points) => points.len(),
            Self::Blocks(blocks) => blocks.len() * LANES,
        }
    }

    /// Writes the points from `start`, a multiple of the width.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write<T: Scatter, const KINDS: Kinds>(&mut self, start: usize, values: &[T; N]) {
        match self {
            Self::Points(points) if may!(POINTS) => P::scatter(values, &mut points[start..]),
            Self::Blocks(blocks) if may!(BLOCKS) => {
                let (block, lane) = (&mut blocks[start / LANES].0, first_lane::<T>(start));
                each_of_many!(N, |n| values[n].store(&mut block[n][lane..]));
            }
            _ => unreachable!("{UNASKED}"),
        }
    }
}

/// One point's result, made from its `N` distinct entries.
pub(crate) trait Stored<const N: usize>: Sized {
    fn scatter<T: Scatter>(values: &[T; N], targets: &mut [Self]);
}

impl Stored<9> for Matrix3<f64> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<T: Scatter>(values: &[T; 9], targets: &mut [Self]) {
        // nalgebra stores by columns.
        T::scatter::<_, 9>(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |n| values[3 * (n % 3) + n / 3],
            targets,
            |m| m.as_mut_slice(),
        );
    }
}

impl Stored<6> for Matrix3<f64> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<T: Scatter>(values: &[T; 6], targets: &mut [Self]) {
        T::scatter::<_, 9>(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |n| values[slot(n / 3, n % 3)],
            targets,
            |m| m.as_mut_slice(),
        );
    }
}

impl Stored<21> for SymTensor4 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<T: Scatter>(values: &[T; 21], targets: &mut [Self]) {
        T::scatter::<_, 21>(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |n| values[n],
            targets,
            |t| &mut t.0,
        );
    }
}

impl Stored<45> for Tensor4 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<T: Scatter>(values: &[T; 45], targets: &mut [Self]) {
        T::scatter::<_, 81>(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |n| values[triangle(n / 9, n % 9)],
            targets,
            |t| &mut t.0,
        );
    }
}
