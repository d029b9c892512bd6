//! Eigenvalues and eigenvectors of a symmetric tensor.
//!
//! The eigenvectors are always a product of plane rotations, so they are orthonormal however close
//! the eigenvalues are, and an axis that is principal already stays exact.

use hyper_base::series::polynomial;
use hyper_base::{Function, Plain, elementary::signed_as, scoped};

use crate::algebra::{Matrix, PAIRS, Sym, Vector, apply, column, determinant, dot, slot};

/// A square below this may have lost digits to underflow.
const TINY: f64 = 1e-290;

/// Convergence is quadratic; four sweeps nearly always reach rounding.
pub const SWEEPS: usize = 6;

/// A tensor on its way to diagonal form, and the rotation V so far: the original is V A Vᵀ.
#[derive(Clone, Copy, Debug)]
pub struct Eigen<T> {
    /// A, whose diagonal ends as the eigenvalues, in no particular order.
    pub tensor: Sym<T>,
    /// V, whose columns end as the eigenvectors.
    pub vectors: Matrix<T>,
}

impl<T: Plain> Eigen<T> {
    /// By three rotations, to the rounding of the largest entry, which must have a finite square.
    /// Two bring the first axis to the eigenvector that stands apart, and one settles the other two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn direct(tensor: &Sym<T>) -> Self {
        scoped!(tensor.0[0], {
            let vectors = turned_to(&lone_eigenvector(tensor));
            let images = vector!(|j| apply(&tensor.full(), &column(&vectors, j)));
            let zero = tensor.0[0].constant(0.0);
            let turned = sym!(|i, j| if i == j || i > 0 {
                dot(&column(&vectors, i), &images[j])
            } else {
                zero
            });
            let mut eigen = Self { tensor: turned, vectors };
            eigen.rotate(slot(1, 2));
            eigen
        })
    }

    /// By Jacobi sweeps, which also keep the digits of small eigenvalues. The entries must have
    /// finite squares.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(tensor: &Sym<T>) -> Self {
        let vectors = matrix!(|i, j| tensor.0[0].constant(f64::from(i == j)));
        let mut eigen = Self { tensor: *tensor, vectors };
        for _ in 0..SWEEPS {
            if !T::any(!(eigen.is_settled(3) & eigen.is_settled(4) & eigen.is_settled(5))) {
                break;
            }
            eigen.sweep();
        }
        eigen
    }

    /// One rotation in each coordinate plane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sweep(&mut self) {
        scoped!(self.tensor.0[0], {
            each!(3, |plane| self.rotate(3 + plane));
        })
    }

    /// Measured against the smaller diagonal entry, so that small eigenvalues keep their digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_settled(&self, pair: usize) -> T::Mask {
        let ((p, q), a) = (PAIRS[pair], &self.tensor.0);
        let reach = a[pair].magnitude().times(4.0 / f64::EPSILON);
        reach.at_most(a[p].magnitude()) & reach.at_most(a[q].magnitude())
    }

    /// Makes one off-diagonal entry zero by the smaller of the two angles that do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rotate(&mut self, pair: usize) {
        let ((p, q), settled) = (PAIRS[pair], self.is_settled(pair));
        let a = &mut self.tensor.0;
        let (off, gap) = (a[pair].unless(settled), a[q] - a[p]);
        // tan θ = rise / run solves tan 2θ = 2 off / gap.
        let rise = signed_as(off.times(2.0), gap);
        let run = gap.magnitude() + (gap * gap + rise * rise).apply(Function::Sqrt);
        let run = T::select(settled | run.below(1e-150), off.constant(1.0), run);
        let inverse = (run * run + rise * rise).apply(Function::Sqrt).inverse();
        let (cos, sin) = (run * inverse, rise * inverse);

        let moved = rise / run * off;
        (a[p], a[q], a[pair]) = (a[p] - moved, a[q] + moved, off.constant(0.0));
        let (rp, rq) = (slot(3 - p - q, p), slot(3 - p - q, q));
        (a[rp], a[rq]) = turn(cos, sin, a[rp], a[rq]);
        each!(3, |row| {
            let v = &mut self.vectors[row];
            (v[p], v[q]) = turn(cos, sin, v[p], v[q]);
        });
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn turn<T: Plain>(cos: T, sin: T, x: T, y: T) -> (T, T) {
    (cos.multiply_add(x, -(sin * y)), sin.multiply_add(x, cos * y))
}

