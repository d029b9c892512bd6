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

    pub(super) fn kind(&self) -> Kinds {
        match self {
            Self::Energy(_) => ENERGY,
            Self::TwoPoint(..) => PK1,
            Self::Symmetric(kind, ..) => *kind,
        }
    }

    /// [`Results::write`] as a function of its own for each `Caller`, which the optimiser therefore
    /// simplifies and then inlines. A trait object's kinds make much code, so its callers share one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::extra_unused_type_parameters, reason = "it tells the copies apart")]
    pub(super) fn write_group<T: Scatter, M: Measures<T>, const KINDS: Kinds, Caller>(
        &mut self,
        start: usize,
        found: &M,
    ) {
        if const { KINDS == ALL_KINDS } {
            self.write_any(start, found);
        } else {
            scoped!(found.energy(), self.write::<T, M, KINDS>(start, found));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_any<T: Scatter, M: Measures<T>>(&mut self, start: usize, found: &M) {
        scoped!(found.energy(), self.write::<T, M, ALL_KINDS>(start, found));
    }

    /// Writes the points of `found` from index `start`. The kind must be among `KINDS`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write<T: Scatter, M: Measures<T>, const KINDS: Kinds>(
        &mut self,
        start: usize,
        found: &M,
    ) {
        match self {
            Self::Energy(energies) if may!(ENERGY) => found.energy().store(&mut energies[start..]),
            Self::TwoPoint(stresses, tangents) if may!(PK1) => {
                stresses.write::<T, KINDS>(start, &found.two_point_stress());
                if may!(TANGENT)
                    && let Some(tangents) = tangents
                {
                    tangents.write::<T, KINDS>(start, &found.two_point_tangent());
                }
            }
            Self::Symmetric(kind, stresses, tangents) if may!(PK2 | SPATIAL) => {
                let kind = if KINDS == ALL_KINDS { *kind } else { KINDS & (PK2 | SPATIAL) };
                let stress = found.symmetric_stress::<KINDS>(kind);
                stresses.write::<T, KINDS>(start, &stress.0);
                if may!(TANGENT)
                    && let Some(tangents) = tangents
                {
                    tangents
                        .write::<T, KINDS>(start, &found.symmetric_tangent::<KINDS>(kind, &stress));
                }
            }
            _ => unreachable!("`Batch` passes the kind it asks for"),
        }
    }
}

/// What results are taken from. A `kind` is one of `KINDS`.
pub(super) trait Measures<T> {
    fn energy(&self) -> T;
    fn two_point_stress(&self) -> [T; 9];
    fn two_point_tangent(&self) -> [T; 45];
    fn symmetric_stress<const KINDS: Kinds>(&self, kind: Kinds) -> Sym<T>;
    fn symmetric_tangent<const KINDS: Kinds>(&self, kind: Kinds, stress: &Sym<T>) -> [T; 21];
}

impl<T: Plain, L: Layout> Measures<T> for Response<T, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn energy(&self) -> T {
        self.energy
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn two_point_stress(&self) -> [T; 9] {
        flat(&self.pk1())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn two_point_tangent(&self) -> [T; 45] {
        self.pk1_tangent()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symmetric_stress<const KINDS: Kinds>(&self, kind: Kinds) -> Sym<T> {
        if !may!(SPATIAL) || kind == PK2 {
            self.pk2()
        } else if kind == KIRCHHOFF {
            self.kirchhoff()
        } else {
            self.cauchy()
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symmetric_tangent<const KINDS: Kinds>(&self, kind: Kinds, stress: &Sym<T>) -> [T; 21] {
        if !may!(SPATIAL) || (may!(PK2) && kind == PK2) {
            return self.pk2_tangent();
        }
        // The three spatial tangents share one copy of this.
        let tangent = self.kirchhoff_tangent();
        if kind == KIRCHHOFF {
            return tangent;
        }
        let tangent = self.over_volume(tangent);
        if kind == JAUMANN { with_spin(tangent, stress) } else { tangent }
    }
}
