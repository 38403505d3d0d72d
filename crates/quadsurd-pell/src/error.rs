//! What can go wrong with Pell's equation.

use quadsurd_ring::ErrorKind;

/// Why an equation was not solved. Having no solution is an answer, not an error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// D ≤ 0.
    #[error(
        "D must be positive: otherwise the curve is no hyperbola, and this is not Pell's equation"
    )]
    NonPositiveD,
    /// D is a square.
    #[error(
        "D must not be a square: then x^2 - D*y^2 factors, and the few solutions come from \
         the divisors of N"
    )]
    SquareD,
    /// N = 0.
    #[error("N must not be 0: sqrt(D) is irrational, so only x = y = 0 solves that")]
    ZeroN,
    /// A solution's number is below 1.
    #[error("solutions are counted from 1; ask for number 1 or later")]
    BadPosition,
    /// N has a part that could not be split or shown to be prime.
    #[error(
        "N has a factor of {0} digits that 2^24 steps of Pollard's rho do not split, so solutions \
         could be missed; use an N with at most one prime factor above 10^13"
    )]
    Unfactored(u64),
    /// D has too many square roots modulo N to try them all.
    #[error("there are over {0} candidate classes; divide out the squares that D and N share")]
    TooManyClasses(u64),
    /// √D could not be expanded.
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
            Self::Unfactored(_) | Self::TooManyClasses(_) => ErrorKind::Limit,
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
