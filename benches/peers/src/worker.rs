//! The contestant's side of the exchange that `worker.py` describes.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{fs, io};

use hyperstrain::nalgebra::Matrix3;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub struct Worker {
    pub parameters: Vec<f64>,
    pub points: Vec<Matrix3<f64>>,
    output: String,
}

impl Worker {
    pub fn read(input: &str, output: &str) -> Outcome<Self> {
        let bytes = fs::read(input)?;
        let numbers: Vec<_> = bytes.as_chunks().0.iter().map(|&x| f64::from_ne_bytes(x)).collect();
        let (&count, rest) = numbers.split_first().ok_or("the input is empty")?;
        let (parameters, points) =
            rest.split_at_checked(count as usize).ok_or("the input is too short")?;
        Ok(Self {
            parameters: parameters.to_vec(),
            points: points.chunks_exact(9).map(Matrix3::from_row_slice).collect(),
            output: output.to_owned(),
        })
    }

    /// `pass` fills `results` for every point, and `report` lays them out for the check.
    pub fn serve<R>(
        &self,
        mut results: R,
        pass: impl Fn(&mut R),
        report: impl Fn(&R) -> Vec<f64>,
    ) -> Outcome {
        for line in io::stdin().lines() {
            let passes: usize = line?.parse()?;
            let start = Instant::now();
            for _ in 0..passes {
                pass(black_box(&mut results));
            }
            println!("{}", start.elapsed().as_secs_f64());
        }
        let bytes: Vec<u8> = report(&results).into_iter().flat_map(f64::to_ne_bytes).collect();
        Ok(fs::write(&self.output, bytes)?)
    }

    /// Serves a function of one point, with every result stored. It is called from one place only,
    /// so that it is inlined and its result is not copied.
    pub fn each<I, O>(
        &self,
        inputs: &[I],
        point: impl Fn(&I) -> O + Copy,
        report: impl Fn(&O) -> Vec<f64>,
    ) -> Outcome {
        self.serve(
            Vec::new(),
            |outputs| {
                outputs.clear();
                outputs.extend(black_box(inputs).iter().map(black_box(point)));
            },
            |outputs| outputs.iter().flat_map(&report).collect(),
        )
    }
}

/// P by rows, then ∂P/∂F with the last index fastest.
pub fn flatten(
    stress: impl Fn(usize, usize) -> f64,
    tangent: impl Fn((usize, usize, usize, usize)) -> f64,
) -> Vec<f64> {
    let tangent = (0..81).map(|n| tangent((n / 27, n / 9 % 3, n / 3 % 3, n % 3)));
    (0..9).map(|n| stress(n / 3, n % 3)).chain(tangent).collect()
}
