//! Δ positive and no square: infinitely many solutions, or none.
//!
//! A solution of aX² + bXY + cY² = K is a number ξ = aX + (b + √Δ)Y/2 of norm aK in the ideal of the
//! form. The units of norm 1, ±εᵏ, act on these. Those that keep the congruences on X and Y are the
//! steps of the equation's own orbits, and each class of ξ holds at most one such orbit.
//!
//! When the equation has moved to a sublattice, ε is that of the smaller discriminant. Solutions are
//! listed along its orbits, and `families` cuts those into the orbits of the equation itself.

mod classes;
mod coprime;
mod families;
mod far;
mod heights;
mod horizon;
mod orbits;
mod ranks;
mod rays;
mod restriction;
mod split;
mod summary;

pub(crate) use classes::Hyperbola;
pub(crate) use families::Families;
pub(crate) use far::{FarRay, Walk};
pub(crate) use horizon::Horizon;
pub(crate) use orbits::Orbits;
pub(crate) use ranks::ranks;
pub(crate) use rays::Rays;
pub(crate) use restriction::Restriction;
pub(crate) use summary::Summary;
