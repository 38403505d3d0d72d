//! The self-check: a large result is computed again modulo a prime, and the two are compared.
//!
//! The algorithms are generic, so the second run is the same code over [`Fingerprint`]. It shares
//! no arithmetic with the first. A wrong result passes about once in 2⁵⁶.

mod faulty;
mod field;
pub(crate) mod fingerprint;
pub(crate) mod quadratic;
mod verify;

pub use faulty::Faulty;
pub use fingerprint::Fingerprint;
pub use quadratic::checked_quadratic_product;
pub use verify::{is_checked, verify};
