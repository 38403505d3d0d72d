//! The regulator R in about Δ^(1/5) steps, with no hypothesis (Lenstra, 1982; Jacobson and
//! Williams, *Solving the Pell Equation*, 2009).
//!
//! Each round doubles the table, scans on from 0, and scans round an estimate of hR, until the form
//! with a = 1 turns up at some distance m > 0. Then m is a multiple of R, whatever the estimate was.
//!
//! # Why the answer is R itself
//!
//! The scan from 0 keeps one fact: no multiple of R lies in (0, C], so R > C. Suppose m = kR with
//! k > 1, and let q be a prime factor of k. Then m/q is a multiple of R, so m/q > C, and the form
//! with a = 1 is at m/q. We look there for every prime q < m/C. If it is never there, k = 1. If it
//! is, or the scan meets a smaller multiple, that becomes m and the primes start again.
//! `distance` bounds the rounding, and each comparison here errs on the safe side of it.

use quadsurd_factor::primes;
use quadsurd_ring::Error;

use super::blocks::first_found;
use super::budget::TYPICAL_STEP;
use super::euler::STEPS_PER_NUMBER;
use super::scan::Search;
use crate::cycle::{Distance, TOLERANCE, Word};

/// The giant steps that it takes to look at m/q, over the numbers that there are for each prime.
const GIANTS_PER_NUMBER: f64 = 1.0;
/// The numbers in one thread's block of primes to try.
const BLOCK: u64 = 512;

impl<W: Word> Search<W> {
    /// R. With a `bound`, `None` once R is known to be above it.
    pub(crate) fn regulator(&mut self, bound: Option<Distance>) -> Result<Option<Distance>, Error> {
        self.regulator_with(bound, |search, end| {
            search.euler.estimate(&search.ruler.geometry.discriminant, end, &search.budget)
        })
    }

    /// The same with any `estimate` of a multiple of R, which is told how many numbers it may sieve.
    pub(crate) fn regulator_with(
        &mut self,
        bound: Option<Distance>,
        estimate: impl Fn(&mut Self, u64) -> Result<Distance, Error>,
    ) -> Result<Option<Distance>, Error> {
        while self.regulator.is_none() && bound.is_none_or(|bound| self.cleared < bound) {
            let mut multiple = self.next_round(bound, Distance::FARTHEST)?;
            if multiple.is_none() && bound.is_none() && self.effort >= self.tuning.estimate_from {
                let end = (self.effort * self.budget.baby / STEPS_PER_NUMBER) as u64;
                let estimate = estimate(self, end)?;
                multiple = self.scan_round(estimate)?;
            }
            self.regulator = multiple.map(|multiple| self.least_from(multiple)).transpose()?;
        }
        Ok(self.regulator)
    }

    /// The distance that one round's giant steps cover.
    fn span(&self) -> Distance {
        let giants = (self.effort * self.budget.baby / self.budget.giant).max(2.0);
        Distance::from_bits(2.0 * self.sight().bits() * giants)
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
        self.table.grow(&mut self.ruler, reach.min(bound + TOLERANCE * 2), &self.budget)?;
        if let Some(regulator) = self.table.closed {
            self.cleared = regulator - TOLERANCE * 2;
            return Ok(Some(regulator));
        }
        self.cleared = self.cleared.max(self.sight());
        if self.sight() < self.least_sight() || self.cleared >= bound {
            return Ok(None);
        }
        let end = (self.cleared + self.span()).min(bound);
        self.ruler.extend(end + self.sight() * 2)?;
        let is_new = |place| TOLERANCE * 2 < place && place < known - TOLERANCE * 2;
        let multiple =
            self.scan(&self.ruler.origin, self.cleared - TOLERANCE..end + TOLERANCE, is_new)?;
        if multiple.is_none() {
            self.cleared = end;
        }
        Ok(multiple)
    }

    /// A multiple of R near `estimate`, if one round's giant steps meet one.
    fn scan_round(&mut self, estimate: Distance) -> Result<Option<Distance>, Error> {
        let range = (estimate - self.span()).max(self.cleared)..estimate + self.span();
        if self.sight() < self.least_sight() || range.is_empty() || range.end >= Distance::FARTHEST
        {
            return Ok(None);
        }
        self.ruler.extend(range.end + self.sight() * 2)?;
        self.scan(&self.ruler.origin, range, |place| place > TOLERANCE * 2)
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
            // Primes are tried while that costs less than the next round, which quarters them.
            let affordable =
                4.0 * self.effort * self.budget.baby / self.budget.giant / GIANTS_PER_NUMBER;
            let end = needed.min(affordable as u64);
            let smaller = if end > tried {
                self.ruler.extend(multiple)?;
                self.divided(multiple, std::mem::replace(&mut tried, end)..end)?
            } else {
                self.next_round(Some(multiple / 2 + TOLERANCE * 2), multiple)?
            };
            if let Some(smaller) = smaller {
                (multiple, tried) = (smaller, 2);
            }
        }
    }

    /// `multiple`/q for a prime q in `range`, if that is a multiple of R too.
    fn divided(
        &self,
        multiple: Distance,
        range: std::ops::Range<u64>,
    ) -> Result<Option<Distance>, Error> {
        let (ruler, block) = (&self.ruler, BLOCK.min(range.end - range.start));
        let try_block = |numbers| {
            self.budget.spend(block as f64 * GIANTS_PER_NUMBER * self.budget.giant)?;
            Ok(primes(numbers).find_map(|q| ruler.unit_near(&ruler.origin, multiple / q.into())))
        };
        first_found(range, block, &try_block)
    }
}
