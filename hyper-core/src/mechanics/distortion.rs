//! Ī1 − 3 and Ī2 − 3 from the deviator of C. They are of second order in it, so subtracting 3
//! would leave only rounding near any pure dilation or rotation.

use hyper_base::scoped;
use hyper_base::{Coordinate, Origin, Plain, Split};

use super::Kinematics;
use super::small_strain::SmallStrain;
use crate::algebra::{Sym, determinant};

/// A deviator below this, relative to what it was computed from, is rounding.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub(super) struct Distortion<T: Plain> {
    /// Ī1 − 3.
    first: T,
    /// Ī2 − 3, while the distortion is slight.
    second: T,
    /// Whether the input is a rotation and a dilation, to rounding.
    pub(super) is_absent: T::Mask,
}

impl<T: Plain> Distortion<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(at: &Kinematics<T>, small: Option<&SmallStrain<T>>) -> Self {
        scoped!(at.j, {
            let mean = at.i1.times(1.0 / 3.0);
            let (c, size) = match small {
                Some(small) => (
                    Sym::select(small.applies, &small.c, &at.c),
                    T::select(small.applies, small.size, mean * mean),
                ),
                None => (at.c, mean * mean),
            };
            let deviator = c.deviator();
            let (j2, j3) = (deviator.norm_squared().times(0.5), determinant(&deviator.full()));
            // With s = J^(-2/3) and u = Ī1/3: det C = m³ − m j2 + j3 gives u³ − 1 = s³ (m j2 − j3),
            // and I2 = 3 m² − j2 gives Ī2 − 3 = 3 (u² − 1) − s² j2.
            let s = at.root * at.root;
            let u = s * mean;
            let first = ((mean * j2 - j3) * (s * s * s)).times(3.0) / (u * u.plus(1.0)).plus(1.0);
            let second = first * u.plus(1.0) - s * s * j2;
            Self { first, second, is_absent: j2.at_most(size.times(ROUNDING * ROUNDING)) }
        })
    }

    /// Whether subtracting 3 would lose more than a digit or so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_slight(&self) -> T::Mask {
        self.first.below(0.25)
    }

    /// Gives Ī1 or Ī2 its accurate distance from 3. For a `delicate` energy, distortion that is
    /// only rounding becomes exactly none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn refine(&self, coordinate: Coordinate, x: &mut Split<T>, delicate: bool) {
        let excess = if coordinate == Coordinate::I1b { self.first } else { self.second };
        let excess = if delicate { excess.unless(self.is_absent) } else { excess };
        x.change = T::select(self.is_slight(), excess, x.value.plus(-3.0));
        x.value = x.change.plus(3.0);
        x.origin = if delicate { Origin::Singular } else { Origin::Rest };
    }
}
