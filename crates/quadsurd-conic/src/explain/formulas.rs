//! Polynomials, points and conditions as formulas.

use quadsurd_form::Form;
use quadsurd_ring::Integer;
use quadsurd_syntax::internal::{Formula, Link, Times};

use crate::algebra::{Bivariate, Powers};
use crate::point::Point;
use crate::read::Condition;

pub(super) fn named(name: impl Into<String>) -> Formula {
    Formula::name(name.into())
}

/// The first of `letters` that is none of `names`.
pub(super) fn fresh(letters: [&'static str; 3], names: &[Formula]) -> Formula {
    let free = letters.into_iter().map(Formula::name).find(|letter| !names.contains(letter));
    free.unwrap_or(Formula::name(letters[0]))
}

pub(super) fn is_letter(formula: &Formula) -> bool {
    matches!(formula, Formula::Name(name, 1) if name.chars().count() == 1)
}

pub(super) fn monomial(powers: Powers, names: &[Formula]) -> Formula {
    let power = |which: usize| names[which].clone().pow(powers[which] as usize);
    match powers {
        [0, 0] => Formula::ONE,
        [_, 0] => power(0),
        [0, _] => power(1),
        [1, _] if names.iter().all(is_letter) => {
            Formula::product([0, 1].map(power), Times::Implied)
        }
        // A power of x before y would take y into its exponent, to the eye.
        _ => Formula::product([0, 1].map(power), Times::Tight),
    }
}

/// The terms of ux + vy + k, from u, v and perhaps k.
pub(super) fn affine<C>(
    coefficients: impl IntoIterator<Item = C>,
    names: &[Formula],
) -> impl Iterator<Item = (C, Formula)> {
    coefficients.into_iter().zip(names.iter().cloned().chain([Formula::ONE]))
}

/// Their sum.
pub(super) fn linear(
    coefficients: impl IntoIterator<Item = impl Into<Integer>>,
    names: &[Formula],
) -> Formula {
    Formula::sum(affine(coefficients, names))
}

/// The terms of a polynomial in `t`, from its coefficients of degree 0 up.
pub(super) fn powers<'a>(
    coefficients: &'a [Integer],
    t: &Formula,
) -> impl Iterator<Item = (&'a Integer, Formula)> {
    coefficients.iter().enumerate().rev().map(|(power, c)| (c, t.clone().pow(power)))
}

pub(super) fn triple(form: &Form) -> Formula {
    Formula::tuple(form.coefficients())
}

/// The `first` of `total` items, and dots if there are more.
pub(super) fn first_of(first: impl Iterator<Item = Formula>, total: usize) -> Formula {
    let mut shown: Vec<Formula> = first.collect();
    if total > shown.len() {
        shown.push(Formula::Dots);
    }
    Formula::List(shown)
}

/// The first few of `items`, and dots if there are more.
pub(super) fn first_few(items: impl Iterator<Item = Formula>) -> Formula {
    const SHOWN: usize = 8;
    let items: Vec<Formula> = items.take(SHOWN + 1).collect();
    let total = items.len();
    first_of(items.into_iter().take(SHOWN), total)
}

impl Point {
    pub(super) fn formula(&self) -> Formula {
        Formula::tuple([&self.x, &self.y])
    }
}

impl Bivariate {
    /// As `x^2 - 3xy + 1`. One name is enough for a polynomial in x alone.
    pub(super) fn formula(&self, names: &[Formula]) -> Formula {
        Formula::sum(self.terms().iter().map(|(powers, c)| (c, monomial(*powers, names))))
    }
}

impl Condition {
    /// As `3x - y <= 16`, `x < y` or `gcd(x, y) = 1`.
    pub(super) fn formula(&self, names: &[Formula]) -> Formula {
        let Self::Sign { left, relation } = self else { return Formula::gcd(names).equals(1) };
        let mut right = Bivariate::constant(-left.coefficient([0, 0]));
        let of_y = left.coefficient([0, 1]);
        if right.is_zero() && left.degree() == 1 && of_y < 0 {
            right = Bivariate::term([0, 1], -of_y);
        }
        let left = left.clone().plus(&right).formula(names);
        left.linked(Link::Compare(*relation), right.formula(names))
    }
}
