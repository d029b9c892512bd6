//! Many short rounds in which every case takes its turn. A case's time is that of its fastest
//! round, which other work on the machine disturbed least.

use std::hint::black_box;
use std::mem::MaybeUninit;
use std::time::{Duration, Instant};

use hyperstrain::prelude::*;

/// How long a case runs in one round, unless a single pass takes longer.
const TURN: Duration = Duration::from_micros(400);

/// Work to time, and the number of points that one pass of it covers.
pub struct Case<'a> {
    pass: Box<dyn FnMut() + 'a>,
    points: usize,
    /// Nanoseconds a point.
    pub fastest: f64,
}

impl<'a> Case<'a> {
    pub fn new(points: usize, pass: impl FnMut() + 'a) -> Self {
        Self { pass: Box::new(pass), points, fastest: f64::INFINITY }
    }

    /// A function of one input, with every result stored.
    pub fn each<O: 'a>(
        inputs: &'a [Matrix3<f64>],
        point: impl Fn(&Matrix3<f64>) -> O + Copy + 'a,
    ) -> Self {
        let mut outputs = Vec::with_capacity(inputs.len());
        Self::new(inputs.len(), move || {
            fill(black_box(inputs), outputs.spare_capacity_mut(), black_box(point));
            black_box(&mut outputs);
        })
    }

    /// A function that fills two slices of `length` entries, which hold `points` between them.
    pub fn batch<S: Clone + Default + 'a, T: Clone + Default + 'a>(
        points: usize,
        length: usize,
        run: impl Fn(&mut [S], &mut [T]) -> Result<(), hyperstrain::Error> + 'a,
    ) -> Self {
        let (mut stresses, mut tangents) = (vec![S::default(); length], vec![T::default(); length]);
        Self::new(points, move || run(black_box(&mut stresses), black_box(&mut tangents)).unwrap())
    }

    /// One turn. Its first pass only fills the caches.
    pub fn turn(&mut self) {
        (self.pass)();
        let (start, mut passes) = (Instant::now(), 0);
        while passes == 0 || start.elapsed() < TURN {
            (self.pass)();
            passes += 1;
        }
        let time = start.elapsed().as_secs_f64() * 1e9 / (passes * self.points) as f64;
        self.fastest = self.fastest.min(time);
    }
}

/// As arguments, the slices are known not to overlap. `point` is called here alone, so it is inlined.
#[inline(never)]
fn fill<O>(
    inputs: &[Matrix3<f64>],
    outputs: &mut [MaybeUninit<O>],
    point: impl Fn(&Matrix3<f64>) -> O,
) {
    for (input, output) in inputs.iter().zip(outputs) {
        output.write(point(input));
    }
}
