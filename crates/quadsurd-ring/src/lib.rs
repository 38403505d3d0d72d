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
pub use numbers::{Decimal, Gaussian, Number, Residue, Size};
pub use ring::{Product, Ring};
pub use rug::{self, Integer, Rational};

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::check::quadratic::quadratic_product;
    pub use crate::check::{
        Faulty, Fingerprint, PRIME, checked_quadratic_product, embed, embed_number, embed_numbers,
        fingerprints, is_checked, verify,
    };
    pub use crate::limits::{DIGITS_PER_WORD, Meter, NUMBER_BYTES, product_cost};
    pub use crate::numbers::Ball;
    pub use crate::numbers::decimal::LIMB_DIGITS;
    pub use crate::numbers::decimal::division::scaled_surd;
    #[cfg(feature = "serde")]
    pub use crate::numbers::json::{Text, optional_text, text};
    pub use crate::numbers::transform::reusing_memory;
    pub use crate::ring::{Profile, Storage, join, log10, sum_of_products, words};
    pub use quadsurd_ntt::is_accelerated;
}
