//! All that the mechanics take from a deformation before any parameter enters.

use hyper_base::Plain;

use super::arguments::Arguments;
use super::distortion::Distortion;
use super::shape::Structure;
use super::small_strain::SmallStrain;
use super::{Kinematics, Setting, stretches};
use crate::algebra::{Matrix, product, transpose};
use crate::layout::Layout;

#[derive(Clone, Copy)]
pub(crate) struct Deformed<T: Plain> {
    /// In principal axes, if the energy takes stretches.
    pub(super) kinematics: Kinematics<T>,
    /// If the input is H.
    pub(super) small: Option<SmallStrain<T>>,
    /// If the input is H or the energy is delicate.
    pub(super) distortion: Option<Distortion<T>>,
}

impl<T: Plain> Deformed<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new<L: Layout, const H: bool>(
        layout: &L,
        mut kinematics: Kinematics<T>,
        input: &Matrix<T>,
    ) -> Self {
        let mut small = if H { Some(SmallStrain::new(input, &kinematics)) } else { None };
        let distortion = if H || is!(delicate, L, layout) {
            Some(Distortion::new(&kinematics, small.as_ref()))
        } else {
            None
        };
        if is!(spectral, L, layout) {
            stretches::turn_to_principal_axes(&mut kinematics, &mut small);
        }
        Self { kinematics, small, distortion }
    }

    /// The arguments of W, for the input F.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn arguments<L: Layout>(
        &self,
        layout: &L,
        parameters: &[T],
        setting: &Setting<T>,
    ) -> L::Each<T> {
        Arguments::new::<false>(layout, self, &self.structure(parameters, setting)).values
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn structure<'p>(
        &self,
        parameters: &'p [T],
        setting: &Setting<T>,
    ) -> Structure<'p, T> {
        let axes = match (&self.kinematics.frame, &setting.axes) {
            (Some(frame), Some(axes)) => Some(product(&transpose(frame), axes)),
            (Some(frame), None) => Some(transpose(frame)),
            (None, axes) => *axes,
        };
        Structure { parameters, axes }
    }

    /// See [`Distortion::is_slight`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_slight(&self) -> T::Mask {
        match &self.distortion {
            Some(distortion) => distortion.is_slight(),
            None => self.nowhere(),
        }
    }

    /// See [`Distortion::is_absent`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_undistorted(&self) -> T::Mask {
        match &self.distortion {
            Some(distortion) => distortion.is_absent,
            None => self.nowhere(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nowhere(&self) -> T::Mask {
        self.kinematics.j.constant(1.0).vanishes()
    }
}
