#![doc = include_str!("../README.md")]

mod error;
mod estimate;
mod evaluate;
mod expansion;
mod fraction;
#[cfg(feature = "serde")]
mod json;
mod product;
mod shape;
mod store;
mod surd;
mod term;
mod text;
mod thresholds;
mod typed_order;
mod walk;

pub use error::Error;
pub use evaluate::{Constant, Evaluator};
pub use expansion::{Expansion, Terms};
pub use fraction::{ContinuedFraction, Notation};
pub use quadsurd_ring::{ErrorKind, Gaussian, Integer, Limits, Number, Rational};
pub use quadsurd_syntax::SyntaxError;
pub use shape::Shape;
pub use surd::{MinimalPolynomial, Surd};
pub use text::{parse_integer, parse_signs};
pub use typed_order::{TypedOrder, parse_radicand};

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::expansion::{fraction_with, products};
    pub use crate::surd::{over_common_denominator, plain_norm, plain_product};
    pub use crate::text::only_value;
}
