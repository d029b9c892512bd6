//! Columns by name and by choice, and units.

use hyper_data::unify_units;

use crate::*;

#[test]
fn names_give_the_measure_and_the_unit() {
    for (header, is_true, unit) in [
        ("stretch, pk1", false, None),
        ("Lambda,P11 [kPa]", false, Some("kPa")),
        ("λ (-),Cauchy stress / MPa", true, Some("MPa")),
        ("Extension Ratio,Eng. Stress N/mm^2", false, Some("MPa")),
        ("STRETCH,TRUE_STRESS_PSI", true, Some("psi")),
        ("stretchRatio,nominalStressMPa", false, Some("MPa")),
        ("stretch,Stress (true) （hPa）", true, Some("hPa")),
        ("stretch,First Piola-Kirchhoff stress (10^5 Pa)", false, Some("10^5 Pa")),
        ("stretch,nominal stress (daN/mm2)", false, Some("daN/mm2")),
        ("stretch,nominal stress (mPa)", false, Some("mPa")),
        ("stretch,stress\n,engineering\n1,GPa", false, Some("GPa")),
        (",True\nstretch,stress", true, None),
    ] {
        let data = same(headed(header));
        assert_eq!(
            (data.measure == Measure::True, data.unit.as_deref()),
            (is_true, unit),
            "{header}"
        );
        assert!(data.warnings.is_empty(), "{header}: {:?}", data.warnings);
    }
}

#[test]
fn strains_become_stretches() {
    for (name, value, stretch) in [
        ("engineering strain", "0.5", 1.5),
        ("Nominal strain (mm/mm)", "0.5", 1.5),
        ("eng_strain_pct", "50", 1.5),
        ("Tensile strain (Extension) (%)", "50", 1.5),
        ("Elongation %", "150", 2.5),
        ("Strain [µε]", "500", 1.0005),
        ("True strain", "1", std::f64::consts::E),
        ("Hencky strain (%)", "100", std::f64::consts::E),
    ] {
        assert_close(
            &read(format!("{name},pk1\n0,0\n{value},2\n")).deformations[0],
            &[1.0, stretch],
        );
    }
    assert_eq!(read("strain,stress\n%,MPa\n0,0\n50,2\n").deformations, [[1.0, 1.5]]);
}

#[test]
fn engineering_columns_are_preferred_to_true_ones() {
    let data = read(
        "Time (s);True Strain;True Stress (MPa);Engineering Strain;Engineering Stress (MPa);Strain rate\n\
         0;0;0;0;0;1\n1;0.405;3;0.5;2;1\n",
    );
    assert!(data.deformations == [[1.0, 1.5]] && data.stresses == [[0.0, 2.0]]);
    assert!(data.measure == Measure::Nominal && data.warnings.is_empty());
}

#[test]
fn true_stress_becomes_nominal_along_each_axis() {
    let mut data = read_with(biaxial(), "stretch1,stretch2,cauchy1,cauchy2\n2,1.25,3,5\n");
    assert_eq!(data.test().unwrap().measure(), Measure::True);
    data.make_nominal();
    let test = data.test().unwrap();
    assert_eq!((test.stresses(), test.second_stresses()), (&[1.5][..], Some(&[4.0][..])));
    assert_eq!((test.name(), test.measure()), ("lab.csv", Measure::Nominal));
}

#[test]
fn compression_counted_as_positive_is_turned_round() {
    for rows in ["10,0.5\n20,1.5", "-10,-0.5\n-20,-1.5"] {
        let data = read(format!("Compressive strain (%),Compressive stress (MPa)\n{rows}"));
        assert!(data.deformations == [[0.9, 0.8]] && data.stresses == [[-0.5, -1.5]]);
    }
    let reader = uniaxial().columns("stretch=1,compressive-nominal-stress=2");
    assert_eq!(read_with(reader, "0.9 0.5\n0.8 1.5").stresses, [[-0.5, -1.5]]);
    refused(uniaxial(), "stretch,pk1\n0.9,0.5\n0.8,1.5", "opposes");
}

#[test]
fn a_bare_strain_or_stress_is_assumed_aloud() {
    let file = "strain,stress\n0,0\n0.5,2\n";
    let data = read(file);
    assert!(data.deformations == [[1.0, 1.5]] && data.measure == Measure::Nominal);
    assert!(data.warnings[0].contains("--columns engineering-strain=1"));
    assert!(data.warnings[1].contains("--columns nominal-stress=2"));
    let data = read_with(uniaxial().columns("engineering-strain=1,true-stress=Stress"), file);
    assert!(data.measure == Measure::True && data.warnings.is_empty());
}

#[test]
fn nameless_columns_are_read_only_if_one_is_plainly_a_stretch() {
    let rows = headed("");
    let swapped =
        each_line(rows.trim(), |_, line| line.rsplit(',').collect::<Vec<_>>().join("   "));
    assert!(same(&rows).warnings[0].contains("--columns stretch=1,nominal-stress=2"));
    assert!(same(&swapped).warnings[0].contains("--columns stretch=2,nominal-stress=1"));
    for file in ["0,0\n0.5,0.4\n1,0.6\n", "1,0.01\n2,0.02\n3,0.03\n50,0.4\n", "1,0,5\n2,1,6\n"] {
        refused(uniaxial(), file, "--columns");
    }
    let reader = uniaxial().columns("engineering-strain-percent=3,nominal-stress=1");
    assert_eq!(read_with(reader, "0,7,0\n2,8,50\n").deformations, [[1.0, 1.5]]);
}

