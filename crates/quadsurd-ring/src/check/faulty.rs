//! A ring with a planted fault.

use rug::Integer;

use super::fingerprint::Fingerprint;
use super::verify::is_checked;
use crate::ring::Ring;

/// For tests of the check: integers whose products are off by one once they are large.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Faulty(pub Integer);

impl Ring for Faulty {
    fn embed(&self, n: &Integer) -> Self {
        Self(n.clone())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn digits(&self) -> f64 {
        self.0.digits()
    }

    fn plus(self, other: &Self) -> Self {
        Self(self.0 + &other.0)
    }

    fn minus(self, other: &Self) -> Self {
        Self(self.0 - &other.0)
    }

    fn negated(self) -> Self {
        Self(-self.0)
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0) + u32::from(is_checked(self) && is_checked(other)))
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
        self.0.fingerprint()
    }
}
