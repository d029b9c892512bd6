//! The measures of an isotropic stretch model. In principal axes its stress is diagonal and its
//! tangent has nine distinct entries, so each measure is a short sum over dyads of the axes.

use hyper_base::{Plain, scoped, triangle};

use super::Response;
use crate::algebra::{Matrix, PAIRS, Vector, dot, nothing};
use crate::layout::Layout;

/// The two legs of a measure: each matrix has the images of the principal axes as its columns.
pub(super) struct Legs<'a, T, const N: usize> {
    left: &'a Matrix<T>,
    right: &'a Matrix<T>,
}

impl<'a, T: Plain> Legs<'a, T, 6> {
    /// For a symmetric measure, in the order of [`PAIRS`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn symmetric(both: &'a Matrix<T>) -> Self {
        Self { left: both, right: both }
    }
}

impl<'a, T: Plain> Legs<'a, T, 9> {
    /// For a two-point measure, by rows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn two_point(left: &'a Matrix<T>, right: &'a Matrix<T>) -> Self {
        Self { left, right }
    }
}

impl<T: Plain, const N: usize> Legs<'_, T, N> {
    /// The factors of one entry of the image of eₐ ⊗ e_b.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factors(&self, entry: usize, a: usize, b: usize) -> (T, T) {
        let (i, j) = if N == 6 { PAIRS[entry] } else { (entry / 3, entry % 3) };
        (self.left[i][a], self.right[j][b])
    }

    /// For each entry, the images of the three eₐ ⊗ eₐ.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn normals(&self) -> [Vector<T>; N] {
        let mut normals = [self.left[0]; N];
        each!(N, |entry| {
            normals[entry] = vector!(|a| {
                let (left, right) = self.factors(entry, a, a);
                left * right
            });
        });
        normals
    }

    /// For each entry, the images of the three eₐ ⊗ e_b + e_b ⊗ eₐ.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shears(&self) -> [Vector<T>; N] {
        let mut shears = [self.left[0]; N];
        each!(N, |entry| {
            shears[entry] = vector!(|pair| {
                let (a, b) = PAIRS[3 + pair];
                let (one, other) = (self.factors(entry, a, b), self.factors(entry, b, a));
                one.0.multiply_add(one.1, other.0 * other.1)
            });
        });
        shears
    }

    /// The image of a diagonal tensor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of_diagonal(&self, diagonal: &Vector<T>) -> [T; N] {
        let (normals, mut image) = (self.normals(), [diagonal[0]; N]);
        each!(N, |entry| image[entry] = dot(&normals[entry], diagonal));
        image
    }
}

impl<T: Plain, L: Layout> Response<T, L> {
    /// V, if the energy is known to be of stretches and isotropic.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn principal_axes(&self) -> Option<&Matrix<T>> {
        if const { L::NEEDS.is_coaxial() } { self.kinematics.frame.as_ref() } else { None }
    }

    /// The image of ∂S/∂E, as an upper triangle.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn coaxial_tangent<const N: usize, const SIZE: usize>(
        &self,
        legs: &Legs<'_, T, N>,
    ) -> [T; SIZE] {
        let (block, stiffness) = self.principal_entries();
        let (normals, shears) = (legs.normals(), legs.shears());
        let mut sum = [nothing(stiffness[0]); SIZE];
        each!(N, |b| scoped!(stiffness[0], {
            let column = vector!(|axis| dot(&block[axis], &normals[b]));
            let sheared = vector!(|pair| stiffness[pair] * shears[b][pair]);
            each!(N, |a| if a <= b {
                let mut entry = dot(&normals[a], &column);
                each!(3, |pair| entry = shears[a][pair].multiply_add(sheared[pair], entry));
                sum[triangle(a, b)] = entry;
            });
        }));
        sum
    }

    /// ∂S/∂E in principal axes: the entries aabb, and the entries 1212, 1313 and 2323.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn principal_entries(&self) -> (Matrix<T>, Vector<T>) {
        let (curvature, k) = (&self.curvature, self.kinematics.k.normal());
        let zero = nothing(k[0]);
        let mut dyads = [zero; 6];
        self.add_dyads(
            &mut dyads,
            zero,
            &k,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |x| x.normal(),
        );
        let cofactor = curvature.cofactor.unwrap_or(zero);
        let block = matrix!(|a, b| dyads[triangle(a, b)]
            + if a == b {
                (curvature.k_box * k[a]).multiply_add(k[a], curvature.normal[a])
            } else {
                cofactor
            });
        let shear = vector!(|pair| {
            let (a, b) = PAIRS[3 + pair];
            curvature.shear[pair] + (curvature.k_box * k[a] * k[b] - cofactor).times(0.5)
        });
        (block, shear)
    }
}
