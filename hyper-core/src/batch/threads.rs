//! A batch in halves, and halves of those, on rayon's threads.

use super::block::LANES;
use super::kinds::Kinds;
use super::results::Results;
use super::source::Source;
use super::storage::{Inputs, Room};
use super::{Batch, Job};
use crate::Error;

/// Fewer points than this take less time than waking a thread does.
const GRAIN: usize = 256;
/// Parts for each thread, so that one that is held up leaves its share to the others.
const PARTS: usize = 64;

/// The materials of `S`, on several threads.
#[derive(Debug)]
pub struct Parallel<S>(S);

impl<S: Source + Sync, const DISPLACEMENT: bool> Batch<S, DISPLACEMENT> {
    /// Shares the points among the threads of the current rayon pool. Needs the feature `rayon`.
    ///
    /// Results and errors are those of one thread, bit for bit. After an error, though, results
    /// beyond the point that failed may have been written.
    pub fn parallel(self) -> Batch<Parallel<S>, DISPLACEMENT> {
        Batch { source: Parallel(self.source), level: self.level }
    }
}

impl<S: Source + Sync> Source for Parallel<S> {
    fn count(&self) -> Option<usize> {
        self.0.count()
    }

    fn run<const H: bool, const KINDS: Kinds>(&self, job: Job<'_>) -> Result<(), Error> {
        let share = GRAIN.max(job.len() / (PARTS * rayon_core::current_num_threads()));
        divide(job, share, &|part| self.0.run::<H, KINDS>(part))
    }
}

fn divide(
    job: Job<'_>,
    share: usize,
    run: &(dyn Fn(Job<'_>) -> Result<(), Error> + Sync),
) -> Result<(), Error> {
    if job.len() < 2 * share {
        return run(job);
    }
    // At a whole block, so that each point shares its lanes with the same points as before.
    let middle = (job.len() / 2).next_multiple_of(LANES);
    let (inputs, results) = (job.inputs.split(middle), job.results.split(middle));
    let head = Job { inputs: inputs.0, results: results.0, ..job };
    let tail = Job { inputs: inputs.1, results: results.1, first: job.first + middle, ..job };
    let (head, tail) = rayon_core::join(|| divide(head, share, run), || divide(tail, share, run));
    head.and(tail)
}

fn both<A, B>((head, tail): (A, A), wrap: impl Fn(A) -> B) -> (B, B) {
    (wrap(head), wrap(tail))
}

impl Inputs<'_> {
    fn split(self, middle: usize) -> (Self, Self) {
        match self {
            Self::Points(points) => both(points.split_at(middle), Self::Points),
            Self::Blocks(blocks) => both(blocks.split_at(middle / LANES), Self::Blocks),
        }
    }
}

impl<P, const N: usize> Room<'_, P, N> {
    fn split(self, middle: usize) -> (Self, Self) {
        match self {
            Self::Points(points) => both(points.split_at_mut(middle), Self::Points),
            Self::Blocks(blocks) => both(blocks.split_at_mut(middle / LANES), Self::Blocks),
        }
    }
}

impl Results<'_> {
    fn split(self, middle: usize) -> (Self, Self) {
        match self {
            Self::Energy(energies) => both(energies.split_at_mut(middle), Self::Energy),
            Self::TwoPoint(stresses, tangents) => {
                let (s, t) = (stresses.split(middle), tangents.map(|t| t.split(middle)).unzip());
                (Self::TwoPoint(s.0, t.0), Self::TwoPoint(s.1, t.1))
            }
            Self::Symmetric(kind, stresses, tangents) => {
                let (s, t) = (stresses.split(middle), tangents.map(|t| t.split(middle)).unzip());
                (Self::Symmetric(kind, s.0, t.0), Self::Symmetric(kind, s.1, t.1))
            }
        }
    }
}
