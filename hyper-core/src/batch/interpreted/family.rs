//! The sets of arguments that most energies take some of.
//!
//! The mechanics are compiled for each such family, as the macro's are for its model. An argument
//! that W lacks has zero derivatives. Each family adds seconds to a release build.

use std::borrow::Cow;
use std::marker::PhantomData;

use hyper_base::Coordinate::{self, I1, I1b, I2, I2b, J, Stretch};
use hyper_base::{FibreOrder, Signature, triangle};

use super::{Interpreted, Work};
use crate::Error;
use crate::batch::Kinds;
use crate::layout::{Described, Dynamic, Fixed, Layout, Needs};

/// How an energy sits in a layout.
pub(super) struct Fit<L: Layout> {
    pub(super) layout: L,
    /// For each argument of the layout, its index among the energy's.
    pub(super) arguments: L::Each<Option<usize>>,
    /// Likewise for each output.
    pub(super) outputs: L::Jet<Option<usize>>,
    /// The parameters that the mechanics read.
    pub(super) parameters: L::Parameters<f64>,
}

macro_rules! families {
    ($($name:ident: $count:literal arguments, $directions:literal directions, $spectral:literal, $coordinates:expr;)*) => {
        $(
            #[derive(Clone)]
            struct $name;

            impl Described for $name {
                const SIGNATURE: &'static Signature = &signature(&$coordinates, &[true; triangle(0, $count)], $spectral);
                const LIGHT: bool = false;
            }
        )*

        /// Runs `work` in the first family that holds the energy, if any does.
        pub(super) fn run<K: Interpreted, const H: bool, const KINDS: Kinds>(
            work: &mut Work<'_, '_, K, H, KINDS>,
        ) -> Option<Result<(), Error>> {
            let own = work.kernel.layout();
            let mut parameters = own.parameters(0.0);
            work.kernel.flatten(parameters.as_mut());
            $(
                let family = Fixed::<$name, $count, { Signature::outputs_for($count, $spectral) }, { 3 * $directions }>(PhantomData);
                if let Some(fit) = in_family(family, own.signature(), parameters.as_ref()) {
                    return Some(work.job.level.run((work, fit)));
                }
            )*
            None
        }
    };
}

families! {
    Isochoric: 3 arguments, 0 directions, false, [I1b, I2b, J];
    Invariants: 3 arguments, 0 directions, false, [I1, I2, J];
    IsochoricStretches: 4 arguments, 0 directions, true, stretches(true);
    Stretches: 4 arguments, 0 directions, true, stretches(false);
    Fibres: 4 arguments, 2 directions, false, [I1b, J, fibre(0), fibre(3)];
}

const fn stretches(isochoric: bool) -> [Coordinate; 4] {
    [
        J,
        Stretch { isochoric, axis: 0 },
        Stretch { isochoric, axis: 1 },
        Stretch { isochoric, axis: 2 },
    ]
}

const fn fibre(offset: usize) -> Coordinate {
    Coordinate::Fibre { isochoric: true, order: FibreOrder::I4, a: offset, b: offset }
}

/// A family explains no errors, so it needs no names.
const fn signature(
    coordinates: &'static [Coordinate],
    coupled: &'static [bool],
    spectral: bool,
) -> Signature {
    Signature {
        coordinates: Cow::Borrowed(coordinates),
        names: Cow::Borrowed(&[]),
        coupled: Cow::Borrowed(coupled),
        parameters: Cow::Borrowed(&[]),
        directions: Cow::Borrowed(&[]),
        requirements: Cow::Borrowed(&[]),
        fixed_requirements: 0,
        delicate: false,
        branching: false,
        spectral,
        quotients: spectral,
    }
}

fn in_family<L: Layout>(family: L, own: &Signature, values: &[f64]) -> Option<Fit<Family<L>>> {
    let shape = family.signature();
    if own.delicate || own.quotients != shape.quotients {
        return None;
    }
    // A fibre that W lacks needs some direction all the same.
    let (mut arguments, mut parameters) = (family.each(None), family.parameters(1.0));
    for (index, &coordinate) in own.coordinates.iter().enumerate() {
        let offset = |coordinate| if let Coordinate::Fibre { a, .. } = coordinate { a } else { 0 };
        let is_fibre = coordinate == fibre(offset(coordinate));
        let holds = |&k: &usize| {
            let slot = shape.coordinates[k];
            arguments[k].is_none()
                && slot == if is_fibre { fibre(offset(slot)) } else { coordinate }
        };
        let k = (0..shape.coordinates.len()).find(holds)?;
        arguments[k] = Some(index);
        if is_fibre {
            let direction = &values[offset(coordinate)..][..3];
            parameters.as_mut()[offset(shape.coordinates[k])..][..3].copy_from_slice(direction);
        }
    }

    let (count, mut outputs, mut coupled) = (shape.coordinates.len(), family.jet(None), 0);
    outputs[0] = Some(0);
    for (k, row) in arguments.as_ref().iter().enumerate() {
        outputs[1 + k] = row.map(|row| 1 + row);
        for (l, column) in arguments.as_ref().iter().enumerate() {
            if let Some(entry) = row.zip(*column).map(|(row, column)| triangle(row, column)) {
                outputs[1 + count + triangle(k, l)] = Some(1 + own.coordinates.len() + entry);
                coupled |= u32::from(own.coupled[entry]) << triangle(k, l);
            }
        }
    }
    for quotient in 0..shape.outputs() - shape.derivatives() {
        outputs[shape.derivatives() + quotient] = Some(own.derivatives() + quotient);
    }
    Some(Fit { layout: Family { family, coupled }, arguments, outputs, parameters })
}

/// A family's layout, with a bit for each second derivative that the energy has.
#[derive(Clone)]
struct Family<L> {
    family: L,
    coupled: u32,
}

impl<L: Layout> Layout for Family<L> {
    type Each<X: Copy> = L::Each<X>;
    type Jet<X: Copy> = L::Jet<X>;
    type Parameters<X: Copy> = L::Parameters<X>;

    const LIGHT: bool = false;
    const NEEDS: Needs = L::NEEDS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn signature(&self) -> &Signature {
        self.family.signature()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_coupled(&self, k: usize, l: usize) -> bool {
        self.coupled >> triangle(k, l) & 1 == 1
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn each<X: Copy>(&self, fill: X) -> L::Each<X> {
        self.family.each(fill)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn jet<X: Copy>(&self, fill: X) -> L::Jet<X> {
        self.family.jet(fill)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parameters<X: Copy>(&self, fill: X) -> L::Parameters<X> {
        self.family.parameters(fill)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn for_each(&self, step: impl FnMut(usize)) {
        self.family.for_each(step);
    }

    fn erase(&self) -> Dynamic {
        self.family.erase()
    }
}
