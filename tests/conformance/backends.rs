//! One model on every back end and SIMD level.

use hyperstrain::SimdLevel;
use hyperstrain::block::{MatrixBlock, SymMatrixBlock};
use hyperstrain::prelude::*;

use crate::support::reference::{Case, Reference};

/// Every measure at one point, however it was computed.
#[derive(Clone, Copy, Default)]
pub struct Results {
    pub energy: f64,
    pub pk1: (Matrix3<f64>, Tensor4),
    pub pk2: (Matrix3<f64>, SymTensor4),
    pub kirchhoff: Matrix3<f64>,
    pub cauchy: (Matrix3<f64>, SymTensor4),
    pub jaumann: SymTensor4,
}

pub struct Backends(Vec<(&'static str, Box<dyn DynMaterial>)>);

/// The widest lanes hold 8, and what is left over goes a point at a time.
const COPIES: usize = 8;

impl Backends {
    pub fn new<M: Formula + Send + Sync + 'static>(material: M, reference: &Reference) -> Self {
        let parsed = reference.material();
        Self(vec![
            ("hyper-dual", Box::new(material.hyper_dual())),
            ("parsed hyper-dual", Box::new(parsed.hyper_dual())),
            ("compiled", Box::new(material)),
            ("parsed", Box::new(parsed)),
        ])
    }

    pub fn only(name: &'static str, material: impl DynMaterial + 'static) -> Self {
        Self(vec![(name, Box::new(material))])
    }

    /// Calls `check` with each back end's name and results for each case.
    pub fn run(&self, cases: &[Case], mut check: impl FnMut(&str, &Case, &Results)) {
        for (name, material) in &self.0 {
            for case in cases {
                check(name, case, &one_point(&case.state(material)));
            }
            // Hyper-dual batches use no lanes, so one level covers them.
            let (levels, copies) =
                if name.contains("dual") { (1, 1) } else { (usize::MAX, COPIES) };
            for level in SimdLevel::available().take(levels) {
                for is_displacement in [false, true] {
                    let cases: Vec<&Case> = cases
                        .iter()
                        .filter(|case| case.is_displacement == is_displacement)
                        .collect();
                    // Each case fills the lanes alone, then shares them with its neighbours.
                    let alone = cases.iter().flat_map(|&case| std::iter::repeat_n(case, copies));
                    let cases: Vec<&Case> = alone
                        .chain(cases.iter().copied().cycle().take(cases.len() + copies))
                        .collect();
                    let inputs: Vec<_> = cases.iter().map(|case| case.input).collect();
                    let results = batch(material.as_ref(), level, is_displacement, &inputs);
                    for (n, (case, results)) in cases.iter().zip(&results).enumerate() {
                        if n % copies == 0 || n + cases.len() / copies >= cases.len() {
                            check(&format!("{name} batch, {level}"), case, results);
                        }
                    }
                }
            }
            for case in cases {
                check(
                    &format!("{name} stress alone"),
                    case,
                    &stress_alone(material.as_ref(), case),
                );
            }
        }
    }
}

fn one_point<M: Material + ?Sized>(state: &State<M>) -> Results {
    Results {
        energy: state.energy(),
        pk1: (state.pk1(), state.pk1_tangent()),
        pk2: (state.pk2(), state.pk2_tangent()),
        kirchhoff: state.kirchhoff(),
        cauchy: (state.cauchy(), state.spatial_tangent()),
        jaumann: state.jaumann_tangent(),
    }
}

/// The stresses of a block that computes no second derivatives, beside one point's other results.
fn stress_alone(material: &dyn DynMaterial, case: &Case) -> Results {
    let inputs = MatrixBlock::pack(&[case.input]);
    let (mut p, [mut s, mut tau, mut sigma]) =
        ([MatrixBlock::default()], [[SymMatrixBlock::default()]; 3]);
    macro_rules! run {
        ($batch:expr) => {{
            $batch.pk1_stress(&inputs, &mut p).unwrap();
            $batch.pk2_stress(&inputs, &mut s).unwrap();
            $batch.kirchhoff_stress(&inputs, &mut tau).unwrap();
            $batch.cauchy_stress(&inputs, &mut sigma).unwrap();
        }};
    }
    if case.is_displacement {
        run!(Batch::new(material).displacement_gradients().blocks());
    } else {
        run!(Batch::new(material).blocks());
    }
    let mut results = one_point(&case.state(material));
    (results.pk1.0, results.pk2.0) = (p[0].point(3), s[0].point(3));
    (results.kirchhoff, results.cauchy.0) = (tau[0].point(3), sigma[0].point(3));
    results
}

fn batch(
    material: &dyn DynMaterial,
    level: SimdLevel,
    is_displacement: bool,
    inputs: &[Matrix3<f64>],
) -> Vec<Results> {
    let count = inputs.len();
    let mut energies = vec![0.0; count];
    let [mut p, mut s, mut tau, mut sigma] = [(); 4].map(|()| vec![Matrix3::zeros(); count]);
    let mut a = vec![Tensor4::default(); count];
    let [mut c, mut spatial, mut jaumann] = [(); 3].map(|()| vec![SymTensor4::default(); count]);
    macro_rules! run {
        ($batch:expr) => {{
            $batch.energy(inputs, &mut energies).unwrap();
            $batch.pk1(inputs, &mut p, &mut a).unwrap();
            $batch.pk2(inputs, &mut s, &mut c).unwrap();
            $batch.kirchhoff(inputs, &mut tau, &mut spatial).unwrap();
            $batch.jaumann(inputs, &mut sigma, &mut jaumann).unwrap();
            $batch.cauchy(inputs, &mut sigma, &mut spatial).unwrap();
        }};
    }
    if is_displacement {
        run!(Batch::new(material).simd(level).displacement_gradients());
    } else {
        run!(Batch::new(material).simd(level));
    }
    let results = (0..count).map(|n| Results {
        energy: energies[n],
        pk1: (p[n], a[n]),
        pk2: (s[n], c[n]),
        kirchhoff: tau[n],
        cauchy: (sigma[n], spatial[n]),
        jaumann: jaumann[n],
    });
    results.collect()
}
