//! A homogeneous test, followed from rest by Newton's method on the material's own tangent.

use std::array::from_fn;
use std::fmt;

use hyper_base::PAIRS;
use hyper_core::Error;
use nalgebra::Matrix3;

use crate::response::{Gauge, entry, largest};
use crate::rig::{Drive, Rig, Strains, added, deformation, dot, forces, rates};

/// Limits are found to this much of the logarithm of the stretch.
pub(crate) const RESOLUTION: f64 = 1e-7;
pub(crate) const STEP: f64 = 0.05;
/// No step moves further than this.
const GREATEST_MOVE: f64 = 0.5;

pub(crate) struct Path<'m> {
    gauge: Gauge<'m>,
    rig: &'m Rig,
    /// The longest step.
    pub(crate) step: f64,
    /// The path stops where a step this short fails.
    pub(crate) resolution: f64,
    /// Bounds the work where steps shrink without end.
    pub(crate) attempts: usize,
}

/// A state of equilibrium.
#[derive(Clone)]
pub(crate) struct Station {
    pub(crate) load: Drive,
    pub(crate) strains: Strains,
    pub(crate) forces: Strains,
    /// The derivatives of the forces in the strains.
    stiffness: [Strains; 6],
}

/// Why a step failed.
pub(crate) enum Stop {
    Material(Error),
    NoEquilibrium,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Material(error) => error.fmt(f),
            Self::NoEquilibrium => f.write_str(
                "no equilibrium of the free faces continues the one that starts at rest",
            ),
        }
    }
}

impl Station {
    pub(crate) fn f(&self) -> Matrix3<f64> {
        deformation(&self.strains)
    }

    /// The change of the forces in a small motion.
    pub(crate) fn resistance(&self, motion: &Strains) -> Strains {
        from_fn(|n| dot(&self.stiffness[n], motion))
    }

    /// Whether no free motion releases energy.
    #[cfg(feature = "fit")]
    pub(crate) fn is_firm(&self, free: &[Strains]) -> bool {
        let entry = |m: usize, n: usize| dot(&free[m], &self.resistance(&free[n]));
        let mut stiffness = nalgebra::DMatrix::from_fn(free.len(), free.len(), entry);
        let slack = 1e-12 * largest(stiffness.as_slice()) + f64::MIN_POSITIVE;
        (0..free.len()).for_each(|n| stiffness[(n, n)] += slack);
        stiffness.cholesky().is_some()
    }

    /// The free motion that, to first order, cancels these forces on it.
    pub(crate) fn relax(&self, free: &[Strains], forces: &Strains) -> Option<Strains> {
        let count = free.len();
        // The right-hand side is the last column.
        let mut rows = [[0.0; 6]; 5];
        for (row, a) in rows.iter_mut().zip(free) {
            let resistance = self.resistance(a);
            (0..count).for_each(|n| row[n] = dot(&free[n], &resistance));
            row[5] = -dot(a, forces);
        }
        for p in 0..count {
            if rows[p][p] == 0.0 && rows[p][5] == 0.0 {
                // Nothing resists this motion, and nothing drives it.
                rows[p] = from_fn(|n| f64::from(n == p));
            }
            for i in (0..count).filter(|&i| i != p) {
                rows[i] = added(&rows[i], -rows[i][p] / rows[p][p], &rows[p]);
            }
        }
        let motion =
            (0..count).fold([0.0; 6], |sum, p| added(&sum, rows[p][5] / rows[p][p], &free[p]));
        largest(&motion).is_finite().then_some(motion)
    }
}

impl<'m> Path<'m> {
    pub(crate) fn new(gauge: Gauge<'m>, rig: &'m Rig) -> Self {
        Self { gauge, rig, step: STEP, resolution: RESOLUTION, attempts: 400 }
    }

