#![doc = include_str!("../README.md")]

mod algebra;
mod answer;
mod central;
mod conic;
mod error;
mod estimate;
mod family;
mod finite;
mod first;
mod hyperbola;
#[cfg(feature = "serde")]
mod json;
mod lines;
mod parabola;
mod pell;
mod pieces;
mod point;
mod problem;
mod product;
mod progressions;
mod reason;
mod recurrence;
mod scan;
mod set;
mod solutions;
mod sublattice;
mod text;
mod working;

pub use answer::{Answer, Extent, Scene, Total};
pub use conic::{Conic, Curve};
pub use error::Error;
pub use family::Family;
pub use first::FirstSolutions;
pub use pell::TypedPell;
pub use point::{Point, Region};
pub use problem::{Problem, parse_form};
pub use quadsurd_ring::{ErrorKind, Integer, Limits};
pub use reason::{Reason, ReasonKind};
pub use recurrence::{ClosedForm, Recurrence, write_families};
pub use set::SolutionSet;
pub use solutions::Solutions;
pub use working::Working;

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::problem::{TypedForm, read_form};
}
