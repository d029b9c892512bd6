//! Batches of any length, their errors, and their use of the heap.

use hyperstrain::models::{Gent, HolzapfelGasserOgden, MooneyRivlin, Ogden};
use hyperstrain::prelude::*;
use hyperstrain::{ErrorKind, SimdLevel};

use crate::support::random::Random;
use crate::support::{assert_close, diagonal, uniaxial};

pub const RUBBER: MooneyRivlin = MooneyRivlin { c10: 0.3, c01: 0.05, kappa: 20.0 };

pub fn room(count: usize) -> (Vec<Matrix3<f64>>, Vec<SymTensor4>) {
    (vec![Matrix3::repeat(7.0); count], vec![SymTensor4::default(); count])
}

pub fn deformations(count: usize) -> Vec<Matrix3<f64>> {
    let mut random = Random::new(7);
    (0..count).map(|_| random.deformation()).collect()
}

#[test]
fn every_length_matches_one_point_at_every_level() {
    for level in SimdLevel::available() {
        for count in (0..=18).chain([31, 32, 33]) {
            let mut fs = deformations(count);
            if count > 12 {
                // Too extreme for lanes, so its group takes the other path.
                fs[11] *= uniaxial(40.0);
            }
            let (mut stresses, mut tangents) = room(count);
            Batch::new(&RUBBER).simd(level).pk2(&fs, &mut stresses, &mut tangents).unwrap();
            for (n, f) in fs.iter().enumerate() {
                let (state, place) = (RUBBER.at(f).unwrap(), format!("{level}, {n} of {count}"));
                assert_close(stresses[n].as_slice(), state.pk2().as_slice(), 1e-14, &place);
                assert_close(
                    &tangents[n].to_array(),
                    &state.pk2_tangent().to_array(),
                    1e-14,
                    &place,
                );
            }
        }
    }
}

#[test]
fn the_shorthands_give_their_own_measures() {
    let fs = deformations(9);
    let (state, j) = (RUBBER.at(&fs[2]).unwrap(), fs[2].determinant());
    let (mut s, mut t) = room(9);
    let holds = |s: &[Matrix3<f64>], t: &[SymTensor4], stress: Matrix3<f64>, tangent: [f64; 81]| {
        assert_close(s[2].as_slice(), stress.as_slice(), 1e-14, "stress");
        assert_close(&t[2].to_array(), &tangent, 1e-14, "tangent");
    };
    RUBBER.pk2_batch(&fs, &mut s, &mut t).unwrap();
    holds(&s, &t, state.pk2(), state.pk2_tangent().to_array());
    RUBBER.kirchhoff_batch(&fs, &mut s, &mut t).unwrap();
    holds(&s, &t, state.kirchhoff(), state.spatial_tangent().to_array().map(|x| x * j));
    RUBBER.cauchy_batch(&fs, &mut s, &mut t).unwrap();
    holds(&s, &t, state.cauchy(), state.spatial_tangent().to_array());
    RUBBER.jaumann_batch(&fs, &mut s, &mut t).unwrap();
    holds(&s, &t, state.cauchy(), state.jaumann_tangent().to_array());
    let (mut a, mut energies) = ([Tensor4::default(); 9], [0.0; 9]);
    RUBBER.pk1_batch(&fs, &mut s, &mut a).unwrap();
    assert_close(&a[2].to_array(), &state.pk1_tangent().to_array(), 1e-14, "∂P/∂F");
    RUBBER.energy_batch(&fs, &mut energies).unwrap();
    assert_close(&[energies[2]], &[state.energy()], 1e-14, "W");
}

