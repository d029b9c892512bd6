//! Principal axes, and the shear stiffness that comes from their turning.

use hyper_base::scoped;
use hyper_base::{Coordinate, Function, Origin, Plain, Real, Routine, Split};

use super::eigen::Eigen;
use super::small_strain::SmallStrain;
use super::{Kinematics, Response};
use crate::algebra::{PAIRS, Sym, Vector, gram, nothing, product};
use crate::kernel::Law;
use crate::layout::Layout;

/// A power of two that lifts the smallest strains clear of underflow when squared.
const MAGNIFY: f64 = 2.582_249_878_086_908_6e120;

/// Turns the axes to those of C, or of C − I where that is known better.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn turn_to_principal_axes<T: Plain>(
    at: &mut Kinematics<T>,
    small: &mut Option<SmallStrain<T>>,
) {
    let tensor = match small {
        Some(small) => Sym::select(small.applies, &(small.c * at.j.constant(MAGNIFY)), &at.c),
        None => at.c,
    };
    // Axes that are turned already belong to an extreme deformation, whose small stretches only
    // the sweeps resolve.
    let eigen = if at.frame.is_some() { Eigen::of(&tensor) } else { Eigen::direct(&tensor) };
    at.f = product(&at.f, &eigen.vectors);
    at.frame = Some(match &at.frame {
        Some(frame) => product(frame, &eigen.vectors),
        None => eigen.vectors,
    });
    // The columns' lengths give a small stretch more digits than the eigenvalue of C has.
    let squares = gram(&at.f);
    at.c = Sym::diagonal(vector!(|i| squares.0[i]));
    at.k = Sym::diagonal(vector!(|i| squares.0[i].inverse()));
    if let Some(small) = small {
        small.c = Sym::diagonal(vector!(|i| eigen.tensor.0[i].times(1.0 / MAGNIFY)));
        small.k = Sym::diagonal(vector!(|i| -small.c.0[i] * at.k.0[i]));
    }
}

/// Whether the law itself gives the quotients that [`shear`] needs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn has_quotients<T: Plain, L: Law<T>>(law: &L) -> bool {
    L::COMPILED && is!(quotients, L::Layout, law.layout())
}

/// The input H, and the jet with its differences from rest.
type NearRest<'a, T, L> = Option<(&'a SmallStrain<T>, &'a <L as Layout>::Jet<Split<T>>)>;

/// The tangent's entries ijij = (Sᵢ − Sⱼ) / (λᵢ² − λⱼ²) for the three pairs, where Sᵢ = wᵢ / λᵢ
/// and wᵢ is the slope of W in λᵢ at fixed J and invariants.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn shear<T: Plain, L: Law<T>>(
    law: &L,
    response: &Response<T, L::Layout>,
    arguments: &<L::Layout as Layout>::Each<T>,
    near: NearRest<'_, T, L::Layout>,
) -> Vector<T> {
    if const { !L::COMPILED || L::Layout::NEEDS.slopes } && !has_quotients(law) {
        return by_exchange(law, response, arguments, near);
    }
    let (layout, root) = (law.layout(), response.kinematics.root);
    let mut factor = root.constant(1.0);
    for_arguments!(layout, |_k, coordinate| if matches!(
        coordinate,
        Coordinate::Stretch { isochoric: true, axis: 0 }
    ) {
        factor = (root * root) * (root * root);
    });
    vector!(|pair| response.jet[layout.signature().derivatives() + pair] * factor)
}

/// [`shear`] for any symmetric W. Sⱼ is Sᵢ with the two stretches exchanged, and taking that as the
/// base of a [`Split`] gives the numerator with all its digits at any gap, across a kink too.
#[cfg_attr(not(debug_assertions), inline(always))]
fn by_exchange<T: Plain, L: Law<T>>(
    law: &L,
    response: &Response<T, L::Layout>,
    arguments: &<L::Layout as Layout>::Each<T>,
    near: NearRest<'_, T, L::Layout>,
) -> Vector<T> {
    let (layout, at) = (law.layout(), &response.kinematics);
    let mut stretches = vector!(|i| at.c.0[i].apply(Function::Sqrt));
    if let Some((small, _)) = near {
        stretches = vector!(|i| T::select(
            small.applies,
            (small.c.0[i] / stretches[i].plus(1.0)).plus(1.0),
            stretches[i]
        ));
    }
    let mut entries = stretches;
    each!(3, |pair| {
        let (i, j) = PAIRS[3 + pair];
        let (gap, total) = (stretches[i] - stretches[j], stretches[i] + stretches[j]);
        let exchanged = [
            Split::beside(stretches[i], stretches[j]),
            Split::beside(stretches[j], stretches[i]),
            Split { origin: Origin::Neighbour, ..Split::lift(stretches[3 - i - j]) },
        ];
        let stress = principal_stress(law, arguments, &exchanged, at.root);
        let mut difference = stress.change;
        if is!(branching, L::Layout, layout) {
            // The base followed the value's branch; Sⱼ may lie on another.
            let other = principal_stress(
                law,
                arguments,
                &vector!(|axis| exchanged[axis].at_base()),
                at.root,
            );
            let jump = stress.base + -other.base;
            let jump = jump.value.unless(jump.is_rounding());
            let (mended, direct) = (difference + jump, stress.value - other.value);
            let is_near = (difference.magnitude() + jump.magnitude())
                .less(stress.value.magnitude() + other.value.magnitude());
            difference = T::select(is_near, mended, direct);
        }
        let one = gap.constant(1.0);
        let quotient = difference / (T::select(gap.vanishes(), one, gap) * total);
        let mut equal = gap.vanishes();
        if is!(delicate, L::Layout, layout) {
            // Ī1 rounds to 3 below this gap, where a singular term may spoil the quotient. The
            // limit errs by the gap squared.
            equal = equal | (!quotient.finite() & gap.magnitude().less(total.times(5e-8)));
        }
        entries[pair] = T::select(equal, limit(response, i, j, total.times(0.5)), quotient);
        if is!(branching, L::Layout, layout)
            && let Some((small, jet)) = near
        {
            entries[pair] =
                near_rest(layout, jet, small, &stretches, at.root, (i, j), entries[pair]);
        }
    });
    entries
}

