//! What the search for a hyperbola's classes found, for its working and its reasons.

use std::f64::consts::LOG10_2;

use quadsurd_ring::Integer;

use super::orbits::Orbits;
use crate::error::Result;
use crate::solve::central::Pair;
use crate::solve::tried::Tried;

/// A unit or a solution with more digits is not written out.
const WRITTEN_DIGITS: f64 = 30.0;
/// The classes whose solution is given.
const SHOWN: usize = 4;

pub(crate) struct Summary {
    pub(crate) tried: Tried,
    /// How many of those hold a solution of the form.
    pub(crate) classes: usize,
    /// A short solution of each of the first that have one.
    pub(crate) pairs: Vec<Pair>,
    /// About the digits of ε, if it was needed.
    pub(crate) unit_digits: Option<f64>,
    /// The columns of the matrix by which ε moves a pair, if it is short.
    pub(crate) rotation: Option<[Pair; 2]>,
}

impl Orbits {
    pub(crate) fn summary(&self) -> Result<Summary> {
        let hyperbola = &self.hyperbola;
        let unit_digits = hyperbola.lap.map(|_| hyperbola.lap_bits() * LOG10_2);
        let is_short =
            |class: &usize| hyperbola.bits_at(*class, 0).abs() * LOG10_2 <= WRITTEN_DIGITS;
        let shown = (0..hyperbola.class_count()).filter(is_short).take(SHOWN);
        let rotation = unit_digits.filter(|digits| *digits <= WRITTEN_DIGITS);
        Ok(Summary {
            tried: hyperbola.tried.clone(),
            classes: hyperbola.class_count(),
            pairs: shown
                .map(|class| hyperbola.pair(&Integer::ZERO, class, 0))
                .collect::<Result<_, _>>()?,
            unit_digits,
            rotation: rotation.map(|_| hyperbola.rotation(&Integer::ZERO, 1)).transpose()?,
        })
    }
}
