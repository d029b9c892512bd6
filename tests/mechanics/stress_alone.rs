//! Batches that compute no second derivatives. The conformance suite checks their values.

use hyperstrain::prelude::*;
use hyperstrain::{ErrorKind, Parameters, SimdLevel};

use crate::batches::room;
use crate::support::{assert_close, diagonal};

material! {
    /// At p = 1.5 its stress is continuous at J = 1, where its stiffness is infinite.
    struct Cusp { k: f64, p: f64 }
    require J < 2, "too swollen";
    W = k * abs(J - 1)^p;
}

/// Enough for whole groups and some left over, every other one at rest.
fn points() -> Vec<Matrix3<f64>> {
    (0..19).map(|n| diagonal(1.0 + 0.25 * f64::from(n % 2), 1.0, 1.0)).collect()
}

fn routes() -> [Box<dyn DynMaterial>; 3] {
    let cusp = Cusp { k: 2.0, p: 1.5 };
    let parsed = Cusp::runtime_model()
        .material(&Parameters::new().with("k", cusp.k).with("p", cusp.p))
        .unwrap();
    [Box::new(cusp), Box::new(cusp.hyper_dual()), Box::new(parsed)]
}

#[test]
fn an_infinite_second_derivative_is_no_error() {
    let (fs, (mut stresses, mut tangents)) = (points(), room(19));
    for (material, level) in
        routes().iter().flat_map(|m| SimdLevel::available().map(move |level| (m, level)))
    {
        let batch = Batch::new(material).simd(level);
        let error = batch.cauchy(&fs, &mut stresses, &mut tangents).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::NotFinite { .. }), "{error}");
        batch.cauchy_stress(&fs, &mut stresses).unwrap();
        for (f, stress) in fs.iter().zip(&stresses) {
            // σ = W′(J) I.
            let expected = Matrix3::identity() * 3.0 * (f.determinant() - 1.0).sqrt();
            assert_close(stress.as_slice(), expected.as_slice(), 1e-15, "σ");
        }
    }
}

#[test]
fn the_domain_is_still_checked() {
    let (mut fs, (mut stresses, _)) = (points(), room(19));
    fs[9] = diagonal(3.0, 1.0, 1.0);
    for material in routes() {
        let error = Batch::new(&material).pk1_stress(&fs, &mut stresses).unwrap_err();
        assert!(error.point() == Some(9) && error.to_string().contains("too swollen"), "{error}");
    }
}
