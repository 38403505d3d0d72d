//! The rings, and the one place that picks a multiplication for them.

mod ball;
pub(crate) mod decimal;
mod gaussian;
pub(crate) mod hexadecimal;
pub(crate) mod in_place;
mod integer;
#[cfg(feature = "serde")]
pub mod json;
mod limbs;
mod number;
mod rational;
mod residue;
mod size;
pub(crate) mod transform;

pub use ball::Ball;
pub use decimal::Decimal;
pub use gaussian::Gaussian;
pub use integer::bits;
pub use number::Number;
pub use residue::Residue;
pub use size::Size;
