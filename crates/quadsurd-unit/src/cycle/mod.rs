//! The cycle of reduced forms, and the ways to move along it.
//!
//! The form (a, b, c) with b² + 4ac = Δ is kept as its complete quotient x = (b + √Δ)/2a. It stands
//! for the lattice L = ℤ + ℤx and the ideal a·L. A baby step multiplies L by the next quotient. A
//! giant step multiplies two lattices and reduces the product. Either way L becomes θ·L for some θ,
//! and has moved by the distance ½·log₂|θ/θ̄| (Lenstra, 1982).
//!
//! The forms of ℤ + ℤ(Δ + √Δ)/2 come back to a = 1 just at the distances of the units, which are
//! the multiples of the regulator.

mod chain;
mod distance;
mod giant;
mod point;
mod ruler;

pub(crate) use chain::{Chain, exact_product};
pub(crate) use distance::{Distance, Geometry, Odometer, ROUNDING, TOLERANCE};
pub(crate) use point::{Point, Tracked};
pub(crate) use quadsurd_form::internal::{Quotient, Word};
pub(crate) use ruler::Ruler;
