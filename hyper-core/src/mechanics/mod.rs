//! From F to stress and tangent, once, for every number type.
//!
//! ```text
//! kinematics ─▶ arguments x, G = ∂x/∂E ─▶ the law's W, Wₖ, Wₖₗ ─▶ S = Σ Wₖ Gₖ, and the tangents
//! ```
//!
//! Every `if` here is on the signature, which the optimiser knows, or on `Real::any`, which only
//! skips work. So the same code runs on `f64`, SIMD lanes, dual numbers and symbols.
//!
//! `small_strain` adds differences from rest when the input is H = F − I. `distortion` and `limit`
//! serve energies that are singular at Ī1 = 3. `eigen`, `stretches` and `coaxial` serve principal
//! stretches.

/// An unrolled loop over the arguments of W.
macro_rules! for_arguments {
    ($layout:expr, |$k:ident, $coordinate:pat_param| $body:expr) => {
        $layout.for_each(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |$k| {
                let $coordinate = $layout.signature().coordinates[$k];
                $body
            },
        )
    };
}

/// Whether a flag of the signature is set, asking the layout's constant first.
macro_rules! is {
    ($flag:ident, $type:ty, $layout:expr) => {
        const { <$type as $crate::layout::Layout>::NEEDS.$flag }
        &&$layout.signature().$flag
    };
}

mod arguments;
mod coaxial;
mod curvature;
mod deformed;
mod distortion;
pub mod eigen;
mod kinematics;
mod limit;
mod response;
mod shape;
mod small_strain;
mod stash;
mod stretches;
mod tangent;

pub(crate) use deformed::Deformed;
use hyper_base::{Plain, Routine, Split};
pub use kinematics::Kinematics;
pub use response::Response;
pub(crate) use small_strain::is_small_strain;
pub(crate) use stash::Stash;
pub(crate) use tangent::with_spin;

use self::arguments::{Arguments, add_form};
use self::curvature::Curvature;
use crate::algebra::{Matrix, Sym, nothing};
use crate::kernel::Law;
use crate::layout::Layout;

/// What surrounds an energy, and how much is asked of it.
#[derive(Clone, Copy, Debug)]
pub struct Setting<T> {
    /// The rotation whose columns are the material's own axes.
    pub axes: Option<Matrix<T>>,
    /// The p of an added −p (J − 1).
    pub pressure: Option<T>,
    /// Whether second derivatives are wanted. If not, the tangents mean nothing.
    pub tangent: bool,
}

impl<T> Setting<T> {
    /// The energy alone.
    pub const BARE: Self = Self { axes: None, pressure: None, tangent: true };
}

/// Whether a [`Response`] can be trusted.
#[derive(Clone, Copy, Debug)]
pub struct Verdict<T> {
    /// Zero, or one plus the index of the first requirement that fails.
    pub violation: T,
    /// The summed magnitudes of the parameters and of all that the stress and tangents take from
    /// W. It is finite only if they all are.
    pub bulk: T,
}

impl<T: Plain> Verdict<T> {
    /// Whether every result is finite, given that the kinematics are moderate.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_safe(&self) -> T::Mask {
        self.violation.vanishes() & self.bulk.below(1e200)
    }
}

/// The response of a law to a deformation. If `H`, the input is F − I, and the response is
/// accurate at small strain.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn respond<T: Plain, L: Law<T>, const H: bool>(
    law: &L,
    setting: &Setting<T>,
    kinematics: Kinematics<T>,
    input: &Matrix<T>,
) -> (Response<T, L::Layout>, Verdict<T>) {
    respond_to::<T, L, H>(law, setting, &Deformed::new::<_, H>(law.layout(), kinematics, input))
}

