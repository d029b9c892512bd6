//! Σ Wₖ ∂Gₖ/∂E, the part of the tangent that comes from the arguments' own curvature.
//!
//! For x = J^(-q) y, with (A ⊙ B) : X = (A X B + B X A) / 2 and ∂K/∂E = −2 K ⊙ K:
//!
//! ```text
//! ∂G/∂E = J^(-q) ∂Y/∂E − q J^(-q) (Y ⊗ K + K ⊗ Y) + q² x K ⊗ K + 2 q x K ⊙ K
//! ```

use hyper_base::{Coordinate, FibreOrder, Plain};

use super::arguments::{Gradient, add_form, exponent};
use super::shape::Structure;
use crate::algebra::{Sym, Vector, nothing};
use crate::layout::Layout;

/// Coefficients of the few tensors that the sum is made of.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curvature<T> {
    /// P in P ⊗ K + K ⊗ P.
    pub(super) partner: Sym<T>,
    /// Of K ⊗ K.
    pub(super) k_dyad: T,
    /// Of K ⊙ K.
    pub(super) k_box: T,
    /// Of I ⊗ I − I ⊙ I, from I2.
    pub(super) cofactor: Option<T>,
    /// M in I ⊙ M, from I5.
    pub(super) fibres: Option<Sym<T>>,
    /// The entries 1111, 2222 and 3333 in principal axes, from stretches.
    pub(super) normal: Vector<T>,
    /// Likewise 1212, 1313 and 2323.
    pub(super) shear: Vector<T>,
}

impl<T: Plain> Curvature<T> {
    /// Everything but `shear`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new<L: Layout>(
        layout: &L,
        gradients: &L::Each<Gradient<T>>,
        jet: &L::Jet<T>,
        structure: &Structure<'_, T>,
    ) -> Self {
        let zero = nothing(jet[0]);
        let mut sum = Self {
            partner: Sym::nothing(zero),
            k_dyad: zero,
            k_box: zero,
            cofactor: None,
            fibres: None,
            normal: [zero; 3],
            shear: [zero; 3],
        };
        for_arguments!(layout, |k, coordinate| {
            let (gradient, q) = (&gradients[k], exponent(coordinate));
            let w = jet[1 + k] * gradient.factor;
            if q != 0.0 {
                let weight = jet[1 + k] * gradient.of_k;
                sum.k_box = sum.k_box + weight;
                sum.k_dyad = sum.k_dyad + weight.times(-q);
                add_form(&mut sum.partner, coordinate, &gradient.form, w.times(-q));
            }
            match coordinate {
                Coordinate::I2 | Coordinate::I2b => {
                    sum.cofactor = Some(sum.cofactor.unwrap_or(zero) + w.times(4.0));
                }
                Coordinate::Fibre { order: FibreOrder::I5, a, b, .. } if const { L::NEEDS.quadratic } =>
                {
                    let dyad = Sym::dyad(&structure.direction(a), &structure.direction(b));
                    sum.fibres =
                        Some(sum.fibres.unwrap_or(Sym::nothing(zero)) + dyad * w.times(8.0));
                }
                Coordinate::Stretch { axis, .. } if const { L::NEEDS.spectral } => {
                    let inverse = gradient.form.0[axis];
                    sum.normal[axis] = sum.normal[axis] - w * (inverse * inverse * inverse);
                }
                _ => {}
            }
        });
        sum.k_box = sum.k_box.times(-2.0);
        sum
    }
}
