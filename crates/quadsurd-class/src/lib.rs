#![doc = include_str!("../README.md")]

mod abelian;
mod certificate;
mod conductor;
mod counted;
mod equivalence;
mod error;
mod factored;
mod field;
mod genus;
mod group;
#[cfg(feature = "serde")]
mod json;
mod listing;
mod searched;
#[cfg(test)]
mod tests;
mod thresholds;

pub use certificate::Certificate;
pub use equivalence::Equivalence;
pub use error::Error;
pub use field::field_discriminant;
pub use group::{ClassGroup, Sense};
pub use quadsurd_form::{Form, Matrix};
pub use quadsurd_ring::{ErrorKind, Integer, Limits, Size};
