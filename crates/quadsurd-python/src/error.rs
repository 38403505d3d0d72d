//! The libraries' errors as Python's exceptions, in Python's words.

use pyo3::import_exception;
use pyo3::prelude::*;
use quadsurd::{ErrorKind, cf, ring};

import_exception!(quadsurd._errors, DivisionByZeroError);
import_exception!(quadsurd._errors, Error);
import_exception!(quadsurd._errors, InputError);
import_exception!(quadsurd._errors, LimitError);

/// The libraries name a flag in brackets after the thing that it sets.
const WORDING: [(&str, &str); 6] = [
    ("(--from)", "as start="),
    ("(--max-digits)", "in limits=Limits(...)"),
    ("(--max-memory)", "in limits=Limits(...)"),
    ("(--max-period)", "in limits=Limits(...)"),
    ("(--max-steps)", "in limits=Limits(...)"),
    ("(--prime)", "of limits=Limits(...)"),
];

pub(crate) fn exception(error: impl Into<quadsurd::Error>) -> PyErr {
    let error = error.into();
    let message = WORDING
        .iter()
        .fold(error.to_string(), |message, (flag, words)| message.replace(flag, words));
    match error.kind() {
        _ if error == cf::Error::DivisionByZero.into() => DivisionByZeroError::new_err(message),
        ErrorKind::BadInput => InputError::new_err(message),
        ErrorKind::Limit if matches!(error.work(), Some(ring::Error::TooManyDigits { .. })) => {
            too_long(message)
        }
        ErrorKind::Limit => LimitError::new_err(message),
        _ => Error::new_err(message),
    }
}

/// A refusal that `if_too_long` knows, and adds its caller's advice to.
fn too_long(message: String) -> PyErr {
    let error = LimitError::new_err(message);
    Python::attach(|py| error.value(py).setattr("_is_too_long", true)).err().unwrap_or(error)
}
