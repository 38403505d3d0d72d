//! Plain arrays, which the compiler vectorises as the target allows.

use std::array::from_fn;

use super::{HIGH_OFFSET, LOW_OFFSET, Lanes};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    type Vector = [f64; 4];

    #[inline(never)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_fn(|i| a[i] + b[i])
    }
    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_fn(|i| a[i] - b[i])
    }
    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_fn(|i| a[i] * b[i])
    }
    #[inline(always)]
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        from_fn(|i| a[i].mul_add(b[i], c[i]))
    }
    #[inline(always)]
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        from_fn(|i| a[i].mul_add(b[i], -c[i]))
    }
    #[inline(always)]
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        from_fn(|i| (-a[i]).mul_add(b[i], c[i]))
    }
    #[inline(always)]
    fn transpose(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4] {
        from_fn(|i| from_fn(|j| rows[j][i]))
    }
    #[inline(always)]
    fn split(self, limbs: Self::Vector) -> (Self::Vector, Self::Vector) {
        (
            from_fn(|i| f64::from_bits(HIGH_OFFSET.to_bits() | limbs[i].to_bits() >> 32)),
            from_fn(|i| f64::from_bits(LOW_OFFSET.to_bits() | limbs[i].to_bits() & 0xffff_ffff)),
        )
    }
}
