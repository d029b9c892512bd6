use crate::{Folder, assert_close, run};

const MOONEY: &str = "curve MooneyRivlin -p c10=0.3 -p c01=0.05";

fn column(csv: &str, name: &str) -> Vec<f64> {
    let at = csv.lines().next().unwrap().split(',').position(|found| found == name).unwrap();
    csv.lines().skip(1).map(|line| line.split(',').nth(at).unwrap().parse().unwrap()).collect()
}

#[test]
fn each_load_gives_its_closed_form() {
    type Stress = fn(f64) -> f64;
    let loads: [(&str, &str, Stress); 5] = [
        ("uniaxial", "stretch", |l| 2.0 * (l - l.powi(-2)) * (0.3 + 0.05 / l)),
        ("equibiaxial", "stretch", |l| 2.0 * (l - l.powi(-5)) * (0.3 + 0.05 * l * l)),
        ("pure-shear", "stretch", |l| 0.7 * (l - l.powi(-3))),
        ("simple-shear", "shear", |shear| 0.7 * shear),
        ("dilation -p kappa=50", "stretch", |l| 50.0 * (l.powi(3) - 1.0) * l * l),
    ];
    for (load, name, stress) in loads {
        let csv = run(&format!("{MOONEY} --load {load}")).text();
        assert_eq!(csv.lines().count(), 102);
        for (load, found) in column(&csv, name).into_iter().zip(column(&csv, "nominal_stress")) {
            assert_close(found, stress(load), 1e-11);
        }
    }
}

#[test]
fn the_options_reach_the_curve() {
    let csv = run(&format!("{MOONEY} --load simple-shear --from -1 --to 1 --points 3")).text();
    assert_eq!(column(&csv, "shear"), [-1.0, 0.0, 1.0]);

    let csv = run(&format!("{MOONEY} --load biaxial --held 1.5 --ratio -0.25 --from 1 --points 2"))
        .text();
    assert_eq!(column(&csv, "stretch2"), [1.5, 1.0]);

    let csv = run(&format!("{MOONEY} --load uniaxial --from 2 --to 4 --points 2 --mooney")).text();
    assert_close(column(&csv, "reduced_stress")[0], 0.3 + 0.05 / 2.0, 1e-14);

    let width = |flags: &str| {
        let csv = run(&format!("curve {flags} --load uniaxial --from 4 --to 4")).text();
        column(&csv, "width_ratio")[0]
    };
    assert_close(width("NeoHookean -p mu=1 -p kappa=50"), 0.5, 1e-14);
    assert!(width("NeoHookean -p mu=1 -p kappa=50 --compressible") > 0.51);
    assert_close(width("BlatzKo -p mu=1"), 0.5_f64.sqrt(), 1e-12);
    assert_close(width("BlatzKo -p mu=1 --incompressible"), 0.5, 1e-14);
}

#[test]
fn a_specimen_may_be_cut_across_its_fibres() {
    let model = "struct Corded { a: Direction } W = (I1b - 3) / 2 + pos(I4b - 1)^2;";
    let folder = Folder::new().with("c.hyper", model);
    for (axes, expected) in [("", 1.75), ("--axes 0,1,0", 1.75 + 24.0)] {
        let line = format!("curve c.hyper -p a=0,1,0 --load uniaxial --from 2 --to 2 {axes}");
        assert_close(column(&folder.run(&line).text(), "nominal_stress")[0], expected, 1e-10);
    }
}

#[test]
fn an_early_end_and_instability_are_told_and_drawn() {
    let folder = Folder::new();
    let gent = "curve Gent -p mu=1 -p jm=10 --load uniaxial --to 5";
    let locked = folder.run(&format!("{gent} --plot g.svg -o g.csv"));
    assert!(locked.err.contains("ends at 3.52") && locked.err.contains("chains are locked"));
    assert_eq!(locked.text(), "");
    assert!(column(&folder.read("g.csv"), "stretch").iter().all(|&stretch| stretch < 3.53));
    assert!(folder.read("g.svg").contains("ends at 3.52"));
    run(&format!("{gent} --from 4")).fails(1, "chains are locked");

    let soft =
        folder.run("curve MooneyRivlin -p c10=0.9 -p c01=-0.1 --load uniaxial --to 4 --plot m.svg");
    assert!(soft.err.contains("unstable (Drucker) from 3 to 4"), "{}", soft.err);
    assert!(soft.text().starts_with("stretch,") && folder.read("m.svg").contains("from 3 to 4"));
}

#[test]
fn bad_options_are_named() {
    for (options, message) in [
        ("--load biaxial", "--held"),
        ("--load uniaxial --ratio 1", "--load biaxial"),
        ("--load uniaxial --from 0", "positive"),
        ("--load uniaxial --to nan", "not finite"),
        ("--load uniaxial --points 1", "from 2 to"),
        ("--load uniaxial --compressible", "-p kappa=VALUE"),
        ("--load uniaxial --compressible --incompressible", "cannot be used with"),
        ("--load uniaxial --plot c.png", "plots are SVG"),
        ("--load uniaxial --plot c.svg -o ./c.svg", "would overwrite the other output"),
        ("--load dilation -p kappa=9 --mooney", "no Mooney plot"),
        ("--load uniaxial --axes 1,0,0,2,0,0", "parallel"),
    ] {
        run(&format!("{MOONEY} {options}")).fails(2, message);
    }
}

#[test]
fn a_plot_that_cannot_be_written_leaves_the_table() {
    let run = run(&format!("{MOONEY} --load uniaxial --plot gone/c.svg"));
    run.fails(2, "cannot write gone/c.svg");
    assert_eq!(run.out.lines().count(), 102);
}
