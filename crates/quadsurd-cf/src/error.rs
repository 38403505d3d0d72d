//! What can go wrong with a surd or a continued fraction.

use std::fmt;

use quadsurd_ring::{ErrorKind, Magnitude};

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
    #[error("the equation has degree above 2; only x^2, x*y, y^2, x, y and a constant may remain")]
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
            _ => ErrorKind::BadInput,
        }
    }
}

/// Malformed text. It prints the place under an excerpt.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct SyntaxError {
    message: String,
    offset: usize,
    column: usize,
    before: String,
    after: String,
}

impl SyntaxError {
    pub(crate) fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        const CONTEXT: usize = 36;
        let (before, after) = text.split_at(offset);
        let column = before.chars().count() + 1;
        // Control characters would move the caret, or drive the terminal.
        let shown = |c: char| if c.is_control() { ' ' } else { c };
        Self {
            message: message.into(),
            offset,
            column,
            before: before.chars().skip(column.saturating_sub(CONTEXT)).map(shown).collect(),
            after: after.chars().take(CONTEXT).map(shown).collect(),
        }
    }

    /// Where the fault is, in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { message, column, before, after, .. } = self;
        let indent = before.chars().count();
        write!(f, "at column {column}: {message}\n  {before}{after}\n  {:indent$}^", "")
    }
}
