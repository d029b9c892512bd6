//! The loops of a batch.
//!
//! Lanes take the quick path only. If any lane is extreme or in error, its whole group is redone
//! one point at a time, so there is one definition of every error.

use std::ops::Range;

use hyper_base::Real;

use super::block::LANES;
use super::storage::Inputs;
use super::{Job, Kinds};
use crate::Error;
use crate::algebra::Matrix;
use crate::kernel::{Bound, Kernel};
use crate::layout::Layout;
use crate::material::Evaluate;
use crate::mechanics::{Kinematics, respond};
use crate::simd::{Lanes, Simd, Task};

/// Runs some points of a job one at a time.
#[inline(never)]
pub(crate) fn run_scalar<'m, M: Evaluate + ?Sized + 'm, const H: bool, const KINDS: Kinds>(
    material: &dyn Fn(usize) -> &'m M,
    points: Range<usize>,
    job: &mut Job<'_>,
) -> Result<(), Error> {
    for point in points {
        let input = job.inputs.point::<KINDS>(point);
        let response = material(point).point::<H>(&input, &job.setting);
        let response = response.map_err(|error| error.at_point(job.first + point))?;
        job.results.write::<f64, _, KINDS>(point, &response);
    }
    Ok(())
}

/// Runs a job for one kernel.
pub fn run_shared<K: Kernel + Evaluate, const H: bool, const KINDS: Kinds>(
    kernel: &K,
    mut job: Job<'_>,
) -> Result<(), Error> {
    let (kernels, points) = (std::slice::from_ref(kernel), 0..job.len());
    job.level.run(Groups::<K, H, KINDS, false> { kernels, points, job: &mut job })
}

/// Runs a job with a kernel for each point. Whether a point goes on lanes depends on its own block
/// alone, so threads can share the job and give the same results.
pub fn run_each<K: Kernel + Evaluate, const H: bool, const KINDS: Kinds>(
    kernels: &[K],
    mut job: Job<'_>,
) -> Result<(), Error> {
    let mut start = 0;
    while let Some(first) = kernels.get(start) {
        let is_alike = |block: &&[K]| block.iter().all(|kernel| kernel.same_energy(first));
        let alike: usize =
            kernels[start..].chunks(LANES).take_while(is_alike).map(<[K]>::len).sum();
        let (level, end) = (job.level, kernels.len().min(start + alike.max(LANES)));
        let groups = Groups::<K, H, KINDS, true> { kernels, points: start..end, job: &mut job };
        if alike > 0 {
            level.run(groups)?
        } else {
            groups.scalar()?
        }
        start = end;
    }
    Ok(())
}

/// A job in groups of as many points as there are lanes. If `EACH`, there is a kernel a point.
struct Groups<'k, 'j, K, const H: bool, const KINDS: Kinds, const EACH: bool> {
    kernels: &'k [K],
    points: Range<usize>,
    job: &'k mut Job<'j>,
}

impl<K: Kernel + Evaluate, const H: bool, const KINDS: Kinds, const EACH: bool>
    Groups<'_, '_, K, H, KINDS, EACH>
{
    fn one_by_one(&mut self, points: Range<usize>) -> Result<(), Error> {
        let kernels = self.kernels;
        run_scalar::<K, H, KINDS>(&|point| &kernels[if EACH { point } else { 0 }], points, self.job)
    }
}

impl<K: Kernel + Evaluate, const H: bool, const KINDS: Kinds, const EACH: bool> Task
    for Groups<'_, '_, K, H, KINDS, EACH>
{
    type Output = Result<(), Error>;

    fn scalar(mut self) -> Self::Output {
        self.one_by_one(self.points.clone())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<S: Simd>(mut self, simd: S) -> Self::Output {
        let (inputs, width) = (self.job.inputs, Lanes::<S>::WIDTH);
        if self.points.len() < width {
            return self.scalar();
        }
        let (first, whole) = (self.points.start, self.points.end - self.points.len() % width);
        let zero = Lanes::splat(simd, 0.0);
        let mut law = Bound::new(&self.kernels[if EACH { first } else { 0 }], zero);
        let setting = self.job.setting_on::<_, KINDS>(zero);

        let mut next = load::<S, H, KINDS>(simd, inputs, first);
        for start in (first..whole).step_by(width) {
            let (input, kinematics) = next;
            // Starting on the next group hides the wait for its cube root.
            next = load::<S, H, KINDS>(simd, inputs, (start + width).min(whole - width));
            if EACH {
                gather_parameters(&self.kernels[start..start + width], law.values.as_mut());
            }
            let (response, verdict) = respond::<_, _, H>(&law, &setting, kinematics, &input);
            if Lanes::any(!(kinematics.is_moderate() & verdict.is_safe())) {
                self.one_by_one(start..start + width)?;
            } else {
                self.job.results.write_group::<_, _, KINDS, Self>(start, &response);
            }
        }
        self.one_by_one(whole..self.points.end)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn gather_parameters<K: Kernel, S: Simd>(kernels: &[K], values: &mut [Lanes<S>]) {
    for (lane, kernel) in kernels.iter().enumerate() {
        let mut own = kernel.layout().parameters(0.0);
        kernel.flatten(own.as_mut());
        for (value, number) in values.iter_mut().zip(own.as_ref()) {
            value.set(lane, *number);
        }
    }
}

/// One group of inputs, and its kinematics.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn load<S: Simd, const H: bool, const KINDS: Kinds>(
    simd: S,
    inputs: Inputs<'_>,
    start: usize,
) -> (Matrix<Lanes<S>>, Kinematics<Lanes<S>>) {
    let input = inputs.group::<S, KINDS>(simd, start);
    (input, Kinematics::of::<H>(&input))
}
