//! A [`Deformed`] put aside in memory, with no more stored than its layout can use.

use hyper_base::Plain;

use super::distortion::Distortion;
use super::small_strain::SmallStrain;
use super::{Deformed, Kinematics};
use crate::algebra::{Matrix, Sym};
use crate::layout::Layout;

#[derive(Clone, Copy)]
pub(crate) struct Stash<T: Plain> {
    frame: Matrix<T>,
    f: Matrix<T>,
    c: Sym<T>,
    k: Sym<T>,
    scalars: [T; 4],
    small: Option<SmallStrain<T>>,
    distortion: Option<Distortion<T>>,
}

impl<T: Plain> Stash<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(zero: T) -> Self {
        let (matrix, sym) = ([[zero; 3]; 3], Sym([zero; 6]));
        Self {
            frame: matrix,
            f: matrix,
            c: sym,
            k: sym,
            scalars: [zero; 4],
            small: None,
            distortion: None,
        }
    }

    /// Keeps a deformation that started in the reference axes; F too, if `with_f`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn keep<L: Layout, const H: bool>(&mut self, deformed: &Deformed<T>, with_f: bool) {
        let at = &deformed.kinematics;
        // Entry by entry, or the optimiser builds each tensor elsewhere and copies it.
        each!(9, |n| {
            if const { L::NEEDS.spectral }
                && let Some(frame) = &at.frame
            {
                self.frame[n / 3][n % 3] = frame[n / 3][n % 3];
            }
            if with_f {
                self.f[n / 3][n % 3] = at.f[n / 3][n % 3];
            }
        });
        each!(6, |n| if n < 3 || const { !L::NEEDS.is_coaxial() } {
            (self.c.0[n], self.k.0[n]) = (at.c.0[n], at.k.0[n]);
        });
        self.scalars = [at.j, at.i1, at.i2, at.root];
        if H {
            self.small = deformed.small;
        }
        if const { H || L::NEEDS.delicate } {
            self.distortion = deformed.distortion;
        }
    }

    /// What was kept, with everything that the layout rules out as a constant again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn restore<L: Layout, const H: bool>(&self, layout: &L) -> Deformed<T> {
        let [j, i1, i2, root] = self.scalars;
        let (c, k) = if const { L::NEEDS.is_coaxial() } {
            (Sym::diagonal(self.c.normal()), Sym::diagonal(self.k.normal()))
        } else {
            (sym!(|i, j| self.c[(i, j)]), sym!(|i, j| self.k[(i, j)]))
        };
        let frame =
            if is!(spectral, L, layout) { Some(matrix!(|i, j| self.frame[i][j])) } else { None };
        Deformed {
            kinematics: Kinematics {
                frame,
                f: matrix!(|i, j| self.f[i][j]),
                c,
                k,
                j,
                i1,
                i2,
                root,
            },
            small: if H { self.small } else { None },
            distortion: if const { H || L::NEEDS.delicate } { self.distortion } else { None },
        }
    }
}
