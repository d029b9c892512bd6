//! Vectors and second-order tensors over any number type.
//!
//! Loops are unrolled by macro: SIMD code is fast only if all of it is inlined into the one
//! function that enables the instructions, and symbols need constant indices to fold.

use std::ops::{Add, Index, Mul};

pub use hyper_base::PAIRS;
use hyper_base::{Real, scoped};
use nalgebra::Matrix3;

/// Three components.
pub type Vector<T> = [T; 3];

/// Three rows.
pub type Matrix<T> = [[T; 3]; 3];

/// A symmetric tensor in the order of [`PAIRS`].
#[derive(Clone, Copy, Debug)]
pub struct Sym<T>(pub [T; 6]);

/// The place of (i, j) in [`PAIRS`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn slot(i: usize, j: usize) -> usize {
    [[0, 3, 4], [3, 1, 5], [4, 5, 2]][i][j]
}

/// `[f(0), f(1), f(2)]`.
macro_rules! vector {
    (|$i:ident| $entry:expr) => {
        [
            {
                let $i: usize = 0;
                $entry
            },
            {
                let $i: usize = 1;
                $entry
            },
            {
                let $i: usize = 2;
                $entry
            },
        ]
    };
}

macro_rules! matrix {
    (|$i:ident, $j:ident| $entry:expr) => {
        vector!(|$i| vector!(|$j| $entry))
    };
}

macro_rules! sym {
    (|$i:ident, $j:ident| $entry:expr) => { sym!($i, $j, $entry, 0 1 2 3 4 5) };
    ($i:ident, $j:ident, $entry:expr, $($slot:literal)*) => {
        $crate::algebra::Sym([$({ let ($i, $j) = $crate::algebra::PAIRS[$slot]; $entry }),*])
    };
}

/// A closure that is inlined like the function around it.
macro_rules! inlined {
    ($target:expr, |$($input:pat_param),*| $body:expr) => {
        $target(#[cfg_attr(not(debug_assertions), inline(always))] |$($input),*| $body)
    };
}

/// An unrolled `for $i in 0..$count`.
macro_rules! each {
    ($count:expr, |$i:ident| $body:expr) => {
        inlined!($crate::algebra::unroll::<{ $count }>, |$i| $body)
    };
}

/// Likewise for any constant up to 81, with a constant index at every step.
macro_rules! each_of_many {
    ($count:expr, |$i:ident| $body:expr) => {{
        let step = &mut inlined!(std::convert::identity, |$i| { let $i: usize = $i; $body });
        each_of_many!(step, $count, [0 9 18 27 36 45 54 63 72]);
    }};
    ($step:ident, $count:expr, [$($first:literal)*]) => {
        $(each_of_many!($step, $count, $first, 0 1 2 3 4 5 6 7 8);)*
    };
    ($step:ident, $count:expr, $first:literal, $($i:literal)*) => {
        $(if const { $first + $i < $count } { $step($first + $i) })*
    };
}

/// An unrolled loop over `$a <= $b < $count`.
macro_rules! each_pair {
    ($count:expr, |$a:ident, $b:ident| $body:expr) => {
        inlined!($crate::algebra::unroll_pairs::<{ $count }>, |$a, $b| $body)
    };
}

/// Calls `step(a, b)` for a ≤ b < `N` ≤ 9, with constant indices.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn unroll_pairs<const N: usize>(mut step: impl FnMut(usize, usize)) {
    macro_rules! columns {
        ($([$($a:literal)*] $b:literal)*) => { $(if const { $b < N } { $(step($a, $b);)* step($b, $b) })* };
    }
    columns!([] 0 [0] 1 [0 1] 2 [0 1 2] 3 [0 1 2 3] 4 [0 1 2 3 4] 5 [0 1 2 3 4 5] 6 [0 1 2 3 4 5 6] 7 [0 1 2 3 4 5 6 7] 8);
}

/// Calls `step` for 0 to `N`, with constant indices up to 15.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn unroll<const N: usize>(mut step: impl FnMut(usize)) {
    macro_rules! steps {
        ($($i:literal)*) => { $(if const { $i < N } { step($i) })* };
    }
    steps!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    for i in 16..N {
        step(i);
    }
}

/// A structural zero. The optimiser drops x + (−0) but must keep x + 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn nothing<T: Real>(like: T) -> T {
    like.constant(-0.0)
}

/// a · b.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn dot<T: Real>(a: &Vector<T>, b: &Vector<T>) -> T {
    scoped!(a[0], a[2].multiply_add(b[2], a[1].multiply_add(b[1], a[0] * b[0])))
}

/// Column `j`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn column<T: Copy>(m: &Matrix<T>, j: usize) -> Vector<T> {
    vector!(|i| m[i][j])
}

/// mᵀ.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn transpose<T: Copy>(m: &Matrix<T>) -> Matrix<T> {
    vector!(|j| column(m, j))
}

