#![doc = include_str!("../README.md")]

mod compose;
mod cycle;
mod descent;
mod effort;
mod error;
mod estimate;
mod euclid;
mod form;
mod halve;
mod ideals;
#[cfg(feature = "serde")]
mod json;
mod nucomp;
mod power;
mod quotient;
mod reduce;
mod represent;
mod special;
#[cfg(test)]
mod tests;
mod words;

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
    pub use crate::effort::Effort;
    pub use crate::ideals::Ideal;
    pub use crate::quotient::{Quotient, Word};
}
