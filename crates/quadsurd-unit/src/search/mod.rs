//! Baby steps and giant steps, for the regulator and for the classes of ideals.

mod blocks;
mod costs;
mod euler;
mod index;
mod keys;
mod regulator;
mod scan;
mod table;

pub(crate) use blocks::find_in_turn;
pub(crate) use costs::{Costs, TYPICAL_STEP};
pub(crate) use euler::{EulerProduct, STEPS_PER_NUMBER};
pub use index::Index;
pub(crate) use scan::Search;
