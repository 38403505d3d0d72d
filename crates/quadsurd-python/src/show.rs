//! Results for a `repr` or a notebook, which show only the ends of a long number.

use std::fmt::{self, Write};

use pyo3::prelude::*;
use quadsurd::syntax::internal::{Formula, Markup, Style, Times, Widths};

use crate::bytes::Int;
use crate::limits::Limits;
use crate::value::Value;
use crate::worker::Worker;

const WIDTHS: Widths = Widths { longest: 2000, head: 20, tail: 20 };

fn write_number(to: &mut dyn Write, digits: impl fmt::Display, is_latex: bool) -> fmt::Result {
    match WIDTHS.write(to, digits, if is_latex { "\\ldots " } else { "..." })? {
        Some(length) if is_latex => write!(to, "\\;({length}\\text{{ digits}})"),
        Some(length) => write!(to, "<{length} digits>"),
        None => Ok(()),
    }
}

/// As LaTeX, without the dollars.
pub(crate) fn typeset(
    py: Python<'_>,
    formula: impl FnOnce() -> Formula + Send,
) -> PyResult<String> {
    Worker::new(&Limits(Default::default())).run(py, |_| {
        let style =
            Style { markup: Markup::DisplayLatex, digits: &|to, n| write_number(to, n, true) };
        let formula = formula();
        Ok(fmt::from_fn(|f| style.write(f, &formula)).to_string())
    })
}

/// The number with these decimal `digits`.
#[pyfunction]
pub(crate) fn abridged(digits: &str, is_latex: bool) -> String {
    fmt::from_fn(|f| write_number(f, digits, is_latex)).to_string()
}

#[pyfunction]
pub(crate) fn value_latex(py: Python<'_>, x: &Value) -> PyResult<String> {
    typeset(py, || Formula::from(&x.0))
}

#[pyfunction]
pub(crate) fn form_latex(py: Python<'_>, coefficients: [Int; 3]) -> PyResult<String> {
    let [x, y] = ["x", "y"].map(Formula::name);
    let symbols = [x.clone().pow(2), Formula::product([&x, &y], Times::Implied), y.pow(2)];
    typeset(py, || Formula::sum(coefficients.map(|c| c.0).into_iter().zip(symbols)))
}
