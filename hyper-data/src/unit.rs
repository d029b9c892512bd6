//! Units of stress and of strain.

/// Pounds of force on a square inch, in pascals.
const PSI: f64 = 0.453_592_37 * 9.806_65 / (0.0254 * 0.0254);

/// The name, its spellings as [`key`] gives them, and its size in pascals.
const STRESSES: [(&str, &str, f64); 11] = [
    ("Pa", "pa nm2", 1.0),
    ("hPa", "hpa mbar", 1e2),
    ("kPa", "kpa knm2 кпа", 1e3),
    ("MPa", "mpa nmm2 mnm2 мпа", 1e6),
    ("GPa", "gpa knmm2", 1e9),
    ("N/cm²", "ncm2", 1e4),
    ("bar", "bar", 1e5),
    ("psi", "psi lbfin2 lbin2", PSI),
    ("ksi", "ksi", 1e3 * PSI),
    ("kgf/cm²", "kgfcm2 kgcm2", 9.806_65e4),
    ("kgf/mm²", "kgfmm2 kgmm2", 9.806_65e6),
];

/// A unit without its case and punctuation, which headers do not keep.
pub(crate) fn key(text: &str) -> String {
    let text = text.to_lowercase().replace('²', "2").replace('µ', "μ");
    text.chars().filter(|&c| c.is_alphanumeric() || "%‰".contains(c)).collect()
}

/// The usual name of a unit of stress, and its size in pascals.
pub(crate) fn stress(text: &str) -> Option<(&'static str, f64)> {
    // Each of these may be a small unit or a slip for a large one.
    let wanted = Some(key(text)).filter(|_| !["mPa", "mN/m2"].contains(&text))?;
    let found = STRESSES.iter().find(|(_, keys, _)| keys.split(' ').any(|key| key == wanted));
    found.map(|&(name, _, size)| (name, size))
}

pub(crate) fn stress_names() -> String {
    STRESSES.map(|(name, ..)| name).join(", ")
}

/// How many of this unit make a strain of one.
pub(crate) fn strain(text: &str) -> Option<f64> {
    match key(text).as_str() {
        "" if text.trim() == "-" => Some(1.0),
        "1" | "mmmm" | "inin" | "unitless" | "dimensionless" => Some(1.0),
        "mm" if text.contains('/') => Some(1.0),
        "%" | "percent" | "pct" | "percentage" | "prozent" => Some(100.0),
        "‰" | "mmm" => Some(1e3),
        "με" | "μmm" | "umm" | "microstrain" => Some(1e6),
        _ => None,
    }
}

/// Whether it measures a length, a force, a time or an angle, and so neither strain nor stress.
pub(crate) fn is_foreign(text: &str) -> bool {
    const UNITS: &str = "mm cm m μm um in inch n kn mn lbf kgf gf s sec min 1s deg rad v";
    strain(text).is_none() && (text == "°" || UNITS.split(' ').any(|unit| unit == key(text)))
}
