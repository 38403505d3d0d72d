//! What can go wrong with a convergent.

use quadsurd_ring::{ErrorKind, Number};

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
    #[error(
        "unknown method; use one of auto, iterate, binary-additive, nested-additive, \
         binary-multiplicative, nested-multiplicative, chebyshev"
    )]
    UnknownMethod,
    /// The expansion lacks the form that Theorem 4.1 needs.
    #[error(
        "the expansion is not of Galois form [c0; (c1, ..., c1, 2*c0)]: {0}; use another method"
    )]
    NotGalois(GaloisFailure),
    /// A best approximation was asked of a value that is not real.
    #[error("the value is not real; ask for a convergent, or approximate each part")]
    NotReal,
    /// A number of digits is negative, or a bound on a fraction is below 1.
    #[error(
        "the number of digits must be at least 0, and a largest numerator or denominator at least 1"
    )]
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
            Self::NegativeIndex
            | Self::EmptyRange
            | Self::UnknownMethod
            | Self::NotGalois(_)
            | Self::NotReal
            | Self::BadBound => ErrorKind::BadInput,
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

/// The first condition of [`GaloisForm`](crate::GaloisForm) that an expansion fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GaloisFailure {
    /// There is no period.
    #[error("the value is rational, so it has no period")]
    Finite,
    /// The period does not start right after c₀.
    #[error("{0} terms come before the period, where only c0 may")]
    LongPreperiod(u64),
    /// The period does not end in 2c₀.
    #[error("the period ends in {last}, which is not 2*c0 = {expected}")]
    LastTerm {
        /// The period's last term.
        last: Box<Number>,
        /// 2c₀
        expected: Box<Number>,
    },
    /// The rest of the period is no palindrome.
    #[error("terms {0} and {1} of the period differ, so it is no palindrome")]
    NoPalindrome(u64, u64),
}
