//! A batch whose mechanics are recorded with its energy, from the input to the measures.

use hyper_base::machine::{DEPTH, Machine, Plan, Recorded, Recording};
use hyper_base::{Plain, Real, Routine, Split};

use super::{Interpreted, Purpose, Work};
use crate::Error;
use crate::algebra::{Sym, flat};
use crate::batch::Kinds;
use crate::batch::kinds::{ALL_KINDS, ENERGY, PK1};
use crate::batch::results::Measures;
use crate::kernel::{Bound, Kernel, Law};
use crate::mechanics::{Kinematics, Setting, respond};
use crate::simd::{Lanes, Simd, Task};

/// What a plan computes, and which parts of the setting it reads.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Request {
    kind: Kinds,
    from_h: bool,
    tangent: bool,
    turned: bool,
    pressed: bool,
}

/// The inputs are the deformation, then the axes from here, both by rows, then the pressure.
const AXES: usize = 9;
const PRESSURE: usize = 18;

/// The outputs are a number that is not zero if the point is in doubt, the stress, and the tangent.
fn record<K: Kernel, const H: bool>(kernel: &K, request: Request) -> Plan {
    let recording = Recording::default();
    let inputs: [_; PRESSURE + 1] = std::array::from_fn(|_| recording.input());
    let input = matrix!(|i, j| inputs[3 * i + j]);
    let setting = Setting {
        axes: request.turned.then_some(matrix!(|i, j| inputs[AXES + 3 * i + j])),
        pressure: request.pressed.then_some(inputs[PRESSURE]),
        tangent: request.tangent,
    };
    let kinematics = Kinematics::of::<H>(&input);
    let law = WithoutLimits(Bound::new(kernel, inputs[0]));
    let (response, verdict) = respond::<_, _, H>(&law, &setting, kinematics, &input);

    let mut outputs =
        vec![inputs[0].constant(1.0).unless(kinematics.is_moderate() & verdict.is_safe())];
    match request.kind {
        ENERGY => outputs.push(response.energy()),
        PK1 => {
            outputs.extend(response.two_point_stress());
            outputs.extend(
                request.tangent.then(|| response.two_point_tangent()).into_iter().flatten(),
            );
        }
        kind => {
            let stress = response.symmetric_stress::<ALL_KINDS>(kind);
            outputs.extend(stress.0);
            let tangent = || response.symmetric_tangent::<ALL_KINDS>(kind, &stress);
            outputs.extend(request.tangent.then(tangent).into_iter().flatten());
        }
    }
    recording.plan(&outputs)
}

/// A plan cannot skip work, and limits are costly. A point that needs one is left in doubt.
struct WithoutLimits<L>(L);

impl<'r, L: Law<Recorded<'r>>> Law<Recorded<'r>> for WithoutLimits<L> {
    type Layout = L::Layout;

    const TAKES_LIMITS: bool = false;

    fn layout(&self) -> &L::Layout {
        self.0.layout()
    }

    fn parameters(&self) -> &[Recorded<'r>] {
        self.0.parameters()
    }

    #[inline(never)]
    fn run(&self, routine: Routine, arguments: &[Recorded<'r>], outputs: &mut [Recorded<'r>]) {
        self.0.run(routine, arguments, outputs);
    }

    #[inline(never)]
    fn run_split(
        &self,
        routine: Routine,
        arguments: &[Split<Recorded<'r>>],
        outputs: &mut [Split<Recorded<'r>>],
    ) {
        self.0.run_split(routine, arguments, outputs);
    }
}

impl<K: Interpreted, const H: bool, const KINDS: Kinds> Task for Work<'_, '_, K, H, KINDS> {
    type Output = Result<(), Error>;

    fn scalar(mut self) -> Self::Output {
        self.one_by_one(0..self.job.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes<S: Simd>(mut self, simd: S) -> Self::Output {
        let (inputs, width) = (self.job.inputs, Lanes::<S>::WIDTH);
        if inputs.len() < width {
            return self.scalar();
        }
        let Setting { axes, pressure, tangent } = self.job.setting;
        let (kind, turned, pressed) = (self.job.results.kind(), axes.is_some(), pressure.is_some());
        let request = Request { kind, from_h: H, tangent, turned, pressed };
        let plan = self
            .kernel
            .plans()
            .get(Purpose::Whole(request), &|| record::<K, H>(self.kernel, request));
        let mut machine = Machine::new(&plan, Lanes::splat(simd, 0.0));
        let fixed = flat(&axes.unwrap_or_default()).into_iter().chain(pressure);
        for (register, value) in machine.numbers[AXES..].iter_mut().zip(fixed) {
            *register = [Lanes::splat(simd, value); DEPTH];
        }

        let whole = inputs.len() - inputs.len() % width;
        for first in (0..whole).step_by(DEPTH * width) {
            let count = DEPTH.min((whole - first) / width);
            for group in 0..count {
                let input = flat(&inputs.group::<S, KINDS>(simd, first + group * width));
                each!(9, |n| machine.numbers[n][group] = input[n]);
            }
            machine.run(count);
            for group in 0..count {
                let start = first + group * width;
                let found = Found { registers: &machine.numbers, outputs: &plan.outputs, group };
                if Lanes::any(!found.output(0).vanishes()) {
                    self.one_by_one(start..start + width)?;
                } else {
                    self.job.results.write_group::<_, _, KINDS, Self>(start, &found);
                }
            }
        }
        self.one_by_one(whole..inputs.len())
    }
}

/// The outputs of one group.
struct Found<'a, T> {
    registers: &'a [[T; DEPTH]],
    outputs: &'a [usize],
    group: usize,
}

impl<T: Plain> Found<'_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn output(&self, index: usize) -> T {
        self.registers[self.outputs[index]][self.group]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outputs<const N: usize>(&self, first: usize) -> [T; N] {
        let mut values = [self.output(first); N];
        each_of_many!(N, |n| values[n] = self.output(first + n));
        values
    }
}

impl<T: Plain> Measures<T> for Found<'_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn energy(&self) -> T {
        self.output(1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn two_point_stress(&self) -> [T; 9] {
        self.outputs(1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn two_point_tangent(&self) -> [T; 45] {
        self.outputs(1 + 9)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symmetric_stress<const KINDS: Kinds>(&self, _: Kinds) -> Sym<T> {
        Sym(self.outputs(1))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symmetric_tangent<const KINDS: Kinds>(&self, _: Kinds, _: &Sym<T>) -> [T; 21] {
        self.outputs(1 + 6)
    }
}
