#![doc = include_str!("../README.md")]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("quadsurd needs a 64-bit target: it shares GMP's limbs with its own multiplication");

mod check;
mod limits;
mod numbers;
mod ring;
#[cfg(test)]
mod tests;
mod thresholds;

pub use limits::{Error, ErrorKind, Limits, Magnitude, Progress, Stage};
#[cfg(feature = "serde")]
pub use numbers::json;
pub use numbers::{Decimal, Gaussian, Number, Residue, Size};
pub use ring::{Product, Ring, sum_of_products};
pub use rug::{self, Integer, Rational};

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::check::quadratic::quadratic_product;
    pub use crate::check::{Faulty, Fingerprint, checked_quadratic_product, is_checked, verify};
    pub use crate::limits::{Budget, DIGITS_PER_WORD, NUMBER_BYTES, is_addressable, product_cost};
    pub use crate::numbers::decimal::division::scaled_surd;
    pub use crate::numbers::hexadecimal::write_hexadecimal;
    pub use crate::numbers::transform::reusing_memory;
    pub use crate::numbers::{Ball, bits};
    pub use crate::ring::{Profile, join};
}
