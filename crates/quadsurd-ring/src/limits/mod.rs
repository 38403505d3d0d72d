//! What a call may spend, and the errors for work that is refused.

mod budget;
mod error;
mod magnitude;
mod memory;
mod meter;

pub use budget::Budget;
pub use error::{Error, ErrorKind};
pub use magnitude::Magnitude;
pub use memory::is_addressable;
pub use meter::{DIGITS_PER_WORD, Limits, NUMBER_BYTES, Progress, Stage, product_cost};
