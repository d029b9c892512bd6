//! Derivatives that are 0 · ∞ without distortion, and yet have a limit there.
//!
//! The Van der Waals energy is the usual case. Near Ī1 = 3 such a derivative is c + a (Ī1 − 3)ʳ,
//! so three values in geometric approach give c exactly, or show that there is none.

use hyper_base::scoped;
use hyper_base::{Plain, Real, Routine, Split, elementary::signed_as, triangle};

use crate::kernel::Law;
use crate::layout::Layout;

/// 2⁻¹⁰⁰: the first distortion tried, and the ratio of each to the last.
const FINE: f64 = 7.888_609_052_210_118e-31;
/// 2⁻³⁰, for second derivatives in Ī1 and Ī2, which are only reported. They cancel more.
const COARSE: f64 = 9.313_225_746_154_785e-10;

type Jet<L, T> = <<L as Law<T>>::Layout as Layout>::Jet<Split<T>>;

/// Replaces each NaN of the jet by its limit, where `undistorted` holds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn complete<T: Plain, L: Law<T>>(
    law: &L,
    routine: Routine,
    arguments: &<L::Layout as Layout>::Each<Split<T>>,
    undistorted: T::Mask,
    jet: &mut Jet<L, T>,
) {
    if !T::any(undistorted) {
        return;
    }
    let layout = law.layout();
    let coordinates = &layout.signature().coordinates;
    let mut only_reported = layout.jet(false);
    for (k, coordinate) in coordinates.iter().enumerate() {
        for l in 0..coordinates.len() {
            only_reported[1 + coordinates.len() + triangle(k, l)] |= coordinate.is_distortion();
        }
    }
    for ratio in [FINE, COARSE] {
        let mut samples = [jet.clone(), jet.clone(), jet.clone()];
        let mut excess = 1.0;
        for sample in &mut samples {
            excess *= ratio;
            let mut x = arguments.clone();
            for_arguments!(layout, |k, coordinate| if coordinate.is_distortion() {
                x[k].change = x[k].value.constant(excess);
            });
            law.run_split(routine, x.as_ref(), sample.as_mut());
        }
        for entry in 0..jet.as_ref().len() {
            if only_reported[entry] == (ratio == COARSE) {
                let undefined = undistorted & !jet[entry].value.equals(jet[entry].value);
                let found = extrapolate(vector!(|n| samples[n][entry]));
                jet[entry] = Split::select(undefined, found, jet[entry]);
            }
        }
    }
}

/// Aitken's Δ² limit of three values; infinite if their steps do not shrink.
#[cfg_attr(not(debug_assertions), inline(always))]
fn extrapolate<T: Plain>([a, b, c]: [Split<T>; 3]) -> Split<T> {
    scoped!(a.value, {
        let (first, second) = (b.value - a.value, c.value - b.value);
        let size = c.value.magnitude();
        let settled = second.magnitude().at_most(size.times(1e-14));
        let shrinks = second.magnitude().less(first.magnitude().times(0.9));
        let limit = c.value - second * (second / (second - first));
        // What is left of a pure power after extrapolating is rounding.
        let limit = limit.unless(limit.magnitude().less(b.value.magnitude().times(1e-12)));
        let infinite = signed_as(size.constant(f64::INFINITY), first);
        let otherwise = T::select(first.equals(first), infinite, first);
        let value = T::select(shrinks, limit, otherwise);
        Split::select(settled, c, Split::new(value, size.constant(0.0), value))
    })
}