#[test]
fn an_error_names_its_point_and_leaves_the_rest_untouched() {
    let gent = Gent { mu: 1.0, jm: 10.0, kappa: 20.0 };
    let bad = [
        diagonal(1.0, 1.0, -1.0),
        Matrix3::zeros(),
        Matrix3::repeat(f64::NAN),
        uniaxial(4.0),
        Matrix3::identity() * 1e200,
    ];
    for level in SimdLevel::available() {
        for (place, bad) in
            [0, 5, 8, 15, 18].into_iter().flat_map(|place| bad.map(|bad| (place, bad)))
        {
            let mut fs = deformations(20);
            (fs[place], fs[19]) = (bad, -fs[19]);
            let (mut stresses, mut tangents) = room(20);
            let error =
                Batch::new(&gent).simd(level).pk2(&fs, &mut stresses, &mut tangents).unwrap_err();
            assert_eq!(error.point(), Some(place));
            assert_eq!(error.to_string(), format!("point {place}: {}", gent.at(&bad).unwrap_err()));
            for (n, stress) in stresses.iter().enumerate() {
                let expected =
                    if n < place { gent.at(&fs[n]).unwrap().pk2() } else { Matrix3::repeat(7.0) };
                assert_close(stress.as_slice(), expected.as_slice(), 1e-14, "stress");
            }
        }
    }
}

#[test]
fn slices_of_different_lengths_are_refused() {
    let (fs, (mut stresses, mut tangents)) = (deformations(4), room(4));
    let error = RUBBER.pk2_batch(&fs, &mut stresses[..3], &mut tangents).unwrap_err();
    assert_eq!(error.to_string(), "the slice of stresses has length 3, but there are 4 points");
    let error = RUBBER.pk2_batch(&fs[..2], &mut stresses[..2], &mut tangents).unwrap_err();
    assert!(matches!(
        error.kind(),
        ErrorKind::LengthMismatch { slice: "tangents", found: 4, expected: 2, .. }
    ));
    assert!(RUBBER.energy_batch(&fs, &mut []).is_err());
}

#[test]
fn the_best_level_is_the_widest_this_processor_has() {
    let levels: Vec<String> = SimdLevel::available().map(|level| level.to_string()).collect();
    assert_eq!(
        (levels[0].clone(), levels.last().unwrap().as_str()),
        (SimdLevel::best().to_string(), "portable")
    );
    #[cfg(target_arch = "x86_64")]
    assert_eq!(
        levels.contains(&"AVX2".to_owned()),
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
    );
}

fn allocations<M: Material + ?Sized>(material: &M) -> u64 {
    let (fs, (mut stresses, mut tangents)) = (deformations(19), room(19));
    let counted = allocation_counter::measure(|| {
        let state = material.at(&fs[0]).unwrap();
        std::hint::black_box((
            state.pk2(),
            state.pk2_tangent(),
            state.pk1_tangent(),
            state.jaumann_tangent(),
        ));
        material.at_displacement_gradient(&(fs[0] * 1e-6)).unwrap();
        // Extreme, so every result is examined.
        material.at(&diagonal(1.0, 1.0, 0.01)).unwrap();
        material.pk2_batch(&fs, &mut stresses, &mut tangents).unwrap();
        Batch::new(material).cauchy_stress(&fs, &mut stresses).unwrap();
    });
    counted.count_total
}

#[test]
fn neither_one_point_nor_a_batch_uses_the_heap() {
    assert_eq!(allocations(&RUBBER), 0);
    assert_eq!(allocations(&RUBBER as &dyn DynMaterial), 0);
    assert_eq!(allocations(&Ogden { mu: [0.4, 0.01], alpha: [1.3, -2.0], kappa: 20.0 }), 0);
    let fibres = [Direction::X, Direction::Y];
    assert_eq!(
        allocations(&HolzapfelGasserOgden {
            c10: 0.3,
            k1: 2.4,
            k2: 0.2,
            dispersion: 0.1,
            kappa: 20.0,
            fibres
        }),
        0
    );
    // The counter does count.
    assert!(
        allocation_counter::measure(|| drop(RUBBER.at(&uniaxial(2.0)).unwrap().derivatives()))
            .count_total
            > 0
    );
}
