#![doc = include_str!("../README.md")]

mod definition;
mod error;
mod estimate;
mod gcd;
mod method;
mod power;

pub use error::Error;
pub use method::Householder;
pub use quadsurd_cf::Surd;
pub use quadsurd_convergent::Approximation;
pub use quadsurd_ring::{Decimal, ErrorKind, Integer, Limits, Number};
