//! Arithmetic modulo an odd machine word.

/// Montgomery's form, in which x is held as x·2⁶⁴ mod n.
#[derive(Clone, Copy)]
pub struct Montgomery {
    n: u64,
    /// 1/n mod 2⁶⁴
    inverse: u64,
    one: u64,
}

/// 1/`n` mod 2⁶⁴, for an odd `n`.
#[inline]
pub fn word_inverse(n: u64) -> u64 {
    // n is its own inverse modulo 8, and each of Newton's steps doubles the bits that are right.
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

impl Montgomery {
    /// `n` is odd.
    #[inline]
    pub fn new(n: u64) -> Self {
        Self { n, inverse: word_inverse(n), one: n.wrapping_neg() % n }
    }

    /// The form of 1.
    #[inline]
    pub fn one(self) -> u64 {
        self.one
    }

    /// The form of `x`.
    #[inline]
    pub fn embed(self, x: u64) -> u64 {
        ((u128::from(x) << 64) % u128::from(self.n)) as u64
    }

    /// a − b
    #[inline]
    pub fn minus(self, a: u64, b: u64) -> u64 {
        let (difference, borrowed) = a.overflowing_sub(b);
        if borrowed { difference.wrapping_add(self.n) } else { difference }
    }

    /// a·b
    #[inline]
    pub fn times(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        // The multiple of n that has the same low word.
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.n);
        self.minus((product >> 64) as u64, (multiple >> 64) as u64)
    }

    /// `base` to a plain `exponent`.
    #[inline]
    pub fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.times(power, base);
            }
            base = self.times(base, base);
            exponent /= 2;
        }
        power
    }
}
