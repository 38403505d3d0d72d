//! Far terms of a recurrence for the other crates: admitted, computed and checked.

use quadsurd_ring::internal::reusing_memory;
use quadsurd_ring::{Error, Integer, Limits, Number, Ring};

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
        let digits = self.admit_ladder(index, seeds, limits)?;
        self.admitted_terms(index, seeds, digits, limits)
    }

    fn admitted_terms(
        &self,
        index: &Integer,
        seeds: &[(R, R)],
        digits: f64,
        limits: &Limits,
    ) -> Result<Vec<R>, Error> {
        let parts = if self.trace.profile().gaussian { 2 } else { 1 };
        let batch = if self.ends_in_squares(seeds, digits) { 1 } else { 2 * parts };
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
        let digits = self.admit_ladder(index, seeds, limits)?;
        let decimal_pays = digits >= DECIMAL_DIGITS
            && *index >= DECIMAL_INDEX
            && ring.profile().has_fast_transform();
        if ring.profile().is_decimal() && !decimal_pays {
            let terms = self.admitted_terms(index, seeds, digits, limits)?;
            return terms.iter().map(|term| term.embed_in(ring)).collect();
        }
        let seed = |(a, b): &(Number, Number)| Ok((a.embed_in(ring)?, b.embed_in(ring)?));
        let seeds = seeds.iter().map(seed).collect::<Result<Vec<_>, Error>>()?;
        let recurrence = Recurrence { trace: self.trace.embed_in(ring)?, odd: self.odd };
        recurrence.admitted_terms(index, &seeds, digits, limits)
    }
}
