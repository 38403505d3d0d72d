//! What can go wrong with a convergent.

use quadsurd_ring::ErrorKind;

use crate::GaloisFailure;

/// Why a convergent or an approximation was not computed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An index is below −1.
    #[error("the index is below -1; convergent 0 is the first term, and convergent -1 is 1/0")]
    NegativeIndex,
    /// A range runs backwards.
    #[error("the range ends before it starts; put the smaller index first")]
    EmptyRange,
    /// The name is not that of a [`Method`](crate::Method).
    #[error("unknown method; use one of {}", crate::Method::names())]
    UnknownMethod,
    /// The expansion lacks the form that Theorem 4.1 needs.
    #[error(
        "the expansion is not of Galois form [c0; (c1, ..., c1, 2*c0)]: {0}; use another method"
    )]
    NotGalois(GaloisFailure),
    /// A best approximation was asked of a value that is not real.
    #[error("the value is not real; ask for a convergent, or approximate each part")]
    NotReal,
    /// A number of digits is negative, or a bound on the denominator is below 1.
    #[error("the number of digits must be at least 0, and the largest denominator at least 1")]
    BadBound,
    /// The value could not be read or expanded.
    #[error(transparent)]
    Expansion(quadsurd_cf::Error),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Expansion(error) => error.kind(),
            Self::Work(error) => error.kind(),
            _ => ErrorKind::BadInput,
        }
    }
}

impl From<quadsurd_cf::Error> for Error {
    /// A limit is always [`Error::Work`], wherever it was met.
    fn from(error: quadsurd_cf::Error) -> Self {
        match error {
            quadsurd_cf::Error::Work(error) => Self::Work(error),
            error => Self::Expansion(error),
        }
    }
}
