//! The measures of deformation that every argument is made from.

use hyper_base::Plain;

use crate::algebra::{Matrix, Sym, determinant, gram};

/// A deformation, in the reference axes or in turned ones.
#[derive(Clone, Copy, Debug)]
pub struct Kinematics<T> {
    /// The rotation V whose columns are the axes in use; `None` for the reference axes.
    pub frame: Option<Matrix<T>>,
    /// F V.
    pub f: Matrix<T>,
    /// C, in the axes in use.
    pub c: Sym<T>,
    /// K = C⁻¹, likewise.
    pub k: Sym<T>,
    /// det F.
    pub j: T,
    /// tr C.
    pub i1: T,
    /// tr cof C.
    pub i2: T,
    /// J^(-1/3).
    pub root: T,
}

/// The greatest tr C · tr C⁻¹ that is moderate: a uniaxial stretch of about 5.8. Forming C loses
/// digits by the square of the ratio of stretches, where rounding F loses them by the ratio.
const MODERATE: f64 = 400.0;

impl<T: Plain> Kinematics<T> {
    /// From F, in the reference axes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(f: Matrix<T>) -> Self {
        // The root comes first, so that the work on C fills the wait for it.
        let j = determinant(&f);
        let root = j.inverse_cbrt();
        let c = gram(&f);
        let cofactor = c.cofactor();
        let k = cofactor * (j * j).inverse();
        Self { frame: None, f, c, k, j, i1: c.trace(), i2: cofactor.trace(), root }
    }

    /// From F, or if `H`, from H = F − I.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of<const H: bool>(input: &Matrix<T>) -> Self {
        Self::new(Self::gradient::<H>(input))
    }

    /// The F that [`Self::of`] takes `input` for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn gradient<const H: bool>(input: &Matrix<T>) -> Matrix<T> {
        matrix!(|i, j| if H && i == j { input[i][j].plus(1.0) } else { input[i][j] })
    }

    /// Whether J > 0, the stretches are within a factor of 20 of each other, and none is beyond
    /// 1e±3. The reference axes are then accurate enough, and nothing here is near overflow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_moderate(&self) -> T::Mask {
        // The last test follows from the one before, unless rounding has wiped out cof C.
        let spread = self.i1.plus(1e-3) * self.k.trace().plus(1e-3);
        self.j.above(0.0)
            & spread.below(MODERATE)
            & (self.i1 * self.i1 * self.i1).less((self.j * self.j).times(MODERATE * MODERATE))
    }
}
