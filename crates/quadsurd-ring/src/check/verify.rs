//! Comparing a large result with its recomputation.

use rug::Integer;

use super::fingerprint::Fingerprint;
use crate::limits::Error;
use crate::numbers::{Decimal, Number};
use crate::ring::{Ring, join, words};
use crate::thresholds::DECIMAL_TRANSFORM;

/// Whether `x` is large enough that the transform may have had a part in it, in either base.
pub fn is_checked<R: Ring>(x: &R) -> bool {
    !x.is_bounded() && words(x) >= DECIMAL_TRANSFORM
}

impl Fingerprint {
    /// Those of `values`, on all cores, if their ring has any.
    pub fn of_each<R: Ring>(values: &[&R]) -> Option<Vec<Self>> {
        match values {
            [] => Some(Vec::new()),
            [value] => Some(vec![value.fingerprint()?]),
            _ => {
                let (a, b) = values.split_at(values.len() / 2);
                let (a, b) = join(words(a[0]), || Self::of_each(a), || Self::of_each(b));
                Some([a?, b?].concat())
            }
        }
    }
}

/// Compares large `results` with their recomputation modulo the prime.
///
/// A ring from outside this crate has no fingerprints, and its results are returned unchecked.
pub fn verify<R: Ring>(
    results: &[&R],
    recompute: impl FnOnce() -> Option<Vec<Fingerprint>>,
) -> Result<(), Error> {
    if !results.iter().any(|result| is_checked(*result)) {
        return Ok(());
    }
    match Fingerprint::of_each(results) {
        Some(found) if recompute().as_ref() != Some(&found) => Err(Error::CheckFailed),
        _ => Ok(()),
    }
}

impl Decimal {
    /// Converts `n` by divide and conquer on all cores, and checks the result modulo a prime.
    ///
    /// Costs O(M(d)·log d) for d digits, where M(d) is the cost of a product.
    pub fn from_integer(n: &Integer) -> Result<Self, Error> {
        Self::default().try_embed(n)
    }
}

impl Number {
    /// The same number over the ring that `ring` is an element of, by [`Ring::try_embed`].
    pub fn embed_in<R: Ring>(&self, ring: &R) -> Result<Number<R>, Error> {
        self.try_map(|part| ring.try_embed(part))
    }
}
