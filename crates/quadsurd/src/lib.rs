#![doc = include_str!("../README.md")]

mod calls;
mod error;
pub mod plot;
mod polynomial_at;
mod shared;
mod written;

pub use calls::{
    class_group, closest_fraction, convergent, convergent_decimal, expand, field_discriminant,
    first_within, pell, solve, unit,
};
pub use error::Error;
pub use polynomial_at::chebyshev_at;
pub use quadsurd_cf::{self as cf, ContinuedFraction, Expansion, Surd};
pub use quadsurd_chebyshev as chebyshev;
pub use quadsurd_class::{self as class, ClassGroup};
pub use quadsurd_conic::{self as conic, Conic, Problem};
pub use quadsurd_convergent::{self as convergent, Convergent, Prepared};
pub use quadsurd_factor as factor;
pub use quadsurd_form::{self as form, Form};
pub use quadsurd_householder as householder;
pub use quadsurd_matrix as matrix;
pub use quadsurd_modular as modular;
pub use quadsurd_pell as pell;
pub use quadsurd_ring::{
    self as ring, Decimal, ErrorKind, Gaussian, Integer, Limits, Number, Rational, Residue, Ring,
    Size,
};
pub use quadsurd_syntax as syntax;
pub use quadsurd_unit::{self as unit, Unit};
pub use written::limits_for_text;

/// What the command and the Python package share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::calls::real_field_discriminant;
    pub use crate::shared::file::replace_file;
    pub use crate::shared::improper::Improper;
    pub use crate::shared::setting::Setting;
    pub use crate::shared::stray::Stray;
    pub use crate::shared::threads::{HEAP_BYTES, IdleThread, MOST_THREADS, start_threads};
}
