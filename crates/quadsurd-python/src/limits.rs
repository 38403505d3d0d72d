//! The limits of a call.

use pyo3::prelude::*;

use crate::bytes::Int;

/// The libraries' limits, where `None` keeps a default.
#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct Limits(pub(crate) quadsurd::Limits);

#[pymethods]
impl Limits {
    #[new]
    fn new(counts: [Option<u64>; 5], known_primes: Vec<Int>) -> Self {
        let ([digits, period, steps, expression, memory], mut limits) =
            (counts, quadsurd::Limits::default());
        limits.max_digits = digits.unwrap_or(limits.max_digits);
        limits.max_period = period.unwrap_or(limits.max_period);
        limits.max_steps = steps.unwrap_or(limits.max_steps);
        limits.max_expression_digits = expression.unwrap_or(limits.max_expression_digits);
        limits.max_memory = memory;
        limits.known_primes = known_primes.into_iter().map(|prime| prime.0).collect();
        Self(limits)
    }
}
