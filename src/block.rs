//! Tensors at eight points, stored entry by entry, for [`Batch::blocks`](crate::Batch::blocks).

pub use hyper_core::block::{
    Block, LANES, MatrixBlock, SymMatrixBlock, SymTensor4Block, Tensor4Block,
};
