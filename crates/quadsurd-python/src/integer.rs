//! Integers from text, and to text.

use pyo3::prelude::*;
use quadsurd::cf::TypedOrder;
use quadsurd::ring::Magnitude;
use quadsurd::{Decimal, Ring, cf};

use crate::bytes::Int;
use crate::limits::Limits;
use crate::worker::Worker;

/// Peak memory for each digit of a conversion, with the text and Python's copy of it.
const BYTES_PER_DIGIT: f64 = 7.0;

#[pyfunction]
pub(crate) fn decimal_text(py: Python<'_>, n: Int, limits: &Limits) -> PyResult<String> {
    Worker::new(limits).run(py, |limits| {
        limits.admit_digits(Magnitude::new(n.0.digits()), BYTES_PER_DIGIT)?;
        Ok(Decimal::from_integer(&n.0)?.to_string())
    })
}

#[pyfunction]
pub(crate) fn parse_integer(py: Python<'_>, text: &str, limits: &Limits) -> PyResult<Option<Int>> {
    Worker::reading(text, limits).run(py, |limits| Ok(cf::parse_integer(text, limits)?.map(Int)))
}

/// The number, and what the text says that it is.
#[pyfunction]
pub(crate) fn parse_order(
    py: Python<'_>,
    text: &str,
    limits: &Limits,
) -> PyResult<Option<(Int, &'static str)>> {
    let read =
        Worker::reading(text, limits).run(py, |limits| Ok(TypedOrder::parse(text, limits)?))?;
    Ok(read.map(|order| match order {
        TypedOrder::Number(d) => (Int(d), "number"),
        TypedOrder::Field(d) => (Int(d), "field"),
        TypedOrder::Discriminant(d) => (Int(d), "discriminant"),
    }))
}

#[pyfunction]
pub(crate) fn has_other_reading(d: Int, field: Int) -> bool {
    TypedOrder::Number(d.0).has_other_reading(&field.0)
}

#[pyfunction]
pub(crate) fn parse_signs(
    py: Python<'_>,
    text: &str,
    limits: &Limits,
) -> PyResult<Option<(Int, bool)>> {
    Worker::reading(text, limits)
        .run(py, |limits| Ok(cf::parse_signs(text, limits)?.map(|(n, both)| (Int(n), both))))
}
