//! A signed integer of four words, with the few operations that composition takes.

use std::ops::{Add, Neg, Shr, Sub};

use quadsurd_ring::Integer;

use super::width::Signed;

/// `high`·2¹²⁸ + `low`. Its arithmetic wraps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct I256 {
    high: i128,
    low: u128,
}

/// Added to a number below 2⁵¹ in size, it makes the last place 1.
const OFFSET: f64 = (3u64 << 51) as f64;

/// The integer nearest to `x`, for |x| < 2⁵¹.
#[inline(always)]
pub(super) fn nearest(x: f64) -> i64 {
    (x + OFFSET).to_bits().wrapping_sub(OFFSET.to_bits()) as i64
}

/// The same as a float. It is some integer for any finite `x`.
#[inline(always)]
pub(super) fn rounded(x: f64) -> f64 {
    (x + OFFSET) - OFFSET
}

impl I256 {
    /// `n`, which fits.
    pub(super) fn of(n: &Integer) -> Self {
        if let Some(short) = n.to_i128() {
            return short.into();
        }
        Self { high: Integer::from(n >> 128).to_i128_wrapping(), low: n.to_u128_wrapping() }
    }

    pub(super) fn to_integer(self) -> Integer {
        if Self::from(self.low as i128) == self {
            return self.narrow().into();
        }
        (Integer::from(self.high) << 128) + self.low
    }

    /// Its value, which fits.
    #[inline(always)]
    pub(super) fn narrow(self) -> i128 {
        debug_assert!(Self::from(self.low as i128) == self);
        self.low as i128
    }

    #[inline(always)]
    pub(super) fn product(a: i128, b: i128) -> Self {
        Self::from(a).times(b)
    }

    #[inline(always)]
    pub(super) fn times(self, factor: i128) -> Self {
        let (low, carry) = self.low.carrying_mul(factor as u128, 0);
        // As an unsigned number, a negative factor is too large by 2¹²⁸.
        let excess = self.low as i128 & (factor >> 127);
        let high = self.high.wrapping_mul(factor).wrapping_add(carry as i128).wrapping_sub(excess);
        Self { high, low }
    }

    /// Times 2^`shift`, for a shift below 256.
    #[inline(always)]
    fn shifted_up(self, shift: u32) -> Self {
        if shift >= 128 {
            return Self { high: (self.low << (shift - 128)) as i128, low: 0 };
        }
        let carried = (self.low >> 1 >> (127 - shift)) as i128;
        Self { high: self.high << shift | carried, low: self.low << shift }
    }

    /// The floor of this over a positive `divisor`, and the remainder.
    ///
    /// An estimate of the quotient is within 2⁻⁴⁸ of it, from two conversions and two roundings. So
    /// taking it away leaves a quotient that is 46 bits shorter, and an estimate below 2⁴⁶ rounds
    /// to within ¾ of the truth: the floor is that integer, or the one before.
    #[inline(always)]
    pub(super) fn div_floor(self, divisor: i128) -> (Self, i128) {
        const LAST_BITS: i32 = 46;
        let reciprocal = 1.0 / divisor.float();
        let (mut quotient, mut rest) = (Self::default(), self);
        let mut estimate = rest.float() * reciprocal;
        while estimate.abs() >= 2f64.powi(LAST_BITS) {
            let exponent = (estimate.abs().to_bits() >> 52) as u32 - 1023;
            let shift = exponent.saturating_sub(50);
            let digit = nearest(f64::from_bits(estimate.to_bits() - (u64::from(shift) << 52)));
            quotient = quotient + Self::from(i128::from(digit)).shifted_up(shift);
            rest = rest - Self::product(divisor, digit.into()).shifted_up(shift);
            estimate = rest.float() * reciprocal;
        }
        let digit = i128::from(nearest(estimate));
        let rest = (rest.low as i128).wrapping_sub(divisor.wrapping_mul(digit));
        let sign = rest >> 127;
        (quotient + (digit + sign).into(), rest + (divisor & sign))
    }
}

impl Signed for I256 {
    /// In signed digits nothing cancels by more than half, so the roundings add up to under 2⁻⁵⁰.
    #[inline(always)]
    fn float(self) -> f64 {
        let low = self.low as i128;
        self.high.wrapping_sub(low >> 127).float() * 2f64.powi(128) + low.float()
    }
}

impl From<i128> for I256 {
    #[inline(always)]
    fn from(n: i128) -> Self {
        Self { high: n >> 127, low: n as u128 }
    }
}

impl Add for I256 {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (low, carry) = self.low.overflowing_add(other.low);
        Self { high: self.high.wrapping_add(other.high).wrapping_add(carry.into()), low }
    }
}

impl Sub for I256 {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        Self { high: self.high.wrapping_sub(other.high).wrapping_sub(borrow.into()), low }
    }
}

impl Neg for I256 {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::default() - self
    }
}

impl Shr<u32> for I256 {
    type Output = Self;

    /// `shift` is from 1 to 127.
    #[inline(always)]
    fn shr(self, shift: u32) -> Self {
        let carried = (self.high as u128) << (128 - shift);
        Self { high: self.high >> shift, low: self.low >> shift | carried }
    }
}