/// S₁ at these stretches, with every other argument held.
#[cfg_attr(not(debug_assertions), inline(always))]
fn principal_stress<T: Plain, L: Law<T>>(
    law: &L,
    arguments: &<L::Layout as Layout>::Each<T>,
    stretches: &Vector<Split<T>>,
    root: T,
) -> Split<T> {
    scoped!(root, {
        let layout = law.layout();
        let mut x = layout.each(stretches[0]);
        for_arguments!(layout, |k, coordinate| x[k] = match coordinate {
            Coordinate::Stretch { isochoric: false, axis } => stretches[axis],
            Coordinate::Stretch { isochoric: true, axis } => stretches[axis].scale(root),
            _ => Split::lift(arguments[k]),
        });
        let mut slopes = [stretches[0]; 2];
        law.run_split(Routine::Slopes, x.as_ref(), &mut slopes);
        (slopes[0] + slopes[1].scale(root)) / stretches[0]
    })
}

/// The rate at which a stretch argument follows λᵢ, less that at which it follows λⱼ, and their
/// mean. `None` for an argument that follows neither.
#[cfg_attr(not(debug_assertions), inline(always))]
fn weights<T: Plain>(coordinate: Coordinate, i: usize, j: usize, root: T) -> Option<(T, T)> {
    match coordinate {
        Coordinate::Stretch { isochoric, axis } if axis == i || axis == j => {
            let rate = if isochoric { root } else { root.constant(1.0) };
            Some((if axis == i { rate } else { -rate }, rate.times(0.5)))
        }
        _ => None,
    }
}

/// The entry at equal stretches: (wᵢᵢ − wᵢⱼ − wᵢ / λ) / (2 λ²), averaged over i and j.
#[cfg_attr(not(debug_assertions), inline(always))]
fn limit<T: Plain, L: Layout>(response: &Response<T, L>, i: usize, j: usize, stretch: T) -> T {
    let root = response.kinematics.root;
    let (mut slope, mut bend) = (nothing(root), nothing(root));
    for_arguments!(response.layout, |k, row| {
        if let Some((left, mean)) = weights(row, i, j, root) {
            slope = slope + response.jet[1 + k] * mean;
            for_arguments!(response.layout, |l, column| {
                if let (Some((right, _)), Some(w)) =
                    (weights(column, i, j, root), response.hessian(k, l))
                {
                    bend = bend + w * left * right;
                }
            });
        }
    });
    (bend.times(0.5) - slope / stretch) / (stretch * stretch).times(2.0)
}

/// The entry from differences to rest, where the gap is a good part of the strain. Stretches
/// rounded to doubles would misplace a kink at rest, which lies inside just such a gap.
#[cfg_attr(not(debug_assertions), inline(always))]
fn near_rest<T: Plain, L: Layout>(
    layout: &L,
    jet: &L::Jet<Split<T>>,
    small: &SmallStrain<T>,
    stretches: &Vector<T>,
    root: T,
    (i, j): (usize, usize),
    otherwise: T,
) -> T {
    let (mut step, mut slope) = (Split::lift(nothing(root)), nothing(root));
    for_arguments!(layout, |k, coordinate| {
        if let Some((signed, mean)) = weights(coordinate, i, j, root) {
            step = step + jet[1 + k].scale(signed);
            slope = slope + jet[1 + k].value * mean;
        }
    });
    let (gap, total) = (small.c.0[i] - small.c.0[j], stretches[i] + stretches[j]);
    let wide = small.applies & small.c.norm_squared().less((gap * gap).times(16.0));
    // Sᵢ − Sⱼ = ((wᵢ − wⱼ) (λᵢ + λⱼ) − (wᵢ + wⱼ) (λᵢ − λⱼ)) / (2 λᵢ λⱼ).
    let entry =
        (step.value * total.times(0.5) / gap - slope / total) / (stretches[i] * stretches[j]);
    T::select(wide, entry, otherwise)
}
