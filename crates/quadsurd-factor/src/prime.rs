//! A number that has passed the test for primality.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;

use quadsurd_ring::{Integer, Limits};

use crate::Error;

/// A number that passes [`is_prime`]. [`factor`](crate::factor) gives these, and each acts as an [`Integer`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(pub(crate) Integer);

impl Prime {
    /// `n`, if it passes [`is_prime`].
    pub fn new(n: impl Into<Integer>, limits: &Limits) -> Result<Option<Self>, Error> {
        let n = n.into();
        Ok(is_prime(&n, limits)?.then_some(Self(n)))
    }

    /// 2
    pub fn two() -> Self {
        Self(2.into())
    }
}

impl Deref for Prime {
    type Target = Integer;

    fn deref(&self) -> &Integer {
        &self.0
    }
}

impl Borrow<Integer> for Prime {
    fn borrow(&self) -> &Integer {
        &self.0
    }
}

impl From<Prime> for Integer {
    fn from(prime: Prime) -> Self {
        prime.0
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// [`quadsurd_modular::is_prime`], with this crate's error.
pub fn is_prime(n: &Integer, limits: &Limits) -> Result<bool, Error> {
    Ok(quadsurd_modular::is_prime(n, limits)?)
}
