//! The regulator R in about Δ^(1/5) steps, with no hypothesis (Lenstra, 1982; Jacobson and
//! Williams, *Solving the Pell Equation*, 2009).
//!
//! Each round doubles the table and scans on from 0, which finds a small R early. Once the rounds
//! near the size that suits Δ, each also scans outwards from an estimate of hR = ½√Δ·L(1, χ). That
//! goes on until the form with a = 1 turns up at some distance m > 0. Then m is a multiple of R,
//! whatever the estimate was.
//!
//! # Why the answer is R itself
//!
//! The scan from 0 keeps one fact: no multiple of R lies in (0, C], so R > C. Suppose m = kR with
//! k > 1, and let q be a prime factor of k. Then m/q is a multiple of R, so m/q > C, and the form
//! with a = 1 is at m/q. We look there for every prime q < m/C. If it is never there, k = 1. If it
//! is, or the scan meets a smaller multiple, that becomes m and the primes start again.
//! `distance` bounds the rounding, and each comparison here errs on the safe side of it.

use std::f64::consts::LOG2_E;
use std::ops::Range;

use quadsurd_modular::primes;
use quadsurd_ring::{Error, Ring};

use super::blocks::{block, block_count, find_in_turn};
use super::costs::TYPICAL_STEP;
use super::euler::STEPS_PER_NUMBER;
use super::scan::{First, Search};
use crate::cycle::{Distance, TOLERANCE, Word};

/// The giant steps that it takes to look at m/q, over the numbers that there are for each prime.
const GIANTS_PER_NUMBER: f64 = 1.0;
/// From this share of the table that suits Δ or the budget, the rounds jump to that table.
const EARLY_SHARE: f64 = 0.125;
/// The numbers in one thread's block of primes to try.
const BLOCK: u64 = 512;

impl<W: Word> Search<W> {
    /// R. With a `bound`, `None` once R is known to be above it.
    pub(crate) fn regulator(&mut self, bound: Option<Distance>) -> Result<Option<Distance>, Error> {
        self.regulator_with(bound, |search, end| {
            let discriminant = &search.ruler.geometry.discriminant;
            search.euler.extend(discriminant, end, &search.budget)?;
            let root = 10f64.powf(discriminant.digits() / 2.0);
            Ok(Distance::from_bits(root / 2.0 * search.euler.value * LOG2_E))
        })
    }

    /// The same with any `estimate` of a multiple of R, which is told how many numbers it may sieve.
    pub(crate) fn regulator_with(
        &mut self,
        bound: Option<Distance>,
        estimate: impl Fn(&mut Self, u64) -> Result<Distance, Error>,
    ) -> Result<Option<Distance>, Error> {
        let balanced =
            self.costs.balanced_table(self.ruler.geometry.bits()).get() / self.costs.baby;
        let estimate_from = self.tuning.estimate_from.max(balanced * EARLY_SHARE);
        let may_estimate = bound.is_none() && self.budget.may_finish();
        while self.regulator.is_none() && bound.is_none_or(|bound| self.cleared < bound) {
            if bound.is_none() && !may_estimate {
                self.spend_the_rest_at_once();
            }
            let mut multiple = self.next_round(bound, Distance::FARTHEST)?;
            if multiple.is_none() && may_estimate && self.effort >= estimate_from {
                self.effort = self.effort.max(balanced);
                self.grow(Distance::from_bits(self.effort * TYPICAL_STEP))?;
                let end = (self.effort * self.costs.baby / 2.0 / STEPS_PER_NUMBER) as u64;
                let estimate = estimate(self, end)?;
                multiple = self.scan_round(estimate)?;
            }
            self.regulator = multiple.map(|multiple| self.least_from(multiple)).transpose()?;
        }
        Ok(self.regulator)
    }

    /// Near the end of a budget, makes the next round take all that is left: half for the table and
    /// half for the scan. That reaches twice as far as rounds that double.
    fn spend_the_rest_at_once(&mut self) {
        let last = (self.effort + self.budget.left() / self.costs.baby) / 2.0;
        if self.effort >= last * EARLY_SHARE / 2.0 {
            self.effort = self.effort.max(last / 2.0);
        }
    }

    /// The distance that one round's giant steps cover.
    fn span(&self) -> Distance {
        let giants = (self.effort * self.costs.baby / self.costs.giant).max(2.0);
        Distance::from_bits(2.0 * self.sight().bits() * giants)
    }

    fn grow(&mut self, reach: Distance) -> Result<(), Error> {
        self.table.grow(&mut self.ruler, reach, &self.budget)
    }

