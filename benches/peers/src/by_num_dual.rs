//! Energies in the nine entries of F, differentiated by num-dual alone.

use hyperstrain::models::{MooneyRivlin, NeoHookeanLog};
use hyperstrain::nalgebra::{Matrix3, SMatrix, SVector};
use hyperstrain::num_dual::{self, DualNum, HyperDual64};

use crate::worker::{Outcome, Worker, flatten};

type Derivatives = (SVector<f64, 9>, SMatrix<f64, 9, 9>);

pub trait Energy: Copy {
    /// W, from F by columns.
    fn of<D: DualNum<Primitive = f64> + Copy>(self, f: &[D; 9]) -> D;
}

impl Energy for MooneyRivlin {
    #[inline(always)]
    fn of<D: DualNum<Primitive = f64> + Copy>(self, f: &[D; 9]) -> D {
        let [c11, c22, c33] = [c(f, 0, 0), c(f, 1, 1), c(f, 2, 2)];
        let [c12, c13, c23] = [c(f, 0, 1), c(f, 0, 2), c(f, 1, 2)];
        let i2 = c11 * (c22 + c33) + c22 * c33 - c12 * c12 - c13 * c13 - c23 * c23;
        let j = determinant(f);
        let (scale, dilatation) = (j.powf(-2.0 / 3.0), j - 1.0);
        ((c11 + c22 + c33) * scale - 3.0) * self.c10
            + (i2 * scale * scale - 3.0) * self.c01
            + dilatation * dilatation * (self.kappa / 2.0)
    }
}

impl Energy for NeoHookeanLog {
    #[inline(always)]
    fn of<D: DualNum<Primitive = f64> + Copy>(self, f: &[D; 9]) -> D {
        let (i1, log) = (c(f, 0, 0) + c(f, 1, 1) + c(f, 2, 2), determinant(f).ln());
        (i1 - 3.0) * (self.mu / 2.0) + log * (log * (self.lame / 2.0) - self.mu)
    }
}

#[inline(always)]
fn c<D: DualNum + Copy>(f: &[D; 9], i: usize, j: usize) -> D {
    f[3 * i] * f[3 * j] + f[3 * i + 1] * f[3 * j + 1] + f[3 * i + 2] * f[3 * j + 2]
}

#[inline(always)]
fn determinant<D: DualNum + Copy>(f: &[D; 9]) -> D {
    f[0] * (f[4] * f[8] - f[5] * f[7]) - f[1] * (f[3] * f[8] - f[5] * f[6])
        + f[2] * (f[3] * f[7] - f[4] * f[6])
}

/// One evaluation on numbers that carry the whole gradient and Hessian.
pub fn hessian(worker: &Worker, law: impl Energy) -> Outcome {
    let point = move |f: &Matrix3<f64>| {
        let entries = SVector::<f64, 9>::from_column_slice(f.as_slice());
        let (_, gradient, hessian) = num_dual::hessian(|f| law.of(&f.data.0[0]), &entries);
        (gradient, hessian)
    };
    worker.each(&worker.points, point, report)
}

/// One evaluation on scalar hyper-dual numbers for each of the 45 distinct second derivatives.
pub fn hyper_duals(worker: &Worker, law: impl Energy) -> Outcome {
    let point = move |f: &Matrix3<f64>| {
        let (mut gradient, mut hessian): Derivatives = (SVector::zeros(), SMatrix::zeros());
        for n in 0..9 {
            for m in 0..=n {
                let seed = |k| HyperDual64::new(f[k], f64::from(k == m), f64::from(k == n), 0.0);
                let w = law.of(&std::array::from_fn(seed));
                (gradient[n], hessian[(m, n)], hessian[(n, m)]) = (w.eps2, w.eps1eps2, w.eps1eps2);
            }
        }
        (gradient, hessian)
    };
    worker.each(&worker.points, point, report)
}

fn report((gradient, hessian): &Derivatives) -> Vec<f64> {
    flatten(|i, j| gradient[3 * j + i], |(i, j, k, l)| hessian[(3 * j + i, 3 * l + k)])
}
