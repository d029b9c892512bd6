//! The four tangents: ∂S/∂E = Σ Wₖₗ Gₖ ⊗ Gₗ + Σ Wₖ ∂Gₖ/∂E, and its images under F.
//!
//! Each is assembled from the images of second-order tensors. Pushing ∂S/∂E forward whole would
//! cost more, and amplify its rounding by the fourth power of the ratio of stretches.

use hyper_base::{Plain, triangle};

use super::Response;
use super::arguments::{Gradient, is_volume};
use super::coaxial::Legs;
use super::shape::on_axis;
use crate::algebra::{Matrix, PAIRS, Sym, cofactor, flat, gram, nothing, slot, transpose};
use crate::layout::Layout;

/// Adds `$term` to each entry of the upper triangle of an `$n` by `$n` matrix.
macro_rules! add_to {
    ($sum:expr, $n:expr, |$a:ident, $b:ident| $term:expr) => {
        each_pair!($n, |$a, $b| $sum[triangle($a, $b)] = $sum[triangle($a, $b)] + $term)
    };
}

/// Likewise adds `$x` times `$y`.
macro_rules! add_products {
    ($sum:expr, $n:expr, |$a:ident, $b:ident| $x:expr, $y:expr) => {
        each_pair!($n, |$a, $b| $sum[triangle($a, $b)] =
            $x.multiply_add($y, $sum[triangle($a, $b)]))
    };
}

