#![doc = include_str!("../README.md")]

mod baillie;
mod curves;
mod error;
mod factor;
mod lanes;
mod modular;
mod power;
mod prime;
mod prime_root;
mod primes;
mod proof;
mod residues;
mod rho;
mod roots;
mod sieve;
mod symbol;
mod thresholds;
mod word;

pub use error::Error;
pub use factor::{factor, factor_briefly};
pub use modular::lucas_pair;
pub use prime::{Prime, is_prime};
pub use primes::primes;
pub use proof::prove_prime;
pub use quadsurd_ring::{ErrorKind, Integer, Limits, Residue};
pub use residues::Residues;
pub use roots::square_roots;
pub use symbol::kronecker;