/// An eigenvector, of length 1.7 to 9, for the eigenvalue that lies farthest from the mean. Its gap
/// to the others is at least half their whole spread, so it is well conditioned.
#[cfg_attr(not(debug_assertions), inline(always))]
fn lone_eigenvector<T: Plain>(tensor: &Sym<T>) -> Vector<T> {
    // Scaled so that its eigenvalues are the roots of t³ − 3 t − det.
    let deviator = tensor.deviator();
    let size = deviator.norm_squared();
    let size = T::select(size.below(TINY), size.constant(1.0), size);
    let scaled = deviator * (size.constant(6.0) / size).apply(Function::Sqrt);
    let det = determinant(&scaled.full());
    // 2 cos(acos(|det|/2) / 3) within 2e-6, and then to rounding by Halley's step.
    let fit = [1.7320521, 0.3332377, -0.09505, 0.0437993, -0.0179329, 0.0038946];
    let t = polynomial(det.magnitude().times(0.5), &fit);
    let (miss, slope) = (t.multiply_add((t * t).plus(-3.0), -det.magnitude()), (t * t).plus(-1.0));
    let t = t - miss * slope / (slope.times(3.0) * slope - t * miss);
    // Every column of this cofactor lies along the eigenvector; take the longest.
    let cofactor = (scaled + Sym::isotropic(-signed_as(t, det))).cofactor();
    let [a, b, c] = cofactor.normal();
    let (first, second) = (b.at_most(a) & c.at_most(a), c.at_most(b));
    vector!(|i| T::select(
        first,
        cofactor[(i, 0)],
        T::select(second, cofactor[(i, 1)], cofactor[(i, 2)])
    ))
}

/// A rotation whose first column lies along this vector: about the third axis, then the new second.
#[cfg_attr(not(debug_assertions), inline(always))]
fn turned_to<T: Plain>(&[x, y, z]: &Vector<T>) -> Matrix<T> {
    let (flat, one) = (x.multiply_add(x, y * y), x.constant(1.0));
    let length = z.multiply_add(z, flat).apply(Function::Sqrt);
    let upright = flat.below(TINY);
    let radius = T::select(upright, one, flat).apply(Function::Sqrt);
    let (cos, sin) = (T::select(upright, one, x) / radius, y / radius);
    let (level, rise) = (radius.unless(upright) / length, z / length);
    [
        [level * cos, -sin, -rise * cos],
        [level * sin, cos, -rise * sin],
        [rise, x.constant(0.0), level],
    ]
}

#[cfg(test)]
mod tests {
    use nalgebra::{Matrix3, Rotation3};

    use super::*;
    use crate::algebra::from_rows;

    fn assert_decomposes(matrix: Matrix3<f64>) {
        let tensor = sym!(|i, j| matrix[(i, j)]);
        for eigen in [Eigen::of(&tensor), Eigen::direct(&tensor)] {
            let v = from_rows(&eigen.vectors);
            let values = Matrix3::from_diagonal(&eigen.tensor.normal().into());
            assert!((v.transpose() * v - Matrix3::identity()).amax() < 2e-15, "{matrix}");
            assert!(
                (v * values * v.transpose() - matrix).amax() <= 3e-15 * matrix.amax(),
                "{matrix}"
            );
        }
    }

    #[test]
    fn an_axis_that_is_principal_stays_exact() {
        for (pair, step) in
            (3..6).flat_map(|pair| (0..200).map(move |step| (pair, f64::from(step))))
        {
            let axis = 3 - PAIRS[pair].0 - PAIRS[pair].1;
            let mut tensor = Sym::diagonal([step.sin(), (1.7 * step).cos(), (2.3 * step).sin()]);
            tensor.0[pair] = (3.1 * step).sin();
            let row = Eigen::direct(&tensor).vectors[axis].map(f64::abs);
            assert_eq!(row.iter().filter(|&&x| x == 0.0).count(), 2, "{tensor:?}");
            assert_eq!(row.iter().sum::<f64>(), 1.0, "{tensor:?}");
        }
    }

    #[test]
    fn a_nearly_isotropic_tensor_has_orthonormal_eigenvectors() {
        for (i, j) in [(0, 1), (0, 2), (1, 2)] {
            let mut matrix = Matrix3::identity();
            (matrix[(i, j)], matrix[(j, i)]) = (5.8e-16, 5.8e-16);
            assert_decomposes(matrix);
        }
    }

    #[test]
    fn every_gap_and_orientation_converges() {
        for step in 0..4000 {
            let (x, gap) = (f64::from(step), 10_f64.powi(-(step % 18)));
            let q = Rotation3::from_euler_angles(x, 1.7 * x, 2.3 * x).into_inner();
            for values in [[1.0, 1.0 + gap, 3.0], [1.0, 1.0 + gap, 1.0 - gap], [-1.0, gap, 1.0]] {
                assert_decomposes(q * Matrix3::from_diagonal(&values.into()) * q.transpose());
            }
        }
    }
}
