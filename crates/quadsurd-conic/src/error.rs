//! What can go wrong with an equation.

use quadsurd_ring::ErrorKind;

/// Why an equation was not read or solved. Having no solution is an answer, not an error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is malformed, or has a term of degree above 2.
    #[error(transparent)]
    Text(quadsurd_cf::Error),
    /// The text has fewer than two letters.
    #[error("the equation needs two unknowns; to leave one free, add it as in x^2 + 0*y = 4")]
    TooFewUnknowns,
    /// The text has these letters, which are more than two.
    #[error("the equation has the unknowns {0}, and a third is not solved; give the others values")]
    TooManyUnknowns(String),
    /// A coefficient is not a real fraction.
    #[error(
        "a coefficient is irrational; solve the rational and irrational parts as two equations"
    )]
    Irrational,
    /// Every coefficient is 0.
    #[error("the two sides are equal for all values, so every pair of integers is a solution")]
    Identity,
    /// The text has a ±, which no [`Conic`](crate::Conic) can, or more than a
    /// [`Problem`](crate::Problem) can.
    #[error("± makes two equations or more; solve the one with + and the one with -")]
    TwoEquations,
    /// The text has no letter.
    #[error("the equation has no unknown; write one as a letter, as in x^2 = 4")]
    NoUnknown,
    /// The text has conditions or a modulus, which no [`Conic`](crate::Conic) can.
    #[error("this takes a bare equation; read one with conditions or a modulus as a Problem")]
    NotBare,
    /// A congruence has two unknowns.
    #[error("a congruence in two unknowns is not solved; give one of them a value")]
    CongruenceInTwo,
    /// Clearing an equation leaves 0 = 0.
    #[error(
        "once cleared, the two sides are equal, so only the signs and the denominators decide; \
         that is an inequality, which is not solved alone"
    )]
    NothingLeft,
    /// A square root is where it cannot be cleared.
    #[error("the square root cannot be cleared where it is; put it alone on one side")]
    TangledRoot,
    /// The text of a form is some other polynomial or number.
    #[error(
        "this is no binary quadratic form with integer coefficients; \
         write one as 2x^2 + xy + 3y^2, as (2, 1, 3), or as a real irrational surd"
    )]
    NotForm,
    /// The coefficients are those of no form, or of none that the question can be asked of.
    #[error(transparent)]
    Form(quadsurd_form::Error),
    /// All of an infinite set was asked for.
    #[error("there are infinitely many solutions; ask for a count or a bound, or for the families")]
    Infinite,
    /// The constant could not be factored, or has too many classes.
    #[error(transparent)]
    Classes(quadsurd_pell::Error),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Text(error) => error.kind(),
            Self::Form(error) => error.kind(),
            Self::Classes(error) => error.kind(),
            Self::Work(error) => error.kind(),
            Self::TooFewUnknowns
            | Self::TooManyUnknowns(_)
            | Self::Irrational
            | Self::Identity
            | Self::TwoEquations
            | Self::NoUnknown
            | Self::NotBare
            | Self::CongruenceInTwo
            | Self::NothingLeft
            | Self::TangledRoot
            | Self::NotForm
            | Self::Infinite => ErrorKind::BadInput,
        }
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// `None` in place of a refusal.
pub(crate) fn unless_refused<T>(result: Result<T, impl Into<Error>>) -> Result<Option<T>> {
    match result.map_err(Into::into) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        result => result.map(Some),
    }
}

impl From<quadsurd_cf::Error> for Error {
    fn from(error: quadsurd_cf::Error) -> Self {
        match error {
            quadsurd_cf::Error::Work(error) => Self::Work(error),
            quadsurd_cf::Error::NotQuadratic => Self::Irrational,
            error => Self::Text(error),
        }
    }
}

impl From<quadsurd_factor::Error> for Error {
    fn from(error: quadsurd_factor::Error) -> Self {
        quadsurd_pell::Error::from(error).into()
    }
}

impl From<quadsurd_syntax::Error> for Error {
    fn from(error: quadsurd_syntax::Error) -> Self {
        quadsurd_cf::Error::from(error).into()
    }
}

impl From<quadsurd_pell::Error> for Error {
    /// A limit is always [`Error::Work`], wherever it was met.
    fn from(error: quadsurd_pell::Error) -> Self {
        match error {
            quadsurd_pell::Error::Work(error) => Self::Work(error),
            quadsurd_pell::Error::Form(error) => Self::Form(error),
            error => Self::Classes(error),
        }
    }
}

impl From<quadsurd_form::Error> for Error {
    fn from(error: quadsurd_form::Error) -> Self {
        quadsurd_pell::Error::from(error).into()
    }
}
