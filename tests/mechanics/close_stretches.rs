//! The shear tangent at every gap between two stretches. Compiled energies difference their graph;
//! `hyper_dual()` reaches the same quotient by other rules, at run time.

use hyperstrain::prelude::*;
use hyperstrain::{Parameters, RuntimeModel};

use crate::support::{assert_close, diagonal, rotation};

/// Functions of one stretch `l`, which between them use every rule.
const TERMS: [&str; 9] = [
    "l^k + l^(-3 * k) + l^20",
    "(l - 1)^4 + l^-3 + l^1.5",
    "ln(l)^2 + ln1p(l) + expm1(k * l)",
    "sqrt(l + k) * cbrt(l) / (1 + l^2)",
    "sin(l) + cos(k * l) + tan(l / 4) + atan(l)",
    "sinh(l) + cosh(l) + tanh(l) + atanh(l / 3) + sigmoid(k * l)",
    "inv_langevin(l / 3) + k^l + l^l",
    "if k > 1 { l^4 * J } else { sqrt(-l) }",
    "l^3 * exp(l1 * l2 + l2 * l3 + l3 * l1 - 3) * I1b",
];

#[test]
fn both_routes_agree_from_equal_stretches_to_far_ones() {
    let turn = rotation(0.3, -0.5, 0.8);
    for term in TERMS {
        let model =
            RuntimeModel::parse(&format!("struct M {{ k: f64 }} W = sum(l in stretches, {term});"));
        let material = model.unwrap().material(&Parameters::new().with("k", 1.7)).unwrap();
        // Close together around the gap where plain differences take over.
        let gaps = (0..20).map(|n| 0.3 * 0.85_f64.powi(n)).chain((3..17).map(|n| 0.1_f64.powi(n)));
        for gap in gaps.chain([0.0]) {
            for stretches in [diagonal(0.9, 0.9 + gap, 1.3), diagonal(1.0 + gap, 1.0, 1.0 - gap)] {
                for f in [stretches, stretches * turn] {
                    let found = material.at(&f).unwrap().pk2_tangent().to_array();
                    let expected = material.hyper_dual().at(&f).unwrap().pk2_tangent().to_array();
                    assert_close(&found, &expected, 1e-13, &format!("{term} at gap {gap:e}"));
                }
            }
        }
    }
}
