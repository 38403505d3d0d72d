#![doc = include_str!("../README.md")]

mod curves;
mod error;
mod factor;
mod power;
mod prime;
mod proof;
mod residues;
mod rho;
mod roots;
mod sets;
mod sieve;
mod thresholds;

pub use error::Error;
pub use factor::{factor, factor_briefly};
pub use prime::{Prime, is_prime};
pub use proof::prove_prime;
pub use quadsurd_modular::{kronecker, lucas_pair, primes};
pub use quadsurd_ring::{ErrorKind, Integer, Limits, Residue};
pub use residues::Residues;
pub use roots::square_roots;

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::sets::congruence::{Roots, roots_at};
    pub use crate::sets::divisors::Divisors;
    pub use crate::sets::quadratic::{Quadratic, along, discriminant, evaluate, sum_below};
    pub use crate::sets::row::{Moments, Row};
    pub use crate::sets::sifted::{Class, Sifted};
}