#[test]
fn what_is_ambiguous_is_refused_with_the_flag() {
    for (file, problem) in [
        (headed("strain,pk1"), "as a stretch would be"),
        (headed("stretch,Force (N)"), "which column is the stress"),
        (headed("stretch,P (kN)"), "which column is the stress"),
        (headed("stretch,Second Piola-Kirchhoff stress"), "which column is the stress"),
        (headed("Extension (mm),pk1"), "which column is the stretch"),
        (headed("Stretch (%),pk1"), "which column is the stretch"),
        (headed("Green strain,pk1"), "which column is the stretch"),
        ("stretch,pk1\n0,0\n0.5,1\n".into(), "line 2: 0 in column 1"),
        ("stretch,pk1\n0.1,0.3\n0.5,1\n".into(), "opposes"),
        ("strain,pk1\n0,0\n300,1\n".into(), "percent"),
        ("true strain,stress\n0,0\n0.5,1\n".into(), "nominal or true stress"),
        ("stretch,stress A,stress B\n1,0,0\n2,1,2\n".into(), "could each be"),
        ("shear,shear stress\n0,0\n1,1\n".into(), "--simple-shear"),
    ] {
        assert!(refused(uniaxial(), file, problem).message.contains("--columns"));
    }
}

#[test]
fn a_wrong_choice_is_explained() {
    for (choice, problem) in [
        ("stretch=3", "there is none"),
        ("stretch=0", "there is none"),
        ("stretch=length", "`stretch`, `nominal_stress_mpa`"),
        ("strech=1", "`strech=1` in --columns"),
        ("stretch", "not understood"),
        ("stretch=1,true-strain=2", "twice"),
        ("stretch=1,true-stress=1", "two meanings"),
    ] {
        refused(uniaxial().columns(choice), PLAIN, problem);
    }
}

#[test]
fn shear_and_biaxial_tests_have_their_own_columns() {
    for header in ["shear,shear_stress_kpa", "γ,τ (kPa)", "Amount of shear,P12 [kPa]"] {
        let data = read_with(shear(), format!("{header},normal stress\n-0.2,-0.5,1\n0.1,0.25,1\n"));
        assert!(data.deformations == [[-0.2, 0.1]] && data.stresses == [[-0.5, 0.25]]);
        assert!(data.warnings.is_empty() && data.unit.as_deref() == Some("kPa"));
    }
    refused(shear(), PLAIN, "--pure-shear");
    for header in [
        "stretch2,stretch1,nominal_stress1_mpa,nominal_stress2_kpa",
        "lambda_y,lambda_x,P_xx (MPa),P_yy (kPa)",
        "λ₂,λ₁,P11 [MPa],P22 [kPa]",
    ] {
        let file = format!("{header}\n1.25,2,1.5,750\n");
        let data = read_with(biaxial(), &file);
        assert!(data.deformations == [[2.0], [1.25]] && data.stresses == [[1.5], [0.75]]);
        refused(uniaxial(), file, "--biaxial");
    }
    refused(biaxial(), "stretch1,stretch2,P1,true stress 2\n2,1,1,1\n", "one stress is true");
}

#[test]
fn units_are_converted_and_never_mixed_silently() {
    let file = |unit: &str| read(format!("stretch,pk1 {unit}\n1,0\n2,500\n"));
    let mut files = [file("MPa"), file("kPa"), file("psi")];
    assert_eq!(unify_units(&mut files, None).unwrap().as_deref(), Some("MPa"));
    assert_close(&files.map(|f| f.stresses[0][1]), &[500.0, 0.5, 3.447_378_646_584_18]);

    for (unit, pascals) in [
        ("hPa", 1e2),
        ("GPa", 1e9),
        ("N/m²", 1.0),
        ("kN/m²", 1e3),
        ("N/cm²", 1e4),
        ("bar", 1e5),
        ("ksi", 6_894_757.293_168_36),
        ("kgf/cm²", 98_066.5),
        ("kgf/mm²", 9_806_650.0),
    ] {
        let mut files = [file(&format!("[{unit}]"))];
        unify_units(&mut files, Some("Pa")).unwrap();
        assert_close(&files[0].stresses[0], &[0.0, 500.0 * pascals]);
    }

    let mut files = [file(""), file("kPa")];
    assert_eq!(unify_units(&mut files, Some("pa")).unwrap().as_deref(), Some("Pa"));
    assert!(files[0].stresses[0][1] == 5e5 && files[0].warnings[0].contains("--unit kPa"));

    for (units, wanted, problem) in [
        (&["", "kPa", "MPa"][..], None, "--unit"),
        (&[""], Some("MPa"), "--unit"),
        (&["MPa", "(dyn/cm2)"], None, "cannot convert"),
    ] {
        let mut files: Vec<_> = units.iter().map(|unit| file(unit)).collect();
        assert!(unify_units(&mut files, wanted).unwrap_err().message.contains(problem));
        assert!(files.iter().all(|file| file.stresses[0][1] == 500.0));
    }
    assert_eq!(read_with(uniaxial().unit("kpa"), headed("stretch,pk1")).unit.unwrap(), "kPa");
    refused(uniaxial().unit("kPa"), PLAIN, "is in MPa, but --unit says kPa");
}
