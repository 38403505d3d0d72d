//! Failures, and the exit status of each.

use std::io::{self, Write};

use quadsurd::ErrorKind;

pub(crate) enum Failure {
    BadInput(String),
    Limit(String),
    Other(String),
    /// What could not be done, and why.
    Io(&'static str, io::Error),
}

impl Failure {
    /// The same, said of the argument `name`.
    pub(crate) fn of(self, name: &str) -> Self {
        match self {
            Self::BadInput(message) => Self::BadInput(format!("{name}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{name}: {message}")),
            other => other,
        }
    }

    /// Explains itself on standard error, and returns the exit status.
    pub(crate) fn report(self, line: Option<u64>) -> u8 {
        let (status, message) = match self {
            // The reader has all that it wants.
            Self::Io(_, error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Io(action, error) => (1, format!("cannot {action}: {error}")),
            Self::Other(message) => (1, message),
            Self::BadInput(message) => (2, message),
            Self::Limit(message) => (3, message),
        };
        let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
        // If standard error is gone too, the status is all that is left.
        let _ = writeln!(io::stderr(), "error: {place}{message}");
        status
    }

    fn from_library(error: quadsurd::Error) -> Self {
        match error.kind() {
            ErrorKind::BadInput => Self::BadInput(error.to_string()),
            ErrorKind::Limit => Self::Limit(error.to_string()),
            _ => Self::Other(error.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io("write the answer", error)
    }
}

macro_rules! from_library {
    ($($module:ident),*) => {$(
        impl From<quadsurd::$module::Error> for Failure {
            fn from(error: quadsurd::$module::Error) -> Self {
                Self::from_library(error.into())
            }
        }
    )*};
}

from_library!(ring, cf, convergent, householder, pell);
