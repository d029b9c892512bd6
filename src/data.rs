#![doc = include_str!("../docs/data-files.md")]

pub use hyper_data::{Data, DataError, Reader, Reading, Skipped, UsedColumn, unify_units};
