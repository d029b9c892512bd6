//! Variable projection: the unknowns that enter linearly are solved for at every step, so that the
//! search is only among the rest. For Ogden's model that leaves the exponents.

use nalgebra::{DMatrix, DVector};

use super::descent::DAMPING;
use super::problem::{Problem, Trial, length};

/// An orthonormal basis of the errors that the linear unknowns can cancel.
pub(super) struct Projection(DMatrix<f64>);

impl Projection {
    /// `values` with the best linear unknowns. One that leaves its bounds is held there.
    pub(super) fn solve(problem: &Problem<'_>, mut values: Vec<f64>) -> Option<(Trial, Self)> {
        let unknowns = &problem.setup.unknowns;
        let mut columns: Vec<usize> =
            (0..values.len()).filter(|&n| unknowns[n].is_linear).collect();
        columns.iter().for_each(|&n| values[n] = unknowns[n].clamp(0.0));
        let origin = problem.try_at(values)?;
        let slopes = problem.slopes(&origin)?;
        let Trial { mut values, mut errors, .. } = origin;
        let lengths: Vec<f64> = slopes.column_iter().map(|x| length(x.as_slice())).collect();
        columns.retain(|&n| lengths[n] > 0.0);
        let rows = errors.len();
        while !columns.is_empty() {
            // The damping picks the smallest of equally good solutions.
            let mut matrix = DMatrix::zeros(rows + columns.len(), columns.len());
            for (k, &n) in columns.iter().enumerate() {
                matrix.column_mut(k).rows_mut(0, rows).axpy(
                    lengths[n].recip(),
                    &slopes.column(n),
                    0.0,
                );
                matrix[(rows + k, k)] = DAMPING;
            }
            let (q, r) = matrix.qr().unpack();
            let basis = q.rows(0, rows).into_owned();
            let step = r.solve_upper_triangular(&basis.tr_mul(&errors))?;
            let wanted = |k: usize| values[columns[k]] - step[k] / lengths[columns[k]];
            let excess = |k: usize| {
                (wanted(k) - unknowns[columns[k]].clamp(wanted(k))).abs() * lengths[columns[k]]
            };
            let worst = (0..columns.len()).max_by(|&a, &b| excess(a).total_cmp(&excess(b)))?;
            if excess(worst) == 0.0 {
                let solved: Vec<f64> = (0..columns.len()).map(wanted).collect();
                columns.iter().zip(solved).for_each(|(&n, value)| values[n] = value);
                return Some((problem.try_at(values)?, Self(basis)));
            }
            let held = unknowns[columns[worst]].clamp(wanted(worst));
            let n = columns.remove(worst);
            errors.axpy(held - values[n], &slopes.column(n), 1.0);
            values[n] = held;
        }
        Some((problem.try_at(values)?, Self(DMatrix::zeros(rows, 0))))
    }

    /// Kaufman's derivative of the projected errors, from that at fixed linear unknowns.
    pub(super) fn remove_from(&self, slope: &mut DVector<f64>) {
        if self.0.ncols() > 0 {
            let along = self.0.tr_mul(slope);
            slope.gemv(-1.0, &self.0, &along, 1.0);
        }
    }
}
