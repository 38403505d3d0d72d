//! One error for `?` to turn the others into.

use quadsurd_ring::ErrorKind;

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
    /// From [`householder`](crate::householder).
    #[error(transparent)]
    Householder(#[from] quadsurd_householder::Error),
    /// From [`pell`](crate::pell).
    #[error(transparent)]
    Pell(#[from] quadsurd_pell::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Work(error) => error.kind(),
            Self::Expansion(error) => error.kind(),
            Self::Convergent(error) => error.kind(),
            Self::Householder(error) => error.kind(),
            Self::Pell(error) => error.kind(),
        }
    }
}
