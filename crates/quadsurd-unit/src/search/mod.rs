//! Baby steps and giant steps, for the regulator and for the classes of ideals.

mod blocks;
mod budget;
mod euler;
mod regulator;
mod scan;
mod table;

pub(crate) use budget::TYPICAL_STEP;
pub(crate) use scan::Search;
