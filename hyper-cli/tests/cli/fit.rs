//! All data here are synthetic: Mooney–Rivlin with c10 = 0.25 and c01 = 0.0625, in closed form.

use serde_json::Value;

use crate::{Folder, assert_close, windows};

const C10: f64 = 0.25;
const C01: f64 = 0.0625;

/// The true stress along `a`, where the face across the third stretch is free.
fn stress(a: f64, b: f64) -> f64 {
    2.0 * (a * a - (a * b).powi(-2)) * (C10 + C01 * b * b)
}

fn uniaxial(l: f64) -> f64 {
    stress(l, l.powf(-0.5)) / l
}

fn table(header: &str, row: impl Fn(f64) -> Vec<f64>) -> String {
    let line = |n: i32| {
        row(1.0 + f64::from(n) / 4.0).iter().map(f64::to_string).collect::<Vec<_>>().join(",")
    };
    [header.to_owned()].into_iter().chain((0..9).map(line)).map(|line| line + "\n").collect()
}

fn folder() -> Folder {
    let header = "stretch,nominal_stress_mpa";
    let biaxial = |l: f64| vec![l, 1.5, stress(l, 1.5) / l, stress(1.5, l) / 1.5];
    Folder::new()
        .with("u.csv", table(header, |l| vec![l, uniaxial(l)]))
        .with("e.csv", table(header, |l| vec![l, stress(l, l) / l]))
        .with("p.csv", table(header, |l| vec![l, stress(l, 1.0) / l]))
        .with("s.csv", table("shear,shear_stress_mpa", |g| vec![g, 2.0 * (C10 + C01) * g]))
        .with("b.csv", table("stretch1,stretch2,P1 (MPa),P2 (MPa)", biaxial))
}

fn value(report: &Value, name: &str) -> f64 {
    report["parameters"][name].as_f64().unwrap()
}

#[track_caller]
fn assert_recovered(report: &Value, unit: f64) {
    assert_close(value(report, "c10"), C10 * unit, 1e-9 * unit);
    assert_close(value(report, "c01"), C01 * unit, 1e-9 * unit);
    assert!(report["rms"].as_f64().unwrap() < 1e-9 * unit);
}

