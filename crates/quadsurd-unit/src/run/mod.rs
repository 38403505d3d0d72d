//! Runs of terms of a real continued fraction whose quotients fit machine words.

mod lanes;
mod matrix;
mod row;

pub use lanes::Lap;
pub use matrix::matrix_of_run;
pub use row::short_unit;
pub(crate) use row::written_unit;
