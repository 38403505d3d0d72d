//! Equations and problems as they print.

use std::fmt;

use quadsurd_pell::Signs;
use quadsurd_ring::Integer;
use quadsurd_syntax::internal::{Formula, Style, Times};

use super::formulas::{monomial, named};
use crate::algebra::Bivariate;
use crate::conic::{Conic, Curve};
use crate::read::{Problem, TypedPell};

/// The term `0*x`, by which an equation keeps an unknown that has no other.
fn absent(name: &Formula) -> (&'static Integer, Formula) {
    (Integer::ONE, Formula::product([0.into(), name.clone()], Times::Tight))
}

impl Conic {
    /// As it prints, but in the unknowns `names`.
    pub fn display_named(&self, names: [&str; 2]) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let names = names.map(named);
            let all = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];
            let terms = || self.coefficients.iter().zip(all).filter(|(c, _)| **c != 0);
            let lacking = (0..2).filter(|&which| terms().all(|(_, powers)| powers[which] == 0));
            let terms = terms().map(|(c, powers)| (c, monomial(powers, &names)));
            Style::PLAIN.write_sum(f, terms.chain(lacking.map(|which| absent(&names[which]))))?;
            f.write_str(" = 0")
        })
    }
}

impl fmt::Display for Conic {
    /// As `x^2 - 2xy + 3y - 1 = 0`, which parses back. An unknown that has no term gets a 0.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_named(self.names()).fmt(f)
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
        (Style::PLAIN.digits)(f, &self.d.as_abs())?;
        write!(f, "*{y}^2 = ")?;
        match self.signs {
            Signs::Both => f.write_str("±")?,
            Signs::Given if self.n < 0 => f.write_str("-")?,
            Signs::Given => {}
        }
        (Style::PLAIN.digits)(f, &self.n.as_abs())
    }
}

/// The two equations of a ± as one: `mean` = ±`size`, with both over `below`.
pub(super) struct BothSigns {
    mean: Bivariate,
    size: Bivariate,
    below: Integer,
    /// Under each sign, it is this multiple of the equation that is solved.
    pub(super) multiples: [Integer; 2],
}

impl Problem {
    /// Its conditions as they print, with those that its denominators and its root left.
    pub fn conditions(&self) -> Vec<String> {
        if self.conditions.is_empty() {
            return Vec::new();
        }
        let names = self.unknowns();
        self.conditions.iter().map(|condition| condition.formula(&names).to_string()).collect()
    }

    pub(super) fn unknowns(&self) -> Vec<Formula> {
        self.names.iter().map(named).collect()
    }

    /// The equation or the congruence, and then each condition.
    #[doc(hidden)]
    pub fn formulas(&self) -> Vec<Formula> {
        let names = self.unknowns();
        let conditions = self.conditions.iter().map(|condition| condition.formula(&names));
        [self.equation(&names)].into_iter().chain(conditions).collect()
    }

    pub(super) fn equation(&self, names: &[Formula]) -> Formula {
        let (left, size, below) = match self.both_signs() {
            Some(BothSigns { mean, size, below, .. }) => (mean, size, below),
            None => (self.sides().swap_remove(0), Bivariate::default(), 1.into()),
        };
        let is_absent = |which: &usize| left.degree_in(*which) + size.degree_in(*which) == 0;
        let lacking = (0..names.len()).filter(is_absent).map(|which| absent(&names[which]));
        let first = (Integer::ONE, left.formula(names).over(&below));
        let right = match size.formula(names).over(below) {
            zero if size.is_zero() => zero,
            constant if size.degree() == 0 => Formula::PlusMinus(Box::new(constant)),
            other => Formula::PlusMinus(Box::new(Formula::tuple([other]))),
        };
        self.stating(Formula::sum([first].into_iter().chain(lacking)), right)
    }

    /// That `left` is `right`, under its modulus if it has one.
    pub(super) fn stating(&self, left: Formula, right: Formula) -> Formula {
        match self.modulus() {
            Some(modulus) => left.congruent(right, modulus),
            None => left.equals(right),
        }
    }

    /// How it prints, if it has two equations.
    pub(super) fn both_signs(&self) -> Option<BothSigns> {
        let [upper, lower] = <[Bivariate; 2]>::try_from(self.sides()).ok()?;
        // A multiple of a congruence is another congruence, so its halves may stay.
        let is_congruence = self.modulus().is_some();
        let weights = if is_congruence {
            [1, 1].map(Integer::from)
        } else {
            [lower.leading(), upper.leading()]
        };
        let upper = upper.times(&Bivariate::constant(&weights[0]));
        let lower = lower.times(&Bivariate::constant(&weights[1]));
        let (sum, difference) = (upper.clone().plus(&lower), lower.minus(&upper));
        let mut common = sum.content().gcd(&difference.content());
        let mut below = Integer::from(1);
        if is_congruence {
            common.gcd_u_mut(2);
            below = 2 / common.clone();
        }
        let multiples = weights.map(|weight| weight * 2u32 / &common / &below);
        let sign = difference.leading().signum();
        let size = difference.divided(&(sign * &common));
        Some(BothSigns { mean: sum.divided(&common), size, below, multiples })
    }
}

impl fmt::Display for Problem {
    /// The equation multiplied out, and then each condition: `x^2 - 5y^2 = ±4, x > 0`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([conic], [x, y]) = (self.conics(), &self.names[..]) else {
            return Formula::List(self.formulas()).fmt(f);
        };
        conic.display_named([x, y]).fmt(f)?;
        self.conditions().iter().try_for_each(|condition| write!(f, ", {condition}"))
    }
}
