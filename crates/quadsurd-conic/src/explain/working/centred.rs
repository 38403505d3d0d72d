//! An equation about its centre, as text.

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::RemRounding;

use super::words::{bracketed, linear, listed};
use crate::algebra::Bivariate;
use crate::explain::text::fresh;
use crate::point::Point;
use crate::solve::factors;
use crate::solve::{Central, Centres, Pair};

pub(crate) struct Centred {
    /// On the whole lattice, and on the one that it is solved on.
    pub(crate) whole: Central,
    pub(crate) own: Central,
    /// The names of the unknowns: as typed, about the centre, and on the lattice of `own`.
    pub(crate) typed: Vec<String>,
    pub(crate) outer: [String; 2],
    pub(crate) inner: [String; 2],
}

fn equation(central: &Central, names: &[String; 2]) -> String {
    let [a, b, c] = central.form.coefficients().clone();
    let form = Bivariate::of_conic(&[a, b, c, 0.into(), 0.into(), 0.into()]);
    format!("{} = {}", form.display(names), central.constant)
}

impl Centred {
    pub(crate) fn new(Centres { whole, own }: Centres, names: &[String]) -> Self {
        let letters =
            |pools: [[&'static str; 3]; 2]| pools.map(|pool| fresh(pool, names).to_string());
        let outer = match whole.centre == [0, 0] {
            true => [names[0].clone(), names[1].clone()],
            false => letters([["X", "S", "P"], ["Y", "T", "Q"]]),
        };
        let inner = match own.sublattice {
            Some(_) => letters([["U", "G", "L"], ["V", "H", "M"]]),
            None => outer.clone(),
        };
        Self { whole, own, typed: names.into(), outer, inner }
    }

    /// Whether it is solved in other unknowns than those that were typed.
    pub(crate) fn is_moved(&self) -> bool {
        self.inner[..] != self.typed
    }

    /// As `X = 2x - 1` and `Y = 2y`, unless the centre is the origin.
    pub(super) fn shifts(&self) -> Vec<String> {
        let Central { centre, scale, .. } = &self.whole;
        let shift = |n: usize| {
            let mut coefficients = [0.into(), 0.into(), -centre[n].clone()];
            coefficients[n] = scale.clone();
            format!("{} = {}", self.outer[n], linear(coefficients, &self.typed))
        };
        if *centre == [0, 0] { Vec::new() } else { vec![shift(0), shift(1)] }
    }

    /// As `X = 2U + V` and `Y = V`, if there is a sublattice.
    pub(super) fn lifts(&self) -> Vec<String> {
        let Some(sublattice) = &self.own.sublattice else { return Vec::new() };
        let [first, second] = &sublattice.basis;
        let lift = |n: usize| linear([first[n].clone(), second[n].clone(), 0.into()], &self.inner);
        (0..2).map(|n| format!("{} = {}", self.outer[n], lift(n))).collect()
    }

    /// The words that lead to its equation.
    pub(crate) fn opening(&self) -> String {
        if !self.is_moved() {
            return "it is ".into();
        }
        format!("with {}, it is ", listed(&[self.shifts(), self.lifts()].concat(), "and"))
    }

    pub(super) fn whole_equation(&self) -> String {
        equation(&self.whole, &self.outer)
    }

    pub(crate) fn equation(&self) -> String {
        equation(&self.own, &self.inner)
    }

    /// The coefficients of the two factors of its form, whose discriminant is a square.
    pub(super) fn factors(&self) -> [Pair; 2] {
        let mut both = factors(&self.own.form);
        both.sort_by_key(|[of_x, _]| *of_x == 0);
        both
    }

    /// Its equation with those factors.
    pub(crate) fn as_product(&self) -> String {
        let [first, second] =
            self.factors().map(|[p, q]| bracketed(&linear([p, q, 0.into()], &self.inner)));
        let times = if first.ends_with(')') || second.starts_with('(') { "" } else { "*" };
        format!("{first}{times}{second} = {}", self.own.constant)
    }

    /// The equations of the two lines that make up `central`, in the typed `names`.
    pub(crate) fn lines(central: &Central, names: &[String]) -> Vec<String> {
        let Central { centre, scale, .. } = central;
        let line = |[p, q]: Pair| {
            let constant = -(Integer::from(&p * &centre[0]) + &q * &centre[1]);
            format!(
                "{} = 0",
                Bivariate::linear([p * scale, q * scale, constant]).primitive().display(names)
            )
        };
        factors(&central.form).map(line).into()
    }

    /// What X and Y must be modulo w, for x and y to be whole.
    pub(crate) fn congruences(&self) -> String {
        let Central { centre, scale, .. } = &self.whole;
        let [first, second] = centre.each_ref().map(|n| (-n.clone()).rem_euc(scale));
        let [x, y] = &self.outer;
        format!("({x}, {y}) ≡ ({first}, {second}) (mod {scale})")
    }

    /// The pair of the inner unknowns that a solution stands for.
    pub(super) fn pair_of(&self, point: &Point) -> Pair {
        let Central { centre, scale, sublattice, .. } = &self.own;
        let pair = [(&point.x, 0), (&point.y, 1)]
            .map(|(value, n)| Integer::from(value * scale) - &centre[n]);
        match sublattice {
            Some(sublattice) => sublattice.scaled_coordinates(&pair).map(|n| n / &sublattice.index),
            None => pair,
        }
    }
}
