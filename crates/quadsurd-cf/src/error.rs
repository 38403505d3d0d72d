//! What can go wrong with a surd or a continued fraction.

use quadsurd_ring::{ErrorKind, Magnitude};
use quadsurd_syntax::SyntaxError;

/// Why a value could not be read, computed or expanded.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is malformed.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// A value has degree above 2 over ℚ(i).
    #[error("the value is not quadratic; it must have the form a + b*sqrt(d), with a single d")]
    NotQuadratic,
    /// An equation has a term of degree above 2.
    #[error(
        "the equation has degree above 2, and a cubic or higher is not solved; \
         only x^2, x*y, y^2, x, y and a constant may remain"
    )]
    HighDegree,
    /// An expression has more independent square roots than this.
    #[error(
        "the expression has more than {0} independent square roots, of which one that is not real \
         may count twice; simplify a part of it first"
    )]
    TooManyRoots(usize),
    /// A divisor is 0.
    #[error("division by zero; check the denominators and the negative powers")]
    DivisionByZero,
    /// A continued fraction has no term.
    #[error("a continued fraction needs at least one term, as in [1; (2)]")]
    NoTerms,
    /// A term after the first is 0.
    #[error("term {0} is zero, which only the first may be; write `a, 0, b` as the one term a + b")]
    ZeroTerm(u64),
    /// The convergents have no finite limit.
    #[error(
        "the continued fraction does not converge to a finite value; \
         check its negative and Gaussian terms"
    )]
    Divergent,
    /// A term past the last was asked for.
    #[error("the value is rational and its last convergent is number {0}; ask for one up to that")]
    PastTheEnd(u64),
    /// A value inside an expression is past `Limits::max_expression_digits`.
    #[error(
        "a value in the expression would have about {estimate} digits, \
         and the limit there is {limit}; use smaller powers"
    )]
    ValueTooLarge {
        /// The estimated digits.
        estimate: Magnitude,
        /// The limit in force.
        limit: u64,
    },
    /// An expression is nested deeper than `Limits::max_nesting`.
    #[error("the expression is nested more than {0} deep; remove brackets, or write [a; b, c]")]
    TooDeep(usize),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Work(error) => error.kind(),
            Self::ValueTooLarge { .. } | Self::TooDeep(_) | Self::TooManyRoots(_) => {
                ErrorKind::Limit
            }
            Self::Syntax(_)
            | Self::NotQuadratic
            | Self::HighDegree
            | Self::DivisionByZero
            | Self::NoTerms
            | Self::ZeroTerm(_)
            | Self::Divergent
            | Self::PastTheEnd(_) => ErrorKind::BadInput,
        }
    }
}

impl From<quadsurd_syntax::Error> for Error {
    fn from(error: quadsurd_syntax::Error) -> Self {
        match error {
            quadsurd_syntax::Error::Syntax(error) => Self::Syntax(error),
            quadsurd_syntax::Error::TooDeep(limit) => Self::TooDeep(limit),
            quadsurd_syntax::Error::Work(error) => Self::Work(error),
        }
    }
}
