//! Storage sized for one energy: arrays when the macro knows it, small vectors otherwise.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use hyper_base::{Coordinate, FibreOrder, Signature, triangle};
use smallvec::{SmallVec, smallvec};

use crate::algebra::unroll;

/// A list whose length is settled when it is made.
pub trait List<X>:
    Clone + AsRef<[X]> + AsMut<[X]> + Index<usize, Output = X> + IndexMut<usize>
{
}

impl<X, L: Clone + AsRef<[X]> + AsMut<[X]> + Index<usize, Output = X> + IndexMut<usize>> List<X>
    for L
{
}

/// Parts of the mechanics that few energies use. A test of one of these constants removes its
/// part before the optimiser has to inline it, which would take minutes.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    pub(crate) spectral: bool,
    pub(crate) delicate: bool,
    pub(crate) branching: bool,
    pub(crate) quotients: bool,
    /// For stretches without quotients.
    pub(crate) slopes: bool,
    /// For I4 or a strain.
    pub(crate) linear: bool,
    /// For I5.
    pub(crate) quadratic: bool,
}

impl Needs {
    const ALL: Self = Self {
        spectral: true,
        delicate: true,
        branching: true,
        quotients: true,
        slopes: true,
        linear: true,
        quadratic: true,
    };

    /// Whether the energy is surely of stretches and isotropic.
    pub(crate) const fn is_coaxial(self) -> bool {
        self.spectral && !self.linear && !self.quadratic
    }

    const fn of(signature: &Signature) -> Self {
        let Cow::Borrowed(mut coordinates) = signature.coordinates else {
            return Self::ALL;
        };
        let Signature { spectral, delicate, branching, quotients, .. } = *signature;
        let slopes = spectral && !quotients;
        let mut needs = Self {
            spectral,
            delicate,
            branching,
            quotients,
            slopes,
            linear: false,
            quadratic: false,
        };
        while let [coordinate, rest @ ..] = coordinates {
            match coordinate {
                Coordinate::Fibre { order: FibreOrder::I5, .. } => needs.quadratic = true,
                Coordinate::Fibre { .. } | Coordinate::Strain { .. } => needs.linear = true,
                _ => {}
            }
            coordinates = rest;
        }
        needs
    }
}

/// An energy's signature, and lists to match.
pub trait Layout: Clone {
    /// One entry for each argument.
    type Each<X: Copy>: List<X>;
    /// One entry for each of [`Signature::outputs`].
    type Jet<X: Copy>: List<X>;
    /// One entry for each number among the parameters.
    type Parameters<X: Copy>: List<X>;

    /// Whether the code for one point is small enough to inline into every caller.
    const LIGHT: bool;
    /// The parts of the mechanics that it may need.
    const NEEDS: Needs;

    /// The energy's inputs and traits.
    fn signature(&self) -> &Signature;
    /// Whether ∂²W/∂xₖ∂xₗ can differ from zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_coupled(&self, k: usize, l: usize) -> bool {
        self.signature().coupled[triangle(k, l)]
    }
    /// A filled [`Layout::Each`].
    fn each<X: Copy>(&self, fill: X) -> Self::Each<X>;
    /// A filled [`Layout::Jet`].
    fn jet<X: Copy>(&self, fill: X) -> Self::Jet<X>;
    /// A filled [`Layout::Parameters`].
    fn parameters<X: Copy>(&self, fill: X) -> Self::Parameters<X>;
    /// Calls `step` with the index of each argument.
    fn for_each(&self, step: impl FnMut(usize));
    /// The same signature, known only at run time.
    fn erase(&self) -> Dynamic;
}

/// A type whose signature is a constant.
pub trait Described {
    /// The signature.
    const SIGNATURE: &'static Signature;
    /// See [`Layout::LIGHT`].
    const LIGHT: bool;
}

/// The layout of `M`, with `A` arguments, `J` outputs in its jet and `P` parameters. The
/// optimiser sees the signature, and drops the mechanics that `M` does not use.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<M, const A: usize, const J: usize, const P: usize>(pub PhantomData<M>);

impl<M: Described + Clone, const A: usize, const J: usize, const P: usize> Layout
    for Fixed<M, A, J, P>
{
    type Each<X: Copy> = [X; A];
    type Jet<X: Copy> = [X; J];
    type Parameters<X: Copy> = [X; P];

    const LIGHT: bool = M::LIGHT;
    const NEEDS: Needs = Needs::of(M::SIGNATURE);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn signature(&self) -> &Signature {
        M::SIGNATURE
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn each<X: Copy>(&self, fill: X) -> [X; A] {
        [fill; A]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn jet<X: Copy>(&self, fill: X) -> [X; J] {
        [fill; J]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parameters<X: Copy>(&self, fill: X) -> [X; P] {
        [fill; P]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn for_each(&self, step: impl FnMut(usize)) {
        unroll::<A>(step);
    }

    fn erase(&self) -> Dynamic {
        Dynamic::Static(M::SIGNATURE)
    }
}

/// A layout known only at run time. Up to eight arguments need no allocation.
#[derive(Clone, Debug)]
pub enum Dynamic {
    /// From the macro.
    Static(&'static Signature),
    /// From a file or plain Rust.
    Shared(Arc<Signature>),
}

impl Layout for Dynamic {
    type Each<X: Copy> = SmallVec<[X; 8]>;
    type Jet<X: Copy> = SmallVec<[X; 48]>;
    type Parameters<X: Copy> = SmallVec<[X; 16]>;

    const LIGHT: bool = false;
    const NEEDS: Needs = Needs::ALL;

    #[inline]
    fn signature(&self) -> &Signature {
        match self {
            Self::Static(signature) => signature,
            Self::Shared(signature) => signature,
        }
    }

    fn each<X: Copy>(&self, fill: X) -> Self::Each<X> {
        smallvec![fill; self.signature().coordinates.len()]
    }

    fn jet<X: Copy>(&self, fill: X) -> Self::Jet<X> {
        smallvec![fill; self.signature().outputs()]
    }

    fn parameters<X: Copy>(&self, fill: X) -> Self::Parameters<X> {
        smallvec![fill; self.signature().parameters.len()]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn for_each(&self, mut step: impl FnMut(usize)) {
        for k in 0..self.signature().coordinates.len() {
            step(k);
        }
    }

    fn erase(&self) -> Self {
        self.clone()
    }
}
