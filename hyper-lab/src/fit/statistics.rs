//! What the data determine at a minimum, and how well, from the singular values of the slopes.

use nalgebra::{DMatrix, DVector};

/// A singular value below this, with columns of unit length, counts as zero.
const SINGULAR: f64 = 1e-7;
/// A share below this in a motion that changes no error is taken for rounding.
const INVOLVED: f64 = 1e-4;
/// The weight of a constraint beside the errors.
const FIRM: f64 = 1e5;

pub(super) struct Analysis {
    /// The length of each column.
    scales: Vec<f64>,
    /// Each determined motion over its singular value, as a row.
    spreads: DMatrix<f64>,
    /// The motions that change no error, as orthonormal rows.
    idle: DMatrix<f64>,
    /// How many numbers the data determine.
    pub(super) rank: usize,
}

impl Analysis {
    /// No motion may change a row of `constraints`. `scales` are positive.
    pub(super) fn new(
        slopes: DMatrix<f64>,
        constraints: &[DVector<f64>],
        scales: Vec<f64>,
    ) -> Self {
        let (rows, count) = slopes.shape();
        let mut all = slopes.resize_vertically((rows + constraints.len()).max(count), 0.0);
        all.column_iter_mut().zip(&scales).for_each(|(mut column, scale)| column /= *scale);
        let scaled = |row: &DVector<f64>| row.component_div(&DVector::from_column_slice(&scales));
        let firm: Vec<_> =
            constraints.iter().filter_map(|x| scaled(x).try_normalize(0.0)).collect();
        (rows..).zip(&firm).for_each(|(row, x)| all.set_row(row, &(x.transpose() * FIRM)));
        let svd = (count > 0).then(|| all.qr().unpack_r().svd(false, true));
        let Some((values, mut motions)) = svd.and_then(|svd| Some((svd.singular_values, svd.v_t?)))
        else {
            let none = DMatrix::zeros(0, count);
            return Self { scales, spreads: none.clone(), idle: none, rank: 0 };
        };
        let determined = values.iter().filter(|&&value| value > SINGULAR).count();
        let idle = motions.rows(determined, count - determined).into_owned();
        motions.row_iter_mut().zip(&values).for_each(|(mut row, value)| row /= *value);
        let rank = values.iter().filter(|&&value| value > SINGULAR && value < FIRM.sqrt()).count();
        Self { scales, spreads: motions.rows(0, determined).into_owned(), idle, rank }
    }

    pub(super) fn is_identifiable(&self, column: usize) -> bool {
        self.idle.column(column).norm() < INVOLVED
    }

    /// The standard error of a weighted sum of columns, for errors of unit variance.
    pub(super) fn spread(&self, terms: &[(usize, f64)]) -> f64 {
        let term = |&(n, weight): &(usize, f64)| self.spreads.column(n) * (weight / self.scales[n]);
        let sum = terms.iter().map(term).reduce(|a, b| a + b);
        sum.map_or(0.0, |sum| super::problem::length(sum.as_slice()))
    }

    /// Short weighted sums that span what is determined of the columns that are not identifiable.
    pub(super) fn combinations(&self) -> Vec<Vec<(usize, f64)>> {
        let columns: Vec<usize> =
            (0..self.scales.len()).filter(|&n| !self.is_identifiable(n)).collect();
        let (idle, count) = (self.idle.select_columns(&columns), columns.len());
        // The reduced row echelon form of the projector onto what is determined.
        let mut rows = DMatrix::identity(count, count) - idle.tr_mul(&idle);
        let mut pivots = Vec::new();
        for k in 0..count {
            let done = pivots.len();
            let best = done + rows.view_range(done.., k).column(0).iamax();
            if done + idle.nrows() >= count || rows[(best, k)].abs() < INVOLVED {
                continue;
            }
            rows.swap_rows(done, best);
            let pivot = rows.row(done) / rows[(done, k)];
            rows -= rows.column(k) * &pivot;
            rows.set_row(done, &pivot);
            pivots.push(k);
        }
        let terms = |(row, &pivot): (usize, &usize)| {
            let weight =
                |k: usize| rows[(row, k)] * self.scales[columns[k]] / self.scales[columns[pivot]];
            let used = (pivot..count).filter(|&k| rows[(row, k)].abs() > INVOLVED);
            used.map(|k| (columns[k], weight(k))).collect()
        };
        pivots.iter().enumerate().map(terms).collect()
    }
}
