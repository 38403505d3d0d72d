#![doc = include_str!("../README.md")]

mod coefficients;
mod estimate;
mod evaluation;
mod family;
mod lucas;
mod modular;
mod polynomial;
mod short;
mod squares;
mod terms;
#[cfg(test)]
mod tests;
mod thresholds;

pub use evaluation::Evaluation;
pub use family::{Family, Form};
pub use polynomial::Polynomial;
pub use quadsurd_ring::{
    Decimal, Error, ErrorKind, Gaussian, Integer, Limits, Number, Rational, Residue, Ring,
};

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::lucas::Recurrence;
    pub use crate::short::short_pair;
}
