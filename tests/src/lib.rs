//! What the cross-crate tests, `cargo xtask verify-paper` and the fuzz targets share.

pub mod paper;
pub mod round_trip;

/// The Rust examples in the README and the library guide run as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
