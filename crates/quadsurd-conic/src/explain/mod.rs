//! Reasons and the working, from the record. Facts become words only here.

mod family;
mod problem;
mod reason;
mod text;
mod working;

pub use family::write_families;
pub use reason::{Reason, ReasonKind};
pub use working::Working;
