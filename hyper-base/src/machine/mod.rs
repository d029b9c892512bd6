//! A register machine for code that is known only at run time.
//!
//! Running any code over [`Real`](crate::Real) on [`Recorded`] numbers gives a [`Plan`]. A
//! [`Machine`] then does each instruction to several numbers, which share the cost of choosing it.

mod instruction;
mod plan;
mod record;

use instruction::{Code, Instruction};
pub use plan::Plan;
pub use record::{Recorded, Recording};

use crate::{Plain, scoped};

/// The numbers in a register. With more, the registers would not stay in the nearest cache.
pub const DEPTH: usize = 4;

/// A plan and its registers.
pub struct Machine<'p, T: Plain> {
    plan: &'p Plan,
    /// The first are the inputs.
    pub numbers: Vec<[T; DEPTH]>,
    masks: Vec<[T::Mask; DEPTH]>,
}

impl<'p, T: Plain> Machine<'p, T> {
    /// `like` lends its context to the constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(plan: &'p Plan, like: T) -> Self {
        let mut numbers = Vec::with_capacity(plan.numbers.len());
        for &value in &plan.numbers {
            numbers.push([like.constant(value); DEPTH]);
        }
        Self { plan, numbers, masks: vec![[like.less(like); DEPTH]; plan.masks] }
    }

    /// Runs the plan on at least the first `count` numbers of each register.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, count: usize) {
        if count == 1 { self.run_on::<1>() } else { self.run_on::<DEPTH>() }
    }

    #[inline(never)]
    fn run_on<const COUNT: usize>(&mut self) {
        let (numbers, masks) = (self.numbers.as_mut_slice(), self.masks.as_mut_slice());
        let instructions = self.plan.instructions.as_slice();
        scoped!(numbers[0][0], {
            for (target, instruction) in instructions {
                execute::<T, COUNT>(instruction, *target as usize, numbers, masks);
            }
        });
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn execute<T: Plain, const COUNT: usize>(
    instruction: &Instruction,
    target: usize,
    numbers: &mut [[T; DEPTH]],
    masks: &mut [[T::Mask; DEPTH]],
) {
    /// Sets each entry of the target from the same entry of each operand.
    macro_rules! set {
        ($file:ident, $($operand:ident in $source:ident),* => $value:expr) => {
            for entry in 0..COUNT {
                $(let $operand = $source[$operand as usize][entry];)*
                $file[target][entry] = $value;
            }
        };
        ($($operand:ident),* => $value:expr) => { set!(numbers, $($operand in numbers),* => $value) };
    }
    let ([a, b, c], k) = (instruction.operands, instruction.literal());
    match instruction.code {
        Code::Input | Code::Constant => {}
        Code::Add => set!(a, b => a + b),
        Code::Sub => set!(a, b => a - b),
        Code::Mul => set!(a, b => a * b),
        Code::Div => set!(a, b => a / b),
        Code::Shift => set!(a => a.plus(k)),
        Code::Scale => set!(a => a.times(k)),
        Code::Pow => set!(a => a.pow(a.constant(k))),
        Code::MulAdd => set!(a, b, c => a * b + c),
        Code::ScaleAdd => set!(a, b => a.times(k) + b),
        Code::Fused => set!(a, b, c => a.multiply_add(b, c)),
        Code::InverseCbrt => set!(a => a.inverse_cbrt()),
        // The commonest, without a second choice for each entry.
        Code::Call(crate::Function::Abs) => set!(a => a.magnitude()),
        Code::Call(function) => set!(a => a.apply(function)),
        Code::Select => set!(numbers, a in numbers, b in numbers, c in masks => T::select(c, a, b)),
        Code::Less => set!(masks, a in numbers, b in numbers => a.less(b)),
        Code::AtMost => set!(masks, a in numbers, b in numbers => a.at_most(b)),
        Code::Equals => set!(masks, a in numbers, b in numbers => a.equals(b)),
        Code::And => set!(masks, a in masks, b in masks => a & b),
        Code::Or => set!(masks, a in masks, b in masks => a | b),
        Code::Not => set!(masks, a in masks => !a),
    }
}