#[test]
fn every_kind_of_test_is_fitted_at_once() {
    let folder = folder();
    let line = "fit MooneyRivlin --uniaxial u.csv --equibiaxial e.csv --pure-shear p.csv \
        --simple-shear s.csv --biaxial b.csv --plot fit.svg";
    let run = folder.run(&format!("{line} --json"));
    assert_eq!(run.err, "", "progress is for terminals");
    let report = run.json();
    assert_recovered(&report, 1.0);
    assert!(report["unit"] == "MPa" && report["tests"][4]["load"] == "biaxial");
    assert!(
        report["estimates"][2]["name"] == "kappa" && report["estimates"][2]["status"] == "left_out"
    );
    assert!(["u.csv", "s.csv", "b.csv"].iter().all(|name| folder.read("fit.svg").contains(name)));

    let text = folder.run(line).text();
    for words in
        ["s.csv, simple shear", "commas between cells", "nominal stress, in MPa", "c01", "kappa"]
    {
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn each_file_has_its_own_layout_and_unit() {
    let nameless = table("", |l| vec![1e3 * stress(l, l), 7.0, 100.0 * (l - 1.0)]);
    let folder = folder().with("lab.txt", windows(&nameless.replace(',', "\t").replace('.', ",")));
    let choice = "--columns true-stress=1,engineering-strain-percent=3 --unit kPa";
    let report = folder
        .run(&format!("fit MooneyRivlin --uniaxial u.csv --equibiaxial lab.txt {choice} --json"))
        .json();
    assert_recovered(&report, 1.0);
    let file = &report["files"][1];
    assert!(
        file["separator"] == "\t" && file["decimal"] == "," && file["columns"][1]["unit"] == "kPa"
    );
    assert_eq!(report["tests"][1]["stress"], "nominal stress");

    let twice =
        format!("fit MooneyRivlin {choice} --equibiaxial lab.txt --equibiaxial lab.txt --json");
    assert_recovered(&folder.run(&twice).json(), 1e3);
    assert_recovered(&folder.run(&format!("{twice} --to-unit Pa")).json(), 1e6);
    folder
        .run(&format!("fit MooneyRivlin --equibiaxial lab.txt --uniaxial u.csv {choice}"))
        .fails(2, "lab.txt: ");
}

#[test]
fn weights_and_relative_errors_move_the_optimum_as_they_should() {
    // At a stretch of 2, P = 1.75 mu, so these rows ask for mu = 1 and mu = 2.
    let folder =
        Folder::new().with("a.csv", "stretch,pk1\n2,1.75\n").with("b.csv", "stretch,pk1\n2,3.5\n");
    for (options, mu) in [
        ("", 1.5),
        ("--weight 3", 1.75),
        ("--relative", 1.2),
        ("--bound mu=:1.25", 1.25),
        ("-p mu=4", 4.0),
    ] {
        let line = format!("fit NeoHookean --uniaxial a.csv --uniaxial b.csv {options} --json");
        assert_close(value(&folder.run(&line).json(), "mu"), mu, 1e-7);
    }
}

#[test]
fn guesses_terms_and_seeds_reach_the_fit() {
    let folder = folder().with("held.toml", "c10 = 9\nc01 = 0.0625");
    let ogden = "fit Ogden --uniaxial u.csv --equibiaxial e.csv --json";
    for alpha in [[2.0, -2.0], [-2.0, 2.0]] {
        let guesses =
            format!("--guess alpha={},{} --guess mu=0.3,0.3", 1.1 * alpha[0], 1.1 * alpha[1]);
        let report = folder.run(&format!("{ogden} {guesses} --starts 1")).json();
        assert_close(report["parameters"]["alpha"][0].as_f64().unwrap(), alpha[0], 1e-6);
    }
    let seeded = || folder.run(&format!("{ogden} --terms 2 --seed 7 --starts 8")).json();
    assert!(seeded() == seeded() && seeded()["terms"] == 2);

    let report = folder
        .run("fit MooneyRivlin --pure-shear p.csv --params held.toml --guess c10=1 --json")
        .json();
    assert_recovered(&report, 1.0);
    assert_eq!(report["estimates"][1]["status"], "fixed");
}

#[test]
fn a_compressible_fit_takes_true_stress_as_it_is() {
    // Blatz–Ko in tension: the width goes as λ^(−1/4), and σ = mu (1 − λ^(−5/2)).
    let rows = table("stretch,true_stress", |l| vec![l, 0.5 * (1.0 - l.powf(-2.5))]);
    let folder = folder().with("foam.csv", rows);
    let report = folder.run("fit BlatzKo --uniaxial foam.csv --json").json();
    assert_close(value(&report, "mu"), 0.5, 1e-9);
    assert!(report["incompressible"] == false && report["tests"][0]["stress"] == "true stress");

    let report =
        folder.run("fit MooneyRivlin --uniaxial u.csv --compressible -p kappa=1e5 --json").json();
    assert_close(value(&report, "c10"), C10, 1e-4);
    assert_eq!(report["incompressible"], false);
}

#[test]
fn models_are_ranked_and_the_best_is_saved() {
    let folder = folder().with("mine.hyper", "struct Mine { a: f64 } W = a * (I2b - 3);");
    let line =
        "fit NeoHookean mine.hyper MooneyRivlin --uniaxial u.csv -o best.json --plot all.svg";
    let report = folder.run(&format!("{line} --json")).json();
    let names: Vec<_> =
        report["ranking"].as_array().unwrap().iter().map(|fit| &fit["model"]).collect();
    assert_eq!(names, ["MooneyRivlin", "NeoHookean", "Mine"]);
    assert_recovered(&report, 1.0);
    assert_eq!(
        serde_json::from_str::<Value>(&folder.read("best.json")).unwrap(),
        report["parameters"]
    );
    assert!(folder.read("all.svg").contains("Mine, RMS"));
    assert!(folder.run(line).text().contains("export MooneyRivlin --params best.json"));
}

#[test]
fn the_parameter_file_becomes_input_deck_lines() {
    let folder = folder();
    let constants = |routine: String| -> Vec<f64> {
        let line = routine.lines().skip_while(|line| !line.contains("CONSTANTS=3")).nth(1).unwrap();
        line.trim_start_matches('!').split(',').map(|word| word.trim().parse().unwrap()).collect()
    };
    for file in ["fit.toml", "fit.json"] {
        let fit = format!("fit MooneyRivlin --uniaxial u.csv -o {file}");
        let export = format!("export MooneyRivlin --params {file} --to umat");
        let report = folder.run(&fit).text();
        let curve = format!("curve MooneyRivlin --params {file} --load uniaxial --from 2 --to 2");
        let csv = folder.run(&curve).text();
        assert_close(
            csv.lines().nth(1).unwrap().split(',').nth(1).unwrap().parse().unwrap(),
            uniaxial(2.0),
            1e-9,
        );
        folder.run(&export).fails(2, "add `-p kappa=VALUE`");
        assert!(folder.run(&format!("{fit} --json")).err.contains("-p kappa=VALUE"));

        let advice = report.lines().last().unwrap().trim().strip_prefix("hyperstrain ").unwrap();
        let on_use = constants(folder.run(&advice.replace("VALUE", "2000")).text());
        folder.run(&format!("{fit} -p kappa=2000")).text();
        for found in [on_use, constants(folder.run(&export).text())] {
            assert_eq!(found.len(), 3);
            found.into_iter().zip([C10, C01, 2000.0]).for_each(|(a, b)| assert_close(a, b, 1e-9));
        }
    }
}

#[test]
fn outputs_spare_the_inputs_and_the_report() {
    let folder = folder();
    let before = folder.read("u.csv");
    folder.run("fit Yeoh --uniaxial u.csv -o ./u.csv").fails(2, "would overwrite an input");
    folder.run("fit Yeoh --uniaxial u.csv --plot u.csv").fails(2, "plots are SVG");
    assert_eq!(folder.read("u.csv"), before);

    let run = folder.run("fit MooneyRivlin --uniaxial u.csv --json -o gone/p.toml --plot fit.svg");
    run.fails(2, "cannot write gone/p.toml");
    assert_recovered(&serde_json::from_str(&run.out).unwrap(), 1.0);
    assert!(folder.read("fit.svg").ends_with("</svg>\n"));
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 6, "no draft is left");
}

#[test]
fn assumptions_and_mistakes_name_their_flag_or_line() {
    let folder = folder()
        .with("bare.csv", table("stretch,stress", |l| vec![l, uniaxial(l)]))
        .with("bad.csv", "stretch,pk1\n1,0\n2,n/a\n");
    let run = folder.run("fit MooneyRivlin --uniaxial bare.csv --equibiaxial e.csv --json");
    assert!(run.err.contains("--columns nominal-stress=2") && run.err.contains("--unit MPa"));
    assert_eq!(run.json()["files"][0]["warnings"].as_array().unwrap().len(), 2);
    for (options, message) in [
        ("", "--uniaxial"),
        ("--uniaxial bad.csv", "bad.csv, line 3: `n/a`"),
        ("--uniaxial gone.csv", "gone.csv: cannot read"),
        ("--uniaxial u.csv e.csv", "`--uniaxial e.csv`"),
        ("mooney-rivlin --uniaxial u.csv", "two models are called MooneyRivlin"),
        ("--uniaxial s.csv", "--simple-shear"),
        ("--uniaxial u.csv --weight 1 --weight 2", "given twice"),
        ("--uniaxial u.csv --weight -1", "weight"),
        ("--uniaxial u.csv --bound c10=1", "NAME=LOW:HIGH"),
        ("--uniaxial u.csv --guess c1=1", "`c1`"),
        ("--uniaxial u.csv --to-unit furlong", "cannot convert"),
    ] {
        folder.run(&format!("fit MooneyRivlin {options}")).fails(2, message);
    }
}
