//! Fits to published measurements, which the project does not distribute. `HYPERSTRAIN_DATA` names
//! their folder. The optima are those of Steinmann, Hossain and Possart (2012) and of SciPy.

use std::process::Command;

use serde_json::Value;

const TRELOAR: &str = "--uniaxial treloar1944_uniaxial.csv \
    --equibiaxial treloar1944_equibiaxial.csv --pure-shear treloar1944_pure_shear.csv";

fn folder() -> std::path::PathBuf {
    std::env::var_os("HYPERSTRAIN_DATA").expect("HYPERSTRAIN_DATA is not set").into()
}

fn fit(line: &str) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hyperstrain"));
    command.current_dir(folder()).args(["fit", "--json"]).args(line.split(' '));
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn expect(report: &Value, pointer: &str, expected: f64, tolerance: f64) {
    let found = report.pointer(pointer).and_then(Value::as_f64).expect(pointer);
    assert!((found - expected).abs() <= tolerance, "{pointer} is {found}, not {expected}");
}

/// The neo-Hookean optimum in closed form, from two columns cut out of a uniaxial file by hand.
fn modulus(file: &str, skip: usize, row: fn(&[f64]) -> [f64; 2]) -> f64 {
    let text = std::fs::read_to_string(folder().join(file)).unwrap();
    let sums = text.lines().skip(skip).fold([0.0; 2], |[products, squares], line| {
        let cells = line.split([' ', ';']).filter(|cell| !cell.is_empty());
        let [stretch, stress] = row(&cells.map(|cell| cell.parse().unwrap()).collect::<Vec<_>>());
        let strain = stretch - stretch.powi(-2);
        [products + strain * stress, squares + strain * strain]
    });
    sums[0] / sums[1]
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_treloar_gives_the_known_optima() {
    expect(&fit("NeoHookean --uniaxial treloar1944_uniaxial.csv"), "/parameters/mu", 0.5672, 5e-5);

    let mooney = fit("MooneyRivlin --equibiaxial treloar1944_equibiaxial.csv");
    expect(&mooney, "/parameters/c10", 0.1713, 5e-5);
    expect(&mooney, "/parameters/c01", 0.0047, 5e-5);

    let yeoh = fit(&format!("Yeoh {TRELOAR}"));
    expect(&yeoh, "/parameters/c10", 0.183027, 5e-7);
    expect(&yeoh, "/parameters/c20", -1.41845e-3, 5e-9);
    expect(&yeoh, "/parameters/c30", 3.93471e-5, 5e-11);
    expect(&yeoh, "/rms", 0.141133, 5e-7);

    expect(&fit(&format!("Ogden --terms 3 {TRELOAR}")), "/rms", 0.061203, 5e-7);

    let shear = fit("MooneyRivlin --pure-shear treloar1944_pure_shear.csv");
    assert_eq!(shear["estimates"][0]["status"], "unidentifiable");
    assert_eq!(shear["combinations"][0]["name"], "c10 + c01");
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_kawabata_and_budday_are_fitted() {
    let rubber = fit("Ogden --terms 3 --biaxial kawabata1981_biaxial.csv");
    assert!(rubber["unit"] == "MPa" && rubber["files"][0]["rows"] == 117);
    expect(&rubber, "/rms", 0.008264, 5e-7);

    let brain = fit("Ogden --uniaxial budday2017_cortex_uniaxial.csv \
         --simple-shear budday2017_cortex_simple_shear.csv");
    assert_eq!(brain["unit"], "kPa");
    expect(&brain, "/rms", 0.022187, 5e-7);
}

#[test]
#[ignore = "needs the measured data in HYPERSTRAIN_DATA"]
fn measured_files_as_found_need_no_flags() {
    let (meunier, rtv) = ("as-found/meunier_UT_stress_stretch.txt", "as-found/RTV615.csv");
    for (file, mu, tolerance, warnings) in [
        ("as-found/uniaxial_steinmann.csv", 0.5672, 5e-5, 0),
        (meunier, modulus(meunier, 0, |row| [row[1], row[0]]), 1e-9, 1),
        (rtv, modulus(rtv, 18, |row| [1.0 + row[3], row[4]]), 1e-9, 0),
    ] {
        let report = fit(&format!("NeoHookean --uniaxial {file}"));
        expect(&report, "/parameters/mu", mu, tolerance);
        assert_eq!(report["files"][0]["warnings"].as_array().unwrap().len(), warnings);
    }
}
