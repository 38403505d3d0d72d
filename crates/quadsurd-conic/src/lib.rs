#![doc = include_str!("../README.md")]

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
mod polynomial;
mod product;
mod progressions;
mod scan;
mod set;
mod solutions;
mod sublattice;
mod text;

pub use conic::{Conic, Curve};
pub use error::Error;
pub use family::Family;
pub use first::FirstSolutions;
pub use pell::TypedPell;
pub use point::{Point, Region};
pub use quadsurd_ring::{ErrorKind, Integer, Limits};
pub use set::SolutionSet;
pub use solutions::Solutions;
