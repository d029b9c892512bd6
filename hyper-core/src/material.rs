//! What every material can do.

use std::sync::Arc;

use nalgebra::Matrix3;

use crate::batch::{self, Job, Kinds};
use crate::kernel::Kernel;
use crate::layout::Layout;
use crate::mechanics::{Response, Setting};
use crate::{
    Batch, Error, HyperDual, Pressurised, Rotated, Sensitivity, State, SymTensor4, Tensor4,
};

/// A checked response.
pub type Outcome<L> = Result<Response<f64, L>, Error>;

/// The back end of a [`Material`]. `H` says that inputs are displacement gradients, and `KINDS`
/// which results a batch may be asked for, so that only their code is generated.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a material",
    note = "`material!` covers each `N` from 1 to 6 for which the model is valid; a `RuntimeModel` takes any"
)]
pub trait Evaluate {
    /// Its storage.
    type Layout: Layout;

    /// One point.
    fn point<const H: bool>(
        &self,
        input: &Matrix3<f64>,
        setting: &Setting<f64>,
    ) -> Outcome<Self::Layout>;

    /// Many points of one material.
    fn batch<const H: bool, const KINDS: Kinds>(&self, mut job: Job<'_>) -> Result<(), Error> {
        batch::run_scalar::<Self, H, KINDS>(&|_| self, 0..job.len(), &mut job)
    }

    /// Many points with a material each.
    fn batch_each<const H: bool, const KINDS: Kinds>(
        materials: &[Self],
        mut job: Job<'_>,
    ) -> Result<(), Error>
    where
        Self: Sized,
    {
        batch::run_scalar::<Self, H, KINDS>(&|point| &materials[point], 0..job.len(), &mut job)
    }
}

/// A hyperelastic law with its parameters.
///
/// `material!`, a `.hyper` file and [`PlainEnergy`](crate::PlainEnergy) all give one. It is not
/// for implementing by hand. To choose among materials at run time, use
/// [`DynMaterial`](crate::DynMaterial).
///
/// The batch methods run on SIMD lanes; [`Batch`] has their options and what an error leaves.
pub trait Material: Evaluate {
    /// The state at the deformation gradient F.
    ///
    /// # Errors
    /// If J ≤ 0, F or a parameter is not finite, a `require` fails, or a result is not finite.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&self, f: &Matrix3<f64>) -> Result<State<Self>, Error> {
        Ok(State(self.point::<false>(f, &Setting::BARE)?))
    }

    /// The state at F = I + H, with all its digits however small H is. It is as accurate as
    /// [`Material::at`] at large strain, and fails as that does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_displacement_gradient(&self, h: &Matrix3<f64>) -> Result<State<Self>, Error> {
        Ok(State(self.point::<true>(h, &Setting::BARE)?))
    }

    /// W at each F.
    fn energy_batch(&self, fs: &[Matrix3<f64>], energies: &mut [f64]) -> Result<(), Error> {
        Batch::new(self).energy(fs, energies)
    }

    /// P and ∂P/∂F at each F.
    fn pk1_batch(
        &self,
        fs: &[Matrix3<f64>],
        stresses: &mut [Matrix3<f64>],
        tangents: &mut [Tensor4],
    ) -> Result<(), Error> {
        Batch::new(self).pk1(fs, stresses, tangents)
    }

    /// S and ∂S/∂E at each F.
    fn pk2_batch(
        &self,
        fs: &[Matrix3<f64>],
        stresses: &mut [Matrix3<f64>],
        tangents: &mut [SymTensor4],
    ) -> Result<(), Error> {
        Batch::new(self).pk2(fs, stresses, tangents)
    }

    /// τ and J times the spatial tangent at each F.
    fn kirchhoff_batch(
        &self,
        fs: &[Matrix3<f64>],
        stresses: &mut [Matrix3<f64>],
        tangents: &mut [SymTensor4],
    ) -> Result<(), Error> {
        Batch::new(self).kirchhoff(fs, stresses, tangents)
    }

    /// σ and the spatial tangent at each F.
    fn cauchy_batch(
        &self,
        fs: &[Matrix3<f64>],
        stresses: &mut [Matrix3<f64>],
        tangents: &mut [SymTensor4],
    ) -> Result<(), Error> {
        Batch::new(self).cauchy(fs, stresses, tangents)
    }

    /// σ and the Jaumann tangent at each F.
    fn jaumann_batch(
        &self,
        fs: &[Matrix3<f64>],
        stresses: &mut [Matrix3<f64>],
        tangents: &mut [SymTensor4],
    ) -> Result<(), Error> {
        Batch::new(self).jaumann(fs, stresses, tangents)
    }

    /// The material turned so that its own axes are the columns of `rotation`: W(F Q).
    ///
    /// # Errors
    /// Unless the matrix is a rotation to within 1e-6. What is left of that is removed.
    fn rotated(self, rotation: &Matrix3<f64>) -> Result<Rotated<Self>, Error>
    where
        Self: Sized,
    {
        Rotated::new(self, rotation)
    }

    /// The material with the energy W − p (J − 1), for a pressure p that the solver supplies.
    fn with_pressure(self, pressure: f64) -> Pressurised<Self>
    where
        Self: Sized,
    {
        Pressurised::new(self, pressure)
    }
}

impl<M: Evaluate + ?Sized> Material for M {}

/// A material written in the language, by `material!` or in a `.hyper` file.
pub trait Formula: Material + Kernel + Clone {
    /// The same material, differentiated at run time by num-dual's hyper-dual numbers.
    fn hyper_dual(&self) -> HyperDual<Self> {
        HyperDual(self.clone())
    }

    /// The exact derivatives of energy and stress at F in each parameter, in declaration order
    /// with arrays by rows and three for each direction.
    ///
    /// # Errors
    /// As [`Material::at`], and if one of these derivatives is not finite.
    fn sensitivities(&self, f: &Matrix3<f64>) -> Result<Vec<Sensitivity>, Error> {
        self.at(f)?;
        crate::dual::sensitivities(self, f)
    }
}

impl<M: Material + Kernel + Clone> Formula for M {}

macro_rules! through_pointer {
    ($($pointer:ty),*) => {$(
        impl<M: Evaluate + ?Sized> Evaluate for $pointer {
            type Layout = M::Layout;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn point<const H: bool>(&self, input: &Matrix3<f64>, setting: &Setting<f64>) -> Outcome<M::Layout> {
                M::point::<H>(self, input, setting)
            }

            fn batch<const H: bool, const KINDS: Kinds>(&self, job: Job<'_>) -> Result<(), Error> {
                M::batch::<H, KINDS>(self, job)
            }
        }
    )*};
}

through_pointer!(&M, Box<M>, Arc<M>);
