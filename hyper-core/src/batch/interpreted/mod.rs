//! Batches of an energy that is known only at run time, on a register machine.
//!
//! Most energies belong to a `family`, whose mechanics are compiled: in `staged`, only W's
//! derivatives run on the machine. For any other, and from H, everything does: see `whole`.

mod family;
mod staged;
mod whole;

use std::ops::Range;
use std::sync::{Arc, PoisonError, RwLock};

use hyper_base::machine::Plan;

use super::{Job, Kinds, run_scalar};
use crate::Error;
use crate::kernel::Kernel;
use crate::material::Evaluate;

/// A kernel that is run by recording it.
pub trait Interpreted: Kernel + Evaluate {
    /// What has been recorded of it so far.
    fn plans(&self) -> &Plans;
}

/// The plans of one material, each made when a batch first needs it.
#[derive(Default)]
pub struct Plans(RwLock<Vec<(Purpose, Arc<Plan>)>>);

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Derivatives { tangent: bool },
    Whole(whole::Request),
}

impl Plans {
    fn get(&self, purpose: Purpose, record: &dyn Fn() -> Plan) -> Arc<Plan> {
        let find = |plans: &[(Purpose, Arc<Plan>)]| {
            plans.iter().find(|(known, _)| *known == purpose).map(|(_, plan)| plan.clone())
        };
        // The list is whole even after a panic.
        if let Some(plan) = find(&self.0.read().unwrap_or_else(PoisonError::into_inner)) {
            return plan;
        }
        let mut plans = self.0.write().unwrap_or_else(PoisonError::into_inner);
        find(&plans).unwrap_or_else(|| {
            let plan = Arc::new(record());
            plans.push((purpose, plan.clone()));
            plan
        })
    }
}

/// Runs a job for one kernel.
pub fn run_interpreted<K: Interpreted, const H: bool, const KINDS: Kinds>(
    kernel: &K,
    job: Job<'_>,
) -> Result<(), Error> {
    let mut work = Work::<K, H, KINDS> { kernel, job };
    if !H && let Some(outcome) = family::run(&mut work) {
        return outcome;
    }
    work.job.level.run(work)
}

struct Work<'k, 'j, K, const H: bool, const KINDS: Kinds> {
    kernel: &'k K,
    job: Job<'j>,
}

impl<K: Interpreted, const H: bool, const KINDS: Kinds> Work<'_, '_, K, H, KINDS> {
    fn one_by_one(&mut self, points: Range<usize>) -> Result<(), Error> {
        run_scalar::<K, H, KINDS>(&|_| self.kernel, points, &mut self.job)
    }
}
