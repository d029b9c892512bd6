//! What exported code returns: negative if the parameters are at fault, positive if the
//! deformation is. The templates write these as `@NOT_FINITE@` and so on.

use hyper_base::Signature;

pub(crate) const NOT_POSITIVE: i32 = 1;
pub(crate) const NOT_FINITE: i32 = 2;
pub(crate) const BAD_PARAMETER: i32 = -1;
pub(crate) const ZERO_DIRECTION: i32 = -2;

/// The codes that every model has, with their names in the templates.
pub(crate) const COMMON: [(&str, i32, &str); 7] = [
    ("SUCCESS", 0, "success"),
    ("NOT_POSITIVE", NOT_POSITIVE, "J = det F is not a positive number"),
    ("NOT_FINITE", NOT_FINITE, "W or one of its derivatives is not finite at this deformation"),
    ("NO_THICKNESS", 3, "no thickness stretch gives plane stress"),
    ("BAD_PARAMETER", BAD_PARAMETER, "a parameter is not finite"),
    ("ZERO_DIRECTION", ZERO_DIRECTION, "a direction has zero length"),
    ("WRONG_COUNT", -3, "the number of parameters is wrong"),
];

/// The code of a `require`, by its place in the signature.
pub(crate) fn of_requirement(signature: &Signature, index: usize) -> i32 {
    match index.checked_sub(signature.fixed_requirements) {
        Some(place) => 11 + place as i32,
        None => -11 - index as i32,
    }
}

/// Every code of a model, with its message.
pub(crate) fn messages(signature: &Signature) -> Vec<(i32, &str)> {
    let own = signature.requirements.iter().enumerate();
    let own = own.map(|(index, message)| (of_requirement(signature, index), &**message));
    COMMON.iter().map(|&(_, code, message)| (code, message)).chain(own).collect()
}
