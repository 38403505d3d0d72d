//! The orbits of the equation: where each starts, and the step that they share.

use std::f64::consts::LOG10_2;

use quadsurd_ring::{Integer, Magnitude, Residue, Ring};
use quadsurd_unit::internal::Distance;

use super::classes::Hyperbola;
use super::congruence::{Cycle, MOST_STEPS};
use crate::central::{Pair, combine};
use crate::error::Error;
use crate::estimate::admit_rotations;

/// One member of an orbit: ± the positive generator of a class at a distance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub(super) class: usize,
    pub(super) distance: Distance,
    pub(super) negated: bool,
}

pub(crate) struct Orbits {
    pub(super) hyperbola: Hyperbola,
    pub(super) starts: Vec<Start>,
    /// The distance of the step, and whether it is minus a unit. `None` if each orbit has one
    /// member within the bound.
    pub(super) step: Option<(Distance, bool)>,
}

impl Orbits {
    /// The orbits that meet the congruences.
    pub(crate) fn new(hyperbola: Hyperbola) -> Result<Self, Error> {
        let Some(lap) = hyperbola.lap.filter(|_| !hyperbola.distances.is_empty()) else {
            return Ok(Self::unfiltered(hyperbola));
        };
        let (ring, limits) = (Residue::zero(&hyperbola.central.scale)?, &hyperbola.limits);
        let target = hyperbola.central.centre.each_ref().map(|n| ring.embed(n).negated());
        let Some(cycle) = Cycle::new(&hyperbola.rotation(&ring, lap)?, &target) else {
            let estimate = Magnitude::new(MOST_STEPS.pow(2) as f64 * lap.bits() * LOG10_2);
            return Err(
                quadsurd_ring::Error::TooManyDigits { estimate, limit: limits.max_digits }.into()
            );
        };
        let steps = hyperbola.distances.len() as f64 * cycle.cost() as f64;
        admit_rotations(steps, ring.digits(), limits)?;

        let ((period, minus), is_symmetric) = (cycle.period, hyperbola.central.scale <= 2);
        let mut starts = Vec::new();
        for (class, &distance) in hyperbola.distances.iter().enumerate() {
            if let Some((laps, negated)) = cycle.steps_from(hyperbola.pair(&ring, class, distance)?)
            {
                let start = Start { class, distance: distance + lap * laps.into(), negated };
                starts.push(start);
                starts.extend(is_symmetric.then_some(Start { negated: !negated, ..start }));
            }
        }
        Ok(Self { hyperbola, starts, step: Some((lap * period.into(), minus)) })
    }

    /// The orbits under ε of all solutions of the form, of which only some members meet the congruences.
    pub(crate) fn unfiltered(hyperbola: Hyperbola) -> Self {
        let both =
            |(class, &distance)| [false, true].map(|negated| Start { class, distance, negated });
        let starts = hyperbola.distances.iter().enumerate().flat_map(both).collect();
        Self { starts, step: hyperbola.lap.map(|lap| (lap, false)), hyperbola }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len()
    }

    /// The digits that a step adds.
    pub(crate) fn step_digits(&self) -> f64 {
        self.step.map_or(0.0, |(distance, _)| distance.bits() * LOG10_2)
    }

    /// The columns of the step, as it moves (X, Y).
    pub(super) fn rotation(&self) -> Result<Option<[Pair; 2]>, Error> {
        let Some((distance, minus)) = self.step else { return Ok(None) };
        let columns = self.hyperbola.rotation(&Integer::ZERO, distance)?;
        Ok(Some(columns.map(|column| column.map(|n| if minus { -n } else { n }))))
    }

    /// The step, as it moves (x, y).
    pub(crate) fn affine_step(&self) -> Result<[[Integer; 3]; 2], Error> {
        let (central, columns) = (&self.hyperbola.central, self.rotation()?.unwrap_or_default());
        let moved = combine(&columns, &central.centre);
        let row = |n: usize| {
            let shift = Integer::from(&central.centre[n] - &moved[n]).div_exact(&central.scale);
            [columns[0][n].clone(), columns[1][n].clone(), shift]
        };
        Ok([row(0), row(1)])
    }
}
