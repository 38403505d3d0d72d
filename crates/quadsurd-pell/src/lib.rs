#![doc = include_str!("../README.md")]

mod classes;
mod descent;
mod effort;
mod equation;
mod error;
mod estimate;
mod ideals;
mod member;
mod principal;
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
    pub use crate::descent::{shared_square, unit_index};
    pub use crate::effort::Effort;
    pub use crate::estimate::admit_list;
    pub use crate::ideals::{Ideal, Ideals, ideals};
    pub use crate::principal::{Located, Principal, locate};
}
