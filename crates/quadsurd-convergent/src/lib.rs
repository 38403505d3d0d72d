#![doc = include_str!("../README.md")]

mod approach;
mod approximation;
mod auto;
mod best;
mod closest;
mod convergent;
mod error;
mod estimate;
mod explanation;
mod functions;
mod galois;
mod iterate;
mod laps;
mod method;
mod paper;
mod period;
mod place;
mod plan;
mod prepared;
mod range;
mod short;
mod solve;

pub use approximation::Approximation;
pub use convergent::Convergent;
pub use error::{Error, GaloisFailure};
pub use explanation::{Counts, Explanation, Step};
pub use functions::{
    closest_fraction, convergent, convergent_in, convergents, explain, first_within,
};
pub use galois::GaloisForm;
pub use method::{Method, Options};
pub use prepared::Prepared;
pub use quadsurd_cf::{Expansion, Surd};
pub use quadsurd_ring::{Decimal, ErrorKind, Integer, Limits, Number, Residue, Ring};
pub use range::Convergents;
