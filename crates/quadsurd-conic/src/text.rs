//! An equation from text, and back.

use std::fmt;
use std::str::FromStr;

use quadsurd_cf::{Evaluator, Surd};
use quadsurd_ring::{Integer, Limits, Number};
use quadsurd_syntax::{Tree, Wanted};

use crate::conic::{Conic, Curve};
use crate::error::Error;
use crate::polynomial::coefficients;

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
        match Self::readings(tree, limits)? {
            (upper, Some(lower)) if upper != lower => Err(Error::TwoEquations),
            (only, _) => Ok(only),
        }
    }

    /// The equation, and the one with the lower signs if the text has a ±.
    pub(crate) fn readings(tree: &Tree, limits: &Limits) -> Result<(Self, Option<Self>), Error> {
        if tree.unknowns.len() > 2 {
            let names: Vec<String> = tree.unknowns.iter().map(ToString::to_string).collect();
            return Err(Error::TooManyUnknowns(names.join(", ")));
        }
        let evaluator = || Evaluator::new(tree, limits);
        let upper = coefficients(tree, evaluator())?;
        let lower = tree.plus_minus.map(|_| coefficients(tree, evaluator().with_lower_signs()));
        let lower = lower.transpose()?;
        let [x, y] = &tree.unknowns[..] else { return Err(Error::TooFewUnknowns) };
        let conic = |coefficients| -> Result<Self, Error> {
            Ok(Self { names: [x.clone(), y.clone()], ..Self::cleared(coefficients)? })
        };
        Ok((conic(&upper)?, lower.as_ref().map(conic).transpose()?))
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

    /// The equation with its denominators cleared.
    fn cleared(coefficients: &[Surd; 6]) -> Result<Self, Error> {
        let fraction = |c: &Surd| {
            if let Some(Number::Real(c)) = c.to_rational() { Ok(c) } else { Err(Error::Irrational) }
        };
        let fractions = coefficients.iter().map(fraction).collect::<Result<Vec<_>, _>>()?;
        let scale = fractions.iter().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
        Self::new(std::array::from_fn(|n| {
            Integer::from(&scale / fractions[n].denom()) * fractions[n].numer()
        }))
    }
}

impl FromStr for Conic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}

/// Σ coefficient·symbol, with `digits` writing the size of each coefficient. Zeros and ones are left out.
pub(crate) fn write_sum<'a>(
    to: &mut dyn fmt::Write,
    terms: impl IntoIterator<Item = (&'a Integer, String)>,
    digits: &dyn Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result,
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
