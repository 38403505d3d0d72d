//! Failures, and the exit status of each.

use std::fmt;
use std::io::{self, Write};

use quadsurd::Error::Conic;
use quadsurd::internal::Setting;
use quadsurd::{ErrorKind, conic, pell, ring};

pub(crate) enum Failure {
    BadInput(String),
    Limit(String),
    Library(Box<quadsurd::Error>),
    /// What could not be done, and why.
    Io(&'static str, io::Error),
}

/// What a command offers when an answer is past a limit. The libraries cannot know its flags.
#[derive(Clone, Copy, Default)]
pub(crate) struct Advice {
    pub(crate) too_long: &'static str,
    pub(crate) no_period: &'static str,
    pub(crate) too_many_steps: &'static str,
    pub(crate) unfactored: &'static str,
}

/// The message, and the flag for the setting that it advises.
pub(crate) fn with_flag(error: &quadsurd::Error) -> String {
    let flag = match Setting::that_helps(error) {
        Some(Setting::MaxDigits) => "--max-digits",
        Some(Setting::MaxPeriod) => "--max-period",
        Some(Setting::MaxSteps) => "--max-steps",
        Some(Setting::MaxMemory) => "--max-memory",
        Some(Setting::KnownPrimes) => "--prime",
        Some(Setting::Start) => "--from",
        None => return error.to_string(),
    };
    format!("{error} ({flag})")
}

impl Failure {
    /// The same with its message changed. One that is no fault of the input stays as it is.
    pub(crate) fn reworded(self, change: impl FnOnce(String) -> String) -> Self {
        match self {
            Self::BadInput(message) => Self::BadInput(change(message)),
            Self::Limit(message) => Self::Limit(change(message)),
            Self::Library(error) if error.kind() == ErrorKind::BadInput => {
                Self::BadInput(change(with_flag(&error)))
            }
            Self::Library(error) if error.kind() == ErrorKind::Limit => {
                Self::Limit(change(with_flag(&error)))
            }
            other => other,
        }
    }

    /// The same, said of the argument `name`.
    pub(crate) fn of(self, name: &str) -> Self {
        self.reworded(|message| format!("{name}: {message}"))
    }

    pub(crate) fn advised(self, advice: Advice) -> Self {
        let Self::Library(error) = &self else { return self };
        let advice = match (error.work(), &**error) {
            (Some(ring::Error::TooManyDigits { .. } | ring::Error::OutOfMemory { .. }), _) => {
                advice.too_long
            }
            (Some(ring::Error::PeriodTooLong { .. }), _) => advice.no_period,
            (Some(ring::Error::TooManySteps { .. }), _) => advice.too_many_steps,
            (_, Conic(conic::Error::Classes(pell::Error::CongruenceTooSlow { .. }))) => {
                advice.too_many_steps
            }
            _ if error.is_unsplit() => advice.unfactored,
            _ => "",
        };
        if advice.is_empty() {
            self
        } else {
            self.reworded(|message| format!("{message}\n{advice}"))
        }
    }

    pub(crate) fn is_out_of_memory(&self) -> bool {
        matches!(self, Self::Library(error) if matches!(error.work(), Some(ring::Error::OutOfMemory { .. })))
    }

    /// Explains itself on standard error, and returns the exit status.
    pub(crate) fn report(self, line: Option<u64>) -> u8 {
        let (status, message) = match self.reworded(|message| message) {
            // The reader has all that it wants.
            Self::Io(_, error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Io(action, error) => (1, format!("cannot {action}: {error}")),
            Self::Library(error) => (1, error.to_string()),
            Self::BadInput(message) => (2, message),
            Self::Limit(message) => (3, message),
        };
        tell("error", line, &message);
        status
    }
}

/// Writes an error or a note on standard error, with the line of standard input that it is about.
pub(crate) fn tell(kind: &str, line: Option<u64>, message: &dyn fmt::Display) {
    let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
    // If standard error is gone too, the status is all that is left.
    let _ = io::stderr().write_all(format!("{kind}: {place}{message}\n").as_bytes());
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io("write the answer", error)
    }
}

impl From<quadsurd::Error> for Failure {
    fn from(error: quadsurd::Error) -> Self {
        Self::Library(error.into())
    }
}

macro_rules! from_library {
    ($($module:ident),*) => {$(
        impl From<quadsurd::$module::Error> for Failure {
            fn from(error: quadsurd::$module::Error) -> Self {
                quadsurd::Error::from(error).into()
            }
        }
    )*};
}

from_library!(ring, syntax, cf, convergent, householder, pell, unit, conic, form, class);
