//! Equations, polynomials and conditions as text.

use std::fmt;

use quadsurd_pell::Signs;
use quadsurd_ring::Integer;

use crate::algebra::{Bivariate, Powers};
use crate::conic::{Conic, Curve};
use crate::read::{Condition, TypedPell};

impl Conic {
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

impl fmt::Display for TypedPell {
    /// As `x^2 - 61*y^2 = 1`, which reads back.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.names();
        f.write_str(x)?;
        f.write_str(if self.d < 0 { "^2 + " } else { "^2 - " })?;
        write_size(f, &self.d)?;
        write!(f, "*{y}^2 = ")?;
        match self.signs {
            Signs::Both => f.write_str("±")?,
            Signs::Given if self.n < 0 => f.write_str("-")?,
            Signs::Given => {}
        }
        write_size(f, &self.n)
    }
}

/// Writes |n|. A list prints an equation for each D, and GMP would allocate for each.
fn write_size(f: &mut fmt::Formatter<'_>, n: &Integer) -> fmt::Result {
    match n.to_i64() {
        Some(word) => write!(f, "{}", word.unsigned_abs()),
        None => write!(f, "{}", *n.as_abs()),
    }
}

impl Condition {
    /// As `3x - y <= 16`, `x < y` or `gcd(x, y) = 1`.
    pub(crate) fn display<'a>(&'a self, names: &'a [String]) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let Self::Sign { left, relation } = self else {
                return write!(f, "gcd({}) = 1", names.join(", "));
            };
            let mut right = Bivariate::constant(-left.coefficient([0, 0]));
            let of_y = left.coefficient([0, 1]);
            if right.is_zero() && left.degree() == 1 && of_y < 0 {
                right = Bivariate::term([0, 1], -of_y);
            }
            let left = left.clone().plus(&right);
            write!(f, "{} {relation} {}", left.display(names), right.display(names))
        })
    }
}

impl Bivariate {
    /// As `x^2 - 3xy + 1`. One name is enough for a polynomial in x alone.
    pub(crate) fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display {
        let are_letters = names.iter().all(|name| name.as_ref().chars().count() == 1);
        let monomial = move |powers: &Powers| {
            let factor = |(name, power): (&str, &u32)| match power {
                0 => None,
                1 => Some(name.to_string()),
                _ => Some(format!("{name}^{power}")),
            };
            let factors = names.iter().map(AsRef::as_ref).zip(powers).filter_map(factor);
            // A power of x before y would take y into its exponent, to the eye.
            factors.collect::<Vec<_>>().join(if are_letters && powers[0] < 2 { "" } else { "*" })
        };
        fmt::from_fn(move |f| {
            let terms = self.terms().iter().map(|(powers, c)| (c, monomial(powers)));
            write_sum(f, terms, &|to, n| write!(to, "{n}"))
        })
    }
}