impl<T: Plain, L: Layout> Response<T, L> {
    /// ∂S/∂E: the upper triangle of a 6 × 6 matrix, placed by [`triangle`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pk2_tangent(&self) -> [T; 21] {
        if let Some(axes) = self.principal_axes() {
            return self.coaxial_tangent(&Legs::symmetric(axes));
        }
        let at = &self.kinematics;
        let identity = Sym::isotropic(at.j.constant(1.0));
        // K ⊙ K = K ⊗ K − crossed(C) / J², which is far cheaper.
        let weight = self.curvature.k_box;
        let mut crossed = self.in_reference_axes(&at.c) * (-weight * (at.j * at.j).inverse());
        if let Some(cofactor) = self.curvature.cofactor {
            crossed = crossed + Sym::isotropic(cofactor);
        }
        let mut sum = crossed_form(&crossed);
        self.add_dyads(
            &mut sum,
            weight,
            &self.in_reference_axes(&at.k).0,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |x| self.in_reference_axes(x).0,
        );
        if const { L::NEEDS.quadratic }
            && let Some(fibres) = &self.curvature.fibres
        {
            add_box(&mut sum, &identity, &self.in_reference_axes(fibres));
        }
        sum
    }

    /// The push-forward of ∂S/∂E, stored likewise. It takes K to I, and I to b.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kirchhoff_tangent(&self) -> [T; 21] {
        let f = &self.kinematics.f;
        if self.principal_axes().is_some() {
            return self.coaxial_tangent(&Legs::symmetric(f));
        }
        let weight = self.curvature.k_box;
        let mut crossed = Sym::isotropic(-weight);
        if let Some(weight) = self.curvature.cofactor {
            crossed = crossed + gram(&transpose(&cofactor(f))) * weight;
        }
        let mut sum = crossed_form(&crossed);
        self.add_dyads(
            &mut sum,
            weight,
            &Sym::isotropic(weight.constant(1.0)).0,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |x| x.pushed(f).0,
        );
        if const { L::NEEDS.quadratic }
            && let Some(fibres) = &self.curvature.fibres
        {
            add_box(&mut sum, &gram(&transpose(f)), &fibres.pushed(f));
        }
        sum
    }

    /// The push-forward of ∂S/∂E over J.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spatial_tangent(&self) -> [T; 21] {
        self.over_volume(self.kirchhoff_tangent())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn over_volume(&self, mut tangent: [T; 21]) -> [T; 21] {
        let inverse = self.kinematics.j.inverse();
        each_pair!(6, |a, b| tangent[triangle(a, b)] = tangent[triangle(a, b)] * inverse);
        tangent
    }

    /// The tangent of the Jaumann rate of τ, over J.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn jaumann_tangent(&self) -> [T; 21] {
        with_spin(self.spatial_tangent(), &self.cauchy())
    }

    /// ∂P_iJ/∂F_kL = δ_ik S_JL + F_iI F_kK ∂S_IJ/∂E_KL: the upper triangle of a 9 × 9 matrix
    /// whose row is 3 i + J.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pk1_tangent(&self) -> [T; 45] {
        let at = &self.kinematics;
        if let Some(axes) = self.principal_axes() {
            let (mut sum, stress) =
                (self.coaxial_tangent(&Legs::two_point(&at.f, axes)), self.pk2());
            add_to!(sum, 9, |m, n| delta(m / 3, n / 3, stress[(m % 3, n % 3)]));
            return sum;
        }
        let (f, b) = (self.turned_back(&at.f), gram(&transpose(&at.f)));
        let (cofactor, inverse) = (self.turned_back(&cofactor(&at.f)), at.j.inverse());
        let z = matrix!(|i, j| cofactor[i][j] * inverse);
        // A ⊙ B becomes ((F A Fᵀ)_ik B_JL + (F A)_iL (F B)_kJ + the same with A and B exchanged) / 4,
        // and X_iL X_kJ = X_iJ X_kL − ε_ikm ε_JLN (cof X)_mN is far cheaper on the right.
        let half = self.curvature.k_box.times(0.5);
        let mut sum = [nothing(at.j); 45];
        self.add_dyads(
            &mut sum,
            half,
            &flat(&z),
            #[cfg_attr(not(debug_assertions), inline(always))]
            |x| flat(&self.two_point(x)),
        );
        let geometric = self.in_reference_axes(&(self.stress + at.k * half));
        add_to!(sum, 9, |m, n| delta(m / 3, n / 3, geometric[(m % 3, n % 3)]));
        let of_f = -half * inverse;
        let mut crossed = matrix!(|i, j| f[i][j] * of_f);
        if let Some(weight) = self.curvature.cofactor {
            let half = weight.times(0.5);
            crossed = matrix!(|i, j| cofactor[i][j].multiply_add(half, crossed[i][j]));
            add_products!(sum, 9, |m, n| f[m / 3][m % 3] * half, f[n / 3][n % 3]);
            add_to!(sum, 9, |m, n| delta(m % 3, n % 3, -(b[(m / 3, n / 3)] * half)));
        }
        add_to!(sum, 9, |m, n| crossed_entry(&crossed, (m / 3, m % 3), (n / 3, n % 3)));
        if const { L::NEEDS.quadratic }
            && let Some(fibres) = self.curvature.fibres
        {
            let quarter = fibres * at.j.constant(0.25);
            let (material, mixed) = (self.in_reference_axes(&quarter), self.two_point(&quarter));
            let spatial = quarter.pushed(&at.f);
            add_to!(sum, 9, |m, n| {
                let (i, j, k, l) = (m / 3, m % 3, n / 3, n % 3);
                b[(i, k)] * material[(j, l)]
                    + delta(j, l, spatial[(i, k)])
                    + f[i][l] * mixed[k][j]
                    + mixed[i][l] * f[k][j]
            });
        }
        sum
    }

    /// Adds every term of the form X ⊗ Y, and `extra` K ⊗ K, to an `N` by `N` triangle; for a
    /// coaxial energy, not those of the stretches' curvature.
    /// `image` maps a tensor to the configuration wanted, and `k_image` is its image of K.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_dyads<const N: usize, const SIZE: usize>(
        &self,
        sum: &mut [T; SIZE],
        extra: T,
        k_image: &[T; N],
        image: impl Fn(&Sym<T>) -> [T; N],
    ) {
        let (layout, j) = (&self.layout, self.kinematics.j);
        let mut k_dyad = self.curvature.k_dyad + extra;
        let mut images = layout.each(*k_image);
        let mut has_partner = false;
        for_arguments!(layout, |k, coordinate| {
            has_partner |= coordinate.thirds() > 0;
            if !is_volume(coordinate) {
                let Gradient { form, factor, of_k } = &self.gradients[k];
                images[k] = image(form);
                if coordinate.thirds() > 0 {
                    each!(N, |a| images[k][a] =
                        images[k][a].multiply_add(*factor, k_image[a] * *of_k));
                }
            }
        });
        let mut partner =
            if has_partner { image(&self.curvature.partner) } else { [nothing(j); N] };
        for_arguments!(layout, |k, row| {
            let mut others: Option<[T; N]> = None;
            for_arguments!(layout, |l, column| {
                if let Some(w) = self.hessian(k, l) {
                    let of_k = w * self.gradients[l].of_k;
                    match (is_volume(row), is_volume(column)) {
                        (true, true) => k_dyad = k_dyad + of_k * self.gradients[k].of_k,
                        (false, true) => {
                            each!(N, |a| partner[a] = images[k][a].multiply_add(of_k, partner[a]))
                        }
                        // The mirror image of the arm above.
                        (true, false) => {}
                        (false, false) => {
                            let mut total = others.unwrap_or([nothing(j); N]);
                            each!(N, |a| total[a] = images[l][a].multiply_add(w, total[a]));
                            others = Some(total);
                        }
                    }
                }
            });
            if let Some(others) = others {
                add_products!(sum, N, |a, b| images[k][a], others[b]);
            }
        });

        let half = k_dyad.times(0.5);
        each!(N, |a| partner[a] = k_image[a].multiply_add(half, partner[a]));
        add_products!(
            sum,
            N,
            |a, b| if a == b { partner[a] + partner[a] } else { partner[a] },
            k_image[b]
        );
        each_pair!(N, |a, b| if a != b {
            sum[triangle(a, b)] = k_image[a].multiply_add(partner[b], sum[triangle(a, b)]);
        });

        if const { !L::NEEDS.is_coaxial() } && is!(spectral, L, layout) {
            let one = j.constant(1.0);
            each!(3, |axis| {
                let normal = image(&on_axis(axis, one));
                add_products!(sum, N, |a, b| normal[a] * self.curvature.normal[axis], normal[b]);
                let mut unit = Sym::nothing(one);
                unit.0[3 + axis] = one;
                let shear = image(&unit);
                add_products!(sum, N, |a, b| shear[a] * self.curvature.shear[axis], shear[b]);
            });
        }
    }
}

