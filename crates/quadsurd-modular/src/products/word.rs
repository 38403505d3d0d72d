//! Arithmetic modulo a machine word.

use std::hint::select_unpredictable;

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::RemRounding;

use super::Arithmetic;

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
        select_unpredictable(borrowed, difference.wrapping_add(self.n), difference)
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

/// Any word n = m·2ˢ, with m odd. A residue is held modulo m in Montgomery's form, and modulo 2⁶⁴.
pub(crate) struct Word<'a> {
    n: &'a Integer,
    odd: Montgomery,
    /// 2ˢ − 1
    mask: u64,
}

impl<'a> Word<'a> {
    /// `n` is from 1 to 2⁶⁴ − 1.
    pub(crate) fn new(n: &'a Integer) -> Self {
        let word = n.to_u64_wrapping();
        let twos = word.trailing_zeros();
        Self { n, odd: Montgomery::new(word >> twos), mask: (1 << twos) - 1 }
    }
}

impl Arithmetic for Word<'_> {
    type Number = [u64; 2];

    fn embed(&self, n: &Integer) -> [u64; 2] {
        let word = Integer::from(n.rem_euc(self.n)).to_u64_wrapping();
        [self.odd.embed(word), word]
    }

    /// x + m·k, where x is the residue modulo m, and k < 2ˢ puts the low bits right.
    #[inline(always)]
    fn value(&self, &[held, low]: &[u64; 2]) -> Integer {
        let x = self.odd.times(held, 1);
        (x + self.odd.n * (low.wrapping_sub(x).wrapping_mul(self.odd.inverse) & self.mask)).into()
    }

    #[inline(always)]
    fn multiply_add(&mut self, result: &mut [u64; 2], [a, b]: [&[u64; 2]; 2], addend: &[u64; 2]) {
        let held = self.odd.minus(self.odd.times(a[0], b[0]), self.odd.n - addend[0]);
        *result = [held, a[1].wrapping_mul(b[1]).wrapping_add(addend[1])];
    }
}
