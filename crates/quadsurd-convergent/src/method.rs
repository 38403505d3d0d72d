//! The choice of method and of entries.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// How a convergent is computed. All give the same numbers.
///
/// It prints and parses as `auto`, `nested-additive` and so on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The product of the period, then the Lucas ladder. The fastest.
    #[default]
    Auto,
    /// Equation (3), one term at a time. The reference for all the others.
    Iterate,
    /// Algorithm 1.
    BinaryAdditive,
    /// Algorithm 2, with Algorithm 3 for its coefficients.
    NestedAdditive,
    /// Algorithm 4.
    BinaryMultiplicative,
    /// Algorithm 5.
    NestedMultiplicative,
    /// Theorem 4.1, for an expansion of [`GaloisForm`](crate::GaloisForm). An index between two of
    /// the theorem's is reached by the terms that are left over.
    Chebyshev,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Iterate,
        Self::BinaryAdditive,
        Self::NestedAdditive,
        Self::BinaryMultiplicative,
        Self::NestedMultiplicative,
        Self::Chebyshev,
    ];

    /// The name that it prints as.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Iterate => "iterate",
            Self::BinaryAdditive => "binary-additive",
            Self::NestedAdditive => "nested-additive",
            Self::BinaryMultiplicative => "binary-multiplicative",
            Self::NestedMultiplicative => "nested-multiplicative",
            Self::Chebyshev => "chebyshev",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or(Error::UnknownMethod)
    }
}

/// What [`convergent_in`](crate::convergent_in) computes, and how. The default is p and q by `auto`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub method: Method,
    /// Whether the convergent before is wanted too, which completes the matrix Ψₘ.
    pub matrix: bool,
}

impl Options {
    /// p and q, by `method`.
    pub fn new(method: Method) -> Self {
        Self { method, matrix: false }
    }

    /// The same, with all of Ψₘ.
    #[must_use]
    pub fn with_matrix(self) -> Self {
        Self { matrix: true, ..self }
    }
}
