//! The two widths of a coefficient, and the integers that hold their products.

use std::ops::{Add, Div, Mul, Neg, Shr, Sub};

use super::wide::I256;

/// What a signed integer of any width does.
pub(crate) trait Signed:
    Copy
    + Default
    + Ord
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + Shr<u32, Output = Self>
{
    /// Its value, to within 2⁻⁵⁰ of it.
    fn float(self) -> f64;

    #[inline(always)]
    fn is_negative(self) -> bool {
        self < Self::default()
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        self.negated_if(self.is_negative())
    }

    #[inline(always)]
    fn negated_if(self, condition: bool) -> Self {
        std::hint::select_unpredictable(condition, -self, self)
    }
}

/// One word, or two.
pub(crate) trait Width:
    Signed + From<i64> + Mul<Output = Self> + Div<Output = Self>
{
    /// Twice as wide.
    type Wide: Signed + From<Self> + Into<I256>;

    /// `n`, which fits.
    fn of(n: i128) -> Self;
    /// `n`, which fits.
    fn wide_of(n: I256) -> Self::Wide;
    /// `n`, which fits.
    fn narrow(n: Self::Wide) -> Self;
    fn to_i128(self) -> i128;
    /// Its length. It is not negative.
    fn bits(self) -> u32;
    fn times(self, other: Self) -> Self::Wide;
    /// The product fits.
    fn times_wide(self, other: Self::Wide) -> Self::Wide;
    /// The floor of `n` over this positive number, and the remainder.
    fn divide(self, n: Self::Wide) -> (Self::Wide, Self);
    /// x·a + y·b, which fits even if its terms do not.
    fn combination(x: i64, a: Self, y: i64, b: Self) -> Self;

    /// The floor of this over a positive `divisor`, and the remainder.
    #[inline(always)]
    fn div_floor(self, divisor: Self) -> (Self, Self) {
        let quotient = self / divisor;
        let rest = self - quotient * divisor;
        let excess = Self::from(rest.is_negative().into());
        (quotient - excess, rest + excess * divisor)
    }

    /// The floor of `n` over this positive number. It fits.
    #[inline(always)]
    fn quotient_of(self, n: Self::Wide) -> Self {
        Self::narrow(self.divide(n).0)
    }

    /// `n` modulo this positive number.
    #[inline(always)]
    fn remainder_of(self, n: Self::Wide) -> Self {
        self.divide(n).1
    }
}

impl Signed for i64 {
    #[inline(always)]
    fn float(self) -> f64 {
        self as f64
    }
}

impl Signed for i128 {
    /// The cast would be a call. With a signed low word, the two terms cancel by half at most.
    #[inline(always)]
    fn float(self) -> f64 {
        let (high, low) = ((self >> 64) as i64, self as i64);
        (high as f64 + f64::from(u8::from(low < 0))) * 2f64.powi(64) + low as f64
    }
}

impl Width for i64 {
    type Wide = i128;

    #[inline(always)]
    fn of(n: i128) -> Self {
        debug_assert!(Self::try_from(n).is_ok());
        n as Self
    }

    #[inline(always)]
    fn wide_of(n: I256) -> i128 {
        n.narrow()
    }

    #[inline(always)]
    fn narrow(n: i128) -> Self {
        Self::of(n)
    }

    #[inline(always)]
    fn to_i128(self) -> i128 {
        self.into()
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        Self::BITS - self.leading_zeros()
    }

    #[inline(always)]
    fn times(self, other: Self) -> i128 {
        i128::from(self) * i128::from(other)
    }

    #[inline(always)]
    fn times_wide(self, other: i128) -> i128 {
        i128::from(self) * other
    }

    #[inline(always)]
    fn divide(self, n: i128) -> (i128, Self) {
        // For a negative n, the floor is the complement of that for its complement.
        let sign = n >> 127;
        let quotient = ((n ^ sign) as u128 / u128::from(self as u64)) as i128 ^ sign;
        (quotient, (n as Self).wrapping_sub(self.wrapping_mul(quotient as Self)))
    }

    #[inline(always)]
    fn combination(x: i64, a: Self, y: i64, b: Self) -> Self {
        a.wrapping_mul(x).wrapping_add(b.wrapping_mul(y))
    }
}

impl Width for i128 {
    type Wide = I256;

    #[inline(always)]
    fn of(n: i128) -> Self {
        n
    }

    #[inline(always)]
    fn wide_of(n: I256) -> I256 {
        n
    }

    #[inline(always)]
    fn narrow(n: I256) -> Self {
        n.narrow()
    }

    #[inline(always)]
    fn to_i128(self) -> i128 {
        self
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        Self::BITS - self.leading_zeros()
    }

    #[inline(always)]
    fn times(self, other: Self) -> I256 {
        I256::product(self, other)
    }

    #[inline(always)]
    fn times_wide(self, other: I256) -> I256 {
        other.times(self)
    }

    #[inline(always)]
    fn divide(self, n: I256) -> (I256, Self) {
        n.div_floor(self)
    }

    #[inline(always)]
    fn combination(x: i64, a: Self, y: i64, b: Self) -> Self {
        a.wrapping_mul(x.into()).wrapping_add(b.wrapping_mul(y.into()))
    }
}
