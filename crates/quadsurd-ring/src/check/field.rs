//! Fingerprints as a ring, so that a generic algorithm can run on them.

use rug::Integer;

use super::fingerprint::{Fingerprint, PRIME, reduce};
use crate::ring::Ring;

impl Ring for Fingerprint {
    fn embed(&self, n: &Integer) -> Self {
        n.into()
    }

    fn small(&self, n: i64) -> Self {
        Self(n.rem_euclid(PRIME as i64) as u64)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    fn digits(&self) -> f64 {
        17.0
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn plus(self, other: &Self) -> Self {
        Self((self.0 + other.0) % PRIME)
    }

    fn minus(self, other: &Self) -> Self {
        Self((self.0 + PRIME - other.0) % PRIME)
    }

    fn negated(self) -> Self {
        Self(0).minus(&self)
    }

    fn times(&self, other: &Self) -> Self {
        Self(reduce(u128::from(self.0) * u128::from(other.0)))
    }
}
