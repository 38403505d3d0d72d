//! Composition in one or two machine words, with no allocation.
//!
//! Each piece is written once, over a [`Width`](width::Width) that holds numbers up to 2√|Δ|.

mod euclid;
mod form;
mod giant;
mod lanes;
mod nucomp;
mod reduce;
#[cfg(all(test, feature = "factor"))]
mod tests;
mod wide;
mod width;

pub use form::WordForm;
pub(crate) use giant::{IndefiniteGroup, giant_step};

/// Up to this many bits in Δ, a and b take one word each.
pub(crate) const WORD_BITS: usize = 124;
/// Up to this many, they take two.
pub(crate) const DOUBLE_WORD_BITS: usize = 252;
