//! What can go wrong with Pell's equation.

use quadsurd_ring::{ErrorKind, Integer, Magnitude, Ring};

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
    /// As [`Unsplit`](Self::Unsplit), with only the digits of the part. The questions that take no
    /// [`Selection`](crate::Selection) give this.
    #[error(
        "N has a factor of {0} digits that was not split, so solutions could be missed; \
         give its primes in known_primes"
    )]
    Unfactored(u64),
    /// [`quadsurd_factor::Error::Unsplit`], with its factor and its message.
    #[error("{}", quadsurd_factor::Error::Unsplit(.0.clone()))]
    Unsplit(Box<Integer>),
    /// D has too many square roots modulo N to try them all.
    #[error("there are over {0} candidate classes; use a constant with fewer prime factors")]
    TooManyClasses(u64),
    /// The solutions must also meet congruences, and the power of the unit that keeps those was
    /// not found within [`Limits::max_steps`](crate::Limits::max_steps).
    #[error(
        "the search for the power of the unit that keeps the unknowns whole may take about \
         {estimate} steps, and the limit is {limit}; ask for the solutions up to a bound{}",
        if estimate.get() < u64::MAX as f64 { ", or raise max_steps" } else { "" }
    )]
    CongruenceTooSlow {
        /// The steps that it may take.
        estimate: Magnitude,
        /// The limit in force.
        limit: u64,
    },
    /// √D could not be expanded.
    #[error(transparent)]
    Expansion(quadsurd_cf::Error),
    /// Any other failure to factor a number, or to prove a prime.
    #[error(transparent)]
    Factor(quadsurd_factor::Error),
    /// Any other failure of a question about a form.
    #[error(transparent)]
    Form(quadsurd_form::Error),
    /// Any other failure of a question about a unit.
    #[error(transparent)]
    Unit(quadsurd_unit::Error),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The same, with [`Unfactored`](Self::Unfactored) for [`Unsplit`](Self::Unsplit).
    pub(crate) fn briefly(self) -> Self {
        match self {
            Self::Unsplit(part) => Self::Unfactored(part.digits() as u64 + 1),
            error => error,
        }
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Expansion(error) => error.kind(),
            Self::Factor(error) => error.kind(),
            Self::Form(error) => error.kind(),
            Self::Unit(error) => error.kind(),
            Self::Work(error) => error.kind(),
            Self::Unfactored(_)
            | Self::Unsplit(_)
            | Self::TooManyClasses(_)
            | Self::CongruenceTooSlow { .. } => ErrorKind::Limit,
            Self::NonPositiveD | Self::SquareD | Self::ZeroN | Self::BadPosition => {
                ErrorKind::BadInput
            }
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

impl From<quadsurd_factor::Error> for Error {
    fn from(error: quadsurd_factor::Error) -> Self {
        match error {
            quadsurd_factor::Error::Unsplit(part) => Self::Unsplit(part),
            quadsurd_factor::Error::Work(error) => Self::Work(error),
            error => Self::Factor(error),
        }
    }
}

impl From<quadsurd_form::Error> for Error {
    fn from(error: quadsurd_form::Error) -> Self {
        match error {
            quadsurd_form::Error::TooManyClasses(most) => Self::TooManyClasses(most),
            quadsurd_form::Error::Factor(error) => error.into(),
            quadsurd_form::Error::Work(error) => Self::Work(error),
            error => Self::Form(error),
        }
    }
}

impl From<quadsurd_unit::Error> for Error {
    fn from(error: quadsurd_unit::Error) -> Self {
        match error {
            quadsurd_unit::Error::Unfactored(error) => error.into(),
            quadsurd_unit::Error::Work(error) => Self::Work(error),
            error => Self::Unit(error),
        }
    }
}
