#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "factor"), expect(dead_code, reason = "some helpers serve only that"))]

mod compose;
mod cycle;
#[cfg(feature = "factor")]
mod descent;
mod error;
mod estimate;
mod euclid;
mod form;
#[cfg(feature = "factor")]
mod halve;
#[cfg(feature = "factor")]
mod ideals;
#[cfg(feature = "serde")]
mod json;
mod nucomp;
mod power;
mod quotient;
mod reduce;
#[cfg(feature = "factor")]
mod represent;
mod special;
#[cfg(all(test, feature = "factor"))]
mod tests;
mod text;
mod words;

#[cfg(feature = "factor")]
pub use descent::Descent;
pub use error::Error;
pub use form::Form;
pub use quadsurd_matrix::Matrix;
pub use quadsurd_ring::{ErrorKind, Integer, Limits};
pub use reduce::Equivalent;
pub use words::WordForm;

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::nucomp::Ideal;
    pub use crate::quotient::{Quotient, Word};
}
