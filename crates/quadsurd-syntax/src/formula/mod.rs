//! A formula to be shown, and the ways to build one.

mod abridge;
#[cfg(test)]
mod tests;
mod working;
mod write;

use std::borrow::Cow;

use quadsurd_ring::{Integer, Rational};

use crate::tree::Relation;
pub use abridge::Widths;
pub use working::{Words, Working};
pub use write::{Digits, Markup, Style};

/// What is to be shown as plain text or as LaTeX. Brackets are added where it would be misread.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// `-12`
    Integer(Integer),
    /// A name to a power above 0: `x_1` or `x^2`.
    Name(Cow<'static, str>, usize),
    /// Coefficients, and what they multiply: `2x - y + 1`.
    Sum(Vec<(Integer, Formula)>, Spacing),
    /// `xy`, `x*y` or `3 * (-1)`
    Product(Vec<Formula>, Times),
    /// `(x + 1)^2`
    Power(Box<Formula>, usize),
    /// `(x + 1)/2`
    Quotient(Box<[Formula; 2]>),
    /// `sqrt(2)`
    Root(Box<Formula>),
    /// `|y|`
    Abs(Box<Formula>),
    /// `±4`
    PlusMinus(Box<Formula>),
    /// `1, 2`
    List(Vec<Formula>),
    /// `(1, 2)`, or one formula in brackets.
    Tuple(Vec<Formula>),
    /// `...`, for the rest of a list.
    Dots,
    /// A function that LaTeX knows by the same name: `gcd(x, y)`.
    Call(&'static str, Vec<Formula>),
    /// `x <= y`
    Relation(Box<[Formula; 2]>, Link),
    /// `x ≡ 1 (mod 8)`
    Congruence(Box<[Formula; 3]>),
}

/// How the signs of a sum are set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// `x + 1`
    Wide,
    /// `3+2i`
    Tight,
}

/// What stands between factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Times {
    /// `xy`
    Implied,
    /// `x*y`
    Tight,
    /// `x * y`
    Wide,
}

/// What stands between the sides of a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// `=`
    Equal,
    /// `<`, `!=` and so on.
    Compare(Relation),
    /// `<->`, for a map that may be taken either way.
    Step,
}

impl Formula {
    /// The empty product, which is what the constant of a sum multiplies.
    pub const ONE: Self = Self::Product(Vec::new(), Times::Implied);

    /// An unknown, or any other letter. It may have a subscript.
    pub fn name(name: impl Into<Cow<'static, str>>) -> Self {
        Self::Name(name.into(), 1)
    }

    /// Σ coefficient·symbol, less the terms that are 0.
    pub fn sum(terms: impl IntoIterator<Item = (impl Into<Integer>, Self)>) -> Self {
        Self::spaced_sum(terms, Spacing::Wide)
    }

    /// The same, with its signs set so. A lone constant or symbol is no sum.
    pub fn spaced_sum(
        terms: impl IntoIterator<Item = (impl Into<Integer>, Self)>,
        spacing: Spacing,
    ) -> Self {
        let terms = terms.into_iter().map(|(c, symbol)| (c.into(), symbol));
        let mut terms: Vec<(Integer, Self)> = terms.filter(|(c, _)| *c != 0).collect();
        match &terms[..] {
            [] => Self::Integer(Integer::ZERO),
            [(_, symbol)] if symbol.is_one() => Self::Integer(terms.remove(0).0),
            [(c, _)] if *c == 1 => terms.remove(0).1,
            _ => Self::Sum(terms, spacing),
        }
    }

    /// The product of those `factors` that are not [`ONE`](Self::ONE).
    pub fn product(factors: impl IntoIterator<Item = impl Into<Self>>, times: Times) -> Self {
        let mut factors = all(factors);
        factors.retain(|factor| !factor.is_one());
        if factors.len() == 1 { factors.remove(0) } else { Self::Product(factors, times) }
    }

    /// `items` with commas between them.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(all(items))
    }

    /// The same in brackets.
    pub fn tuple(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::Tuple(all(items))
    }

    /// The greatest common divisor of `items`.
    pub fn gcd(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::Call("gcd", all(items))
    }

    /// It to the `power`, which is not written if it is 1.
    #[inline]
    pub fn pow(self, power: usize) -> Self {
        match self {
            _ if power == 0 => Self::ONE,
            _ if power == 1 => self,
            Self::Name(name, 1) => Self::Name(name, power),
            _ => Self::Power(Box::new(self), power),
        }
    }

    /// It divided by `below`, which is not written if it is 1.
    pub fn over(self, below: impl Into<Self>) -> Self {
        match below.into() {
            Self::Integer(n) if n == 1 => self,
            below => Self::Quotient(Box::new([self, below])),
        }
    }

    /// That it is `right`.
    pub fn equals(self, right: impl Into<Self>) -> Self {
        self.linked(Link::Equal, right)
    }

    /// That it stands so to `right`.
    pub fn linked(self, link: Link, right: impl Into<Self>) -> Self {
        Self::Relation(Box::new([self, right.into()]), link)
    }

    /// That it is `right`, modulo `modulus`.
    pub fn congruent(self, right: impl Into<Self>, modulus: impl Into<Self>) -> Self {
        Self::Congruence(Box::new([self, right.into(), modulus.into()]))
    }

    fn is_one(&self) -> bool {
        matches!(self, Self::Product(factors, _) if factors.is_empty())
    }
}

fn all(items: impl IntoIterator<Item = impl Into<Formula>>) -> Vec<Formula> {
    items.into_iter().map(Into::into).collect()
}

impl From<&Self> for Formula {
    fn from(formula: &Self) -> Self {
        formula.clone()
    }
}

impl From<Integer> for Formula {
    fn from(n: Integer) -> Self {
        Self::Integer(n)
    }
}

impl From<&Integer> for Formula {
    fn from(n: &Integer) -> Self {
        Self::Integer(n.clone())
    }
}

impl From<i32> for Formula {
    fn from(n: i32) -> Self {
        Self::Integer(n.into())
    }
}

impl From<Rational> for Formula {
    fn from(x: Rational) -> Self {
        let (above, below) = x.into_numer_denom();
        Self::Integer(above).over(below)
    }
}
