//! Drucker stability and strong ellipticity at one state. For the latter, F is diagonal.
//!
//! Each asks whether a quadratic form exceeds `margin` times the largest entry of its tangent.

use std::f64::consts::SQRT_2;

use super::moduli::{Character, PAIRS};
use crate::response::{Response, entry, largest};

type Vector = [f64; 3];

/// Whether the Jaumann rate of τ does positive work on every rate of deformation.
pub(crate) fn drucker(at: &Response, incompressible: bool, margin: f64) -> bool {
    let (c, scale) = (&at.jaumann_tangent, largest(&at.jaumann_tangent));
    let weight = |n: usize| if n < 3 { 1.0 } else { SQRT_2 };
    let mandel = std::array::from_fn(|m| {
        std::array::from_fn(|n| {
            let ((i, j), (k, l)) = (PAIRS[m], PAIRS[n]);
            weight(m) * weight(n) * c[entry(i, j, k, l)] / scale
        })
    });
    let dilation = incompressible.then_some([1.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
    positive_determinant(mandel, dilation, margin).is_some()
}

/// Whether the acoustic tensor Qᵢₖ = ∂Pᵢⱼ/∂Fₖₗ Nⱼ Nₗ is positive definite for every N.
///
/// It searches for the least det Q, which is smooth in N where the least eigenvalue is not.
/// `weakest` carries the best direction from one state to the next.
pub(crate) fn ellipticity(
    at: &Response,
    character: Character,
    margin: f64,
    weakest: &mut Vector,
) -> bool {
    let acoustic = Acoustic::new(at, character, margin);
    let found = acoustic.search(*weakest, character.isotropic);
    *weakest = found.map_or_else(|failed| failed, |(_, n)| n);
    found.is_ok()
}

/// A determinant and its direction.
type Trial = (f64, Vector);

fn lesser(a: Trial, b: Trial) -> Trial {
    if b.0 < a.0 { b } else { a }
}

/// A grid on three faces of a cube, which hold every direction. An octant does for isotropy.
fn seeds(isotropic: bool) -> impl Iterator<Item = Vector> {
    let grid = &[-1.0, -0.6, -0.25, 0.0, 0.25, 0.6, 1.0][if isotropic { 3 } else { 0 }..];
    let pairs = grid.iter().flat_map(move |&x| grid.iter().map(move |&y| (x, y)));
    pairs.flat_map(|(x, y)| [[1.0, x, y], [y, 1.0, x], [x, y, 1.0]])
}

/// Q as a quadratic in a direction n halfway between the reference and the current
/// configuration, N = √F n. There, weak directions do not crowd toward an axis at large stretch.
struct Acoustic {
    /// For each entry of Q, the coefficient of each product of components, both as [`PAIRS`].
    coefficients: [[f64; 6]; 6],
    roots: Vector,
    incompressible: bool,
    margin: f64,
}

impl Acoustic {
    fn new(at: &Response, character: Character, margin: f64) -> Self {
        let (a, scale) = (&at.pk1_tangent, largest(&at.pk1_tangent));
        let coefficients = PAIRS.map(|(i, k)| {
            PAIRS.map(|(j, l)| {
                (a[entry(i, j, k, l)] + if j == l { 0.0 } else { a[entry(i, l, k, j)] }) / scale
            })
        });
        let roots = std::array::from_fn(|n| at.f[(n, n)].sqrt());
        Self { coefficients, roots, incompressible: character.incompressible, margin }
    }

    /// The least determinant, or the first direction met in which Q is not positive definite.
    fn search(&self, hint: Vector, isotropic: bool) -> Result<Trial, Vector> {
        let hinted = self.descend(self.trial(hint)?)?;
        let best = seeds(isotropic)
            .try_fold((f64::INFINITY, hint), |best, n| self.trial(n).map(|n| lesser(best, n)))?;
        Ok(lesser(hinted, self.descend(best)?))
    }

    /// A compass search, on the face of the cube that the direction points at.
    fn descend(&self, mut best: Trial) -> Result<Trial, Vector> {
        let mut step = 0.125;
        for _ in 0..60 {
            let ((before, from), size) = (best, largest(&best.1));
            let face = from.iter().position(|component| component.abs() == size);
            for axis in (0..3).filter(|&axis| Some(axis) != face) {
                for sign in [-1.0, 1.0] {
                    let mut n = best.1;
                    n[axis] += sign * step * size;
                    best = lesser(best, self.trial(n)?);
                }
            }
            if best.0 == before {
                step /= 3.0;
            }
            if step < 3e-4 {
                break;
            }
        }
        Ok(best)
    }

    fn trial(&self, n: Vector) -> Result<Trial, Vector> {
        let r = self.roots;
        let [x, y, z] = [n[0] * r[0], n[1] * r[1], n[2] * r[2]];
        let length = x * x + y * y + z * z;
        let q = |at: usize| {
            let c = &self.coefficients[at];
            (x * (c[0] * x + c[3] * y + c[4] * z) + y * (c[1] * y + c[5] * z) + c[2] * z * z)
                / length
        };
        let (xy, xz, yz) = (q(3), q(4), q(5));
        // A wave that keeps the volume moves at right angles to F⁻ᵀN.
        let normal = self.incompressible.then_some([n[0] / r[0], n[1] / r[1], n[2] / r[2]]);
        let q = [[q(0), xy, xz], [xy, q(1), yz], [xz, yz, q(2)]];
        positive_determinant(q, normal, self.margin).map(|determinant| (determinant, n)).ok_or(n)
    }
}

/// det(A − margin I) if that matrix is positive definite, at right angles to `excluded`.
// Plain loops on plain arrays: users run this innermost step in unoptimised tests.
fn positive_determinant<const N: usize>(
    mut a: [[f64; N]; N],
    excluded: Option<[f64; N]>,
    margin: f64,
) -> Option<f64> {
    if let Some(e) = excluded {
        // With P = I − e eᵀ / e·e, A becomes P A P + I − P.
        let (mut ae, mut ee, mut eae) = ([0.0; N], 0.0, 0.0);
        for i in 0..N {
            for k in 0..N {
                ae[i] += a[i][k] * e[k];
            }
            (ee, eae) = (ee + e[i] * e[i], eae + e[i] * ae[i]);
        }
        for i in 0..N {
            for k in i..N {
                a[i][k] += ((1.0 + eae / ee) * e[i] * e[k] - e[i] * ae[k] - ae[i] * e[k]) / ee;
            }
        }
    }
    let mut determinant = 1.0;
    for p in 0..N {
        let pivot = a[p][p] - margin;
        if pivot.is_nan() || pivot <= 0.0 {
            return None;
        }
        determinant *= pivot;
        for i in p + 1..N {
            for k in i..N {
                a[i][k] -= a[p][i] * a[p][k] / pivot;
            }
        }
    }
    Some(determinant)
}
