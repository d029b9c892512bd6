//! The measures of a batch, for both layouts.

use nalgebra::Matrix3;

use super::block::{LANES, MatrixBlock, SymMatrixBlock, SymTensor4Block, Tensor4Block};
use super::kinds::{BLOCKS, CAUCHY, ENERGY, JAUMANN, KIRCHHOFF, PK1, PK2, POINTS, STRESS, TANGENT};
use super::results::Results;
use super::source::Source;
use super::storage::{Inputs, Room};
use super::{Batch, BlockBatch};
use crate::{Error, SymTensor4, Tensor4};

/// The methods for one layout, given its bit, its variant of [`Room`] and its four types.
macro_rules! measures {
    ($bit:ident, $layout:ident, $matrix:ty, $symmetric:ty, $tangent:ty, $two_point:ty) => {
        /// P and ∂P/∂F.
        pub fn pk1(&self, inputs: &[$matrix], stresses: &mut [$matrix], tangents: &mut [$two_point]) -> Result<(), Error> {
            let results = Results::TwoPoint(Room::$layout(stresses), Some(Room::$layout(tangents)));
            self.run::<{ PK1 | TANGENT | $bit }>(Inputs::$layout(inputs), results)
        }

        /// P, with no second derivative computed.
        pub fn pk1_stress(&self, inputs: &[$matrix], stresses: &mut [$matrix]) -> Result<(), Error> {
            let results = Results::TwoPoint(Room::$layout(stresses), None);
            self.run::<{ PK1 | STRESS | $bit }>(Inputs::$layout(inputs), results)
        }

        measures! { tangents $bit, $layout, $matrix, $symmetric, $tangent:
            /// S and ∂S/∂E.
            pk2: PK2,
            /// τ and J times the spatial tangent.
            kirchhoff: KIRCHHOFF,
            /// σ and the spatial tangent.
            cauchy: CAUCHY,
            /// σ and the Jaumann tangent.
            jaumann: JAUMANN,
        }
        measures! { stresses $bit, $layout, $matrix, $symmetric:
            /// S, with no second derivative computed.
            pk2_stress: PK2,
            /// τ, with no second derivative computed.
            kirchhoff_stress: KIRCHHOFF,
            /// σ, with no second derivative computed.
            cauchy_stress: CAUCHY,
        }
    };
    (tangents $bit:ident, $layout:ident, $matrix:ty, $symmetric:ty, $tangent:ty: $(#[$doc:meta] $name:ident: $kind:ident,)*) => {$(
        #[$doc]
        pub fn $name(&self, inputs: &[$matrix], stresses: &mut [$symmetric], tangents: &mut [$tangent]) -> Result<(), Error> {
            let results = Results::Symmetric($kind, Room::$layout(stresses), Some(Room::$layout(tangents)));
            self.run::<{ $kind | TANGENT | $bit }>(Inputs::$layout(inputs), results)
        }
    )*};
    (stresses $bit:ident, $layout:ident, $matrix:ty, $symmetric:ty: $(#[$doc:meta] $name:ident: $kind:ident,)*) => {$(
        #[$doc]
        pub fn $name(&self, inputs: &[$matrix], stresses: &mut [$symmetric]) -> Result<(), Error> {
            let results = Results::Symmetric($kind, Room::$layout(stresses), None);
            self.run::<{ $kind | STRESS | $bit }>(Inputs::$layout(inputs), results)
        }
    )*};
}

impl<S: Source, const DISPLACEMENT: bool> Batch<S, DISPLACEMENT> {
    /// W.
    pub fn energy(&self, inputs: &[Matrix3<f64>], energies: &mut [f64]) -> Result<(), Error> {
        self.run::<{ ENERGY | TANGENT | POINTS }>(Inputs::Points(inputs), Results::Energy(energies))
    }

    measures!(POINTS, Points, Matrix3<f64>, Matrix3<f64>, SymTensor4, Tensor4);
}

impl<S: Source, const DISPLACEMENT: bool> BlockBatch<S, DISPLACEMENT> {
    /// W.
    pub fn energy(
        &self,
        inputs: &[MatrixBlock],
        energies: &mut [[f64; LANES]],
    ) -> Result<(), Error> {
        let results = Results::Energy(energies.as_flattened_mut());
        self.run::<{ ENERGY | TANGENT | BLOCKS }>(Inputs::Blocks(inputs), results)
    }

    measures!(BLOCKS, Blocks, MatrixBlock, SymMatrixBlock, SymTensor4Block, Tensor4Block);
}
