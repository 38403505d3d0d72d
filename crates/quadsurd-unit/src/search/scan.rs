//! The giant steps: where a cycle has the form with a = 1, in a range of distances.

use std::ops::Range;

use quadsurd_ring::internal::Budget;
use quadsurd_ring::{Error, Limits};

use super::blocks::find_in_turn;
use super::costs::{Costs, TYPICAL_STEP};
use super::euler::EulerProduct;
use super::table::Table;
use crate::cycle::{Distance, Geometry, Point, Ruler, TOLERANCE, Word};
use crate::thresholds::{DOUBLE_WORD_BITS, Tuning};

/// The giant steps after which a scan starts again from the ruler, in words and on long integers.
/// The error bound rests on them.
const WORD_CHUNK: i128 = 1 << 11;
const LONG_CHUNK: i128 = 1 << 8;

/// Which part of a range is scanned first.
#[derive(Clone, Copy)]
pub(super) enum First {
    Start,
    Middle,
}

/// All that has been found out about one discriminant.
pub(crate) struct Search<W> {
    pub(crate) ruler: Ruler<W>,
    pub(super) table: Table<W>,
    pub(crate) budget: Budget,
    pub(crate) costs: Costs,
    pub(crate) tuning: Tuning,
    /// The baby steps of the last round.
    pub(super) effort: f64,
    /// No unit has a distance above 0 and up to this.
    pub(super) cleared: Distance,
    pub(crate) euler: EulerProduct,
    pub(crate) regulator: Option<Distance>,
}

impl<W: Word> Search<W> {
    pub(crate) fn new(geometry: Geometry, tuning: Tuning, limits: &Limits) -> Self {
        let costs = Costs::new(geometry.bits());
        let (budget, ruler) = (costs.budget(geometry.bits(), limits), Ruler::new(geometry));
        Self {
            table: Table::new(&ruler.origin, tuning, costs),
            ruler,
            budget,
            costs,
            tuning,
            effort: 0.0,
            cleared: Distance::default(),
            euler: EulerProduct::default(),
            regulator: None,
        }
    }

    /// How far the table surely sees, on either side of a form.
    pub(super) fn sight(&self) -> Distance {
        self.table.end.distance - TOLERANCE
    }

    /// With less sight than this, a giant step may gain nothing.
    pub(super) fn least_sight(&self) -> Distance {
        Distance::from_bits(2.0 * self.ruler.geometry.bits() as f64 + 8.0)
    }

    /// A place where the cycle of `start` has a = 1, and which `is_new`. If there is such a place
    /// in `range`, there is an answer, though it may be another.
    ///
    /// Consecutive giants are at most twice the sight apart, so every place in the range is within
    /// sight of one. The ruler must reach the range.
    pub(super) fn scan(
        &self,
        start: &Point<W>,
        range: Range<Distance>,
        first: First,
        is_new: impl Fn(Distance) -> bool + Sync,
    ) -> Result<Option<Distance>, Error> {
        let (ruler, sight) = (&self.ruler, self.sight());
        let slack = Distance::from_bits(ruler.geometry.bits() as f64);
        let stride = ruler.locate(&ruler.origin, sight * 2 - slack);
        let is_long = ruler.geometry.bits() > DOUBLE_WORD_BITS;
        let length = sight * if is_long { LONG_CHUNK } else { WORD_CHUNK };
        let chunk = |n: u64| {
            let from = range.start + length * n.into();
            let (mut giant, until) =
                (ruler.locate(start, from + sight), range.end.min(from + length));
            self.budget.spend(((until - from).laps(sight * 2) + 1) as f64 * self.costs.giant)?;
            loop {
                let found = self.confirmed(start, &giant, &is_new);
                if found.is_some() || giant.distance + sight >= until {
                    return Ok(found);
                }
                let (nearest, farthest) = (giant.distance + sight, giant.distance + sight * 2);
                giant = giant.compose(&stride, &ruler.geometry);
                if !(nearest..=farthest).contains(&giant.distance) {
                    giant.settle(&ruler.geometry, farthest);
                }
            }
        };
        let count = (range.end - range.start).laps(length).clamp(0, i64::MAX.into()) as u64 + 1;
        let in_turn = |turn: u64| match first {
            First::Start => turn,
            First::Middle if turn.is_multiple_of(2) => count / 2 + turn / 2,
            First::Middle => count / 2 - turn.div_ceil(2),
        };
        find_in_turn(count, |turn| chunk(in_turn(turn)).transpose()).transpose()
    }

    fn confirmed(
        &self,
        start: &Point<W>,
        giant: &Point<W>,
        is_new: impl Fn(Distance) -> bool,
    ) -> Option<Distance> {
        let places = self.table.units_near(&self.ruler.geometry, giant).into_iter();
        places.filter(|&place| is_new(place)).find_map(|place| self.ruler.unit_near(start, place))
    }

    /// The sight that suits `count` calls of [`offset`](Self::offset), up to `most` if that is
    /// enough for giant steps, and the steps that the table and the calls then take.
    pub(crate) fn sight_for(
        &self,
        count: f64,
        radius: Distance,
        most: Distance,
    ) -> (Distance, f64) {
        let (baby, giants) = (self.costs.baby / TYPICAL_STEP, count * self.costs.giant);
        let balanced = Distance::from_bits((giants * radius.bits() / baby).sqrt());
        let sight = balanced.min(most).max(self.least_sight()).min(radius).max(self.sight());
        if self.table.closed.is_some() {
            return (sight, 0.0);
        }
        let table = (sight - self.sight()).bits() * baby;
        (sight, table + giants * (radius.bits() / sight.bits()).floor())
    }

    /// Sizes the table for `count` calls of [`offset`](Self::offset), or refuses them.
    pub(crate) fn prepare(&mut self, count: usize, radius: Distance) -> Result<(), Error> {
        let (sight, steps) = self.sight_for(count as f64, radius, Distance::FARTHEST);
        self.budget.restart(steps)?;
        self.prepare_sight(sight, radius)
    }

    /// Grows the table to `sight`, and the ruler to `radius`.
    pub(crate) fn prepare_sight(&mut self, sight: Distance, radius: Distance) -> Result<(), Error> {
        self.table.grow(&mut self.ruler, sight + TOLERANCE * 2, &self.budget)?;
        // A short cycle of long forms is walked.
        let is_short = self.tuning.sparsity == 0 && self.sight() >= radius;
        self.ruler.extend(if is_short { Distance::default() } else { radius + self.sight() * 2 })
    }

    /// A place where the cycle of `start` has a = 1, if it does within `radius` of it.
    pub(crate) fn offset(
        &self,
        start: &Point<W>,
        radius: Distance,
    ) -> Result<Option<Distance>, Error> {
        // With the regulator known, any place tells all the others.
        let is_near =
            |place: Distance| self.regulator.is_some() || place.abs() <= radius + TOLERANCE;
        if self.table.closed.is_some() || self.sight() >= radius {
            return Ok(self.confirmed(start, start, is_near));
        }
        self.scan(start, -radius..radius, First::Middle, is_near)
    }
}
