//! What a law does at one deformation, from which every measure follows.

use hyper_base::{Plain, triangle};

use super::Kinematics;
use super::arguments::Gradient;
use super::coaxial::Legs;
use super::curvature::Curvature;
use crate::algebra::{Matrix, Sym, product, transpose};
use crate::layout::{Dynamic, Layout};

/// The stress, and the ingredients of the tangents, in the axes of the kinematics.
#[derive(Clone)]
pub struct Response<T: Plain, L: Layout> {
    /// The energy's signature.
    pub layout: L,
    /// The deformation.
    pub kinematics: Kinematics<T>,
    /// W, with the work of any pressure.
    pub energy: T,
    /// The law's own W, gradient and Hessian.
    pub jet: L::Jet<T>,
    pub(super) stress: Sym<T>,
    pub(super) gradients: L::Each<Gradient<T>>,
    pub(super) curvature: Curvature<T>,
    pub(super) undistorted: T::Mask,
}

impl<T: Plain, L: Layout> Response<T, L> {
    /// S.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pk2(&self) -> Sym<T> {
        match self.principal_axes() {
            Some(axes) => Sym(Legs::symmetric(axes).of_diagonal(&self.stress.normal())),
            None => self.in_reference_axes(&self.stress),
        }
    }

    /// P = F S.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pk1(&self) -> Matrix<T> {
        let Some(axes) = self.principal_axes() else {
            return self.two_point(&self.stress);
        };
        let entries = Legs::two_point(&self.kinematics.f, axes).of_diagonal(&self.stress.normal());
        matrix!(|i, j| entries[3 * i + j])
    }

    /// τ = F S Fᵀ.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kirchhoff(&self) -> Sym<T> {
        match self.principal_axes() {
            Some(_) => Sym(Legs::symmetric(&self.kinematics.f).of_diagonal(&self.stress.normal())),
            None => self.stress.pushed(&self.kinematics.f),
        }
    }

    /// σ = τ / J.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cauchy(&self) -> Sym<T> {
        self.kirchhoff() * self.kinematics.j.inverse()
    }

    /// V X Vᵀ.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn in_reference_axes(&self, x: &Sym<T>) -> Sym<T> {
        match &self.kinematics.frame {
            Some(frame) => x.pushed(frame),
            None => *x,
        }
    }

    /// X Vᵀ, for X with its second leg in the axes of the kinematics.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn turned_back(&self, x: &Matrix<T>) -> Matrix<T> {
        match &self.kinematics.frame {
            Some(frame) => product(x, &transpose(frame)),
            None => *x,
        }
    }

    /// F X, with its second leg in the reference axes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn two_point(&self, x: &Sym<T>) -> Matrix<T> {
        self.turned_back(&product(&self.kinematics.f, &x.full()))
    }

    /// Wₖₗ as the tangent uses it; `None` if it is always zero.
    ///
    /// Without distortion the gradients of Ī1 and Ī2 vanish faster than Wₖₗ can grow while Wₖ
    /// stays finite, so such a term is zero even if Wₖₗ is infinite.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hessian(&self, k: usize, l: usize) -> Option<T> {
        let signature = self.layout.signature();
        if !self.layout.is_coupled(k, l) {
            return None;
        }
        let entry = self.jet[1 + signature.coordinates.len() + triangle(k, l)];
        let flat =
            signature.coordinates[k].is_distortion() || signature.coordinates[l].is_distortion();
        Some(if is!(delicate, L, self.layout) && flat {
            entry.unless(self.undistorted)
        } else {
            entry
        })
    }

    /// Adds −p (J − 1), whose gradient is −p J K.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_pressure(&mut self, pressure: T, dilatation: T) {
        let weight = -pressure * self.kinematics.j;
        self.energy = self.energy - pressure * dilatation;
        self.stress = self.stress + self.kinematics.k * weight;
        self.curvature.k_dyad = self.curvature.k_dyad + weight;
        self.curvature.k_box = self.curvature.k_box - weight.times(2.0);
    }

    /// Adds the magnitudes of what the measures take from W. What is known soonest comes first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_bulk(&self, mut bulk: T) -> T {
        for_arguments!(self.layout, |k, _| {
            for_arguments!(self.layout, |l, _| {
                if l >= k
                    && let Some(entry) = self.hessian(k, l)
                {
                    bulk = bulk + entry.magnitude();
                }
            });
        });
        for_arguments!(self.layout, |k, _| bulk = bulk + self.jet[1 + k].magnitude());
        if is!(spectral, L, self.layout) {
            each!(3, |pair| bulk = bulk + self.curvature.shear[pair].magnitude());
        }
        bulk + self.energy.magnitude()
    }

    /// The same response under a type that does not name the energy.
    pub fn erase(&self) -> Response<T, Dynamic> {
        Response {
            layout: self.layout.erase(),
            kinematics: self.kinematics,
            energy: self.energy,
            jet: self.jet.as_ref().into(),
            stress: self.stress,
            gradients: self.gradients.as_ref().into(),
            curvature: self.curvature,
            undistorted: self.undistorted,
        }
    }
}
