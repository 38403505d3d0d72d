//! Integers modulo M.

use std::fmt;
use std::sync::Arc;

use rug::ops::RemRounding;
use rug::{Integer, Rational};

use crate::limits::Error;
use crate::ring::{Profile, Ring, Storage, log10};

/// An integer modulo any M ≥ 1, kept in [0, M). All its arithmetic is GMP's.
///
/// The result of an operation has the modulus of its left operand.
///
/// ```
/// use quadsurd_ring::{Integer, Residue, Ring};
///
/// let x = Residue::new(&Integer::from(-3), 10)?;
/// assert_eq!(x.to_string(), "7");
/// assert_eq!(x.squared().to_string(), "9");
/// # Ok::<(), quadsurd_ring::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residue {
    value: Integer,
    modulus: Arc<Integer>,
}

impl Residue {
    /// `value` modulo `modulus`, which must be at least 1.
    pub fn new(value: &Integer, modulus: impl Into<Integer>) -> Result<Self, Error> {
        Ok(Self::zero(modulus)?.embed(value))
    }

    /// 0 modulo `modulus`, which must be at least 1. Pass it wherever a function takes a ring.
    pub fn zero(modulus: impl Into<Integer>) -> Result<Self, Error> {
        let modulus = modulus.into();
        if modulus < 1 {
            return Err(Error::BadModulus);
        }
        Ok(Self { value: Integer::new(), modulus: Arc::new(modulus) })
    }

    /// The fraction `x` under this modulus, if its denominator is invertible.
    pub fn embed_rational(&self, x: &Rational) -> Result<Self, Error> {
        let inverse = x.denom().clone().invert(&self.modulus).map_err(|_| Error::NotInvertible)?;
        Ok(self.with(inverse * x.numer()))
    }

    /// The representative in [0, M).
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// M.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    fn with(&self, value: Integer) -> Self {
        Self { value: value.rem_euc(&*self.modulus), modulus: Arc::clone(&self.modulus) }
    }

    fn update(self, change: impl FnOnce(Integer) -> Integer) -> Self {
        Self { value: change(self.value).rem_euc(&*self.modulus), modulus: self.modulus }
    }
}

impl Ring for Residue {
    fn embed(&self, n: &Integer) -> Self {
        self.with(n.clone())
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn digits(&self) -> f64 {
        log10(&self.modulus)
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn plus(self, other: &Self) -> Self {
        self.update(|value| value + &other.value)
    }

    fn minus(self, other: &Self) -> Self {
        self.update(|value| value - &other.value)
    }

    fn negated(self) -> Self {
        self.update(|value| -value)
    }

    fn times(&self, other: &Self) -> Self {
        self.with(Integer::from(&self.value * &other.value))
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        self.update(|value| value + &a.value * &b.value)
    }

    fn minus_product(self, a: &Self, b: &Self) -> Self {
        self.update(|value| value - &a.value * &b.value)
    }

    fn profile(&self) -> Profile<'_> {
        let profile = Profile::new(self.modulus.as_limbs().len(), Storage::Modular(&self.modulus));
        // GMP's product, and then a division.
        Profile { cost: 6.0, ..profile }
    }
}

impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}
