//! Reasons and the working, from the record. Facts become words only here.

mod centred;
mod family;
mod formulas;
mod reason;
mod text;
mod working;

pub use family::write_families;
pub use quadsurd_syntax::Working;
pub use reason::{Reason, ReasonKind};
