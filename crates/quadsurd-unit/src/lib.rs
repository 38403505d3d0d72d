#![doc = include_str!("../README.md")]

mod classes;
mod compact;
mod cycle;
mod error;
mod generators;
mod order;
mod run;
mod search;
#[cfg(test)]
mod tests;
mod thresholds;
mod unit;

pub use compact::{Compact, Factor};
pub use error::Error;
pub use quadsurd_ring::{Decimal, ErrorKind, Integer, Limits, Residue, Size};
pub use unit::Unit;

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::classes::ClassSearch;
    pub use crate::compact::Linear;
    pub use crate::generators::Generators;
    pub use crate::run::{Lap, matrix_of_run, short_unit};
    pub use crate::search::Index;
}
