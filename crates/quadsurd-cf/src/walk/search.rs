//! How far a search for a period may go.

use quadsurd_ring::{Limits, Stage};

use crate::Error;

/// The steps on machine words between two reports.
pub(super) const REPORTED_STEPS: u64 = 1 << 20;

/// A search always gets this many terms, whatever they cost, unless the limit itself is lower.
pub(super) fn allowance(max_period: u64, step_cost: u64) -> u64 {
    (max_period / step_cost).max(max_period.min(1000))
}

/// One search for a period.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) bound: u64,
    pub(super) limits: &'a Limits,
    pub(super) step_cost: u64,
    pub(super) long_words: u64,
}

impl Search<'_> {
    /// The longest period that is looked for.
    pub(super) fn longest(self) -> u64 {
        self.bound.min(allowance(self.limits.max_period, self.step_cost))
    }

    /// Counts `products` products by a term of `words` words. Each costs that many steps, up to the
    /// size at which products stop being quadratic, so a search that meets many of them ends sooner.
    pub(super) fn charge(&mut self, words: usize, products: u64, steps: u64) -> Result<(), Error> {
        self.long_words += products * words.min(200) as u64;
        if self.long_words > (self.limits.max_period / self.step_cost).max(10_000) {
            return Err(quadsurd_ring::Error::PeriodTooLong { searched: steps }.into());
        }
        Ok(())
    }

    /// A mask of the step numbers at which to report.
    pub(super) fn report_mask(self) -> u64 {
        (REPORTED_STEPS / self.step_cost).max(1).next_power_of_two() - 1
    }

    pub(super) fn report(self, done: u64) -> Result<(), Error> {
        Ok(self.limits.report(Stage::Searching, done.min(self.longest()), self.longest())?)
    }

    /// The outcome when `searched` terms were not enough: an error if the limit cut it short.
    pub(super) fn give_up<T>(self, searched: u64) -> Result<Option<T>, Error> {
        match searched < self.bound {
            true => Err(quadsurd_ring::Error::PeriodTooLong { searched }.into()),
            false => Ok(None),
        }
    }
}
