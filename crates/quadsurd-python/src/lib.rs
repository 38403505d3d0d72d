//! The native half of the Python package: integers and text in, integers and text out.
//!
//! `python/quadsurd` has the names that users see, and `_native.pyi` there has the types of these.

mod bytes;
mod class;
mod conic;
mod error;
mod expansion;
mod file;
mod integer;
mod limits;
mod pell;
mod polynomial;
mod rows;
mod show;
mod stream;
mod terms;
mod threads;
mod unit;
mod value;
mod worker;

use pyo3::prelude::*;

/// The compiled part of quadsurd. It is not public API.
// Its locks are safe across a fork only because the interpreter's is held with them.
#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::class::{
        ClassGroup, FormMap, form_compose, form_cycle, form_improper, form_power, form_reduce,
        parse_form,
    };
    #[pymodule_export]
    use crate::conic::Problem;
    #[pymodule_export]
    use crate::expansion::Prepared;
    #[pymodule_export]
    use crate::file::replace_file;
    #[pymodule_export]
    use crate::integer::{
        decimal_text, has_other_reading, parse_integer, parse_order, parse_signs,
    };
    #[pymodule_export]
    use crate::limits::Limits;
    #[pymodule_export]
    use crate::pell::{PellText, parse_pell, pell_least, pell_select, pell_size, pell_solutions};
    #[pymodule_export]
    use crate::polynomial::{chebyshev_at, chebyshev_coefficients, householder};
    #[pymodule_export]
    use crate::rows::Rows;
    #[pymodule_export]
    use crate::show::{abridged, form_latex, value_latex};
    #[pymodule_export]
    use crate::stream::Stream;
    #[pymodule_export]
    use crate::threads::set_threads;
    #[pymodule_export]
    use crate::unit::Unit;
    #[pymodule_export]
    use crate::value::Value;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MOST_THREADS: usize = quadsurd::internal::MOST_THREADS;
}
