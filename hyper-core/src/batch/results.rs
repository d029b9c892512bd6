//! Where a batch writes, and which measure.

use hyper_base::{Plain, scoped};
use nalgebra::Matrix3;

use super::kinds::{ALL_KINDS, ENERGY, JAUMANN, KIRCHHOFF, Kinds, PK1, PK2, SPATIAL, TANGENT};
use super::storage::{Room, Scatter};
use crate::algebra::{Sym, flat};
use crate::layout::Layout;
use crate::mechanics::{Response, with_spin};
use crate::{SymTensor4, Tensor4};

/// Room for a stress and, if it is wanted, for its tangent.
pub(crate) enum Results<'a> {
    Energy(&'a mut [f64]),
    TwoPoint(Room<'a, Matrix3<f64>, 9>, Option<Room<'a, Tensor4, 45>>),
    Symmetric(Kinds, Room<'a, Matrix3<f64>, 6>, Option<Room<'a, SymTensor4, 21>>),
}

impl Results<'_> {
    /// Each slice's name, and the points it has room for.
    pub(super) fn lengths(&self) -> impl Iterator<Item = (&'static str, usize)> {
        let (first, tangents) = match self {
            Self::Energy(energies) => (("energies", energies.len()), None),
            Self::TwoPoint(stresses, tangents) => {
                (("stresses", stresses.len()), tangents.as_ref().map(Room::len))
            }
            Self::Symmetric(_, stresses, tangents) => {
                (("stresses", stresses.len()), tangents.as_ref().map(Room::len))
            }
        };
        std::iter::once(first).chain(tangents.map(|length| ("tangents", length)))
    }

    /// [`Results::write`] as a function of its own for each `Caller`, which the optimiser therefore
    /// simplifies and then inlines. A trait object's kinds make much code, so its callers share one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_group<T: Scatter, L: Layout, const KINDS: Kinds, Caller>(
        &mut self,
        start: usize,
        response: &Response<T, L>,
    ) {
        if const { KINDS == ALL_KINDS } {
            self.write_any(start, response);
        } else {
            scoped!(response.energy, self.write::<T, L, KINDS>(start, response));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_any<T: Scatter, L: Layout>(&mut self, start: usize, response: &Response<T, L>) {
        scoped!(response.energy, self.write::<T, L, ALL_KINDS>(start, response));
    }

    /// Writes the points of `response` from index `start`. The kind must be among `KINDS`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write<T: Scatter, L: Layout, const KINDS: Kinds>(
        &mut self,
        start: usize,
        response: &Response<T, L>,
    ) {
        match self {
            Self::Energy(energies) if may!(ENERGY) => response.energy.store(&mut energies[start..]),
            Self::TwoPoint(stresses, tangents) if may!(PK1) => {
                stresses.write::<T, KINDS>(start, &flat(&response.pk1()));
                if may!(TANGENT)
                    && let Some(tangents) = tangents
                {
                    tangents.write::<T, KINDS>(start, &response.pk1_tangent());
                }
            }
            Self::Symmetric(kind, stresses, tangents) if may!(PK2 | SPATIAL) => {
                let kind = if KINDS == ALL_KINDS { *kind } else { KINDS & (PK2 | SPATIAL) };
                let stress = if may!(SPATIAL) && kind != PK2 {
                    spatial_stress(kind, response)
                } else {
                    response.pk2()
                };
                stresses.write::<T, KINDS>(start, &stress.0);
                if may!(TANGENT)
                    && let Some(tangents) = tangents
                {
                    let tangent = if may!(PK2) && kind == PK2 {
                        response.pk2_tangent()
                    } else if may!(SPATIAL) {
                        spatial_tangent(kind, response, &stress)
                    } else {
                        unreachable!("{UNASKED}")
                    };
                    tangents.write::<T, KINDS>(start, &tangent);
                }
            }
            _ => unreachable!("{UNASKED}"),
        }
    }
}

const UNASKED: &str = "`Batch` passes the kind it asks for";

#[cfg_attr(not(debug_assertions), inline(always))]
fn spatial_stress<T: Plain, L: Layout>(kind: Kinds, response: &Response<T, L>) -> Sym<T> {
    if kind == KIRCHHOFF { response.kirchhoff() } else { response.cauchy() }
}

/// The three spatial tangents, from one copy of the code that they share.
#[cfg_attr(not(debug_assertions), inline(always))]
fn spatial_tangent<T: Plain, L: Layout>(
    kind: Kinds,
    response: &Response<T, L>,
    stress: &Sym<T>,
) -> [T; 21] {
    let tangent = response.kirchhoff_tangent();
    if kind == KIRCHHOFF {
        return tangent;
    }
    let tangent = response.over_volume(tangent);
    if kind == JAUMANN { with_spin(tangent, stress) } else { tangent }
}
