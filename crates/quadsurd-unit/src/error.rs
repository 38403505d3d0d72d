//! What can go wrong with a unit.

use quadsurd_ring::ErrorKind;

/// Why a unit was not found, or a compact number not made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number is a square or is not positive.
    #[error("only a positive number that is no square has a fundamental unit; give one such as 61")]
    NotRealQuadratic,
    /// The number is 2 or 3 modulo 4.
    #[error("a discriminant is 0 or 1 modulo 4; for the integers with sqrt(D), give 4*D")]
    NotDiscriminant,
    /// A factor of a compact number, counted from 1, does not lead to an integer of the order.
    #[error("factor {0} does not lead to a short, non-zero integer of the order; check u, v and w")]
    BadFactor(usize),
    /// The number's norm is neither 1 nor −1.
    #[error("the number is no unit; give one whose norm is 1 or -1")]
    NotUnit,
    /// A number could not be factored.
    #[cfg(feature = "factor")]
    #[error(transparent)]
    Unfactored(quadsurd_factor::Error),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Work(error) => error.kind(),
            #[cfg(feature = "factor")]
            Self::Unfactored(error) => error.kind(),
            Self::NotRealQuadratic | Self::NotDiscriminant | Self::BadFactor(_) | Self::NotUnit => {
                ErrorKind::BadInput
            }
        }
    }
}

#[cfg(feature = "factor")]
impl From<quadsurd_factor::Error> for Error {
    /// A limit is always [`Error::Work`], wherever it was met.
    fn from(error: quadsurd_factor::Error) -> Self {
        match error {
            quadsurd_factor::Error::Work(error) => Self::Work(error),
            error => Self::Unfactored(error),
        }
    }
}
