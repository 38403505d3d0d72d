#![doc = include_str!("../README.md")]

mod baillie;
mod lanes;
mod lucas;
mod prime;
mod prime_root;
mod primes;
mod products;
mod symbol;

pub use lucas::lucas_pair;
pub use prime::is_prime;
pub use primes::primes;
pub use quadsurd_ring::{Error, ErrorKind, Integer, Limits, Residue};
pub use symbol::kronecker;

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::lanes::LANES;
    pub use crate::lucas::lucas_v;
    pub use crate::prime::is_word_prime;
    pub use crate::prime_root::{prime_root, tonelli};
    pub use crate::products::{Batch, Modulus, Montgomery, word_inverse};
}