/// [`respond`], from the part of it that no parameter enters.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn respond_to<T: Plain, L: Law<T>, const H: bool>(
    law: &L,
    setting: &Setting<T>,
    deformed: &Deformed<T>,
) -> (Response<T, L::Layout>, Verdict<T>) {
    let (layout, at) = (law.layout(), &deformed.kinematics);
    let zero = at.j.constant(0.0);
    let structure = deformed.structure(law.parameters(), setting);
    let mut arguments = Arguments::new::<H>(layout, deformed, &structure);
    let mut violation = [zero];
    law.run(Routine::Violation, arguments.values.as_ref(), &mut violation);
    let (jet, split_jet) = differentiate::<T, L, H>(law, setting.tangent, deformed, &arguments);

    let curvature = Curvature::new(layout, &arguments.gradients, &jet, &structure);
    let (mut stress, mut dilatation) = (stress(layout, &at.k, &arguments, &jet), at.j.plus(-1.0));
    if H && let (Some(small), Some(split_jet)) = (&deformed.small, &split_jet)
        && T::any(small.applies)
    {
        let exact = small.stress(layout, &at.k, &arguments, split_jet);
        stress = Sym::select(small.applies, &exact, &stress);
        dilatation = T::select(small.applies, small.j, dilatation);
        if is!(delicate, L::Layout, layout) {
            small.refine_gradients(layout, &at.k, &mut arguments);
        }
    }
    let mut response = Response {
        layout: layout.clone(),
        kinematics: *at,
        energy: jet[0],
        stress,
        curvature,
        jet,
        gradients: arguments.gradients,
        undistorted: deformed.is_undistorted(),
    };
    if is!(spectral, L::Layout, layout) && setting.tangent {
        let near_rest = deformed.small.as_ref().zip(split_jet.as_ref());
        response.curvature.shear = stretches::shear(law, &response, &arguments.values, near_rest);
    }
    if let Some(pressure) = setting.pressure {
        response.add_pressure(pressure, dilatation);
    }
    let mut bulk = nothing(zero);
    for parameter in law.parameters() {
        bulk = bulk + parameter.magnitude();
    }
    if let Some(pressure) = setting.pressure {
        bulk = bulk + pressure.magnitude();
    }
    bulk = response.add_bulk(bulk);
    if H {
        bulk = bulk + response.stress.trace().magnitude();
    }
    (response, Verdict { violation: violation[0], bulk })
}

type Jets<T, L> = (<L as Layout>::Jet<T>, Option<<L as Layout>::Jet<Split<T>>>);

/// W and its derivatives; where the difference from rest matters, on [`Split`] numbers too.
#[cfg_attr(not(debug_assertions), inline(always))]
fn differentiate<T: Plain, L: Law<T>, const H: bool>(
    law: &L,
    tangent: bool,
    deformed: &Deformed<T>,
    arguments: &Arguments<T, L::Layout>,
) -> Jets<T, L::Layout> {
    let (layout, values) = (law.layout(), arguments.values.as_ref());
    let zero = values[0].constant(0.0);
    let mut jet = layout.jet(zero);
    let is_spectral = tangent && stretches::has_quotients(law);
    if is_spectral {
        law.run(Routine::Spectral, values, jet.as_mut());
    }
    if const { H || L::Layout::NEEDS.delicate }
        && let Some(differences) = &arguments.differences
        && (H || T::any(deformed.is_slight()))
    {
        let routine = if tangent { Routine::Jet } else { Routine::Gradient };
        let mut split_jet = layout.jet(Split::new(zero, zero, zero));
        law.run_split(routine, differences.as_ref(), split_jet.as_mut());
        if L::TAKES_LIMITS && is!(delicate, L::Layout, layout) {
            limit::complete(law, routine, differences, deformed.is_undistorted(), &mut split_jet);
        }
        for entry in 0..layout.signature().derivatives() {
            jet[entry] = split_jet[entry].value;
        }
        return (jet, Some(split_jet));
    }
    if !tangent {
        law.run(Routine::Gradient, values, jet.as_mut());
    } else if !is_spectral {
        law.run(Routine::Jet, values, jet.as_mut());
    }
    (jet, None)
}

/// S = Σ Wₖ Gₖ.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stress<T: Plain, L: Layout>(
    layout: &L,
    k: &Sym<T>,
    arguments: &Arguments<T, L>,
    jet: &L::Jet<T>,
) -> Sym<T> {
    // Starting from zero turns the −0 that a shear stress can come to into 0.
    let zero = jet[0].constant(0.0);
    let mut sum = sym!(|i, j| if i == j { nothing(zero) } else { zero });
    let mut of_k = nothing(zero);
    for_arguments!(layout, |n, coordinate| {
        let gradient = &arguments.gradients[n];
        add_form(&mut sum, coordinate, &gradient.form, jet[1 + n] * gradient.factor);
        if coordinate.thirds() != 0 {
            of_k = of_k + jet[1 + n] * gradient.of_k;
        }
    });
    sym!(|i, j| k[(i, j)].multiply_add(of_k, sum[(i, j)]))
}
