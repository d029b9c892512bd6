//! Every library model, fitted to the same synthetic rubber.

use hyperstrain::curve::Loading;
use hyperstrain::fit::Fitter;

use super::*;

#[test]
fn every_model_fits_and_its_curve_agrees() {
    let tests = [Uniaxial, Equibiaxial, PureShear].map(|case| synthetic(case, 1.2, 5, GENT));
    let mut refused = Vec::new();
    for model in models::all() {
        let mut fitter = Fitter::new(tests.clone()).starts(2);
        for (name, direction) in
            [("fibre", [1.0, 0.0, 0.0]), ("fibres", [1.0, 0.0, 0.0]), ("sheet", [0.0, 1.0, 0.0])]
        {
            if model.source().contains(&format!("{name}:")) {
                fitter = fitter.fix(name, direction);
            }
        }
        let fit = match fitter.fit(&model) {
            Ok(fit) => fit,
            Err(error) => {
                assert!(
                    error.to_string().contains("only 12 stresses"),
                    "{}: {error}",
                    model.name()
                );
                refused.push(model.name().to_owned());
                continue;
            }
        };
        // The stresses reach 0.33, and any model is linear elasticity at first.
        assert!(fit.rms < 0.04, "{fit}");
        for found in &fit.tests {
            let loading = Loading::new(found.test.case()).range(1.2, 1.2);
            let curve = loading.curve(&model, &fit.parameters).unwrap();
            close(found.predicted[4], curve.points[0].nominal, 1e-7);
        }
    }
    assert_eq!(refused, ["AnisotropicSaintVenantKirchhoff", "Fung"]);
}
