//! Batches of run-time materials, which go through their stages several groups at a time.

use hyperstrain::prelude::*;
use hyperstrain::{Parameters, RuntimeMaterial, RuntimeModel, SimdLevel};

use crate::batches::{deformations, room};
use crate::support::{assert_close, rotation, uniaxial};

fn material(body: &str) -> RuntimeMaterial {
    let source = format!("struct M {{ k: f64, a: Direction, b: Direction }} {body};");
    let [a, b] =
        [(1.0, 2.0, 3.0), (-1.0, 0.5, 0.2)].map(|(x, y, z)| Direction::new(x, y, z).unwrap());
    let parameters = Parameters::new().with("k", 2.0).with("a", a).with("b", b);
    RuntimeModel::parse(&source).unwrap().material(&parameters).unwrap()
}

/// Parts of each family of arguments, with every coupling, and some of no family.
const ENERGIES: [&str; 12] = [
    "W = k * I2b^2",
    "W = k * I1b * I2b * J^2 + I1b^2",
    "W = k * I1 * I2 - ln(J) * I1",
    "W = sum(l in stretches_b, l^k) * J^2",
    "W = (l1b * l2b * l3b + l1b + l2b + l3b)^k",
    "W = k * I4b(b)^2",
    "W = exp(I4b(a) - I4b(b)^2) * I1b * J",
    "W = if k > 1 && I1 > 3.2 { max(I1, I2)^2 } else if k < 1 || !(J < 1) { I1 / k } else { min(I1, 3 * J)^k }",
    "W = I4(a) * I5b(b) + E12^2 * k",
    "W = sum(l in stretches, pos(l - 1)^3) * k + I1b",
    "W = (I1b - 3)^1.5 * k + I4b(a) * I3",
    "W = sum(l in stretches, ln(l)^2) * J^k",
];

fn assert_matches_points(
    material: &dyn DynMaterial,
    fs: &[Matrix3<f64>],
    level: SimdLevel,
    context: &str,
) {
    let (mut stresses, mut tangents) = room(fs.len());
    Batch::new(material).simd(level).cauchy(fs, &mut stresses, &mut tangents).unwrap();
    for (n, f) in fs.iter().enumerate() {
        let (state, place) = (material.at(f).unwrap(), format!("{context}, {level}, point {n}"));
        assert_close(stresses[n].as_slice(), state.cauchy().as_slice(), 1e-12, &place);
        assert_close(&tangents[n].to_array(), &state.spatial_tangent().to_array(), 1e-12, &place);
    }
}

#[test]
fn every_layout_matches_one_point() {
    let mut fs = deformations(43);
    (fs[11], fs[26]) = (uniaxial(8.0), Matrix3::identity());
    for energy in ENERGIES {
        for level in SimdLevel::available() {
            assert_matches_points(&material(energy), &fs, level, energy);
        }
    }
}

#[test]
fn a_frame_and_a_pressure_apply() {
    let (turn, fs) = (rotation(0.3, -0.5, 0.8), deformations(17));
    for material in [ENERGIES[6], ENERGIES[8]].map(material) {
        // Clones share their plans, so each setting must find its own.
        let (turned, level) = (material.clone().rotated(&turn).unwrap(), SimdLevel::best());
        assert_matches_points(&material, &fs, level, "bare");
        assert_matches_points(&turned, &fs, level, "turned");
        assert_matches_points(&material.with_pressure(3.0), &fs, level, "pressed");
        assert_matches_points(&turned.with_pressure(3.0), &fs, level, "both");
    }
}

#[test]
fn an_error_names_its_point_and_leaves_the_rest_untouched() {
    let locking = material("require I1b < 10; W = -k * ln(10 - I1b)");
    for (place, bad) in [(0, uniaxial(4.0)), (21, uniaxial(4.0)), (37, -uniaxial(1.0))] {
        let (mut fs, (mut stresses, mut tangents)) = (deformations(48), room(48));
        fs[place] = bad;
        let error = locking.pk2_batch(&fs, &mut stresses, &mut tangents).unwrap_err();
        assert_eq!(error.to_string(), format!("point {place}: {}", locking.at(&bad).unwrap_err()));
        assert!(
            stresses.iter().enumerate().all(|(n, s)| (*s == Matrix3::repeat(7.0)) == (n >= place))
        );
    }
}

#[test]
fn memory_does_not_grow_with_the_number_of_points() {
    for material in [ENERGIES[1], ENERGIES[8]].map(material) {
        let peak = |count: usize| {
            let (fs, (mut stresses, mut tangents)) = (deformations(count), room(count));
            let run = || material.pk2_batch(&fs, &mut stresses, &mut tangents).unwrap();
            allocation_counter::measure(run).bytes_max
        };
        // The first batch makes the plan.
        peak(8);
        assert_eq!(peak(64), peak(640));
    }
}
