//! A register machine that does each operation to several numbers, so that the cost of choosing
//! the operation is shared.

use crate::{Function, Plain, scoped};

/// The index of a register. Numbers and masks have a set each.
pub type Register = u32;

/// What an instruction computes, from registers and literals.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "named as the methods of `Real`")]
pub enum Operation {
    Neg(Register),
    Add(Register, Register),
    Sub(Register, Register),
    Mul(Register, Register),
    Div(Register, Register),
    Lesser(Register, Register),
    Greater(Register, Register),
    Shift(Register, f64),
    Scale(Register, f64),
    Pow(Register, f64),
    /// a b + c, rounded twice.
    MulAdd(Register, Register, Register),
    /// Likewise with a literal for b.
    ScaleAdd(Register, f64, Register),
    Call(Function, Register),
    /// A mask, then two numbers.
    Select(Register, Register, Register),
    // These give masks.
    Truth(bool),
    Less(Register, Register),
    AtMost(Register, Register),
    Equals(Register, Register),
    And(Register, Register),
    Or(Register, Register),
    Not(Register),
}

/// Routines of an energy for one set of parameter values. The first registers hold the arguments.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// Each operation, after the register it writes.
    pub instructions: Vec<(Register, Operation)>,
    /// Each register's value at the start. Only those that hold constants matter.
    pub numbers: Vec<f64>,
    /// The number of mask registers.
    pub masks: usize,
    /// Where the results end up.
    pub outputs: Vec<Register>,
}

/// The registers of a [`Plan`], each of `V` numbers.
pub struct Machine<'p, T: Plain, const V: usize> {
    plan: &'p Plan,
    /// Those of the plan, then one of zeros and one to spare.
    pub numbers: Vec<[T; V]>,
    masks: Vec<[T::Mask; V]>,
}

impl<'p, T: Plain, const V: usize> Machine<'p, T, V> {
    /// `like` lends its context to the constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(plan: &'p Plan, like: T) -> Self {
        let mut numbers = Vec::with_capacity(plan.numbers.len() + 2);
        for &value in plan.numbers.iter().chain(&[0.0; 2]) {
            numbers.push([like.constant(value); V]);
        }
        Self { plan, numbers, masks: vec![[like.less(like); V]; plan.masks] }
    }

    /// The register that is always zero.
    pub fn zero(&self) -> usize {
        self.plan.numbers.len()
    }

    /// A register that nothing reads.
    pub fn spare(&self) -> usize {
        self.zero() + 1
    }

    /// Runs every instruction.
    #[inline(never)]
    pub fn run(&mut self) {
        let (numbers, masks) = (self.numbers.as_mut_slice(), self.masks.as_mut_slice());
        let instructions = self.plan.instructions.as_slice();
        scoped!(numbers[0][0], {
            for &(target, operation) in instructions {
                execute(operation, target as usize, numbers, masks);
            }
        });
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn execute<T: Plain, const V: usize>(
    operation: Operation,
    target: usize,
    numbers: &mut [[T; V]],
    masks: &mut [[T::Mask; V]],
) {
    /// Sets each entry of the target from the same entry of each operand.
    macro_rules! set {
        ($file:ident, $($operand:ident in $source:ident),* => $value:expr) => {
            for v in 0..V {
                $(let $operand = $source[$operand as usize][v];)*
                $file[target][v] = $value;
            }
        };
        ($($operand:ident),* => $value:expr) => { set!(numbers, $($operand in numbers),* => $value) };
    }
    use Operation::*;
    match operation {
        Neg(a) => set!(a => -a),
        Add(a, b) => set!(a, b => a + b),
        Sub(a, b) => set!(a, b => a - b),
        Mul(a, b) => set!(a, b => a * b),
        Div(a, b) => set!(a, b => a / b),
        Lesser(a, b) => set!(a, b => a.lesser(b)),
        Greater(a, b) => set!(a, b => a.greater(b)),
        Shift(a, term) => set!(a => a.plus(term)),
        Scale(a, factor) => set!(a => a.times(factor)),
        Pow(a, exponent) => set!(a => a.pow(a.constant(exponent))),
        MulAdd(a, b, c) => set!(a, b, c => a * b + c),
        ScaleAdd(a, factor, c) => set!(a, c => a.times(factor) + c),
        Call(function, a) => set!(a => a.apply(function)),
        Select(m, a, b) => {
            set!(numbers, m in masks, a in numbers, b in numbers => T::select(m, a, b))
        }
        Truth(holds) => masks[target] = [numbers[0][0].constant(f64::from(holds)).above(0.0); V],
        Less(a, b) => set!(masks, a in numbers, b in numbers => a.less(b)),
        AtMost(a, b) => set!(masks, a in numbers, b in numbers => a.at_most(b)),
        Equals(a, b) => set!(masks, a in numbers, b in numbers => a.equals(b)),
        And(a, b) => set!(masks, a in masks, b in masks => a & b),
        Or(a, b) => set!(masks, a in masks, b in masks => a | b),
        Not(a) => set!(masks, a in masks => !a),
    }
}
