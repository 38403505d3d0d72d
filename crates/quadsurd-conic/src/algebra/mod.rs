//! Polynomials of any low degree, for the denominators and conditions of a problem.

mod bivariate;
mod gcd;
mod roots;

pub(crate) use bivariate::{Bivariate, Powers};
pub(crate) use quadsurd_factor::internal::{Quadratic, along, discriminant, evaluate, sum_below};
pub(crate) use roots::{first_where, real_root_floors, root_floors, whole_roots};
