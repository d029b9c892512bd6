//! Which strains a homogeneous test drives, which it leaves free, and which stress it reads.
//!
//! F is upper triangular, which rules out rigid rotation and nothing else. Its six [`Strains`] are
//! ln F₁₁, ln F₂₂, ln F₃₃, F₁₂, F₁₃ and F₂₃, and W's derivatives in them are its forces. ln J is the
//! sum of the first three, so a pressure does no work in a motion whose first three sum to zero.

use std::array::from_fn;

use hyper_base::PAIRS;
use nalgebra::Matrix3;

use crate::curve::LoadCase;

/// Strains, a motion of them, or the forces on them.
pub(crate) type Strains = [f64; 6];

/// The logarithms of the driven stretches, or the amount of shear. Only the general biaxial test
/// has a second.
pub(crate) type Drive = [f64; 2];

/// How much of the motion that a test allows is solved for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Freedom {
    /// What an isotropic material uses: no shear, and equal stretches across a uniaxial load.
    Isotropic,
    /// No shear.
    Stretches,
    All,
}

impl Freedom {
    pub(crate) fn of(isotropic: bool) -> Self {
        if isotropic { Self::Isotropic } else { Self::All }
    }
}

#[derive(Clone)]
pub(crate) struct Rig {
    /// The strains for each unit of a [`Drive`].
    driven: [Strains; 2],
    /// The ways in which the specimen may move to unload its free faces.
    pub(crate) free: Vec<Strains>,
    /// The motions whose forces are the first and the second Kirchhoff stress that it reads.
    pub(crate) read: [Strains; 2],
}

fn stretching(x: f64, y: f64, z: f64) -> Strains {
    [x, y, z, 0.0, 0.0, 0.0]
}

fn unit(place: usize) -> Strains {
    from_fn(|n| f64::from(n == place))
}

impl Rig {
    pub(crate) fn new(case: LoadCase, incompressible: bool, freedom: Freedom) -> Self {
        // What the free faces take up of a driven strain, to keep the volume.
        let rest = -f64::from(incompressible);
        let sheet = [stretching(1.0, 0.0, rest), stretching(0.0, 1.0, rest)];
        let thickness = if incompressible { vec![] } else { vec![unit(2)] };
        let (first, read, mut free, shears) = match case {
            LoadCase::Uniaxial => {
                let pull = stretching(1.0, rest / 2.0, rest / 2.0);
                let free = match (incompressible, freedom == Freedom::Isotropic) {
                    (true, true) => vec![],
                    (true, false) => vec![stretching(0.0, 1.0, -1.0)],
                    (false, true) => vec![stretching(0.0, 1.0, 1.0)],
                    (false, false) => vec![unit(1), unit(2)],
                };
                (pull, [pull; 2], free, 3..6)
            }
            LoadCase::Equibiaxial => (stretching(1.0, 1.0, 2.0 * rest), sheet, thickness, 4..6),
            LoadCase::Biaxial | LoadCase::PureShear => (sheet[0], sheet, thickness, 4..6),
            LoadCase::SimpleShear => (unit(3), [unit(3); 2], vec![], 0..0),
            LoadCase::Dilation => {
                let all = stretching(1.0, 1.0, 1.0);
                (all, [all.map(|x| x / 3.0); 2], vec![], 0..0)
            }
        };
        if freedom == Freedom::All {
            free.extend(shears.map(unit));
        }
        Self { driven: [first, sheet[1]], free, read }
    }

    /// A rig without shear, moved so that its axis `n` is `axes[n]`.
    pub(crate) fn permuted(mut self, axes: [usize; 3]) -> Self {
        for motion in self.driven.iter_mut().chain(&mut self.free).chain(&mut self.read) {
            let before = *motion;
            (0..3).for_each(|n| motion[axes[n]] = before[n]);
        }
        self
    }

    /// The strains of a drive, before any free motion.
    pub(crate) fn strains(&self, drive: Drive) -> Strains {
        from_fn(|n| drive[0] * self.driven[0][n] + drive[1] * self.driven[1][n])
    }
}

pub(crate) fn deformation(strains: &Strains) -> Matrix3<f64> {
    let [x, y, z, xy, xz, yz] = *strains;
    Matrix3::new(x.exp(), xy, xz, 0.0, y.exp(), yz, 0.0, 0.0, z.exp())
}

/// How fast each entry of F changes with its strain.
pub(crate) fn rates(f: &Matrix3<f64>) -> Strains {
    from_fn(|n| if n < 3 { f[(n, n)] } else { 1.0 })
}

/// The derivatives of a quantity in the strains, from those in F.
pub(crate) fn forces(f: &Matrix3<f64>, by_f: &Matrix3<f64>) -> Strains {
    let rates = rates(f);
    from_fn(|n| rates[n] * by_f[PAIRS[n]])
}

/// J.
pub(crate) fn volume(strains: &Strains) -> f64 {
    (strains[0] + strains[1] + strains[2]).exp()
}

pub(crate) fn dot(a: &Strains, b: &Strains) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4] + a[5] * b[5]
}

/// a + `factor` b.
pub(crate) fn added(a: &Strains, factor: f64, b: &Strains) -> Strains {
    from_fn(|n| a[n] + factor * b[n])
}
