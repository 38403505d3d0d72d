//! Polynomials of any low degree, for the denominators and conditions of a problem.

mod bivariate;
mod gcd;
mod quadratic;
mod roots;

pub(crate) use bivariate::{Bivariate, Powers};
pub(crate) use quadratic::{
    Quadratic, along, discriminant, evaluate, root_floors, sum_below, whole_roots,
};
pub(crate) use roots::{first_where, real_root_floors};
