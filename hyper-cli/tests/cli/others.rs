use hyperstrain::derivation::Format;
use hyperstrain::export::{Export, Target};
use hyperstrain::models;

use crate::{Folder, numbers, run, windows};

const RUBBER: &str = include_str!("../../../examples/snapshot/rubber.hyper");
const SNAPSHOT: &str = include_str!("../../../examples/snapshot/rubber.txt");

#[test]
fn models_lists_and_describes_the_library() {
    let list = run("models").text();
    assert_eq!(list.lines().count(), models::all().count());
    for (line, model) in list.lines().zip(models::all()) {
        assert!(line.starts_with(model.name()) && line.ends_with('.'), "{line}");
        let page = run(&format!("models {}", model.name().to_lowercase())).text();
        assert!(page.contains("W = ") && page.contains("Parameters\n"), "{page}");
        assert!(!["```", "assert", "super::"].iter().any(|rust| page.contains(rust)), "{page}");
    }
    let page = Folder::new().with("r.hyper", RUBBER).run("models r.hyper").text();
    assert!(page.contains("W = c10 * (I1b - 3)") && page.contains("  c20: f64\n"), "{page}");
}

#[test]
fn derive_prints_each_format() {
    let derivation = models::find("Ogden").unwrap().derivation(2).unwrap();
    for (flag, format) in
        [("text", Format::Text), ("latex", Format::Latex), ("markdown", Format::Markdown)]
    {
        assert_eq!(
            run(&format!("derive Ogden --terms 2 --format {flag}")).text(),
            derivation.render(format)
        );
    }
}

#[test]
fn the_example_snapshot_is_current_however_it_is_saved() {
    let unix = SNAPSHOT.replace("\r\n", "\n");
    for snapshot in [unix.clone().into_bytes(), windows(&unix), unix.trim_end().into()] {
        let folder = Folder::new().with("r.hyper", RUBBER).with("r.txt", snapshot);
        assert_eq!(folder.run("derive r.hyper --check r.txt").text(), "");
    }
}

#[test]
fn a_stale_snapshot_gives_a_diff_and_is_left_alone() {
    let folder =
        Folder::new().with("r.hyper", RUBBER.replace("- 3)^2", "- 3)^3")).with("r.txt", SNAPSHOT);
    let stale = folder.run("derive r.hyper --check r.txt");
    stale.fails(1, "r.txt is stale");
    for sign in ["-", "+"] {
        assert!(stale.out.lines().any(|line| line.starts_with(sign) && line.contains("c20")));
    }
    assert_eq!(std::fs::read_to_string(folder.0.path().join("r.txt")).unwrap(), SNAPSHOT);
    folder.run("derive r.hyper --check gone.txt").fails(2, "cannot read gone.txt");
}

#[test]
fn inconsistency_fails_and_instability_fails_only_if_strict() {
    let unstable = "check MooneyRivlin -p c10=0.9 -p c01=-0.1 -p kappa=0";
    assert!(run(unstable).text().contains("LOST at 3 "));
    run(&format!("{unstable} --strict")).fails(1, "loses stability");
    assert!(!run("check NeoHookean -p mu=1 -p kappa=100 --strict").text().contains("LOST"));

    let json = run(&format!("{unstable} --json")).json();
    assert!(
        json["consistent"] == true && json["stable"] == false && json["moduli"]["bulk"].is_null()
    );
    assert!((numbers(&json["moduli"]["young"])[0] - 4.8).abs() < 1e-13);
    assert!((numbers(&json["stability"][0]["drucker"]["stretch"])[0] - 3.0).abs() < 1e-5);

    let wrong =
        Folder::new().with("w.hyper", "struct Wrong; W = I1 - 3;").run("check w.hyper --json");
    wrong.fails(1, "Wrong fails: zero stress at rest");
    let json: serde_json::Value = serde_json::from_str(&wrong.out).unwrap();
    let checks = json["checks"].as_array().unwrap().iter();
    let found: Vec<_> =
        checks.map(|c| (c["name"].as_str().unwrap(), c["passed"] == true)).collect();
    let names = "zero_energy_at_rest zero_stress_at_rest objectivity symmetry hyper_dual_route \
        stress_by_differences tangent_by_differences";
    let expected = names.split(' ').map(|name| (name, name != "zero_stress_at_rest"));
    assert_eq!(found, expected.collect::<Vec<_>>());
}

#[test]
fn export_prints_what_the_library_generates() {
    let model = models::find("ReducedPolynomial").unwrap();
    for &target in Target::ALL.iter() {
        let run = run(&format!("export reduced-polynomial --terms 2 --name law --to {target}"));
        match Export::new(&model, target).name("law").terms(2).generate() {
            Ok(text) => assert_eq!(run.text(), text),
            Err(refusal) => run.fails(2, &refusal.to_string()),
        }
    }
    run("export Yeoh --to python").fails(2, "uanisohyper-inv");
}

#[test]
fn export_replaces_a_file_whole_or_not_at_all() {
    let folder = Folder::new().with("law.c", "old").with("r.hyper", RUBBER);
    let read = |name: &str| std::fs::read_to_string(folder.0.path().join(name)).unwrap();
    folder.run("export Ogden --to uhyper -o law.c").fails(2, "umat");
    assert_eq!(read("law.c"), "old");
    folder.run("export Yeoh --to c -o gone/law.c").fails(2, "gone/law.c");
    folder.run("export r.hyper --to c -o ./r.hyper").fails(2, "would overwrite");
    assert_eq!(read("r.hyper"), RUBBER);
    assert_eq!(folder.run("export r.hyper --to c --name law -o law.c").text(), "");
    assert!(read("law.c").contains("int law_pk1("));
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 2);
}

#[test]
fn every_example_in_the_help_runs() {
    let values = "c10 = 0.3\nc01 = 0\nc20 = 0.01\nkappa = 100";
    let folder = Folder::new()
        .with("rubber.hyper", RUBBER)
        .with("rubber.txt", SNAPSHOT)
        .with("rubber.toml", values)
        .with("uniaxial.csv", include_str!("../../../examples/data/uniaxial.csv"))
        .with("equibiaxial.csv", include_str!("../../../examples/data/equibiaxial.csv"));
    for command in
        ["", "models", "eval", "derive", "check", "export", "curve", "fit", "completions"]
    {
        let help = run(&format!("{command} --help")).text();
        let examples: Vec<_> =
            help.lines().filter_map(|line| line.strip_prefix("  hyperstrain ")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            folder.run(example.split(" > ").next().unwrap()).text();
        }
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&format!("completions {shell}")).text().contains("strict"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_leaves_the_exit_status_alone() {
    let folder = Folder::new().with("u.csv", "strain,stress\n0,0\n0.5,1\n1,1.7\n");
    for (line, expected) in [
        ("models", 0),
        ("--help", 0),
        ("completions zsh", 0),
        ("check BlatzKo -p mu=1 --strict", 1),
        ("models Nothing", 2),
        ("curve Gent -p mu=1 -p jm=3 --load uniaxial", 0),
        ("fit NeoHookean --uniaxial u.csv", 0),
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let mut command = folder.command();
        command.args(line.split(' ')).stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(expected), "{line}");
    }
}
