//! An equation from text, and back.

use std::fmt;
use std::str::FromStr;

use quadsurd_cf::Surd;
use quadsurd_cf::internal::parse_equation;
use quadsurd_ring::{Integer, Limits, Number};

use crate::conic::{Conic, Curve};
use crate::error::Error;

impl Conic {
    /// Reads an equation in any two letters, or an expression that is to be 0.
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
        let mut readings = Self::readings(text, limits)?;
        readings.dedup();
        readings.pop().filter(|_| readings.is_empty()).ok_or(Error::TwoEquations)
    }

    /// The equation, or the two if the text has a ±.
    pub(crate) fn readings(text: &str, limits: &Limits) -> Result<Vec<Self>, Error> {
        let typed = parse_equation(text, limits)?;
        let unknowns = match typed.unknowns[..] {
            [x, y] => [x, y],
            [] | [_] => return Err(Error::TooFewUnknowns),
            _ => {
                let letters: Vec<String> = typed.unknowns.iter().map(char::to_string).collect();
                return Err(Error::TooManyUnknowns(letters.join(", ")));
            }
        };
        typed
            .coefficients
            .iter()
            .map(|coefficients| Ok(Self { unknowns, ..Self::cleared(coefficients)? }))
            .collect()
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
    let mut signs = ["", "-"];
    for (c, symbol) in terms.into_iter().filter(|(c, _)| **c != 0) {
        to.write_str(std::mem::replace(&mut signs, [" + ", " - "])[usize::from(*c < 0)])?;
        if *c.as_abs() != 1 || symbol.is_empty() {
            digits(to, &c.as_abs())?;
            // 2e + 3 would look like a power of ten.
            to.write_str(if symbol.starts_with(['e', 'E']) { "*" } else { "" })?;
        }
        to.write_str(&symbol)?;
    }
    if signs[0].is_empty() { digits(to, &Integer::ZERO) } else { Ok(()) }
}

impl fmt::Display for Conic {
    /// As `x^2 - 2xy + 3y - 1 = 0`, which parses back. An unknown that has no term gets a 0.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.unknowns;
        let symbols = [
            format!("{x}^2"),
            format!("{x}{y}"),
            format!("{y}^2"),
            x.into(),
            y.into(),
            String::new(),
        ];
        write_sum(f, self.coefficients.iter().zip(symbols), &|to, n| write!(to, "{n}"))?;
        for (unknown, places) in [(x, [0, 1, 3]), (y, [2, 1, 4])] {
            if places.iter().all(|&place| self.coefficients[place] == 0) {
                write!(f, " + 0*{unknown}")?;
            }
        }
        f.write_str(" = 0")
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
