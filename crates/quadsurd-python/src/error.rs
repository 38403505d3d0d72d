//! The libraries' errors as Python's exceptions, in Python's words.

use pyo3::import_exception;
use pyo3::prelude::*;
use quadsurd::internal::Setting;
use quadsurd::{ErrorKind, cf, ring};

import_exception!(quadsurd._errors, DivisionByZeroError);
import_exception!(quadsurd._errors, Error);
import_exception!(quadsurd._errors, InputError);
import_exception!(quadsurd._errors, LimitError);

fn argument(setting: Setting) -> &'static str {
    match setting {
        Setting::MaxDigits => "limits=Limits(max_digits=...)",
        Setting::MaxPeriod => "limits=Limits(max_period=...)",
        Setting::MaxSteps => "limits=Limits(max_steps=...)",
        Setting::MaxMemory => "limits=Limits(max_memory=...)",
        Setting::KnownPrimes => "limits=Limits(known_primes=...)",
        Setting::Start => "start=...",
    }
}

pub(crate) fn exception(error: impl Into<quadsurd::Error>) -> PyErr {
    let error = error.into();
    let message = match Setting::that_helps(&error) {
        Some(setting) => format!("{error} ({})", argument(setting)),
        None => error.to_string(),
    };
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
