//! Many compositions side by side, in vectors of floats.
//!
//! One composition waits for each division before it can start the next, and a vector unit does not.
//! The loops here are written for the compiler to vectorise.

mod bases;
mod runs;

pub(super) use bases::Bases;
pub(super) use runs::descend_each;

/// Enough vectors to keep the divider busy.
pub(super) const LANES: usize = 32;

/// A number in each lane.
type Column = [f64; LANES];