    fn station(&self, load: Drive, strains: Strains) -> Result<Station, Stop> {
        let f = deformation(&strains);
        let (pk1, tangent) = (self.gauge)(&f).map_err(Stop::Material)?;
        let (forces, rates) = (forces(&f, &pk1), rates(&f));
        let stiffness = from_fn(|m| {
            from_fn(|n| {
                let ((i, j), (k, l)) = (PAIRS[m], PAIRS[n]);
                let of_logarithm = if m == n && m < 3 { forces[m] } else { 0.0 };
                rates[m] * tangent[entry(i, j, k, l)] * rates[n] + of_logarithm
            })
        });
        Ok(Station { load, strains, forces, stiffness })
    }

    /// F = I.
    pub(crate) fn undeformed(&self) -> Result<Station, Stop> {
        self.station([0.0; 2], [0.0; 6])
    }

    /// The unloaded state, which is F = I unless the material is prestressed.
    pub(crate) fn rest(&self) -> Result<Station, Stop> {
        let rest = self.undeformed()?;
        let stiffness = largest(rest.stiffness.as_flattened());
        if self.rig.free.iter().all(|a| dot(a, &rest.forces).abs() <= 1e-14 * stiffness) {
            return Ok(rest);
        }
        self.settle(rest.load, rest.strains, GREATEST_MOVE)
    }

    /// The equilibrium at `end`, showing each station on the way to `visit`.
    pub(crate) fn follow(
        &self,
        mut last: Station,
        end: Drive,
        mut visit: impl FnMut(&Station),
    ) -> Result<Station, Stop> {
        let distance = |at: &Station| largest(&[end[0] - at.load[0], end[1] - at.load[1]]);
        let mut step = self.step;
        for _ in 0..self.attempts + (distance(&last) / step) as usize {
            if last.load == end {
                return Ok(last);
            }
            step = step.min(distance(&last));
            let short = 1.0 - step / distance(&last);
            match self.advance(&last, from_fn(|n| end[n] - short * (end[n] - last.load[n]))) {
                Ok(next) => {
                    visit(&next);
                    (last, step) = (next, self.step.min(1.25 * step));
                }
                Err(stop) if step < 4.0 * self.resolution => return Err(stop),
                Err(_) => step /= 4.0,
            }
        }
        Err(Stop::NoEquilibrium)
    }

    /// The equilibrium at `end`, in as few steps as it takes.
    pub(crate) fn reach(&self, from: &Station, end: Drive) -> Result<Station, Stop> {
        if self.rig.free.is_empty() {
            return self.station(end, self.rig.strains(end));
        }
        self.follow(from.clone(), end, |_| ())
    }

    /// The equilibrium at `load`, in one step from a nearby one.
    pub(crate) fn advance(&self, from: &Station, load: Drive) -> Result<Station, Stop> {
        let push = self.rig.strains(from_fn(|n| load[n] - from.load[n]));
        let unbalanced = added(&from.forces, 1.0, &from.resistance(&push));
        let predicted = from.relax(&self.rig.free, &unbalanced).unwrap_or_default();
        if largest(&predicted) > GREATEST_MOVE {
            return Err(Stop::NoEquilibrium);
        }
        let strains = added(&added(&from.strains, 1.0, &push), 1.0, &predicted);
        // An equilibrium far from the prediction is on another branch. The constant lets a short
        // step pass a kink, such as a fibre that goes slack.
        self.settle(load, strains, largest(&push) / 4.0 + 1e-3)
    }

    /// Newton's method, which may stray no further than `reach`.
    fn settle(&self, load: Drive, start: Strains, reach: f64) -> Result<Station, Stop> {
        let mut strains = start;
        for _ in 0..20 {
            let mut at = self.station(load, strains)?;
            let correction = at.relax(&self.rig.free, &at.forces).ok_or(Stop::NoEquilibrium)?;
            strains = added(&strains, 1.0, &correction);
            if largest(&correction) < RESOLUTION / 100.0 {
                // Times a bulk modulus, even this much is a stress that matters.
                at.forces = added(&at.forces, 1.0, &at.resistance(&correction));
                return Ok(Station { strains, ..at });
            } else if largest(&added(&strains, -1.0, &start)) > reach {
                break;
            }
        }
        Err(Stop::NoEquilibrium)
    }
}
