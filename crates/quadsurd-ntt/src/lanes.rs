//! Four doubles at a time, and arithmetic modulo a prime in them.

use std::array::from_fn;

pub(crate) const LANES: usize = 4;
pub(crate) type Vector = [f64; LANES];

/// Adding this rounds any |x| ≤ 2⁵¹ to an integer, and leaves that integer in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// An instruction set. The fused operations round once.
pub(crate) trait Lanes: Copy + Send + Sync {
    /// Runs `kernel` with these instructions enabled. It and all it calls must be inlined.
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T;
    fn add(self, a: Vector, b: Vector) -> Vector;
    fn sub(self, a: Vector, b: Vector) -> Vector;
    fn mul(self, a: Vector, b: Vector) -> Vector;
    /// a·b + c
    fn mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector;
    /// a·b − c
    fn mul_sub(self, a: Vector, b: Vector, c: Vector) -> Vector;
    /// c − a·b
    fn neg_mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector;
    fn transpose(self, rows: [Vector; LANES]) -> [Vector; LANES];
    /// Each limb as the bits of 2⁸⁴ + (its high half)·2³² and of 2⁵² + (its low half).
    fn split(self, limbs: [u64; LANES]) -> (Vector, Vector);
}

const HIGH_OFFSET: f64 = (1u128 << 84) as f64;
const LOW_OFFSET: f64 = (1u64 << 52) as f64;

/// Plain arrays, which the compiler vectorises as the target allows.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] + b[i])
    }
    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] - b[i])
    }
    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] * b[i])
    }
    #[inline(always)]
    fn mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
        from_fn(|i| a[i].mul_add(b[i], c[i]))
    }
    #[inline(always)]
    fn mul_sub(self, a: Vector, b: Vector, c: Vector) -> Vector {
        from_fn(|i| a[i].mul_add(b[i], -c[i]))
    }
    #[inline(always)]
    fn neg_mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
        from_fn(|i| (-a[i]).mul_add(b[i], c[i]))
    }
    #[inline(always)]
    fn transpose(self, rows: [Vector; LANES]) -> [Vector; LANES] {
        from_fn(|i| from_fn(|j| rows[j][i]))
    }
    #[inline(always)]
    fn split(self, limbs: [u64; LANES]) -> (Vector, Vector) {
        (
            limbs.map(|limb| f64::from_bits(HIGH_OFFSET.to_bits() | limb >> 32)),
            limbs.map(|limb| f64::from_bits(LOW_OFFSET.to_bits() | limb & 0xffff_ffff)),
        )
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use pulp::{cast, x86::V3};

    use super::{HIGH_OFFSET, LANES, LOW_OFFSET, Lanes, Vector};

    impl Lanes for V3 {
        #[inline(always)]
        fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
            self.vectorize(kernel)
        }
        #[inline(always)]
        fn add(self, a: Vector, b: Vector) -> Vector {
            cast(self.avx._mm256_add_pd(cast(a), cast(b)))
        }
        #[inline(always)]
        fn sub(self, a: Vector, b: Vector) -> Vector {
            cast(self.avx._mm256_sub_pd(cast(a), cast(b)))
        }
        #[inline(always)]
        fn mul(self, a: Vector, b: Vector) -> Vector {
            cast(self.avx._mm256_mul_pd(cast(a), cast(b)))
        }
        #[inline(always)]
        fn mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
            cast(self.fma._mm256_fmadd_pd(cast(a), cast(b), cast(c)))
        }
        #[inline(always)]
        fn mul_sub(self, a: Vector, b: Vector, c: Vector) -> Vector {
            cast(self.fma._mm256_fmsub_pd(cast(a), cast(b), cast(c)))
        }
        #[inline(always)]
        fn neg_mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
            cast(self.fma._mm256_fnmadd_pd(cast(a), cast(b), cast(c)))
        }
        #[inline(always)]
        fn transpose(self, [a, b, c, d]: [Vector; LANES]) -> [Vector; LANES] {
            let avx = self.avx;
            let ab_even = avx._mm256_unpacklo_pd(cast(a), cast(b));
            let ab_odd = avx._mm256_unpackhi_pd(cast(a), cast(b));
            let cd_even = avx._mm256_unpacklo_pd(cast(c), cast(d));
            let cd_odd = avx._mm256_unpackhi_pd(cast(c), cast(d));
            [
                cast(avx._mm256_permute2f128_pd::<0x20>(ab_even, cd_even)),
                cast(avx._mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd)),
                cast(avx._mm256_permute2f128_pd::<0x31>(ab_even, cd_even)),
                cast(avx._mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd)),
            ]
        }
        #[inline(always)]
        fn split(self, limbs: [u64; LANES]) -> (Vector, Vector) {
            let (avx2, limbs) = (self.avx2, cast(limbs));
            let high = avx2._mm256_srli_epi64::<32>(limbs);
            (
                cast(avx2._mm256_or_si256(high, cast([HIGH_OFFSET; LANES]))),
                cast(avx2._mm256_blend_epi32::<0xaa>(limbs, cast([LOW_OFFSET; LANES]))),
            )
        }
    }
}

/// Arithmetic modulo p on doubles that hold integers of either sign, not fully reduced.
#[derive(Clone, Copy)]
pub(crate) struct Field<S> {
    pub(crate) simd: S,
    modulus: f64,
    reciprocal: f64,
}

impl<S: Lanes> Field<S> {
    pub(crate) fn new(simd: S, modulus: u64) -> Self {
        Self { simd, modulus: modulus as f64, reciprocal: 1.0 / modulus as f64 }
    }

    #[inline(always)]
    pub(crate) fn add(self, a: Vector, b: Vector) -> Vector {
        self.simd.add(a, b)
    }

    #[inline(always)]
    pub(crate) fn sub(self, a: Vector, b: Vector) -> Vector {
        self.simd.sub(a, b)
    }

    /// x − q·p for the integer q nearest to x times the rounded reciprocal. Exact if |q| ≤ 2⁵¹.
    /// For |x| < 2⁵³ the result is at most p/2 + 1.
    #[inline(always)]
    pub(crate) fn reduce(self, x: Vector) -> Vector {
        let rounder = [ROUNDER; LANES];
        let q = self.sub(self.simd.mul_add(x, [self.reciprocal; LANES], rounder), rounder);
        self.simd.neg_mul_add(q, [self.modulus; LANES], x)
    }

    /// a·b modulo p. With |a·b| = c·p² it is exact if c ≤ 2, and at most (1/2 + 0.141·c)·p.
    ///
    /// The rounded product and its rounding error add up to a·b exactly. The quotient is below
    /// c·2⁵⁰, and before it is rounded to an integer it is off by at most 2⁻⁵³ + 2⁻⁵⁶ of itself.
    #[inline(always)]
    pub(crate) fn mul(self, a: Vector, b: Vector) -> Vector {
        let rounded = self.simd.mul(a, b);
        self.add(self.reduce(rounded), self.simd.mul_sub(a, b, rounded))
    }

    /// Limbs modulo p, each at most p/2 + 2³³.
    #[inline(always)]
    pub(crate) fn residues(self, limbs: [u64; LANES]) -> Vector {
        let (high, low) = self.simd.split(limbs);
        let high = self.reduce(self.sub(high, [HIGH_OFFSET; LANES]));
        self.add(high, self.sub(low, [LOW_OFFSET; LANES]))
    }

    /// 1/2 modulo p.
    #[inline(always)]
    pub(crate) fn one_half(self) -> Vector {
        [(1.0 - self.modulus) / 2.0; LANES]
    }
}
