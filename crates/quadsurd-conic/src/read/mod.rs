//! Text to a [`Problem`].

mod clear;
mod condition;
mod expander;
mod form;
mod pell;
mod polynomial;
mod problem;
mod reader;

pub(crate) use condition::{Condition, HalfPlane};
pub use form::{TypedForm, parse_form, read_form};
pub use pell::TypedPell;
pub(crate) use problem::Equations;
pub use problem::Problem;
