//! Far terms of a recurrence for the other crates: admitted, computed and checked.

use quadsurd_ring::internal::{
    Storage, embed_number, embed_numbers, is_accelerated, reusing_memory,
};
use quadsurd_ring::{Error, Integer, Limits, Number, Ring};

use crate::estimate::Holding;
use crate::lucas::Recurrence;
use crate::thresholds::{DECIMAL_DIGITS, DECIMAL_INDEX};

impl<R: Ring> Recurrence<R> {
    /// Term `index` ≥ 0 of each sequence, given by its terms 0 and 1.
    pub fn terms(
        &self,
        index: &Integer,
        seeds: &[(R, R)],
        limits: &Limits,
    ) -> Result<Vec<R>, Error> {
        let digits = self.admit(index, seeds, Holding::Ladder, limits)?;
        self.admitted_terms(index, seeds, digits, limits)
    }

    fn admitted_terms(
        &self,
        index: &Integer,
        seeds: &[(R, R)],
        digits: f64,
        limits: &Limits,
    ) -> Result<Vec<R>, Error> {
        let batch = if self.trace.profile().gaussian { 4 } else { 2 };
        let terms = reusing_memory(digits, batch, || self.ladder(index, seeds, limits))?;
        self.check(index, seeds, &terms)?;
        Ok(terms)
    }
}

impl Recurrence<Number> {
    /// [`terms`](Self::terms) from integer seeds, with the results in `ring`, which is not bounded.
    /// The change of ring comes before the ladder or after it, whichever costs less.
    pub fn terms_in<R: Ring>(
        &self,
        ring: &R,
        index: &Integer,
        seeds: &[(Number, Number)],
        limits: &Limits,
    ) -> Result<Vec<Number<R>>, Error> {
        let digits = self.admit(index, seeds, Holding::Ladder, limits)?;
        let decimal_pays = digits >= DECIMAL_DIGITS && *index >= DECIMAL_INDEX && is_accelerated();
        if ring.profile().storage == Storage::Decimal && !decimal_pays {
            return embed_numbers(ring, &self.admitted_terms(index, seeds, digits, limits)?);
        }
        let seed = |(a, b): &(Number, Number)| Ok((embed_number(ring, a)?, embed_number(ring, b)?));
        let seeds = seeds.iter().map(seed).collect::<Result<Vec<_>, Error>>()?;
        let recurrence = Recurrence { trace: embed_number(ring, &self.trace)?, odd: self.odd };
        recurrence.admitted_terms(index, &seeds, digits, limits)
    }
}