    /// Doubles the table and scans on from 0, as far as `bound` at most. Returns a multiple of R
    /// that is less than `known`, if it meets one.
    fn next_round(
        &mut self,
        bound: Option<Distance>,
        known: Distance,
    ) -> Result<Option<Distance>, Error> {
        let bound = bound.unwrap_or(Distance::FARTHEST);
        self.effort = (2.0 * self.effort).max(self.tuning.first_effort);
        let reach = Distance::from_bits(self.effort * TYPICAL_STEP).max(self.sight() * 3 / 2);
        self.grow(reach.min(bound + TOLERANCE * 2))?;
        if let Some(regulator) = self.table.closed {
            self.cleared = regulator - TOLERANCE * 2;
            return Ok(Some(regulator));
        }
        self.cleared = self.cleared.max(self.sight());
        if self.sight() < self.least_sight() || self.cleared >= bound {
            return Ok(None);
        }
        self.scan_on((self.cleared + self.span()).min(bound), known)
    }

    /// Scans on from 0 as far as `end`, for a multiple of R that is less than `known`.
    fn scan_on(&mut self, end: Distance, known: Distance) -> Result<Option<Distance>, Error> {
        self.ruler.extend(end + self.sight() * 2)?;
        let is_new = |place| TOLERANCE * 2 < place && place < known - TOLERANCE * 2;
        let range = self.cleared - TOLERANCE..end + TOLERANCE;
        let multiple = self.scan(&self.ruler.origin, range, First::Start, is_new)?;
        if multiple.is_none() {
            self.cleared = end;
        }
        Ok(multiple)
    }

    /// A multiple of R near `estimate`, if one round's giant steps meet one.
    fn scan_round(&mut self, estimate: Distance) -> Result<Option<Distance>, Error> {
        if self.table.closed.is_some() {
            return Ok(self.table.closed);
        }
        // With a balanced table, that is about five times the estimate's standard error.
        let radius = self.span() * 3;
        let range = (estimate - radius).max(self.cleared)..estimate + radius;
        if self.sight() < self.least_sight() || range.is_empty() || range.end >= Distance::FARTHEST
        {
            return Ok(None);
        }
        self.ruler.extend(range.end + self.sight() * 2)?;
        self.scan(&self.ruler.origin, range, First::Middle, |place| place > TOLERANCE * 2)
    }

    /// R, from any positive multiple of it.
    pub(crate) fn least_from(&mut self, mut multiple: Distance) -> Result<Distance, Error> {
        // Every prime below this has been tried on `multiple`.
        let mut tried = 2;
        loop {
            if let Some(regulator) = self.table.closed {
                return Ok(regulator);
            }
            let cleared = self.cleared.max(TOLERANCE * 4);
            let needed = ((multiple + TOLERANCE).laps(cleared) + 1).min(u64::MAX.into()) as u64;
            if needed <= tried {
                return Ok(multiple);
            }
            // Counted in numbers to try: a round, which quarters them, and a scan that halves them.
            let round = self.effort * self.costs.baby / self.costs.giant / GIANTS_PER_NUMBER;
            let halving = cleared.bits() / self.sight().bits() / 2.0 / GIANTS_PER_NUMBER;
            let is_scan_cheap = self.sight() >= self.least_sight() && halving < round;
            let affordable = if is_scan_cheap { 2.0 * halving } else { 4.0 * round };
            let (end, half) = (needed.min(affordable as u64), multiple / 2 + TOLERANCE * 2);
            let smaller = if end > tried {
                self.ruler.extend(multiple)?;
                self.divided(multiple, std::mem::replace(&mut tried, end)..end)?
            } else if is_scan_cheap {
                self.scan_on((cleared * 2).min(half), multiple)?
            } else {
                self.next_round(Some(half), multiple)?
            };
            if let Some(smaller) = smaller {
                (multiple, tried) = (smaller, 2);
            }
        }
    }

    /// `multiple`/q for a prime q in `range`, if that is a multiple of R too.
    fn divided(&self, multiple: Distance, range: Range<u64>) -> Result<Option<Distance>, Error> {
        let ruler = &self.ruler;
        let try_block = |numbers: Range<u64>| {
            let giants = (numbers.end - numbers.start) as f64 * GIANTS_PER_NUMBER;
            self.budget.spend(giants * self.costs.giant)?;
            Ok(primes(numbers).find_map(|q| ruler.unit_near(&ruler.origin, multiple / q.into())))
        };
        let count = block_count(&range, BLOCK);
        find_in_turn(count, |number| try_block(block(&range, BLOCK, number)).transpose())
            .transpose()
    }
}
