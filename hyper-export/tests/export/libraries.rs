//! The C file and the Fortran module, whose drivers answer alike.

use hyperstrain::export::{Export, Target};
use hyperstrain::models;
use hyperstrain::prelude::*;

use crate::measures::{Measure, assert_within};
use crate::program::{Folder, Program, STRICT, c_compiler};
use crate::support::reference::Reference;
use crate::support::{assert_close, by_rows, diagonal, general, uniaxial};
use crate::{Sample, program};

fn assert_conforms(sample: &Sample, program: &Program) {
    let (cases, model) = (sample.cases(), &sample.reference.model);
    for (case, answer) in cases.iter().zip(program.answers(cases.iter().map(|c| by_rows(&c.f())))) {
        assert_eq!((answer[0], answer.len()), (0.0, 1 + 4 * 91), "{model}, {}", case.name);
        let measures = [Measure::Pk1, Measure::Pk2, Measure::Cauchy, Measure::Jaumann];
        for (measure, y) in measures.into_iter().zip(answer[1..].chunks(91)) {
            assert_within(model, case, "energy", &y[..1]);
            let tangent = |(i, j, k, l)| y[10 + 27 * i + 9 * j + 3 * k + l];
            measure.assert_conforms(model, case, &Matrix3::from_row_slice(&y[1..10]), tangent);
        }
    }
}

fn assert_all_conform(target: Target) {
    let gaps = Reference::names("gaps/").into_iter().map(|name| Sample::read(&name));
    for sample in Sample::all().chain(gaps) {
        assert_conforms(&sample, &sample.program(target));
    }
}

#[test]
fn c_passes_the_reference_cases() {
    assert_all_conform(Target::C);
}

#[test]
#[ignore = "needs gfortran"]
fn fortran_passes_the_reference_cases() {
    assert_all_conform(Target::Fortran);
}

#[test]
#[ignore = "needs gfortran"]
fn optimised_and_fused_code_has_no_warning_and_passes_too() {
    let flags = ["-O2", "-march=native", "-ffp-contract=fast"];
    for sample in ["Ogden", "VanDerWaals", "HolzapfelOgden"].map(Sample::read) {
        for target in [Target::C, Target::Fortran] {
            let program =
                Program::built(sample.export(target), target, &sample.parameters, 8, &flags);
            assert_conforms(&sample, &program);
        }
    }
}

#[test]
#[ignore = "needs g++"]
fn c_is_also_cpp() {
    let folder = Folder::new();
    let mut all = String::new();
    for sample in Sample::all() {
        all += &sample.export(Target::C).generate().unwrap();
    }
    folder.write("all.cpp", &all);
    folder.run("g++", &[&["-std=c++11", "-c", "all.cpp"], &STRICT]);
}

fn assert_reports_failures(target: Target) {
    let assert_fails = |program: &Program, f: Matrix3<f64>, status: f64, message: &str| {
        let answer = program.answer(&[&by_rows(&f)]);
        assert_eq!(answer[0], status, "{message}");
        assert!(answer[1..].iter().all(|&untouched| untouched == -7.0));
        assert!(program.message(&by_rows(&f)).contains(message));
    };
    let mut gent = program("Gent", target, &[1.0, 10.0, 20.0]);
    assert_fails(&gent, diagonal(1.0, 1.0, -1.0), 1.0, "J = det F");
    assert_fails(&gent, diagonal(1.0, 1.0, 0.0), 1.0, "J = det F");
    assert_fails(&gent, diagonal(1.0, 1.0, f64::NAN), 1.0, "J = det F");
    assert_fails(&gent, uniaxial(4.0), 11.0, "the chains are locked: I1b - 3 must stay below jm");
    gent.parameters[1] = -1.0;
    assert_fails(&gent, general(), -11.0, "jm must be positive");
    gent.parameters[1] = f64::INFINITY;
    assert_fails(&gent, general(), -1.0, "not finite");

    // Only the tangent overflows: P is zero at rest, but ∂P11/∂F11 is kappa + 8/3 c10.
    let stiff = program("MooneyRivlin", target, &[1e307, 0.0, 1.7e308]);
    assert_fails(&stiff, Matrix3::identity(), 2.0, "not finite");
    // W and its derivatives are finite, and ∂P11/∂F11 = 1/F11² is not.
    let logarithm = program("struct Log {} W = -ln(J);", target, &[]);
    assert_fails(&logarithm, diagonal(1e-160, 1e80, 1e80), 2.0, "not finite");

    let source = "struct Cusp { a: Direction } W = sqrt(I1b - 3) + I4^2;";
    let mut cusp = program(source, target, &[0.0, 3e300, 4e300]);
    assert_fails(&cusp, Matrix3::identity(), 2.0, "not finite");
    let energy = cusp.answer(&[&by_rows(&diagonal(1.0, 2.0, 0.5))])[1];
    assert_close(&[energy], &[1.5 + (0.36 * 4.0 + 0.64 / 4.0_f64).powi(2)], 1e-15, "W");
    cusp.parameters = vec![0.0; 3];
    assert_fails(&cusp, general(), -2.0, "zero length");
    if target == Target::Fortran {
        cusp.parameters = vec![1.0; 4];
        assert_fails(&cusp, general(), -3.0, "number of parameters");
    }
}

