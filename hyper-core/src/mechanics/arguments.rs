//! Each argument of W and its gradient in E.
//!
//! Every argument has the form x = J^(-q) y, with q = 0 unless it is isochoric; J and I3 have
//! y = 1. With Y = ∂y/∂E and K = C⁻¹ = ∂(ln J)/∂E, its gradient is G = J^(-q) Y − q x K. Sums over
//! arguments gather the multiples of K as scalars, which saves most of their work.

use hyper_base::{Coordinate, Plain, Real, Split};

use super::shape::{Shape, Structure};
use super::small_strain::SmallStrain;
use super::{Deformed, Kinematics};
use crate::algebra::Sym;
use crate::layout::Layout;

/// The q of x = J^(-q) y.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) const fn exponent(coordinate: Coordinate) -> f64 {
    coordinate.thirds() as f64 / 3.0
}

/// Whether Y is zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) const fn is_volume(coordinate: Coordinate) -> bool {
    coordinate.thirds() < 0
}

/// Adds `weight` times the argument's Y, or its like, skipping the entries that are always zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn add_form<T: Plain>(
    sum: &mut Sym<T>,
    coordinate: Coordinate,
    form: &Sym<T>,
    weight: T,
) {
    let used = match coordinate {
        Coordinate::J | Coordinate::I3 => 0..0,
        Coordinate::I1 | Coordinate::I1b => 0..3,
        Coordinate::Stretch { axis, .. } => axis..axis + 1,
        _ => 0..6,
    };
    each!(6, |slot| if used.start <= slot && slot < used.end {
        sum.0[slot] = form.0[slot].multiply_add(weight, sum.0[slot]);
    });
}

/// G = `factor` `form` + `of_k` K.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gradient<T> {
    /// Y.
    pub(super) form: Sym<T>,
    /// J^(-q).
    pub(super) factor: T,
    /// −q x, taking a strain without its −δ/2.
    pub(super) of_k: T,
}

/// A gradient's parts at rest, where K is I and `factor` is 1, and the change of each from there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Departure<T> {
    pub(super) at_rest: Gradient<T>,
    pub(super) change: Gradient<T>,
}

/// Every argument of W. The lists that few calls need are apart, so that the rest stay small.
pub(super) struct Arguments<T: Plain, L: Layout> {
    pub(super) values: L::Each<T>,
    pub(super) gradients: L::Each<Gradient<T>>,
    /// The values based at rest, if the input is H or the energy is delicate.
    pub(super) differences: Option<L::Each<Split<T>>>,
    /// If the input is H.
    pub(super) departures: Option<L::Each<Departure<T>>>,
}

impl<T: Plain, L: Layout> Arguments<T, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new<const H: bool>(
        layout: &L,
        deformed: &Deformed<T>,
        structure: &Structure<'_, T>,
    ) -> Self {
        let Deformed { kinematics, small, distortion } = deformed;
        let (zero, delicate) = (kinematics.j.constant(0.0), is!(delicate, L, layout));
        let blank = Gradient { form: Sym([zero; 6]), factor: zero, of_k: zero };
        let mut all = Self {
            values: layout.each(zero),
            gradients: layout.each(blank),
            differences: if H || delicate { Some(layout.each(Split::lift(zero))) } else { None },
            departures: if H {
                Some(layout.each(Departure { at_rest: blank, change: blank }))
            } else {
                None
            },
        };
        for_arguments!(layout, |k, coordinate| {
            let Argument { mut x, gradient, departure } =
                Argument::new::<L, H>(coordinate, kinematics, small.as_ref(), structure);
            if const { H || L::NEEDS.delicate }
                && let (Some(differences), Some(distortion)) = (&mut all.differences, distortion)
            {
                if coordinate.is_distortion() {
                    distortion.refine(coordinate, &mut x, delicate);
                }
                differences[k] = x;
            }
            if H && let (Some(departures), Some(departure)) = (&mut all.departures, departure) {
                departures[k] = departure;
            }
            (all.values[k], all.gradients[k]) = (x.value, gradient);
        });
        all
    }
}

struct Argument<T> {
    /// The argument, based at rest.
    x: Split<T>,
    gradient: Gradient<T>,
    departure: Option<Departure<T>>,
}

impl<T: Plain> Argument<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new<L: Layout, const H: bool>(
        coordinate: Coordinate,
        at: &Kinematics<T>,
        small: Option<&SmallStrain<T>>,
        structure: &Structure<'_, T>,
    ) -> Self {
        let one = at.j.constant(1.0);
        let square = at.root * at.root;
        let factor = match coordinate.thirds() {
            -6 => at.j * at.j,
            -3 => at.j,
            0 => one,
            1 => at.root,
            2 => square,
            _ => square * square,
        };
        let shape = Shape::new::<L>(coordinate, structure, one);
        let (now, rest) =
            (shape.at::<L>(&at.c, at.i2), shape.at::<L>(&Sym::isotropic(one), one.times(3.0)));
        let product = factor * now.y;

        // Written so that rest gives the value at rest exactly, whatever a direction's rounding:
        // every fibre angle then lands on the same side of a switch.
        let (value, base) = match coordinate {
            Coordinate::Fibre { a, b, .. } if a == b => (product / rest.y, one),
            Coordinate::Fibre { a, b, .. } => {
                // Unfused, so that it rounds as `dot` does in the language, and the two cancel.
                let (a, b) = (structure.stored(a), structure.stored(b));
                let cosine = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
                (cosine + (product - rest.y), cosine)
            }
            Coordinate::Strain { .. } => (product - rest.y, one.constant(0.0)),
            // The inequality of means, which rounding must not break.
            Coordinate::I1b | Coordinate::I2b => {
                (T::select(product.below(3.0), rest.y, product), rest.y)
            }
            _ => (product, rest.y),
        };
        let minus_q = -exponent(coordinate);
        let mut argument = Self {
            x: Split::new(value, base, value - base),
            gradient: Gradient { form: now.gradient, factor, of_k: product.times(minus_q) },
            departure: None,
        };

        if H && let Some(small) = small {
            let of_square = small.root * at.root.plus(1.0);
            let of_factor = match coordinate.thirds() {
                -6 => small.i3,
                -3 => small.j,
                1 => small.root,
                2 => of_square,
                _ => of_square * square.plus(1.0),
            };
            let change = shape.change::<L>(&at.c, small);
            let of_x = if minus_q == 0.0 { change.y } else { of_factor * now.y + change.y };
            argument.departure = Some(Departure {
                at_rest: Gradient { form: rest.gradient, factor: one, of_k: rest.y.times(minus_q) },
                change: Gradient {
                    form: change.gradient,
                    factor: of_factor,
                    of_k: of_x.times(minus_q),
                },
            });
            argument.x.change = T::select(small.applies, of_x, argument.x.change);
            argument.x.value = T::select(small.applies, base + of_x, value);
        }
        argument
    }
}
