//! `rug::Rational` as a ring. All its arithmetic is GMP's.

use rug::{Integer, Rational};

use crate::ring::{Profile, Ring, log10};

impl Ring for Rational {
    fn embed(&self, n: &Integer) -> Self {
        Self::from(n)
    }

    fn is_zero(&self) -> bool {
        Rational::is_zero(self)
    }

    fn digits(&self) -> f64 {
        log10(self.numer()).max(log10(self.denom()))
    }

    fn plus(self, other: &Self) -> Self {
        self + other
    }

    fn minus(self, other: &Self) -> Self {
        self - other
    }

    fn negated(self) -> Self {
        -self
    }

    fn times(&self, other: &Self) -> Self {
        Self::from(self * other)
    }

    fn profile(&self) -> Profile<'_> {
        // Each operation takes greatest common divisors.
        Profile { cost: 300.0, ..Profile::foreign(self.digits()) }
    }
}
