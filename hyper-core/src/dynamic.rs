//! Materials behind a trait object.

use nalgebra::Matrix3;

use crate::Error;
use crate::batch::{ALL_KINDS, Job, Kinds};
use crate::layout::Dynamic;
use crate::material::{Evaluate, Outcome};
use crate::mechanics::Setting;

/// Any [`Material`](crate::Material), for holding as `Box<dyn DynMaterial>` or the like.
///
/// The trait object is itself a `Material`, with the same methods and the same SIMD batches.
pub trait DynMaterial: Send + Sync {
    #[doc(hidden)]
    fn erased_point(
        &self,
        h: bool,
        input: &Matrix3<f64>,
        setting: &Setting<f64>,
    ) -> Outcome<Dynamic>;

    #[doc(hidden)]
    fn erased_batch(&self, h: bool, job: Job<'_>) -> Result<(), Error>;
}

impl<M: Evaluate + Send + Sync> DynMaterial for M {
    fn erased_point(
        &self,
        h: bool,
        input: &Matrix3<f64>,
        setting: &Setting<f64>,
    ) -> Outcome<Dynamic> {
        let response = if h {
            self.point::<true>(input, setting)
        } else {
            self.point::<false>(input, setting)
        };
        Ok(response?.erase())
    }

    fn erased_batch(&self, h: bool, job: Job<'_>) -> Result<(), Error> {
        if h { self.batch::<true, ALL_KINDS>(job) } else { self.batch::<false, ALL_KINDS>(job) }
    }
}

impl Evaluate for dyn DynMaterial + '_ {
    type Layout = Dynamic;

    fn point<const H: bool>(
        &self,
        input: &Matrix3<f64>,
        setting: &Setting<f64>,
    ) -> Outcome<Dynamic> {
        self.erased_point(H, input, setting)
    }

    fn batch<const H: bool, const KINDS: Kinds>(&self, job: Job<'_>) -> Result<(), Error> {
        self.erased_batch(H, job)
    }
}
