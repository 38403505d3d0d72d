//! What can go wrong with a form.

use quadsurd_ring::ErrorKind;

/// Why a form was not made, or a question about it not answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The discriminant is 0.
    #[error("the discriminant is 0, so this is a form in one unknown; give one with b^2 != 4ac")]
    Degenerate,
    /// The discriminant is a square.
    #[error("the discriminant is a square, so the form factors; give one that does not")]
    SquareDiscriminant,
    /// The number is 2 or 3 modulo 4.
    #[error("no form has this discriminant; give one that is 0 or 1 modulo 4")]
    NotDiscriminant,
    /// The coefficients have a common factor.
    #[error("the form is not primitive; divide the coefficients by their common factor")]
    NotPrimitive,
    /// The form is negative definite.
    #[error("of the definite forms, only positive ones compose; change every sign")]
    NegativeDefinite,
    /// Two forms have different discriminants.
    #[error("the discriminants differ; give two forms of one discriminant")]
    DifferentDiscriminants,
    /// The form is definite, or is not reduced.
    #[error("only a reduced indefinite form is on a cycle; reduce an indefinite one first")]
    NotOnCycle,
    /// The form is definite.
    #[error("a definite form has no cycle; give an indefinite one, with b^2 > 4ac")]
    NotIndefinite,
    /// The cycle has more forms than this, which is all that the limit on digits allows.
    #[error("the cycle has over {0} forms; use a smaller discriminant, or raise max_digits")]
    CycleTooLong(u64),
    /// The form is not definite.
    #[error("only a definite form has its values listed; solve the equation as a conic")]
    NotDefinite,
    /// The form is indefinite, or its discriminant is too long for a [`WordForm`](crate::WordForm).
    #[error("only a definite form with a discriminant below 2^252 is held in words; use a Form")]
    NotInWords,
    /// A prime of the discriminant was not given.
    #[error("the discriminant has a prime that was not given; give all of its primes")]
    MissingPrime,
    /// A number is the norm of more ideals than this.
    #[error("there are over {0} candidate classes; use a constant with fewer prime factors")]
    TooManyClasses(u64),
    /// The text is malformed, or is no form in integers.
    #[error(transparent)]
    Text(quadsurd_syntax::Error),
    /// A number could not be factored.
    #[cfg(feature = "factor")]
    #[error(transparent)]
    Factor(quadsurd_factor::Error),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::TooManyClasses(_) | Self::CycleTooLong(_) => ErrorKind::Limit,
            #[cfg(feature = "factor")]
            Self::Factor(error) => error.kind(),
            Self::Work(error) => error.kind(),
            Self::Text(_)
            | Self::Degenerate
            | Self::SquareDiscriminant
            | Self::NotDiscriminant
            | Self::NotPrimitive
            | Self::NegativeDefinite
            | Self::DifferentDiscriminants
            | Self::NotOnCycle
            | Self::NotIndefinite
            | Self::NotDefinite
            | Self::NotInWords
            | Self::MissingPrime => ErrorKind::BadInput,
        }
    }
}

impl From<quadsurd_syntax::Error> for Error {
    /// A limit on memory is always [`Error::Work`], wherever it was met.
    fn from(error: quadsurd_syntax::Error) -> Self {
        match error {
            quadsurd_syntax::Error::Work(error) => Self::Work(error),
            error => Self::Text(error),
        }
    }
}

#[cfg(feature = "factor")]
impl From<quadsurd_factor::Error> for Error {
    /// A limit is always [`Error::Work`], wherever it was met.
    fn from(error: quadsurd_factor::Error) -> Self {
        match error {
            quadsurd_factor::Error::Work(error) => Self::Work(error),
            error => Self::Factor(error),
        }
    }
}
