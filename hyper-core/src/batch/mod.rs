//! Many points at once.

#[macro_use]
mod kinds;

pub mod block;
mod driver;
mod interpreted;
mod measures;
mod results;
mod source;

mod storage;
#[cfg(feature = "rayon")]
mod threads;

pub(crate) use driver::run_scalar;
pub use driver::{run_each, run_shared};
use hyper_base::Plain;
pub use interpreted::{Interpreted, Plans, run_interpreted};
pub(crate) use kinds::ALL_KINDS;
pub use kinds::Kinds;
use kinds::{STRESS, TANGENT};
use results::Results;
use source::{PerPoint, Shared, Source};
use storage::Inputs;
pub(crate) use storage::Scatter;

use crate::mechanics::Setting;
use crate::{Error, ErrorKind, Material, SimdLevel};

/// Some points of a batch and the room for their results, all of one length.
pub struct Job<'a> {
    pub(crate) inputs: Inputs<'a>,
    pub(crate) results: Results<'a>,
    /// The index of the first of these points in the whole batch.
    pub(crate) first: usize,
    pub(crate) setting: Setting<f64>,
    pub(crate) level: SimdLevel,
}

impl Job<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn len(&self) -> usize {
        self.inputs.len()
    }

    /// The setting, as constants in the context of `like`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn setting_on<T: Plain, const KINDS: Kinds>(&self, like: T) -> Setting<T> {
        // A constant unless `KINDS` allows both answers.
        let tangent = may!(TANGENT) && (!may!(STRESS) || self.setting.tangent);
        let mut setting = Setting { tangent, ..Setting::BARE };
        if let Some(axes) = self.setting.axes {
            setting.axes = Some(matrix!(|i, j| like.constant(axes[i][j])));
        }
        if let Some(pressure) = self.setting.pressure {
            setting.pressure = Some(like.constant(pressure));
        }
        setting
    }
}

/// A batch evaluation with options: stress alone, displacement gradients as input, a material for
/// each point, data in blocks, or a chosen SIMD level. [`Material::pk2_batch`] and its kin are the
/// plain case.
///
/// Slices may have any length, but all the same. An error names the first point that failed;
/// the results before it are written, and those from it on are untouched.
#[derive(Debug)]
pub struct Batch<S, const DISPLACEMENT: bool = false> {
    source: S,
    level: SimdLevel,
}

/// A [`Batch`] whose inputs and results are in [blocks](block::Block).
///
/// Every lane is a point, and must hold a valid deformation. Errors and their lengths count
/// points: lane `l` of block `b` is point 8 `b` + `l`.
#[derive(Debug)]
pub struct BlockBatch<S, const DISPLACEMENT: bool = false>(Batch<S, DISPLACEMENT>);

impl<'m, M: Material + ?Sized> Batch<Shared<'m, M>> {
    /// A batch of one material.
    pub fn new(material: &'m M) -> Self {
        Self { source: Shared(material), level: SimdLevel::best() }
    }
}

impl<'m, M: Material> Batch<PerPoint<'m, M>> {
    /// A batch whose parameters and fibres differ from point to point. Materials from the
    /// language run on SIMD lanes; wrapped and boxed ones go a point at a time.
    pub fn per_point(materials: &'m [M]) -> Self {
        Self { source: PerPoint(materials), level: SimdLevel::best() }
    }
}

impl<S: Source, const DISPLACEMENT: bool> Batch<S, DISPLACEMENT> {
    /// Reads each input as H = F − I, as [`Material::at_displacement_gradient`] does.
    pub fn displacement_gradients(self) -> Batch<S, true> {
        Batch { source: self.source, level: self.level }
    }

    /// Runs at this level instead of the best one.
    pub fn simd(self, level: SimdLevel) -> Self {
        Self { level, ..self }
    }

    /// Reads and writes blocks of points, which need no transposing. Choose other options first.
    pub fn blocks(self) -> BlockBatch<S, DISPLACEMENT> {
        BlockBatch(self)
    }

    fn run<'a, const KINDS: Kinds>(
        &self,
        inputs: Inputs<'a>,
        results: Results<'a>,
    ) -> Result<(), Error> {
        let (expected, materials) = (inputs.len(), self.source.count());
        for (slice, found) in results.lengths().chain(materials.map(|count| ("materials", count))) {
            if found != expected {
                return Err(ErrorKind::LengthMismatch { slice, found, expected }.into());
            }
        }
        let setting = Setting { tangent: may!(TANGENT), ..Setting::BARE };
        self.source.run::<DISPLACEMENT, KINDS>(Job {
            inputs,
            results,
            first: 0,
            setting,
            level: self.level,
        })
    }
}

impl<S: Source, const DISPLACEMENT: bool> BlockBatch<S, DISPLACEMENT> {
    fn run<'a, const KINDS: Kinds>(
        &self,
        inputs: Inputs<'a>,
        results: Results<'a>,
    ) -> Result<(), Error> {
        self.0.run::<KINDS>(inputs, results)
    }
}
