//! The routines of a [`Law`] from W alone, one hyper-dual evaluation for each second derivative.

use hyper_base::{Coordinate, Routine, Split, triangle};
use nalgebra::Matrix3;
use num_dual::HyperDual as Hyper;

use super::carried::Carried;
use super::number::{Dual, Scalar};
use crate::kernel::{Bound, Kernel, Law};
use crate::layout::Layout;
use crate::material::{Evaluate, Outcome};
use crate::mechanics::Setting;

/// An energy that is generic over dual numbers, and has no derivatives of its own.
pub(super) trait DualEnergy {
    type Layout: Layout;

    fn layout(&self) -> &Self::Layout;
    fn parameters(&self) -> &[f64];
    fn energy<S: Scalar>(&self, arguments: &[Hyper<S>]) -> Hyper<S>;
    /// See [`Routine::Violation`].
    fn violation(&self, arguments: &[f64]) -> f64;
}

/// A [`DualEnergy`] with derivatives.
pub(super) struct Differentiated<E>(pub(super) E);

impl<E: DualEnergy> Differentiated<E> {
    /// W with its derivatives in arguments `k` and `l`; an index past the end seeds nothing.
    fn seeded<S: Scalar>(&self, arguments: &[S], k: usize, l: usize) -> Hyper<S> {
        let mut x = self.0.layout().each(Hyper::from_re(S::zero()));
        for (n, &value) in arguments.iter().enumerate() {
            x[n] = Hyper::new(
                value,
                S::from(f64::from(n == k)),
                S::from(f64::from(n == l)),
                S::zero(),
            );
        }
        self.0.energy(x.as_ref())
    }

    fn differentiate<S: Scalar>(
        &self,
        routine: Routine,
        arguments: &[S],
        mut output: impl FnMut(usize, S),
    ) {
        let (coordinates, count) = (&self.0.layout().signature().coordinates, arguments.len());
        match routine {
            Routine::Energy => output(0, self.seeded(arguments, count, count).re),
            Routine::Violation => {
                let mut values = self.0.layout().each(0.0);
                (0..count).for_each(|k| values[k] = arguments[k].re());
                output(0, S::from(self.0.violation(values.as_ref())));
            }
            Routine::Slopes => {
                let [k, l] = [false, true].map(|isochoric| {
                    let first = Coordinate::Stretch { isochoric, axis: 0 };
                    coordinates.iter().position(|&coordinate| coordinate == first).unwrap_or(count)
                });
                let w = self.seeded(arguments, k, l);
                output(0, if k < count { w.eps1 } else { S::zero() });
                output(1, if l < count { w.eps2 } else { S::zero() });
            }
            Routine::Gradient => {
                for k in 0..count {
                    let w = self.seeded(arguments, k, count);
                    output(0, w.re);
                    output(1 + k, w.eps1);
                }
            }
            Routine::Spectral => unreachable!("only a compiled law is asked for it"),
            Routine::Jet => {
                for l in 0..count {
                    for k in 0..=l {
                        let w = self.seeded(arguments, k, l);
                        output(1 + count + triangle(k, l), w.eps1eps2);
                        if k == l {
                            output(0, w.re);
                            output(1 + k, w.eps1);
                        }
                    }
                }
            }
        }
    }
}

impl<E: DualEnergy> Law<f64> for Differentiated<E> {
    type Layout = E::Layout;

    const COMPILED: bool = false;

    fn layout(&self) -> &E::Layout {
        self.0.layout()
    }

    fn parameters(&self) -> &[f64] {
        self.0.parameters()
    }

    fn run(&self, routine: Routine, arguments: &[f64], outputs: &mut [f64]) {
        self.differentiate(routine, arguments, |at, value| outputs[at] = value);
    }

    fn run_split(&self, routine: Routine, arguments: &[Split<f64>], outputs: &mut [Split<f64>]) {
        let mut carried = self.0.layout().each(Carried::from(0.0));
        arguments.iter().enumerate().for_each(|(k, &x)| carried[k] = Carried(x));
        self.differentiate(routine, carried.as_ref(), |at, value| outputs[at] = value.0);
    }
}

impl<K: Kernel> DualEnergy for Bound<'_, K, f64> {
    type Layout = K::Layout;

    fn layout(&self) -> &K::Layout {
        Law::layout(self)
    }

    fn parameters(&self) -> &[f64] {
        self.values.as_ref()
    }

    fn energy<S: Scalar>(&self, arguments: &[Hyper<S>]) -> Hyper<S> {
        let mut energy = [Dual(arguments[0])];
        let mut x = Law::layout(self).each(energy[0]);
        arguments.iter().enumerate().for_each(|(k, &value)| x[k] = Dual(value));
        Bound::new(self.kernel, energy[0]).run(Routine::Energy, x.as_ref(), &mut energy);
        energy[0].0
    }

    fn violation(&self, arguments: &[f64]) -> f64 {
        let mut violation = [0.0];
        self.run(Routine::Violation, arguments, &mut violation);
        violation[0]
    }
}

/// A material differentiated at run time; see [`Formula::hyper_dual`](crate::Formula::hyper_dual).
/// Its batches go a point at a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HyperDual<M>(pub(crate) M);

impl<K: Kernel> Evaluate for HyperDual<K> {
    type Layout = K::Layout;

    fn point<const H: bool>(
        &self,
        input: &Matrix3<f64>,
        setting: &Setting<f64>,
    ) -> Outcome<K::Layout> {
        crate::point::evaluate::<_, H>(input, setting, || Differentiated(Bound::new(&self.0, 0.0)))
    }
}
