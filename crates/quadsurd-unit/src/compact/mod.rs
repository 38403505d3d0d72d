//! Numbers far too long to write out, as short chains of squarings.

mod estimate;
mod expand;
mod factor;
mod fixed_point;
#[cfg(feature = "serde")]
mod json;
mod logarithm;
mod number;
#[cfg(feature = "factor")]
mod suborder;

pub use expand::Linear;
pub use factor::Factor;
pub use number::Compact;
pub(crate) use number::check_discriminant;
