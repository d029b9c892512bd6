//! A batch in a family's compiled mechanics.
//!
//! A few groups of lanes go through three stages together: their arguments, W's derivatives on the
//! machine, and the chain rule.

use hyper_base::machine::{DEPTH, Machine, Plan, Recording};
use hyper_base::{Plain, Real, Routine, Split};

use super::family::Fit;
use super::{Interpreted, Purpose, Work};
use crate::Error;
use crate::batch::Kinds;
use crate::batch::driver::load;
use crate::batch::kinds::{PK1, SPATIAL};
use crate::kernel::{Bound, Kernel, Law};
use crate::layout::Layout;
use crate::mechanics::{Deformed, Stash, respond_to};
use crate::simd::{Lanes, Simd, Task};

/// The inputs are the family's arguments. The outputs are [`Routine::Violation`], then its jet.
fn record<K: Kernel, L: Layout>(kernel: &K, fit: &Fit<L>, tangent: bool) -> Plan {
    let recording = Recording::default();
    let inputs: Vec<_> = fit.arguments.as_ref().iter().map(|_| recording.input()).collect();
    let (law, zero) = (Bound::new(kernel, inputs[0]), inputs[0].constant(0.0));
    let (mut arguments, mut jet) = (law.layout().each(zero), law.layout().jet(zero));
    for (&input, own) in inputs.iter().zip(fit.arguments.as_ref()) {
        own.iter().for_each(|&own| arguments[own] = input);
    }
    let derivatives = match (tangent, law.layout().signature().quotients) {
        (false, _) => Routine::Gradient,
        (true, false) => Routine::Jet,
        (true, true) => Routine::Spectral,
    };
    let mut outputs = vec![zero];
    law.run(Routine::Violation, arguments.as_ref(), &mut outputs);
    law.run(derivatives, arguments.as_ref(), jet.as_mut());
    outputs.extend(fit.outputs.as_ref().iter().map(|own| own.map_or(zero, |own| jet[own])));
    recording.plan(&outputs)
}

impl<K: Interpreted, L: Layout, const H: bool, const KINDS: Kinds> Task
    for (&mut Work<'_, '_, K, H, KINDS>, Fit<L>)
{
    type Output = Result<(), Error>;

    fn scalar(self) -> Self::Output {
        self.0.one_by_one(0..self.0.job.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<S: Simd>(self, simd: S) -> Self::Output {
        let (inputs, width) = (self.0.job.inputs, Lanes::<S>::WIDTH);
        if inputs.len() < width {
            return self.scalar();
        }
        let (work, fit) = self;
        let (layout, kernel, zero) = (&fit.layout, work.kernel, Lanes::splat(simd, 0.0));
        let setting = work.job.setting_on::<_, KINDS>(zero);
        let mut parameters = layout.parameters(zero);
        for (parameter, &value) in parameters.as_mut().iter_mut().zip(fit.parameters.as_ref()) {
            *parameter = zero.constant(value);
        }
        let tangent = setting.tangent;
        let plan =
            kernel.plans().get(Purpose::Derivatives { tangent }, &|| record(kernel, &fit, tangent));
        let mut machine = Machine::new(&plan, zero);

        let whole = inputs.len() - inputs.len() % width;
        let (mut stashes, mut moderate) = ([Stash::new(zero); DEPTH], [false; DEPTH]);
        for first in (0..whole).step_by(DEPTH * width) {
            let count = DEPTH.min((whole - first) / width);
            for group in 0..count {
                let (input, kinematics) =
                    load::<S, false, KINDS>(simd, inputs, first + group * width);
                moderate[group] = !Lanes::any(!kinematics.is_moderate());
                let deformed = Deformed::new::<_, false>(layout, kinematics, &input);
                let values = deformed.arguments(layout, parameters.as_ref(), &setting);
                for (index, &value) in values.as_ref().iter().enumerate() {
                    machine.numbers[index][group] = value;
                }
                stashes[group].keep::<L>(&deformed, may!(PK1 | SPATIAL));
            }
            machine.run(count);
            let violation = &machine.numbers[plan.outputs[0]];
            let mut outputs = layout.jet(violation);
            for (index, output) in outputs.as_mut().iter_mut().enumerate() {
                *output = &machine.numbers[plan.outputs[1 + index]];
            }
            for group in 0..count {
                let start = first + group * width;
                if moderate[group] {
                    let (parameters, outputs) = (parameters.as_ref(), outputs.as_ref());
                    let law = Replay { layout, parameters, violation, outputs, group };
                    let deformed = stashes[group].restore::<L>();
                    let (response, verdict) = respond_to::<_, _, false>(&law, &setting, &deformed);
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

/// A law whose routines the machine has run already.
struct Replay<'a, L, T> {
    layout: &'a L,
    parameters: &'a [T],
    violation: &'a [T; DEPTH],
    outputs: &'a [&'a [T; DEPTH]],
    group: usize,
}

impl<L: Layout, T: Plain> Law<T> for Replay<'_, L, T> {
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

    fn run_split(&self, _: Routine, _: &[Split<T>], _: &mut [Split<T>]) {
        unreachable!("no family carries differences")
    }
}
