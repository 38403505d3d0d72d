#![doc = include_str!("../README.md")]

mod matrix;
#[cfg(test)]
mod tests;
mod tree;

pub use matrix::Matrix;
pub use quadsurd_ring::{Error, Integer, Limits, Ring};
pub use tree::product_tree;

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::tree::checked_product;
}
