//! What the mechanics need to know about a compiled energy.

use std::borrow::Cow;

use crate::Coordinate;

/// The inputs and traits of an energy. Generated code borrows; a parsed file owns.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// The arguments of W.
    pub coordinates: Cow<'static, [Coordinate]>,
    /// Their names.
    pub names: Cow<'static, [Cow<'static, str>]>,
    /// For each second derivative, placed by [`triangle`], whether it can differ from zero.
    pub coupled: Cow<'static, [bool]>,
    /// A name for each number among the parameters: arrays by rows, a direction as three.
    pub parameters: Cow<'static, [Cow<'static, str>]>,
    /// Where each direction starts among the parameters.
    pub directions: Cow<'static, [usize]>,
    /// The message of each `require`, those on parameters alone first.
    pub requirements: Cow<'static, [Cow<'static, str>]>,
    /// How many requirements are on parameters alone.
    pub fixed_requirements: usize,
    /// Whether W may be singular at Ī1 = 3 or Ī2 = 3, as a root of Ī1 − 3 is.
    pub delicate: bool,
    /// Whether ∂W/∂λ may take another branch when two stretches change places.
    pub branching: bool,
    /// Whether a principal stretch is among the arguments.
    pub spectral: bool,
    /// Whether it has a [`Routine::Spectral`].
    pub quotients: bool,
}

impl Signature {
    /// The number of outputs of [`Routine::Jet`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn derivatives(&self) -> usize {
        Self::outputs_for(self.coordinates.len(), false)
    }

    /// The most outputs of any routine that computes derivatives.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outputs(&self) -> usize {
        Self::outputs_for(self.coordinates.len(), self.quotients)
    }

    /// The same for any energy with this many arguments.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn outputs_for(arguments: usize, quotients: bool) -> usize {
        1 + arguments + triangle(0, arguments) + if quotients { 3 } else { 0 }
    }
}

/// The routines compiled from an energy. Each maps parameters and arguments to a few numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    /// W alone.
    Energy,
    /// W, then its gradient.
    Gradient,
    /// Those, then its Hessian placed by [`triangle`].
    Jet,
    /// Those, then (sᵢ − sⱼ) / (λᵢ² − λⱼ²) for the pairs 12, 13 and 23, where sᵢ = (∂W/∂λᵢ) / λᵢ and
    /// λ is the one kind of stretch that W takes.
    Spectral,
    /// ∂W/∂λ1 and ∂W/∂λ̄1.
    Slopes,
    /// Zero, or one plus the index of the first requirement that fails.
    Violation,
}

impl Routine {
    /// Every routine, in the order of the variants.
    pub const ALL: [Self; 6] =
        [Self::Energy, Self::Gradient, Self::Jet, Self::Spectral, Self::Slopes, Self::Violation];
}

/// The place of entry (k, l) of a symmetric matrix whose upper triangle is stored by columns.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn triangle(k: usize, l: usize) -> usize {
    if k <= l { l * (l + 1) / 2 + k } else { k * (k + 1) / 2 + l }
}
