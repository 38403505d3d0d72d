//! An equation about its centre, as formulas.

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_syntax::internal::{Formula, Times, Words, words};

use super::formulas::{fresh, is_letter, linear, monomial};
use crate::algebra::Bivariate;
use crate::point::Point;
use crate::solve::{Central, Centres, Orbits, Pair, factors};

pub(super) struct Centred<'a> {
    /// On the whole lattice, and on the one that it is solved on.
    pub(super) whole: &'a Central,
    pub(super) own: &'a Central,
    /// The names of the unknowns: as typed, about the centre, and on the lattice of `own`.
    pub(super) typed: &'a [Formula],
    pub(super) outer: [Formula; 2],
    pub(super) inner: [Formula; 2],
}

/// As `X^2 - 2Y^2 = 1`.
pub(super) fn equation(central: &Central, names: &[Formula]) -> Formula {
    let symbols = [[2, 0], [1, 1], [0, 2]].map(|powers| monomial(powers, names));
    Formula::sum(central.form.coefficients().iter().zip(symbols)).equals(&central.constant)
}

/// The equations of the two lines that make up `central`, in the typed `names`.
pub(super) fn lines(Central { form, centre, scale, .. }: &Central, names: &[Formula]) -> Words {
    let line = |[p, q]: Pair| {
        let constant = -(Integer::from(&p * &centre[0]) + &q * &centre[1]);
        Bivariate::linear([p * scale, q * scale, constant]).primitive().formula(names).equals(0)
    };
    Words::listed(factors(form).map(line), "and")
}

impl Orbits {
    pub(super) fn centres(&self) -> Centres {
        Centres { whole: self.whole().clone(), own: self.central().clone() }
    }
}

impl<'a> Centred<'a> {
    pub(super) fn new(Centres { whole, own }: &'a Centres, typed: &'a [Formula]) -> Self {
        let mut outer = [typed[0].clone(), typed[1].clone()];
        if whole.centre != [0, 0] {
            outer = [["X", "S", "P"], ["Y", "T", "Q"]].map(|letters| fresh(letters, typed));
        }
        let inner = match own.sublattice {
            Some(_) => [["U", "G", "L"], ["V", "H", "M"]].map(|letters| fresh(letters, typed)),
            None => outer.clone(),
        };
        Self { whole, own, typed, outer, inner }
    }

    /// Whether it is solved in other unknowns than those that were typed.
    pub(super) fn is_moved(&self) -> bool {
        self.inner != self.typed
    }

    /// As `X = 2x - 1` and `Y = 2y`, unless the centre is the origin.
    pub(super) fn shifts(&self) -> Vec<Formula> {
        let Central { centre, scale, .. } = self.whole;
        let shift = |n: usize| {
            let shifted = linear([scale, &*centre[n].as_neg()], &self.typed[n..=n]);
            self.outer[n].clone().equals(shifted)
        };
        if *centre == [0, 0] { Vec::new() } else { vec![shift(0), shift(1)] }
    }

    /// As `X = 2U + V` and `Y = V`, if there is a sublattice.
    pub(super) fn lifts(&self) -> Vec<Formula> {
        let Some(sublattice) = &self.own.sublattice else { return Vec::new() };
        let lift = |n: usize| linear(sublattice.basis.iter().map(|column| &column[n]), &self.inner);
        (0..2).map(|n| self.outer[n].clone().equals(lift(n))).collect()
    }

    /// That it is `equation`, after any change of unknowns.
    pub(super) fn stating(&self, equation: Formula) -> Words {
        if !self.is_moved() {
            return words!("it is {}", equation);
        }
        let changes = Words::listed([self.shifts(), self.lifts()].concat(), "and");
        words!("with {}, it is {}", changes, equation)
    }

    pub(super) fn equation(&self) -> Formula {
        equation(self.own, &self.inner)
    }

    /// The coefficients of the two factors of its form, whose discriminant is a square.
    pub(super) fn factors(&self) -> [Pair; 2] {
        let mut both = factors(&self.own.form);
        both.sort_by_key(|[of_x, _]| *of_x == 0);
        both
    }

    /// Its equation with those factors.
    pub(super) fn product(&self) -> Formula {
        let both = self.factors().map(|factor| linear(factor, &self.inner));
        let times = if both.iter().all(is_letter) { Times::Tight } else { Times::Implied };
        let both = both.map(|sum| if is_letter(&sum) { sum } else { Formula::tuple([sum]) });
        Formula::product(both, times).equals(&self.own.constant)
    }

    /// What X and Y must be modulo w, for x and y to be whole.
    pub(super) fn wholeness(&self) -> Formula {
        let Central { centre, scale, .. } = self.whole;
        let residues = centre.iter().map(|n| (-n.clone()).rem_euc(scale));
        Formula::tuple(&self.outer).congruent(Formula::tuple(residues), scale)
    }

    /// The pair of the inner unknowns that a solution stands for.
    pub(super) fn pair_of(&self, point: &Point) -> Pair {
        let Central { centre, scale, sublattice, .. } = self.own;
        let pair = [(&point.x, 0), (&point.y, 1)]
            .map(|(value, n)| Integer::from(value * scale) - &centre[n]);
        match sublattice {
            Some(sublattice) => sublattice.scaled_coordinates(&pair).map(|n| n / &sublattice.index),
            None => pair,
        }
    }
}
