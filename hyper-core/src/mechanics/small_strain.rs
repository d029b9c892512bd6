//! Differences from rest, computed from H without ever adding the identity.

use hyper_base::scoped;
use hyper_base::{Base, Coordinate, FibreOrder, Origin, Plain, Split};

use super::Kinematics;
use super::arguments::{Arguments, Departure, Gradient, add_form};
use crate::algebra::{Matrix, Sym, column, dot, gram, nothing, slot};
use crate::layout::Layout;

/// Each kinematic quantity less its value at rest.
#[derive(Clone, Copy, Debug)]
pub(super) struct SmallStrain<T: Plain> {
    /// Where the strain is small. Elsewhere the plain formulas are the better ones.
    pub(super) applies: T::Mask,
    /// H : H, which scales the rounding of `c`.
    pub(super) size: T,
    pub(super) c: Sym<T>,
    pub(super) k: Sym<T>,
    pub(super) j: T,
    pub(super) i2: T,
    pub(super) i3: T,
    /// Of J^(-1/3).
    pub(super) root: T,
}

/// C − I = H + Hᵀ + HᵀH.
#[cfg_attr(not(debug_assertions), inline(always))]
fn change_of_c<T: Plain>(h: &Matrix<T>) -> Sym<T> {
    let square = gram(h);
    sym!(|i, j| h[i][j] + h[j][i] + square[(i, j)])
}

/// Whether differences from rest are more accurate than the plain formulas.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_small_strain<T: Plain>(h: &Matrix<T>) -> T::Mask {
    change_of_c(h).norm_squared().below(0.25)
}

impl<T: Plain> SmallStrain<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(h: &Matrix<T>, at: &Kinematics<T>) -> Self {
        scoped!(at.j, {
            let c = change_of_c(h);
            // With D = C − I: det C = 1 + tr D + tr cof D + det D, and cof C = I + (tr D) I − D + cof D.
            let cofactor = c.cofactor();
            let i3 = c.trace()
                + cofactor.trace()
                + dot(&column(&c.full(), 0), &column(&cofactor.full(), 0));
            let j = i3 / at.j.plus(1.0);
            Self {
                applies: is_small_strain(h),
                size: gram(h).trace(),
                c,
                k: (c.complement() + cofactor + Sym::isotropic(-i3)) * (at.j * at.j).inverse(),
                j,
                i2: c.trace().times(2.0) + cofactor.trace(),
                i3,
                // r − 1 = (r³ − 1) / (r² + r + 1), and r³ − 1 = −(J − 1) / J.
                root: -j / (at.j * (at.root * at.root.plus(1.0)).plus(1.0)),
            }
        })
    }

    /// S = Σ (Wₖ ΔGₖ + ΔWₖ Gₖ⁰) + S⁰, where S⁰ = Σ Wₖ⁰ Gₖ⁰ counts only if it exceeds its rounding.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn stress<L: Layout>(
        &self,
        layout: &L,
        k: &Sym<T>,
        arguments: &Arguments<T, L>,
        jet: &L::Jet<Split<T>>,
    ) -> Sym<T> {
        let zero = self.j.constant(0.0);
        let (mut change, mut at_rest, mut noise) = (Changes::new(zero), [Base::new(zero); 6], zero);
        for_arguments!(layout, |n, coordinate| {
            let w = jet[1 + n];
            let departure = arguments.departure(n);
            change.add(coordinate, &arguments.gradients[n], departure, w.value);
            if !coordinate.is_distortion() {
                // A slope far from its value at rest, or without one, has nothing to cancel.
                let mut far = !w.base.value.magnitude().at_most(w.value.magnitude().times(2.0));
                if matches!(w.origin, Origin::Singular) {
                    far = far | w.is_own_base();
                }
                let (w, rest) = (w.grounded(far), &departure.at_rest);
                let gradient = rest.form + Sym::isotropic(rest.of_k);
                let has_shear =
                    matches!(coordinate, Coordinate::Fibre { .. } | Coordinate::Strain { .. });
                each!(6, |slot| if slot < 3 || has_shear {
                    change.sum.0[slot] = change.sum.0[slot] + gradient.0[slot] * w.change;
                    at_rest[slot] = at_rest[slot] + w.base.scale(gradient.0[slot]);
                });
                // An entry of G⁰ may itself be what is left of terms of order 1.
                noise = noise + w.base.noise.times(2.0);
            }
        });
        change.total(k, self)
            + sym!(|i, j| {
                let mut entry = at_rest[slot(i, j)];
                entry.noise = noise;
                entry.value.unless(entry.is_rounding())
            })
    }

    /// Puts ΔG in place of the gradients of Ī1 and Ī2, whose parts cancel. An unbounded Wₖₗ needs
    /// them with all their digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn refine_gradients<L: Layout>(
        &self,
        layout: &L,
        k: &Sym<T>,
        arguments: &mut Arguments<T, L>,
    ) {
        let one = self.j.constant(1.0);
        for_arguments!(layout, |n, coordinate| if coordinate.is_distortion() {
            let mut change = Changes::new(one);
            change.add(coordinate, &arguments.gradients[n], arguments.departure(n), one);
            let gradient = &mut arguments.gradients[n];
            gradient.form = Sym::select(self.applies, &change.total(k, self), &gradient.form);
            gradient.factor = T::select(self.applies, one, gradient.factor);
            gradient.of_k = gradient.of_k.unless(self.applies);
        });
    }
}

impl<T: Plain, L: Layout> Arguments<T, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn departure(&self, n: usize) -> &Departure<T> {
        &self.departures.as_ref().expect("the input is H")[n]
    }
}

/// A weighted sum of ΔG = Δ(J^(-q)) Y + ΔY − q Δx K − q x⁰ ΔK.
struct Changes<T> {
    sum: Sym<T>,
    of_k: T,
    of_k_change: T,
}

impl<T: Plain> Changes<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(like: T) -> Self {
        Self { sum: Sym::nothing(like), of_k: nothing(like), of_k_change: nothing(like) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(
        &mut self,
        coordinate: Coordinate,
        gradient: &Gradient<T>,
        departure: &Departure<T>,
        weight: T,
    ) {
        if is_curved(coordinate) {
            add_form(&mut self.sum, coordinate, &departure.change.form, weight);
        }
        if coordinate.thirds() != 0 {
            add_form(&mut self.sum, coordinate, &gradient.form, weight * departure.change.factor);
            self.of_k = self.of_k + weight * departure.change.of_k;
            self.of_k_change = self.of_k_change + weight * departure.at_rest.of_k;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn total(&self, k: &Sym<T>, small: &SmallStrain<T>) -> Sym<T> {
        self.sum + *k * self.of_k + small.k * self.of_k_change
    }
}

/// Whether Y changes with C.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn is_curved(coordinate: Coordinate) -> bool {
    matches!(
        coordinate,
        Coordinate::I2
            | Coordinate::I2b
            | Coordinate::Stretch { .. }
            | Coordinate::Fibre { order: FibreOrder::I5, .. }
    )
}
