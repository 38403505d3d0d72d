//! Writing a picture.

use std::path::PathBuf;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

/// A failure leaves the file that was there, and is the `OSError` that Python's own `open` raises.
#[pyfunction]
pub(crate) fn replace_file(py: Python<'_>, path: PathBuf, text: &str) -> PyResult<()> {
    let Err(error) = py.detach(|| quadsurd::internal::replace_file(&path, text)) else {
        return Ok(());
    };
    let Some(number) = error.raw_os_error().filter(|_| cfg!(unix)) else {
        return Err(error.into());
    };
    let words = py.import("os")?.call_method1("strerror", (number,))?.unbind();
    Err(PyOSError::new_err((number, words, path.into_os_string())))
}
