//! Running a [`Program`] without compiling it.

use hyper_base::{Real, scoped};

use crate::{Mixed, Program, Step};

impl Program {
    /// Fills `outputs`, in the same order of operations as the code that `material!` emits.
    /// There is always at least one argument.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<T: Real>(&self, parameters: &[T::Fixed], arguments: &[T], outputs: &mut [T]) {
        scoped!(arguments[0], {
            let (any, count) = (arguments[0], self.steps.len());
            let mut fixed = vec![any.fixed(0.0); count];
            let mut varying = vec![any; count];
            let mut masks = vec![any.less(any); count];
            for (at, &step) in self.steps.iter().enumerate() {
                match step {
                    Step::Constant(bits) => fixed[at] = any.fixed(f64::from_bits(bits)),
                    Step::Parameter(index) => fixed[at] = parameters[index],
                    Step::Argument(index) => varying[at] = arguments[index],
                    Step::Lift(a) => varying[at] = T::lift(fixed[a]),
                    Step::And(a, b) => masks[at] = masks[a] & masks[b],
                    Step::Or(a, b) => masks[at] = masks[a] | masks[b],
                    Step::Not(a) => masks[at] = !masks[a],
                    Step::Mixed(operation, a, b) if self.fixed[at] => {
                        fixed[at] = mixed(operation, fixed[a], fixed[b])
                    }
                    Step::Mixed(operation, a, b) => {
                        varying[at] = mixed(operation, varying[a], fixed[b])
                    }
                    _ if self.fixed[at] => uniform(step, at, &mut fixed, &mut masks),
                    _ => uniform(step, at, &mut varying, &mut masks),
                }
            }
            for (output, &step) in outputs.iter_mut().zip(&self.outputs) {
                *output = varying[step];
            }
        })
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn mixed<T: Real>(operation: Mixed, a: T, b: T::Fixed) -> T {
    match operation {
        Mixed::Shift => a.shift(b),
        Mixed::Scale => a.scale(b),
        Mixed::Divide => a.divide(b),
        Mixed::Pow => a.pow(b),
    }
}

/// A step whose numbers are all of one kind.
#[cfg_attr(not(debug_assertions), inline(always))]
fn uniform<T: Real>(step: Step, at: usize, v: &mut [T], masks: &mut [T::Mask]) {
    match step {
        Step::Neg(a) => v[at] = -v[a],
        Step::Binary(operation, a, b) => v[at] = operation.apply(v[a], v[b]),
        Step::Call(function, a) => v[at] = v[a].apply(function),
        Step::Select(mask, yes, no) => v[at] = T::select(masks[mask], v[yes], v[no]),
        Step::Compare(comparison, a, b) => masks[at] = comparison.apply(v[a], v[b]),
        _ => {}
    }
}
