//! Test data from text files, as laboratories save them. Internal: depend on `hyperstrain`, whose
//! `data` module re-exports what is stable.
//!
//! Bytes become text (`decode`), then cells (`records`). `header` finds the table, `columns` picks
//! from it by `meaning`, `rows` accounts for every line, `number` reads the cells, and `sense`
//! turns them into stretches and stresses. `reader` runs these in turn.

mod columns;
mod data;
mod decode;
mod error;
mod header;
mod meaning;
mod number;
mod reader;
mod records;
mod rows;
mod sense;
mod unit;

pub use data::{Data, Reading, Skipped, UsedColumn, unify_units};
pub use error::DataError;
pub use reader::Reader;
