//! Integers stored in base 10¹⁸.

mod convert;
pub(crate) mod division;
mod magnitude;
mod table;
mod text;

use std::cmp::Ordering;

use quadsurd_ntt::{Base, DECIMAL_BASE};
use rug::Integer;

use crate::check::fingerprint::{Fingerprint, Powers};
use crate::numbers::transform::{self, Limbs};
use crate::numbers::{in_place, limbs};
use crate::ring::{Product, Profile, Ring, Storage};
use crate::thresholds::DECIMAL_TRANSFORM;

/// The digits of one limb of a [`Decimal`].
pub(crate) const LIMB_DIGITS: usize = 18;

/// An integer stored in base ten, so that printing it is only copying digits.
///
/// Converting a huge binary integer to decimal costs several times as much as computing it. A result
/// that is computed in this ring is never converted. `Display` writes the digits in pieces, and
/// builds no string. The default is 0: pass it wherever a function takes a ring.
///
/// ```
/// use quadsurd_ring::{Decimal, Ring};
///
/// let x = Decimal::default().small(999_999_999_999);
/// assert_eq!(x.squared().to_string(), "999999999998000000000001");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Lowest first, with no zero at the top.
    limbs: Vec<u64>,
    /// Never set for 0.
    negative: bool,
}

impl Decimal {
    /// How many digits it has, without the sign. 0 has one.
    pub fn digit_count(&self) -> u64 {
        let top = self.limbs.last().map_or(0, |top| top.ilog10());
        (self.limbs.len().saturating_sub(1) * LIMB_DIGITS) as u64 + u64::from(top) + 1
    }

    /// Whether it is below 0.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    fn new(mut limbs: Vec<u64>, negative: bool) -> Self {
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
        Self { negative: negative && !limbs.is_empty(), limbs }
    }

    /// Adds `a·b`, or subtracts it. A factor of one limb needs no number in between.
    fn add_product(mut self, a: &Self, b: &Self, subtracted: bool) -> Self {
        let negative = a.negative ^ b.negative ^ subtracted;
        match (&a.limbs[..], &b.limbs[..]) {
            (&[factor], long) | (long, &[factor]) if self.negative == negative => {
                magnitude::add_multiple(&mut self.limbs, long, factor);
            }
            (&[factor], long) | (long, &[factor]) => {
                self.negative ^= magnitude::subtract_multiple(&mut self.limbs, long, factor);
            }
            _ => return self.add(&a.times(b).limbs, 0, negative),
        }
        Self::new(self.limbs, self.negative)
    }

    /// Adds the number with magnitude `other`·B^`offset` and the sign `negative`.
    fn add(mut self, other: &[u64], offset: usize, negative: bool) -> Self {
        if other.is_empty() {
            return self;
        }
        let upper = self.limbs.get(offset..).unwrap_or_default();
        if self.negative == negative {
            magnitude::add(&mut self.limbs, offset, other);
        } else if magnitude::compare(upper, other) == Ordering::Less {
            self.limbs.resize(offset + other.len(), 0);
            magnitude::subtract_from(&mut self.limbs, offset, other);
            self.negative = negative;
        } else {
            magnitude::subtract(&mut self.limbs[offset..], other);
        }
        Self::new(self.limbs, self.negative)
    }

    /// A copy with memory for `length` limbs.
    fn copied_with_room(&self, length: usize) -> Self {
        let mut limbs = limbs::reserve_vec(length);
        limbs.extend_from_slice(&self.limbs);
        Self { limbs, negative: self.negative }
    }
}

impl Limbs for Decimal {
    const BASE: Base = Base::Decimal;

    fn transform_wins(limbs: usize, _shared: bool) -> bool {
        limbs >= DECIMAL_TRANSFORM
    }

    fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    fn is_negative(&self) -> bool {
        self.negative
    }

    fn with_room(self, length: usize) -> Self {
        if self.limbs.capacity() >= length { self } else { self.copied_with_room(length) }
    }

    fn rewrite<T>(
        values: &mut [Self],
        length: usize,
        change: impl FnOnce(Vec<&mut [u64]>) -> T,
    ) -> T {
        for value in &mut *values {
            *value = std::mem::take(value).with_room(length);
            limbs::lengthen(&mut value.limbs, length);
        }
        let outcome = change(values.iter_mut().map(|value| &mut value.limbs[..]).collect());
        for value in values {
            *value = Self::new(std::mem::take(&mut value.limbs), false);
        }
        outcome
    }

    fn build<T>(lengths: &[usize], fill: impl FnOnce(Vec<&mut [u64]>) -> T) -> (Vec<Self>, T) {
        let mut values: Vec<Vec<u64>> =
            lengths.iter().map(|&length| limbs::zeros(length)).collect();
        let outcome = fill(values.iter_mut().map(Vec::as_mut_slice).collect());
        (values.into_iter().map(|limbs| Self::new(limbs, false)).collect(), outcome)
    }
}

impl Ring for Decimal {
    fn embed(&self, n: &Integer) -> Self {
        if let Some(n) = n.to_i64() {
            return self.small(n);
        }
        let magnitude = Self::from_binary(n.as_limbs());
        if n.is_negative() { magnitude.negated() } else { magnitude }
    }

    fn small(&self, n: i64) -> Self {
        let size = n.unsigned_abs();
        Self::new(vec![size % DECIMAL_BASE, size / DECIMAL_BASE], n < 0)
    }

    fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    fn digits(&self) -> f64 {
        match self.limbs[..] {
            [] => 0.0,
            [low] => (low as f64).log10(),
            [ref rest @ .., low, high] => {
                (high as f64 * 1e18 + low as f64).log10() + (rest.len() * LIMB_DIGITS) as f64
            }
        }
    }

    fn plus(self, other: &Self) -> Self {
        self.add(&other.limbs, 0, other.negative)
    }

    fn minus(self, other: &Self) -> Self {
        self.add(&other.limbs, 0, !other.negative)
    }

    fn negated(self) -> Self {
        Self::new(self.limbs, !self.negative)
    }

    fn times(&self, other: &Self) -> Self {
        let (short, long) =
            if self.limbs.len() < other.limbs.len() { (self, other) } else { (other, self) };
        let negative = self.negative != other.negative;
        if short.limbs.len() < DECIMAL_TRANSFORM {
            return Self::new(magnitude::multiply(&long.limbs, &short.limbs), negative);
        }
        transform::product(self, other).unwrap_or_else(|| {
            // The transform had no memory. Halves need half as much.
            let (low, high) = long.limbs.split_at(long.limbs.len() / 2);
            let part = |limbs: &[u64]| Self::new(limbs.to_vec(), false).times(short).limbs;
            let mut sum = part(low);
            magnitude::add(&mut sum, low.len(), &part(high));
            Self::new(sum, negative)
        })
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        self.add_product(a, b, false)
    }

    fn minus_product(self, a: &Self, b: &Self) -> Self {
        self.add_product(a, b, true)
    }

    fn exact_quotient(self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.long_quotient(divisor))
    }

    fn sums(sums: &[&[Product<'_, Self>]]) -> Vec<Self> {
        transform::sums(sums)
    }

    fn combined_squares(pair: [Self; 2], rows: &[[Self; 2]], digits: usize) -> Vec<Self> {
        in_place::combined_squares(pair, rows, digits / LIMB_DIGITS)
    }

    fn profile(&self) -> Profile<'_> {
        Profile::of_limbs(&self.limbs, Storage::Decimal)
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
        static POWERS: Powers = Powers::of(DECIMAL_BASE as u128);
        Some(Fingerprint::of_limbs(&self.limbs, self.negative, &POWERS))
    }
}
