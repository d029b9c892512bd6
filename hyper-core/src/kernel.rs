//! An energy as the mechanics see it.

use hyper_base::{Plain, Real, Routine, Split};
use nalgebra::Matrix3;

use crate::Direction;
use crate::layout::Layout;
use crate::material::Outcome;
use crate::mechanics::Setting;

/// An energy with its parameters, on one number type.
pub trait Law<T: Plain> {
    /// Its storage.
    type Layout: Layout;

    /// Whether it can run [`Routine::Spectral`] where its signature names that.
    const COMPILED: bool = true;
    /// Whether a derivative that is 0 · ∞ without distortion is to be replaced by its limit.
    const TAKES_LIMITS: bool = true;

    /// Its signature and storage.
    fn layout(&self) -> &Self::Layout;
    /// Its parameters, flattened.
    fn parameters(&self) -> &[T];
    /// Runs a routine on these arguments.
    fn run(&self, routine: Routine, arguments: &[T], outputs: &mut [T]);
    /// Likewise, carrying differences.
    fn run_split(&self, routine: Routine, arguments: &[Split<T>], outputs: &mut [Split<T>]);
}

/// A compiled energy, which runs on every number type: generated code or a parsed file.
pub trait Kernel {
    /// Its storage.
    type Layout: Layout;

    /// Its signature and storage.
    fn layout(&self) -> Self::Layout;
    /// Copies out the parameters: declaration order, arrays by rows.
    fn flatten(&self, parameters: &mut [f64]);
    /// Runs a routine.
    fn run<T: Real>(
        &self,
        routine: Routine,
        parameters: &[T::Fixed],
        arguments: &[T],
        outputs: &mut [T],
    );

    /// Whether `other` differs in parameters at most.
    #[inline]
    fn same_energy(&self, _other: &Self) -> bool {
        true
    }
}

/// A kernel and the numbers that stand for its parameters.
pub struct Bound<'k, K: Kernel, T: Copy> {
    /// The energy.
    pub kernel: &'k K,
    layout: K::Layout,
    /// The parameters.
    pub values: <K::Layout as Layout>::Parameters<T>,
}

impl<'k, K: Kernel, T: Plain> Bound<'k, K, T> {
    /// The kernel's own parameters, as constants in the context of `like`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(kernel: &'k K, like: T) -> Self {
        let layout = kernel.layout();
        let mut own = layout.parameters(0.0);
        kernel.flatten(own.as_mut());
        let mut values = layout.parameters(like);
        for index in 0..own.as_ref().len() {
            values[index] = like.constant(own[index]);
        }
        Self { kernel, layout, values }
    }
}

impl<K: Kernel, T: Plain> Law<T> for Bound<'_, K, T> {
    type Layout = K::Layout;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn layout(&self) -> &K::Layout {
        &self.layout
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parameters(&self) -> &[T] {
        self.values.as_ref()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, routine: Routine, arguments: &[T], outputs: &mut [T]) {
        self.kernel.run(routine, self.values.as_ref(), arguments, outputs);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_split(&self, routine: Routine, arguments: &[Split<T>], outputs: &mut [Split<T>]) {
        self.kernel.run(routine, self.values.as_ref(), arguments, outputs);
    }
}

/// One point of a kernel; `H` says that the input is the displacement gradient.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn kernel_point<K: Kernel, const H: bool>(
    kernel: &K,
    input: &Matrix3<f64>,
    setting: &Setting<f64>,
) -> Outcome<K::Layout> {
    crate::point::evaluate::<_, H>(
        input,
        setting,
        #[cfg_attr(not(debug_assertions), inline(always))]
        || Bound::new(kernel, 0.0),
    )
}

/// A parameter as numbers.
pub trait Flatten {
    /// Writes the numbers to the start of `numbers` and returns the rest.
    fn flatten<'n>(&self, numbers: &'n mut [f64]) -> &'n mut [f64];
}

impl Flatten for f64 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn flatten<'n>(&self, numbers: &'n mut [f64]) -> &'n mut [f64] {
        numbers[0] = *self;
        &mut numbers[1..]
    }
}

impl Flatten for Direction {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn flatten<'n>(&self, numbers: &'n mut [f64]) -> &'n mut [f64] {
        <[f64; 3]>::from(self.vector()).flatten(numbers)
    }
}

impl<E: Flatten, const N: usize> Flatten for [E; N] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn flatten<'n>(&self, mut numbers: &'n mut [f64]) -> &'n mut [f64] {
        for entry in self {
            numbers = entry.flatten(numbers);
        }
        numbers
    }
}

/// Makes a [`Kernel`] a [`Material`](crate::Material). A blanket impl would rule out those for
/// references and boxes.
#[doc(hidden)]
#[macro_export]
macro_rules! evaluate_by_kernel {
    ($([$($generics:tt)*])? for $kernel:ty) => {
        $crate::evaluate_by_kernel!($([$($generics)*])? for $kernel, run_shared);
    };
    ($([$($generics:tt)*])? for $kernel:ty, $driver:ident) => {
        impl $($($generics)*)? $crate::plumbing::Evaluate for $kernel {
            type Layout = <Self as $crate::plumbing::Kernel>::Layout;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn point<const H: bool>(
                &self,
                input: &$crate::plumbing::Matrix3<f64>,
                setting: &$crate::mechanics::Setting<f64>,
            ) -> $crate::plumbing::Outcome<Self::Layout> {
                $crate::plumbing::kernel_point::<Self, H>(self, input, setting)
            }

            fn batch<const H: bool, const KINDS: $crate::plumbing::Kinds>(
                &self,
                job: $crate::plumbing::Job<'_>,
            ) -> ::core::result::Result<(), $crate::Error> {
                $crate::plumbing::$driver::<Self, H, KINDS>(self, job)
            }

            fn batch_each<const H: bool, const KINDS: $crate::plumbing::Kinds>(
                materials: &[Self],
                job: $crate::plumbing::Job<'_>,
            ) -> ::core::result::Result<(), $crate::Error> {
                $crate::plumbing::run_each::<Self, H, KINDS>(materials, job)
            }
        }
    };
}
