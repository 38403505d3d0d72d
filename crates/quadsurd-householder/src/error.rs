//! What can go wrong with a Householder step.

use quadsurd_convergent::GaloisFailure;
use quadsurd_ring::ErrorKind;

/// Why a step was not taken.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order is 0.
    #[error("the order must be at least 1; order 1 is Newton's method and order 2 is Halley's")]
    ZeroOrder,
    /// N or the start has a root in it.
    #[error("N and the start must be rational or Gaussian rational; give N itself, not its root")]
    NotRational,
    /// A step divides by zero.
    #[error("a step meets a pole of the method, where it divides by zero; choose another start")]
    Pole,
    /// √N lacks the form that the default start needs.
    #[error("there is no default start, as sqrt(N) is not of Galois form: {0}; give one")]
    NotGalois(GaloisFailure),
    /// A value could not be read or expanded.
    #[error(transparent)]
    Convergent(quadsurd_convergent::Error),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Convergent(error) => error.kind(),
            Self::Work(error) => error.kind(),
            Self::ZeroOrder | Self::NotRational | Self::Pole | Self::NotGalois(_) => {
                ErrorKind::BadInput
            }
        }
    }
}

impl From<quadsurd_convergent::Error> for Error {
    fn from(error: quadsurd_convergent::Error) -> Self {
        match error {
            quadsurd_convergent::Error::NotGalois(failure) => Self::NotGalois(failure),
            quadsurd_convergent::Error::Work(error) => Self::Work(error),
            error => Self::Convergent(error),
        }
    }
}

impl From<quadsurd_cf::Error> for Error {
    fn from(error: quadsurd_cf::Error) -> Self {
        quadsurd_convergent::Error::from(error).into()
    }
}