/// The spatial tangent plus 2 I ⊙ σ.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn with_spin<T: Plain>(mut tangent: [T; 21], stress: &Sym<T>) -> [T; 21] {
    add_to!(tangent, 6, |a, b| {
        let ((i, j), (k, l)) = (PAIRS[a], PAIRS[b]);
        let normal = delta(i, k, stress[(j, l)]) + delta(j, l, stress[(i, k)]);
        (normal + delta(i, l, stress[(j, k)]) + delta(j, k, stress[(i, l)])).times(0.5)
    });
    tangent
}

/// δᵢⱼ `value`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn delta<T: Plain>(i: usize, j: usize, value: T) -> T {
    if i == j { value } else { nothing(value) }
}

/// ε_ikm ε_jln M_mn.
#[cfg_attr(not(debug_assertions), inline(always))]
fn crossed_entry<T: Plain>(m: &Matrix<T>, (i, j): (usize, usize), (k, l): (usize, usize)) -> T {
    if i == k || j == l {
        return nothing(m[0][0]);
    }
    let entry = m[3 - i - k][3 - j - l];
    if ((i + 1) % 3 == k) == ((j + 1) % 3 == l) { entry } else { -entry }
}

/// (ε_ikm ε_jln + ε_ilm ε_jkn) M_mn / 2. For M = cof A it is A ⊗ A − A ⊙ A, without cancellation.
#[cfg_attr(not(debug_assertions), inline(always))]
fn crossed_form<T: Plain>(m: &Sym<T>) -> [T; 21] {
    let mut form = [nothing(m.0[0]); 21];
    each!(3, |i| {
        let (j, k) = ((i + 1) % 3, (i + 2) % 3);
        form[triangle(j, k)] = m[(i, i)];
        form[triangle(slot(j, k), slot(j, k))] = m[(i, i)].times(-0.5);
        form[triangle(i, slot(j, k))] = -m[(j, k)];
        form[triangle(slot(i, j), slot(i, k))] = m[(j, k)].times(0.5);
    });
    form
}

/// Adds X ⊙ Y.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add_box<T: Plain>(sum: &mut [T; 21], x: &Sym<T>, y: &Sym<T>) {
    add_to!(sum, 6, |a, b| {
        let ((i, j), (k, l)) = (PAIRS[a], PAIRS[b]);
        let one_way = x[(i, k)] * y[(j, l)] + x[(i, l)] * y[(j, k)];
        (one_way + y[(i, k)] * x[(j, l)] + y[(i, l)] * x[(j, k)]).times(0.25)
    });
}
