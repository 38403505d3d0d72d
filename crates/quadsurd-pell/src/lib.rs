#![doc = include_str!("../README.md")]

mod classes;
mod equation;
mod error;
mod estimate;
mod member;
mod orbits;
mod period;
mod plan;
mod route;
mod scan;
mod selection;
mod sequence;
mod solution;
mod solutions;

pub use equation::Equation;
pub use error::Error;
pub use quadsurd_ring::{Decimal, ErrorKind, Integer, Limits, Residue, Size};
pub use selection::{Selected, Selection, Signs};
pub use solution::Solution;
pub use solutions::Solutions;

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::period::{Cycle, Moves, Rotation, Step, Vector, combine, power};
    pub use crate::plan::{Costs, Effort, GLANCE, Need, Way, follow, starts_with_small_primes};
}
