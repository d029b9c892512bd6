//! The loops of a batch whose energy is interpreted.
//!
//! A few groups of lanes go through three stages together: their arguments, the interpreter, and
//! the chain rule. The first and last are compiled, and the second shares its overhead among them.

use std::ops::Range;

use hyper_base::machine::{Machine, Plan};
use hyper_base::{Plain, Real, Routine, Split};

use super::driver::load;
use super::family::{Fit, Fitted, in_best_layout, in_general};
use super::kinds::{PK1, SPATIAL};
use super::{Job, Kinds, run_scalar};
use crate::Error;
use crate::kernel::{Kernel, Law};
use crate::layout::Layout;
use crate::material::Evaluate;
use crate::mechanics::{Deformed, Stash, respond_to};
use crate::simd::{Lanes, Simd, Task};

/// The groups that go together. With more, their numbers would not stay in the nearest cache.
const GROUPS: usize = 4;

/// A kernel that a [`Machine`] runs.
pub trait Interpreted: Kernel + Evaluate {
    /// [`Routine::Violation`], then the derivatives that a stress or a `tangent` needs.
    fn plan(&self, tangent: bool) -> &Plan;
}

/// Runs a job for one kernel.
pub fn run_staged<K: Interpreted, const H: bool, const KINDS: Kinds>(
    kernel: &K,
    job: Job<'_>,
) -> Result<(), Error> {
    let layout = kernel.layout();
    let mut parameters = layout.parameters(0.0);
    kernel.flatten(parameters.as_mut());
    let work = Work::<K, H, KINDS> { kernel, job };
    if H {
        // Differences from rest are interpreted a group at a time, in the energy's own arguments.
        work.run(in_general(layout.signature(), parameters.as_ref()))
    } else {
        in_best_layout(layout.signature(), parameters.as_ref(), work)
    }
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

impl<K: Interpreted, const H: bool, const KINDS: Kinds> Fitted for Work<'_, '_, K, H, KINDS> {
    type Output = Result<(), Error>;

    fn run<L: Layout>(self, fit: Fit<L>) -> Self::Output {
        self.job.level.run((self, fit))
    }
}

impl<K: Interpreted, L: Layout, const H: bool, const KINDS: Kinds> Task
    for (Work<'_, '_, K, H, KINDS>, Fit<L>)
{
    type Output = Result<(), Error>;

    fn scalar(mut self) -> Self::Output {
        self.0.one_by_one(0..self.0.job.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<S: Simd>(self, simd: S) -> Self::Output {
        let (inputs, width) = (self.0.job.inputs, Lanes::<S>::WIDTH);
        if inputs.len() < width {
            return self.scalar();
        }
        let (mut work, fit) = self;
        let (layout, kernel, zero) = (&fit.layout, work.kernel, Lanes::splat(simd, 0.0));
        let setting = work.job.setting_on::<_, KINDS>(zero);
        let mut parameters = layout.parameters(zero);
        for (parameter, &value) in parameters.as_mut().iter_mut().zip(fit.parameters.as_ref()) {
            *parameter = zero.constant(value);
        }
        let plan = kernel.plan(setting.tangent);
        let mut machine = Machine::<_, GROUPS>::new(plan, zero);
        let (mut targets, mut sources) = (layout.each(0), layout.jet(0));
        for (target, argument) in targets.as_mut().iter_mut().zip(fit.arguments.as_ref()) {
            *target = argument.unwrap_or(machine.spare());
        }
        for (source, output) in sources.as_mut().iter_mut().zip(fit.outputs.as_ref()) {
            let register = output.and_then(|output| plan.outputs.get(1 + output));
            *source = register.map_or(machine.zero(), |&register| register as usize);
        }

        let whole = inputs.len() - inputs.len() % width;
        let (mut stashes, mut moderate) = ([Stash::new(zero); GROUPS], [false; GROUPS]);
        for first in (0..whole).step_by(GROUPS * width) {
            let count = GROUPS.min((whole - first) / width);
            for group in 0..count {
                let (input, kinematics) = load::<S, H, KINDS>(simd, inputs, first + group * width);
                moderate[group] = !Lanes::any(!kinematics.is_moderate());
                let deformed = Deformed::new::<_, H>(layout, kinematics, &input);
                let values = deformed.arguments::<_, H>(layout, parameters.as_ref(), &setting);
                for (&target, &value) in targets.as_ref().iter().zip(values.as_ref()) {
                    machine.numbers[target][group] = value;
                }
                stashes[group].keep::<L, H>(&deformed, may!(PK1 | SPATIAL));
            }
            machine.run();
            let violation = &machine.numbers[plan.outputs[0] as usize];
            let mut outputs = layout.jet(violation);
            for (output, &source) in outputs.as_mut().iter_mut().zip(sources.as_ref()) {
                *output = &machine.numbers[source];
            }
            for group in 0..count {
                let start = first + group * width;
                if moderate[group] {
                    let deformed = stashes[group].restore::<L, H>(layout);
                    let (parameters, outputs) = (parameters.as_ref(), outputs.as_ref());
                    let law = Replay { kernel, layout, parameters, violation, outputs, group };
                    let (response, verdict) = respond_to::<_, _, H>(&law, &setting, &deformed);
                    if !Lanes::any(!verdict.is_safe()) {
                        work.job.results.write_group::<_, _, KINDS, Self>(start, &response);
                        continue;
                    }
                }
                work.one_by_one(start..start + width)?;
            }
        }
        work.one_by_one(whole..inputs.len())
    }
}

/// A law whose plain routines the machine has run already.
struct Replay<'a, K, L, T> {
    kernel: &'a K,
    layout: &'a L,
    parameters: &'a [T],
    violation: &'a [T; GROUPS],
    outputs: &'a [&'a [T; GROUPS]],
    group: usize,
}

impl<K: Kernel, L: Layout, T: Plain> Law<T> for Replay<'_, K, L, T> {
    type Layout = L;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn layout(&self) -> &L {
        self.layout
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parameters(&self) -> &[T] {
        self.parameters
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, routine: Routine, _: &[T], outputs: &mut [T]) {
        if routine == Routine::Violation {
            outputs[0] = self.violation[self.group];
        } else {
            for (output, register) in outputs.iter_mut().zip(self.outputs) {
                *output = register[self.group];
            }
        }
    }

    /// No family needs this, so the layout is the kernel's own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_split(&self, routine: Routine, arguments: &[Split<T>], outputs: &mut [Split<T>]) {
        self.kernel.run(routine, self.parameters, arguments, outputs);
    }
}
