//! Where a batch gets its materials.

use super::Job;
use super::kinds::Kinds;
use crate::Error;
use crate::material::Evaluate;

/// One material for every point.
#[derive(Debug)]
pub struct Shared<'m, M: ?Sized>(pub(super) &'m M);

/// A material for each point.
#[derive(Debug)]
pub struct PerPoint<'m, M>(pub(super) &'m [M]);

/// Where a batch gets its materials.
pub trait Source {
    /// How many materials there are, if each point has its own.
    #[doc(hidden)]
    fn count(&self) -> Option<usize> {
        None
    }

    #[doc(hidden)]
    fn run<const H: bool, const KINDS: Kinds>(&self, job: Job<'_>) -> Result<(), Error>;
}

impl<M: Evaluate + ?Sized> Source for Shared<'_, M> {
    fn run<const H: bool, const KINDS: Kinds>(&self, job: Job<'_>) -> Result<(), Error> {
        self.0.batch::<H, KINDS>(job)
    }
}

impl<M: Evaluate> Source for PerPoint<'_, M> {
    fn count(&self) -> Option<usize> {
        Some(self.0.len())
    }

    fn run<const H: bool, const KINDS: Kinds>(&self, job: Job<'_>) -> Result<(), Error> {
        M::batch_each::<H, KINDS>(&self.0[job.first..][..job.len()], job)
    }
}
