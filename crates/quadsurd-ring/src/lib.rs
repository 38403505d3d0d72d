#![doc = include_str!("../README.md")]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("quadsurd needs a 64-bit target: it shares GMP's limbs with its own multiplication");

mod check;
mod decimal;
mod error;
mod gaussian;
mod integer;
#[cfg(feature = "serde")]
mod json;
mod limbs;
mod limits;
mod number;
mod quadratic;
mod rational;
mod residue;
mod ring;
#[cfg(test)]
mod tests;
mod thresholds;
mod transform;

pub use decimal::Decimal;
pub use error::{Error, ErrorKind, Magnitude};
pub use gaussian::Gaussian;
pub use limits::{Limits, Progress, Stage};
pub use number::Number;
pub use residue::Residue;
pub use ring::{Product, Ring};
pub use rug::{self, Integer, Rational};

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::check::{
        Faulty, Fingerprint, embed, embed_number, embed_numbers, fingerprints, is_checked, verify,
    };
    #[cfg(feature = "serde")]
    pub use crate::json::{Text, optional_text, text};
    pub use crate::limits::{Meter, product_cost};
    pub use crate::quadratic::{checked_quadratic_product, quadratic_product};
    pub use crate::ring::{join, log10, sum_of_products, words};
    pub use quadsurd_ntt::is_accelerated;
}