/// The nine entries by rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn flat<T: Copy>([[a, b, c], [d, e, f], [g, h, i]]: &Matrix<T>) -> [T; 9] {
    [*a, *b, *c, *d, *e, *f, *g, *h, *i]
}

/// m v.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn apply<T: Real>(m: &Matrix<T>, v: &Vector<T>) -> Vector<T> {
    vector!(|i| dot(&m[i], v))
}

/// a b.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn product<T: Real>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    scoped!(a[0][0], matrix!(|i, j| dot(&a[i], &column(b, j))))
}

/// mᵀ m.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn gram<T: Real>(m: &Matrix<T>) -> Sym<T> {
    sym!(|i, j| dot(&column(m, i), &column(m, j)))
}

/// Entry (i, j) of det(m) m⁻ᵀ.
#[cfg_attr(not(debug_assertions), inline(always))]
fn minor<T: Real>(m: &Matrix<T>, i: usize, j: usize) -> T {
    let ((a, b), (c, d)) = (((i + 1) % 3, (i + 2) % 3), ((j + 1) % 3, (j + 2) % 3));
    m[a][c].multiply_add(m[b][d], -(m[a][d] * m[b][c]))
}

/// det(m) m⁻ᵀ.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn cofactor<T: Real>(m: &Matrix<T>) -> Matrix<T> {
    matrix!(|i, j| minor(m, i, j))
}

/// det m.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn determinant<T: Real>(m: &Matrix<T>) -> T {
    dot(&m[0], &vector!(|j| minor(m, 0, j)))
}

/// The rows of a nalgebra matrix.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rows(m: &Matrix3<f64>) -> Matrix<f64> {
    transpose(&m.data.0)
}

/// A nalgebra matrix from rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn from_rows(m: &Matrix<f64>) -> Matrix3<f64> {
    Matrix3::from(transpose(m))
}

impl<T: Real> Sym<T> {
    /// A diagonal tensor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn diagonal(d: Vector<T>) -> Self {
        sym!(|i, j| if i == j { d[i] } else { nothing(d[0]) })
    }

    /// `factor` times the identity.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn isotropic(factor: T) -> Self {
        Self::diagonal([factor; 3])
    }

    /// The additive identity; see [`nothing`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nothing(like: T) -> Self {
        Self([nothing(like); 6])
    }

    /// (a ⊗ b + b ⊗ a) / 2.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn dyad(a: &Vector<T>, b: &Vector<T>) -> Self {
        scoped!(
            a[0],
            sym!(|i, j| if i == j { a[i] * b[i] } else { (a[i] * b[j] + a[j] * b[i]).times(0.5) })
        )
    }

    /// All nine entries.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn full(&self) -> Matrix<T> {
        matrix!(|i, j| self[(i, j)])
    }

    /// The diagonal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn normal(&self) -> Vector<T> {
        vector!(|i| self.0[i])
    }

    /// A − (tr A) I / 3, from differences, so that it is exactly zero for a multiple of I.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn deviator(&self) -> Self {
        let steps = vector!(|i| (self.0[i] - self.0[(i + 1) % 3]).times(1.0 / 3.0));
        sym!(|i, j| if i == j { steps[i] - steps[(i + 2) % 3] } else { self[(i, j)] })
    }

    /// The sum of the diagonal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn trace(&self) -> T {
        self.0[0] + self.0[1] + self.0[2]
    }

    /// (tr A) I − A, summed so that a dominant entry does not cancel.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn complement(&self) -> Self {
        scoped!(
            self.0[0],
            sym!(|i, j| if i == j {
                self.0[(i + 1) % 3] + self.0[(i + 2) % 3]
            } else {
                -self[(i, j)]
            })
        )
    }

    /// det(A) A⁻¹.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cofactor(&self) -> Self {
        let full = self.full();
        sym!(|i, j| minor(&full, i, j))
    }

    /// A : A.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn norm_squared(&self) -> T {
        let [a, b, c, d, e, f] = self.0;
        dot(&[a, b, c], &[a, b, c]) + dot(&[d, e, f], &[d, e, f]).times(2.0)
    }

    /// m A mᵀ.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pushed(&self, m: &Matrix<T>) -> Self {
        scoped!(self.0[0], {
            let left = product(m, &self.full());
            sym!(|i, j| dot(&left[i], &m[j]))
        })
    }

    /// `yes` where the mask holds, else `no`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn select(mask: T::Mask, yes: &Self, no: &Self) -> Self {
        scoped!(yes.0[0], sym!(|i, j| T::select(mask, yes[(i, j)], no[(i, j)])))
    }
}

impl<T> Index<(usize, usize)> for Sym<T> {
    type Output = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.0[slot(i, j)]
    }
}

impl<T: Real> Add for Sym<T> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, other: Self) -> Self {
        scoped!(self.0[0], sym!(|i, j| self[(i, j)] + other[(i, j)]))
    }
}

impl<T: Real> Mul<T> for Sym<T> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul(self, factor: T) -> Self {
        scoped!(factor, sym!(|i, j| self[(i, j)] * factor))
    }
}
