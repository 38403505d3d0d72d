#![doc = include_str!("../README.md")]

mod approximation;
mod auto;
mod convergent;
mod error;
mod explanation;
mod galois;
mod iterate;
mod method;
mod paper;
mod place;
mod range;

pub use approximation::{Approximation, closest_fraction, first_within};
pub use convergent::{Convergent, convergent, convergent_in, explain};
pub use error::Error;
pub use explanation::{Counts, Explanation, Step};
pub use galois::{GaloisFailure, GaloisForm};
pub use method::{Method, Options};
pub use quadsurd_cf::{Expansion, Surd};
pub use quadsurd_ring::{Decimal, ErrorKind, Integer, Limits, Number, Residue, Ring};
pub use range::{Convergents, convergents};