#[test]
fn c_reports_failures() {
    assert_reports_failures(Target::C);
}

#[test]
#[ignore = "needs gfortran"]
fn fortran_reports_failures() {
    assert_reports_failures(Target::Fortran);
}

/// Pure dilatation of a neo-Hookean solid has the shear stiffness ∂P12/∂F12 = 2 c10 J^(-2/3).
/// The volumes lie on both sides of each switch of the cube root, and the moduli on both sides of
/// the bound above which a tangent is examined before it is handed over.
#[test]
fn c_is_right_at_every_volume_and_modulus() {
    let mut rubber = program("MooneyRivlin", Target::C, &[0.0; 3]);
    for c10 in [0.3, 1e250] {
        rubber.parameters[0] = c10;
        let stretches = [1e-9, 0.1, 0.79, 0.8, 1.0, 1.21, 1.22, 7.0, 1e9];
        let answers = rubber.answers(stretches.iter().map(|&x| by_rows(&diagonal(x, x, x))));
        for (stretch, answer) in stretches.iter().zip(answers) {
            assert_eq!(answer[0], 0.0);
            let stiffness = answer[1 + 10 + 9 + 1];
            assert_close(&[stiffness * stretch * stretch / c10], &[2.0], 4e-15, "A1212");
        }
    }
}

/// Two exports that both have the eigen-solver and the other helpers.
fn write_pair(folder: &Folder, target: Target) {
    for name in ["one", "two"] {
        let export = Export::new(&models::find("Hencky").unwrap(), target).name(name);
        export.write(folder.0.join(format!("{name}.{}", target.extension()))).unwrap();
    }
}

#[test]
fn c_files_link_together() {
    let folder = Folder::new();
    write_pair(&folder, Target::C);
    let main = "int one_check(const double *), two_check(const double *);
        int main(void) { double p[2] = {1, 1}; return one_check(p) || two_check(p); }";
    folder.write("main.c", main);
    folder.run(&c_compiler(), &[&["main.c", "one.c", "two.c", "-lm", "-o", "main"]]);
    folder.run(folder.0.join("main").to_str().unwrap(), &[]);
}

#[test]
#[ignore = "needs gfortran"]
fn fortran_modules_link_together() {
    let folder = Folder::new();
    write_pair(&folder, Target::Fortran);
    let main = "use one_material\nuse two_material\ninteger :: a, b\n\
        call one_check([1d0, 1d0], a)\ncall two_check([1d0], b)\n\
        if (a /= 0 .or. b /= -3) error stop\nend\n";
    folder.write("main.f90", main);
    folder.run("gfortran", &[&["one.f90", "two.f90", "main.f90", "-o", "main"]]);
    folder.run(folder.0.join("main").to_str().unwrap(), &[]);
}
