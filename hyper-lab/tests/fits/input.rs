//! Each mistake is named.

use hyperstrain::fit::Fitter;

use super::*;

#[test]
fn bad_data_are_refused() {
    for (case, loads, stresses, cause) in [
        (Uniaxial, vec![], vec![], "no rows"),
        (Uniaxial, vec![1.0, 2.0], vec![1.0], "columns of 2 and of 1"),
        (Uniaxial, vec![1.0, 0.0], vec![0.0, 1.0], "row 2"),
        (SimpleShear, vec![1.0], vec![f64::NAN], "a stress is NaN"),
        (Biaxial, vec![1.0], vec![1.0], "two stretches"),
    ] {
        let error = Test::new(case, loads, stresses).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn bad_options_are_refused() {
    let good = || Fitter::new(three_tests(MOONEY));
    let one = |load, stress| Test::new(Uniaxial, vec![load], vec![stress]).unwrap();
    let squeeze = Test::new(Dilation, vec![0.9], vec![-1.0]).unwrap();
    for (fitter, name, cause) in [
        (Fitter::new([]), "Gent", "no test"),
        (Fitter::new([one(2.0, 1.0).weighted(0.0)]), "NeoHookean", "weight"),
        (Fitter::new([one(2.0, 0.0)]), "NeoHookean", "nothing to fit"),
        (Fitter::new([one(2.0, 1.0), one(1.0, 0.0)]), "Gent", "only 1 stress away"),
        (Fitter::new([one(1e200, 1.0)]), "NeoHookean", "overflows"),
        (Fitter::new([squeeze]), "struct B { a: f64 } W = a * I1b;", "volumetric term"),
        (good().starts(0), "Gent", "starts"),
        (good().terms(0), "Ogden", "at least one term"),
        (good().terms(1), "Polynomial", "no stress"),
        (good().terms(20), "Polynomial", "fix some"),
        (good().terms(3).guess("mu", [1.0, 2.0]), "Ogden", "the arrays have 2"),
        (good().terms(2).fix("mu[2]", 1.0), "Ogden", "the last is `mu[1]`"),
        (good().fix("mu[0]", [1.0, 2.0]), "Ogden", "not 2"),
        (good().fix("mw", 1.0), "Gent", "unknown parameter `mw`"),
        (good().bound("mw", 0.0, 1.0), "Gent", "unknown parameter `mw`"),
        (good().fix("mu", f64::INFINITY), "Gent", "must be finite"),
        (good().fix("jm", -1.0), "Gent", "inadmissible: jm must be positive"),
        (good().bound("jm", 2.0, 1.0), "Gent", "no value of `jm`"),
        (good().bound("jm", -2.0, -1.0), "Gent", "jm must be positive"),
        (good().bound("jm", 1.0, 10.0), "Gent", "the chains are locked"),
        (good().bound("jm", 1.0, 10.0).guess("jm", 20.0), "Gent", "outside its bounds"),
        (good(), "TransverselyIsotropic", "`fibre` is a direction"),
        (good().fix("fibre", [0.0; 3]), "TransverselyIsotropic", "zero length"),
        (good().fix("fibre.x", 1.0), "TransverselyIsotropic", "all three"),
    ] {
        let error = fitter.fit(&model(name)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error} lacks {cause}");
    }
    let error = good().fix("mw", 1.0).rank(&[model("Gent"), model("Yeoh")]).unwrap_err();
    assert_eq!(error.to_string(), "none of the models has a parameter `mw`");
}
