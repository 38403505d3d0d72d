//! The terms of an expansion in batches, or from any index on.

use quadsurd::cf::Terms;
use quadsurd::ring::{Magnitude, Stage};
use quadsurd::{Expansion, Integer, Limits};

use crate::rows::Row;
use crate::value::Exact;

/// A term takes this much on its way into a tuple.
pub(crate) const BYTES_PER_TERM: f64 = 250.0;
/// Batches grow to this.
const MOST_TERMS: usize = 1024;
/// Up to this index, walking is quicker than looking for the period.
const EARLY: u64 = 1000;

#[derive(Clone)]
pub(crate) struct Batches {
    terms: Terms,
    size: usize,
}

impl Batches {
    pub(crate) fn new(x: &Expansion) -> Self {
        Self { terms: x.terms(), size: 1 }
    }
}

impl Iterator for Batches {
    type Item = Result<Row, quadsurd::Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let batch: Row = self.terms.by_ref().take(self.size).map(Exact::from).collect();
        self.size = MOST_TERMS.min(2 * self.size);
        (!batch.is_empty()).then_some(Ok(batch))
    }
}

/// `count` terms from number `first` on, or as many as there are.
pub(crate) fn run(
    x: &Expansion,
    first: &Integer,
    count: Integer,
    limits: &Limits,
) -> Result<Row, quadsurd::Error> {
    let skipped = earliest_equal(x, first, limits)?;
    let end = count + skipped;
    let (mut row, mut admitted) = (Row::new(), 0);
    for (done, term) in (0u64..).zip(x.first_terms(&end, limits)?) {
        if done.is_multiple_of(MOST_TERMS as u64) {
            limits.report(Stage::Searching, done, end.to_u64_wrapping())?;
        }
        if done < skipped {
            continue;
        }
        if row.len() >= admitted {
            admitted = 2 * row.len() + 1;
            limits.admit_memory(admitted as f64 * BYTES_PER_TERM)?;
        }
        row.push(term.into());
    }
    Ok(row)
}

/// An index within reach from which the terms are those from `index`.
fn earliest_equal(x: &Expansion, index: &Integer, limits: &Limits) -> Result<u64, quadsurd::Error> {
    let word = index.to_u64().unwrap_or(u64::MAX);
    if word <= EARLY {
        return Ok(word);
    }
    let Some(shape) = x.shape_within(word, limits)? else {
        x.admit_terms(Magnitude::linear(index, 1.0, 0.0), limits)?;
        return Ok(word);
    };
    if word <= shape.preperiod_length || shape.period_length == 0 {
        return Ok(word.min(shape.preperiod_length));
    }
    let within = Integer::from(index - shape.preperiod_length) % shape.period_length;
    Ok(shape.preperiod_length + within.to_u64_wrapping())
}
