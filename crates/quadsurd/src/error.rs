//! One error for `?` to turn the others into.

use quadsurd_factor::Error::Unsplit;
use quadsurd_ring::ErrorKind;

use crate::{class, conic, form, pell, unit};

/// An error from any quadsurd crate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// From [`ring`](crate::ring), [`matrix`](crate::matrix) or [`chebyshev`](crate::chebyshev).
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
    /// From [`cf`](crate::cf).
    #[error(transparent)]
    Expansion(#[from] quadsurd_cf::Error),
    /// From [`convergent`](mod@crate::convergent).
    #[error(transparent)]
    Convergent(#[from] quadsurd_convergent::Error),
    /// From [`factor`](crate::factor).
    #[error(transparent)]
    Factor(#[from] quadsurd_factor::Error),
    /// From [`form`](crate::form).
    #[error(transparent)]
    Form(#[from] quadsurd_form::Error),
    /// From [`householder`](crate::householder).
    #[error(transparent)]
    Householder(#[from] quadsurd_householder::Error),
    /// From [`pell`](mod@crate::pell).
    #[error(transparent)]
    Pell(#[from] quadsurd_pell::Error),
    /// From [`unit`](mod@crate::unit).
    #[error(transparent)]
    Unit(#[from] quadsurd_unit::Error),
    /// From [`conic`](crate::conic).
    #[error(transparent)]
    Conic(#[from] quadsurd_conic::Error),
    /// From [`class`](crate::class).
    #[error(transparent)]
    Class(#[from] quadsurd_class::Error),
}

impl From<quadsurd_syntax::Error> for Error {
    /// Malformed text is [`Error::Expansion`], as it is when a value is parsed.
    fn from(error: quadsurd_syntax::Error) -> Self {
        Self::Expansion(error.into())
    }
}

impl Error {
    /// The limit that was met or the reason for stopping, from whichever crate.
    pub fn work(&self) -> Option<&quadsurd_ring::Error> {
        match self {
            Self::Work(error)
            | Self::Expansion(quadsurd_cf::Error::Work(error))
            | Self::Convergent(quadsurd_convergent::Error::Work(error))
            | Self::Factor(quadsurd_factor::Error::Work(error))
            | Self::Form(quadsurd_form::Error::Work(error))
            | Self::Householder(quadsurd_householder::Error::Work(error))
            | Self::Pell(quadsurd_pell::Error::Work(error))
            | Self::Unit(quadsurd_unit::Error::Work(error))
            | Self::Class(quadsurd_class::Error::Work(error))
            | Self::Conic(quadsurd_conic::Error::Work(error)) => Some(error),
            _ => None,
        }
    }

    /// Whether a number had to be factored and was not split, in whichever crate.
    ///
    /// That is [`factor::Error::Unsplit`](Unsplit), or a variant that stands for it. The remedy is
    /// [`Limits::known_primes`](crate::Limits::known_primes).
    pub fn is_unsplit(&self) -> bool {
        matches!(
            self.clone().unwrapped(),
            Self::Factor(Unsplit(_))
                | Self::Pell(pell::Error::Unsplit(_) | pell::Error::Unfactored(_))
                | Self::Class(class::Error::OutOfReach)
        )
    }

    /// The same, as the crate that met it would give it, if it comes from factoring or above.
    pub(crate) fn unwrapped(self) -> Self {
        let inner: Self = match self {
            Self::Conic(conic::Error::Classes(error)) => error.into(),
            Self::Conic(conic::Error::Form(error))
            | Self::Pell(pell::Error::Form(error))
            | Self::Class(class::Error::Form(error)) => error.into(),
            Self::Pell(pell::Error::Unit(error)) | Self::Class(class::Error::Unit(error)) => {
                error.into()
            }
            Self::Form(form::Error::Factor(error))
            | Self::Unit(unit::Error::Unfactored(error))
            | Self::Pell(pell::Error::Factor(error))
            | Self::Class(class::Error::Factor(error)) => error.into(),
            own => return own,
        };
        inner.unwrapped()
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Work(error) => error.kind(),
            Self::Expansion(error) => error.kind(),
            Self::Convergent(error) => error.kind(),
            Self::Factor(error) => error.kind(),
            Self::Form(error) => error.kind(),
            Self::Householder(error) => error.kind(),
            Self::Pell(error) => error.kind(),
            Self::Unit(error) => error.kind(),
            Self::Conic(error) => error.kind(),
            Self::Class(error) => error.kind(),
        }
    }
}
