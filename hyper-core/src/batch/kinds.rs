//! What a batch may be asked for, as bits: const generics cannot be enums. Only the code for the
//! bits that are set is generated.

/// A set of the bits below.
pub type Kinds = u16;

pub(super) const ENERGY: Kinds = 1;
pub(super) const PK1: Kinds = 1 << 1;
pub(super) const PK2: Kinds = 1 << 2;
pub(super) const KIRCHHOFF: Kinds = 1 << 3;
pub(super) const CAUCHY: Kinds = 1 << 4;
pub(super) const JAUMANN: Kinds = 1 << 5;
pub(super) const SPATIAL: Kinds = KIRCHHOFF | CAUCHY | JAUMANN;

/// With second derivatives.
pub(super) const TANGENT: Kinds = 1 << 6;
/// Without.
pub(super) const STRESS: Kinds = 1 << 7;

/// A tensor for each point.
pub(super) const POINTS: Kinds = 1 << 8;
/// Tensors in blocks.
pub(super) const BLOCKS: Kinds = 1 << 9;

/// For a trait object.
pub(crate) const ALL_KINDS: Kinds = Kinds::MAX;

/// Whether code for any of `bits` is wanted.
macro_rules! may {
    ($bits:expr) => {
        const { KINDS & ($bits) != 0 }
    };
}
