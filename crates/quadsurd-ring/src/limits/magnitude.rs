//! Estimated counts.

use std::fmt;
use std::num::NonZeroU64;

use rug::Integer;

use crate::ring::log10;

/// An estimated count, which may be far past the range of `f64`. It prints as `3.8e29`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    log10: f64,
    /// The count itself, if it is known and is no estimate.
    exact: Option<NonZeroU64>,
}

impl Magnitude {
    /// The count's logarithm in base ten.
    pub fn log10(self) -> f64 {
        self.log10
    }

    /// An estimate of `count`, which is taken as 0 if it is negative.
    pub fn new(count: f64) -> Self {
        Self::from_log10(count.max(0.0).log10())
    }

    /// An estimate of 10^`log10`.
    pub fn from_log10(log10: f64) -> Self {
        Self { log10, exact: None }
    }

    /// A `count` that is known. If it is positive and fits a word, it is compared and printed exactly.
    pub fn exactly(count: &Integer) -> Self {
        Self { log10: log10(count), exact: count.to_u64().and_then(NonZeroU64::new) }
    }

    /// Whether it is known to be more than `limit`, or else is estimated to be.
    pub(super) fn is_past(self, limit: u64) -> bool {
        self.exact
            .map_or(self.log10.is_nan() || self.get() > limit as f64, |count| count.get() > limit)
    }

    /// The word to put before it.
    pub(super) fn certainty(self) -> &'static str {
        if self.exact.is_some() { "exactly" } else { "about" }
    }

    /// |`count`|·`each` + `extra`
    pub fn linear(count: &Integer, each: f64, extra: f64) -> Self {
        let product = if count.is_zero() { 0.0 } else { each.max(0.0) }.log10() + log10(count);
        if product > 300.0 {
            Self::from_log10(product)
        } else {
            Self::new(10f64.powf(product) + extra)
        }
    }

    /// The count, or infinity.
    pub fn get(self) -> f64 {
        10f64.powf(self.log10)
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(count) = self.exact {
            write!(f, "{count}")
        } else if self.log10 < 12.0 {
            write!(f, "{:.0}", self.get())
        } else if self.log10 < 1e12 {
            // Rounding up to 10.0 must move the exponent.
            let exponent = (self.log10 - 0.995f64.log10()).floor();
            write!(f, "{:.1}e{exponent}", 10f64.powf(self.log10 - exponent))
        } else {
            write!(f, "10^({:.1e})", self.log10.min(f64::MAX))
        }
    }
}
