//! What can go wrong with a class group.

use quadsurd_ring::ErrorKind;

/// Why a class group was not found, or two forms were not compared.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number is a square, as 0 and 1 are.
    #[error("a square gives no quadratic field; give a number such as -23 or 79")]
    NotQuadratic,
    /// The number is 2 or 3 modulo 4.
    #[error("a discriminant is 0 or 1 modulo 4; for the integers with sqrt(D), give 4*D")]
    NotDiscriminant,
    /// As [`quadsurd_factor::Error::Unsplit`], after only a brief search: a longer one is unlikely
    /// to make the number small enough.
    #[error(
        "the number has a large factor that was not split, and its class group is out of reach \
         unless most of that is a square; if so, give its primes in known_primes"
    )]
    OutOfReach,
    /// A form is not one that the question can be asked of.
    #[error(transparent)]
    Form(quadsurd_form::Error),
    /// A number could not be factored, or a factor not proven prime.
    #[error(transparent)]
    Factor(quadsurd_factor::Error),
    /// A question about a unit failed.
    #[error(transparent)]
    Unit(quadsurd_unit::Error),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// What a theorem rules out has happened.
    pub(crate) const CHECK_FAILED: Self = Self::Work(quadsurd_ring::Error::CheckFailed);

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::NotQuadratic | Self::NotDiscriminant => ErrorKind::BadInput,
            Self::OutOfReach => ErrorKind::Limit,
            Self::Form(error) => error.kind(),
            Self::Factor(error) => error.kind(),
            Self::Unit(error) => error.kind(),
            Self::Work(error) => error.kind(),
        }
    }

    /// A limit is always [`Error::Work`], wherever it was met.
    pub(crate) fn of_unit(error: quadsurd_unit::Error) -> Self {
        match error {
            quadsurd_unit::Error::Work(error) => Self::Work(error),
            quadsurd_unit::Error::Unfactored(error) => error.into(),
            error => Self::Unit(error),
        }
    }
}

impl From<quadsurd_factor::Error> for Error {
    /// A limit is always [`Error::Work`], wherever it was met.
    fn from(error: quadsurd_factor::Error) -> Self {
        match error {
            quadsurd_factor::Error::Work(error) => Self::Work(error),
            error => Self::Factor(error),
        }
    }
}

impl From<quadsurd_form::Error> for Error {
    /// A limit is always [`Error::Work`], wherever it was met.
    fn from(error: quadsurd_form::Error) -> Self {
        match error {
            quadsurd_form::Error::Work(error) => Self::Work(error),
            quadsurd_form::Error::Factor(error) => error.into(),
            error => Self::Form(error),
        }
    }
}
