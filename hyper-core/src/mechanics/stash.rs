//! A [`Deformed`] put aside in memory, with no more stored than its layout can use.

use hyper_base::Plain;

use super::{Deformed, Kinematics};
use crate::algebra::{Matrix, Sym};
use crate::layout::Layout;

/// For the input F in the reference axes, and a fixed layout that is not delicate.
#[derive(Clone, Copy)]
pub(crate) struct Stash<T> {
    frame: Matrix<T>,
    f: Matrix<T>,
    c: Sym<T>,
    k: Sym<T>,
    scalars: [T; 4],
}

impl<T: Plain> Stash<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(zero: T) -> Self {
        let (matrix, sym) = ([[zero; 3]; 3], Sym([zero; 6]));
        Self { frame: matrix, f: matrix, c: sym, k: sym, scalars: [zero; 4] }
    }

    /// Keeps F only if `with_f`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn keep<L: Layout>(&mut self, deformed: &Deformed<T>, with_f: bool) {
        let at = &deformed.kinematics;
        // Entry by entry, or the optimiser builds each tensor elsewhere and copies it.
        each!(9, |n| {
            if let Some(frame) = &at.frame {
                self.frame[n / 3][n % 3] = frame[n / 3][n % 3];
            }
            if with_f {
                self.f[n / 3][n % 3] = at.f[n / 3][n % 3];
            }
        });
        each!(6, |n| if n < 3 || !L::NEEDS.spectral {
            (self.c.0[n], self.k.0[n]) = (at.c.0[n], at.k.0[n]);
        });
        self.scalars = [at.j, at.i1, at.i2, at.root];
    }

    /// What was kept, with all that the layout rules out as a constant again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn restore<L: Layout>(&self) -> Deformed<T> {
        let ([j, i1, i2, root], f) = (self.scalars, matrix!(|i, j| self.f[i][j]));
        let (frame, c, k) = if const { L::NEEDS.spectral } {
            let frame = matrix!(|i, j| self.frame[i][j]);
            (Some(frame), Sym::diagonal(self.c.normal()), Sym::diagonal(self.k.normal()))
        } else {
            (None, sym!(|i, j| self.c[(i, j)]), sym!(|i, j| self.k[(i, j)]))
        };
        Deformed {
            kinematics: Kinematics { frame, f, c, k, j, i1, i2, root },
            small: None,
            distortion: None,
        }
    }
}
