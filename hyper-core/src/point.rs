//! One point on `f64`: the quick path, the frame for extreme deformations, and the errors.

use hyper_base::{Routine, Signature};
use nalgebra::Matrix3;

use crate::algebra::{Matrix, determinant, flat, gram, product, rows};
use crate::derivatives::second_name;
use crate::kernel::Law;
use crate::layout::{Dynamic, Layout};
use crate::material::Outcome;
use crate::mechanics::eigen::Eigen;
use crate::mechanics::{Kinematics, Response, Setting, Verdict, is_small_strain, respond};
use crate::{Error, ErrorKind};

/// Stretches beyond this or its inverse are refused: their eighth powers stay clear of overflow.
const GREATEST_STRETCH: f64 = 1e30;

/// The response to F, or to H if `H`. `law` is called again if there is an error to explain, so
/// that the quick path keeps nothing in memory for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn evaluate<L: Law<f64>, const H: bool>(
    input: &Matrix3<f64>,
    setting: &Setting<f64>,
    law: impl Fn() -> L,
) -> Outcome<L::Layout> {
    if L::Layout::LIGHT {
        checked::<L, H>(input, setting, law)
    } else {
        outlined::<L, H>(input, setting, law)
    }
}

/// The optimiser inlines this only where it has one caller, which then pays for no unused result.
#[inline]
fn outlined<L: Law<f64>, const H: bool>(
    input: &Matrix3<f64>,
    setting: &Setting<f64>,
    law: impl Fn() -> L,
) -> Outcome<L::Layout> {
    checked::<L, H>(input, setting, law)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn checked<L: Law<f64>, const H: bool>(
    input: &Matrix3<f64>,
    setting: &Setting<f64>,
    law: impl Fn() -> L,
) -> Outcome<L::Layout> {
    let (response, verdict, moderate) = unchecked::<L, H>(&law(), input, setting)?;
    if !(moderate & verdict.is_safe()) {
        examine::<L, H>(input, *setting, law)?;
    }
    Ok(response)
}

/// The response, its verdict, and whether the deformation is moderate.
type Trial<L> = (Response<f64, L>, Verdict<f64>, bool);

#[cfg_attr(not(debug_assertions), inline(always))]
fn unchecked<L: Law<f64>, const H: bool>(
    law: &L,
    input: &Matrix3<f64>,
    setting: &Setting<f64>,
) -> Result<Trial<L::Layout>, Error> {
    let (kinematics, moderate) = kinematics::<H>(input)?;
    // Deciding here lets the optimiser drop every choice between the two sets of formulas.
    let (response, verdict) = if H && is_small_strain(&rows(input)) {
        respond::<_, _, H>(law, setting, kinematics, &rows(input))
    } else {
        respond::<_, _, false>(law, setting, kinematics, &kinematics.f)
    };
    Ok((response, verdict, moderate))
}

/// Accurate kinematics for any valid input, and whether it is moderate.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn kinematics<const H: bool>(
    input: &Matrix3<f64>,
) -> Result<(Kinematics<f64>, bool), Error> {
    let quick = Kinematics::of::<H>(&rows(input));
    if quick.is_moderate() { Ok((quick, true)) } else { Ok((graded::<H>(input)?, false)) }
}

/// Kinematics in the principal axes. The columns of F V are then orthogonal, so no product mixes
/// a small stretch with the rounding of a large one, and the result is exact for a nearby F.
#[cold]
#[inline(never)]
fn graded<const H: bool>(input: &Matrix3<f64>) -> Result<Kinematics<f64>, Error> {
    if let Some(at) = input.transpose().iter().position(|entry| !entry.is_finite()) {
        let (row, column) = (at / 3, at % 3);
        return Err(
            ErrorKind::NonFiniteDeformation { row, column, value: input[(row, column)] }.into()
        );
    }
    let out_of_range = || Error::overflow("a principal stretch, or its inverse,");
    if input.amax() > GREATEST_STRETCH {
        return Err(out_of_range());
    }
    let original = Kinematics::gradient::<H>(&rows(input));
    let (mut f, mut frame): (Matrix<f64>, Matrix<f64>) = (original, rows(&Matrix3::identity()));
    // Each pass resolves stretches 1e-8 times smaller than the last did.
    for _ in 0..3 {
        let turn = Eigen::of(&gram(&f)).vectors;
        (f, frame) = (product(&f, &turn), product(&frame, &turn));
    }
    let kinematics = Kinematics { frame: Some(frame), ..Kinematics::new(f) };
    // Rotating a singular F leaves rounding, of either sign, where a column should vanish.
    let size = original.as_flattened().iter().fold(f64::MIN_POSITIVE, |size, x| size.max(x.abs()));
    let is_singular = determinant(&original.map(|row| row.map(|x| x / size))) == 0.0;
    if is_singular || kinematics.j < 0.0 {
        let j = if is_singular { 0.0 } else { kinematics.j };
        return Err(ErrorKind::NonPositiveVolume { j }.into());
    }
    if kinematics.c.0[..3].iter().any(|square| *square < GREATEST_STRETCH.powi(-2)) {
        return Err(out_of_range());
    }
    Ok(kinematics)
}

