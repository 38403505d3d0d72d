//! The rings, and the one place that picks a multiplication for them.

mod decimal;
mod gaussian;
mod integer;
#[cfg(feature = "serde")]
pub(crate) mod json;
mod limbs;
mod number;
mod rational;
mod residue;
mod transform;

pub use decimal::Decimal;
pub use gaussian::Gaussian;
pub use number::Number;
pub use residue::Residue;
