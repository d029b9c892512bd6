//! Derivatives in the parameters: the whole mechanics run on dual numbers.

use hyper_base::Real;
use nalgebra::Matrix3;
use num_dual::Dual64;

use super::number::Dual;
use crate::algebra::{Matrix, Sym, from_rows};
use crate::kernel::{Bound, Kernel, Law};
use crate::layout::Layout;
use crate::mechanics::{Kinematics, Setting, respond};
use crate::{Error, ErrorKind};

/// How energy and stress change with one parameter, at a fixed deformation.
///
/// A direction has one for each component of its unit vector, which is normalised again after the
/// change; so a change along the direction itself has no effect.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sensitivity {
    /// The parameter, such as `mu`, `alpha[1]` or `fibre.x`.
    pub parameter: String,
    /// Of W.
    pub energy: f64,
    /// Of P.
    pub pk1: Matrix3<f64>,
    /// Of S.
    pub pk2: Matrix3<f64>,
    /// Of τ.
    pub kirchhoff: Matrix3<f64>,
    /// Of σ.
    pub cauchy: Matrix3<f64>,
}

type Number = Dual<Dual64>;

fn constant(value: f64) -> Number {
    Dual(Dual64::from(value))
}

fn constants(m: Matrix<f64>) -> Matrix<Number> {
    m.map(|row| row.map(constant))
}

fn slopes(m: Matrix<Number>) -> Matrix3<f64> {
    from_rows(&m.map(|row| row.map(|x| x.0.eps)))
}

pub(crate) fn sensitivities<K: Kernel>(
    kernel: &K,
    f: &Matrix3<f64>,
) -> Result<Vec<Sensitivity>, Error> {
    let (at, _) = crate::point::kinematics::<false>(f)?;
    let kinematics = Kinematics {
        frame: at.frame.map(constants),
        f: constants(at.f),
        c: Sym(at.c.0.map(constant)),
        k: Sym(at.k.0.map(constant)),
        j: constant(at.j),
        i1: constant(at.i1),
        i2: constant(at.i2),
        root: constant(at.root),
    };
    let layout = kernel.layout();
    let signature = layout.signature();
    let mut found = Vec::new();
    for (index, name) in signature.parameters.iter().enumerate() {
        let mut law = Bound::new(kernel, constant(0.0));
        law.values[index].0.eps = 1.0;
        if let Some(&start) =
            signature.directions.iter().find(|&&start| (start..start + 3).contains(&index))
        {
            // Normalising takes away the part of the change along the direction.
            let along = law.parameters()[index].0.re;
            for component in &mut law.values.as_mut()[start..start + 3] {
                component.0.eps -= along * component.0.re;
            }
        }
        let setting = Setting { tangent: false, ..Setting::BARE };
        let (response, _) = respond::<_, _, false>(&law, &setting, kinematics, &kinematics.f);
        let sensitivity = Sensitivity {
            parameter: name.to_string(),
            energy: response.energy.0.eps,
            pk1: slopes(response.pk1()),
            pk2: slopes(response.pk2().full()),
            kirchhoff: slopes(response.kirchhoff().full()),
            cauchy: slopes(response.cauchy().full()),
        };
        let stresses =
            [sensitivity.pk1, sensitivity.pk2, sensitivity.kirchhoff, sensitivity.cauchy];
        if let Some(&value) =
            stresses.iter().flatten().chain([&sensitivity.energy]).find(|x| !x.finite())
        {
            let quantity = format!("the derivative with respect to `{name}`");
            return Err(ErrorKind::NotFinite { quantity, value }.into());
        }
        found.push(sensitivity);
    }
    Ok(found)
}