/// Finds what is wrong with a doubtful point, if anything is.
#[cold]
#[inline(never)]
fn examine<L: Law<f64>, const H: bool>(
    input: &Matrix3<f64>,
    setting: Setting<f64>,
    law: impl Fn() -> L,
) -> Result<(), Error> {
    let law = law();
    check_parameters(&law)?;
    if let Some(value) = setting.pressure.filter(|pressure| !pressure.is_finite()) {
        return Err(ErrorKind::NonFiniteParameter { name: "pressure".to_owned(), value }.into());
    }
    let (response, verdict, _) = unchecked::<L, H>(&law, input, &setting)?;
    check_requirements(law.layout().signature(), verdict.violation)?;
    check_finite(&response.erase(), setting.tangent)
}

/// Refuses parameters that no deformation could work with.
pub fn check_parameters(law: &impl Law<f64>) -> Result<(), Error> {
    let signature = law.layout().signature();
    for (name, &value) in signature.parameters.iter().zip(law.parameters()) {
        if !value.is_finite() {
            return Err(ErrorKind::NonFiniteParameter { name: name.to_string(), value }.into());
        }
    }
    let mut rest = law.layout().each(0.0);
    for (k, coordinate) in signature.coordinates.iter().enumerate() {
        rest[k] = coordinate.at_rest();
    }
    let mut violation = [0.0];
    law.run(Routine::Violation, rest.as_ref(), &mut violation);
    if violation[0] as usize <= signature.fixed_requirements {
        check_requirements(signature, violation[0])?;
    }
    Ok(())
}

fn check_requirements(signature: &Signature, violation: f64) -> Result<(), Error> {
    let Some(index) = (violation as usize).checked_sub(1) else {
        return Ok(());
    };
    let message = signature.requirements[index].to_string();
    Err(Error::from(if index < signature.fixed_requirements {
        ErrorKind::InadmissibleParameters { message }
    } else {
        ErrorKind::OutsideDomain { message }
    }))
}

fn check_finite(response: &Response<f64, Dynamic>, tangent: bool) -> Result<(), Error> {
    let names = &response.layout.signature().names;
    let undefined =
        |quantity: String, value: f64| Err(ErrorKind::NotFinite { quantity, value }.into());
    match response.jet[0] {
        value if value.is_nan() => return undefined("W".to_owned(), value),
        value if value.is_infinite() => return Err(Error::overflow("W")),
        _ => {}
    }
    for (name, &value) in names.iter().zip(&response.jet[1..]) {
        if !value.is_finite() {
            return undefined(format!("∂W/∂{name}"), value);
        }
    }
    for (l, column) in names.iter().enumerate() {
        for (k, row) in names.iter().enumerate().take(l + 1) {
            if let Some(value) = response.hessian(k, l).filter(|value| !value.is_finite()) {
                return undefined(second_name(row, column), value);
            }
        }
    }
    check_measures(&[
        ("W", &[response.energy]),
        ("the stress S", &response.pk2().0),
        ("the stress P", &flat(&response.pk1())),
        ("the stress σ", &response.cauchy().0),
    ])?;
    if !tangent {
        return Ok(());
    }
    check_measures(&[
        ("the tangent ∂S/∂E", &response.pk2_tangent()),
        ("the tangent ∂P/∂F", &response.pk1_tangent()),
        ("the spatial tangent", &response.spatial_tangent()),
        ("the Jaumann tangent", &response.jaumann_tangent()),
    ])
}

fn check_measures(measures: &[(&str, &[f64])]) -> Result<(), Error> {
    match measures.iter().find(|(_, entries)| entries.iter().any(|entry| !entry.is_finite())) {
        Some((quantity, _)) => Err(Error::overflow(quantity)),
        None => Ok(()),
    }
}
