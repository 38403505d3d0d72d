#![doc = include_str!("../README.md")]

mod algebra;
mod answer;
mod conic;
mod error;
mod estimate;
mod explain;
mod point;
mod read;
mod route;
mod solve;

pub use answer::{Answer, Extent, FirstSolutions, Scene, SolutionSet, Solutions, Total};
pub use conic::{Conic, Curve};
pub use error::Error;
pub use explain::{Reason, ReasonKind, Working, write_families};
pub use point::{Point, Region};
pub use quadsurd_ring::{ErrorKind, Integer, Limits};
pub use read::{Problem, TypedPell, parse_form};
pub use solve::{ClosedForm, Family, Recurrence};

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::answer::{admitted_list, solution_set};
    pub use crate::read::{TypedForm, read_form};
}
