//! An equation from text, and back.

use std::fmt;
use std::str::FromStr;

use quadsurd_ring::{Integer, Limits};
use quadsurd_syntax::{Tree, Wanted};

use crate::conic::{Conic, Curve};
use crate::error::Error;
use crate::problem::Reader;

impl Conic {
    /// Reads an equation in any two unknowns, or an expression that is to be 0.
    /// `str::parse` does so under the default limits.
    ///
    /// ```
    /// use quadsurd_conic::Conic;
    ///
    /// let conic: Conic = "n(n+1)/2 = s²".parse()?;
    /// assert_eq!(conic.to_string(), "n^2 - 2s^2 + n = 0");
    /// # Ok::<(), quadsurd_conic::Error>(())
    /// ```
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        Self::from_tree(&quadsurd_syntax::parse(text, Wanted::Equation, limits)?, limits)
    }

    /// The equation of a text that has been read as one. This way, its notes can be shown.
    pub fn from_tree(tree: &Tree, limits: &Limits) -> Result<Self, Error> {
        let mut conics = Reader::new(tree, limits)?.conics()?;
        conics.dedup();
        conics.pop().filter(|_| conics.is_empty()).ok_or(Error::TwoEquations)
    }

    /// As it prints, but in the unknowns `names`.
    pub fn display_named(&self, names: [&str; 2]) -> impl fmt::Display {
        fmt::from_fn(move |f| self.write(f, names))
    }

    fn write(&self, to: &mut dyn fmt::Write, [x, y]: [&str; 2]) -> fmt::Result {
        let are_letters = x.chars().count() == 1 && y.chars().count() == 1;
        let product = if are_letters { format!("{x}{y}") } else { format!("{x}*{y}") };
        let symbols =
            [format!("{x}^2"), product, format!("{y}^2"), x.into(), y.into(), String::new()];
        write_sum(to, self.coefficients.iter().zip(symbols), &|to, n| write!(to, "{n}"))?;
        for (unknown, places) in [(x, [0, 1, 3]), (y, [2, 1, 4])] {
            if places.iter().all(|&place| self.coefficients[place] == 0) {
                write!(to, " + 0*{unknown}")?;
            }
        }
        to.write_str(" = 0")
    }
}

impl FromStr for Conic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}

/// What writes the size of an integer.
pub(crate) type Digits<'a> = &'a dyn Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result;

/// Two sums, in brackets.
pub(crate) fn write_pair(
    to: &mut dyn fmt::Write,
    sums: [Vec<(&Integer, String)>; 2],
    digits: Digits,
) -> fmt::Result {
    for (opening, sum) in ["(", ", "].into_iter().zip(sums) {
        to.write_str(opening)?;
        write_sum(to, sum, digits)?;
    }
    to.write_str(")")
}

/// As `(x, y) <-> (2x + y, x + y)`.
pub(crate) fn write_step(
    to: &mut dyn fmt::Write,
    step: &[[Integer; 3]; 2],
    [x, y]: [&str; 2],
    digits: Digits,
) -> fmt::Result {
    write!(to, "({x}, {y}) <-> ")?;
    let symbols = || [x.into(), y.into(), String::new()];
    write_pair(to, step.each_ref().map(|row| row.iter().zip(symbols()).collect()), digits)
}

/// The first of `letters` that is none of `names`.
pub(crate) fn fresh(letters: [&'static str; 3], names: &[impl AsRef<str>]) -> &'static str {
    let is_free = |letter: &&str| names.iter().all(|name| name.as_ref() != *letter);
    letters.into_iter().find(is_free).unwrap_or(letters[0])
}

/// Σ coefficient·symbol, with `digits` writing the size of each coefficient. Zeros and ones are left out.
pub(crate) fn write_sum<'a>(
    to: &mut dyn fmt::Write,
    terms: impl IntoIterator<Item = (&'a Integer, String)>,
    digits: Digits,
) -> fmt::Result {
    let mut is_first = true;
    for (c, symbol) in terms.into_iter().filter(|(c, _)| **c != 0) {
        to.write_str(match (is_first, *c < 0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        is_first = false;
        if *c.as_abs() != 1 || symbol.is_empty() {
            digits(to, &c.as_abs())?;
            // 2e + 3 would look like a power of ten.
            to.write_str(if symbol.starts_with(['e', 'E']) { "*" } else { "" })?;
        }
        to.write_str(&symbol)?;
    }
    if is_first { digits(to, &Integer::ZERO) } else { Ok(()) }
}

impl fmt::Display for Conic {
    /// As `x^2 - 2xy + 3y - 1 = 0`, which parses back. An unknown that has no term gets a 0.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, self.names())
    }
}

impl fmt::Display for Curve {
    /// In words, as `hyperbola` or `two parallel lines`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Empty => "no real points",
            Self::Point => "one real point",
            Self::Line => "line",
            Self::ParallelLines => "two parallel lines",
            Self::CrossingLines => "two crossing lines",
            Self::Ellipse => "ellipse",
            Self::Parabola => "parabola",
            Self::Hyperbola => "hyperbola",
        })
    }
}
