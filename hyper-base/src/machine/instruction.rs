//! What the machine can do.

use crate::Function;

/// An operation on up to three operands, a, b and c, and a literal k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Code {
    /// Set from outside.
    Input,
    /// k, set once.
    Constant,
    Add,
    Sub,
    Mul,
    Div,
    /// a + k.
    Shift,
    /// a k.
    Scale,
    /// aᵏ.
    Pow,
    /// a b + c, rounded twice.
    MulAdd,
    /// a k + b, rounded twice.
    ScaleAdd,
    /// a b + c, rounded once where that is quicker.
    Fused,
    InverseCbrt,
    Call(Function),
    /// a where the mask c holds, else b.
    Select,
    Less,
    AtMost,
    Equals,
    And,
    Or,
    Not,
}

impl Code {
    pub(super) fn gives_mask(self) -> bool {
        use Code::*;
        matches!(self, Less | AtMost | Equals | And | Or | Not)
    }
}

/// Its operands are earlier instructions in a recording, and registers in a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Instruction {
    pub(super) code: Code,
    count: u8,
    pub(super) operands: [u32; 3],
    /// The bits of k.
    literal: u64,
}

impl Instruction {
    pub(super) fn new(code: Code, operands: &[u32], literal: f64) -> Self {
        let mut all = [0; 3];
        all[..operands.len()].copy_from_slice(operands);
        Self { code, count: operands.len() as u8, operands: all, literal: literal.to_bits() }
    }

    pub(super) fn used(&self) -> &[u32] {
        &self.operands[..usize::from(self.count)]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn literal(&self) -> f64 {
        f64::from_bits(self.literal)
    }
}
