#![doc = include_str!("../README.md")]

mod classes;
mod equation;
mod error;
mod factor;
mod roots;
mod solution;
mod solutions;

pub use equation::Equation;
pub use error::Error;
pub use quadsurd_ring::{Decimal, ErrorKind, Integer, Limits, Residue};
pub use solution::Solution;
pub use solutions::Solutions;
