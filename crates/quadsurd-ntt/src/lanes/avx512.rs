//! Eight lanes, with AVX-512.

use std::arch::x86_64::{__m512d, _MM_HINT_T1};

use pulp::cast;
use pulp::x86::V4;

use super::{HIGH_OFFSET, LOW_OFFSET, Lanes};

impl Lanes for V4 {
    type Vector = __m512d;

    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.vectorize(kernel)
    }
    #[inline(always)]
    fn prefetch_line<T>(self, value: &T) {
        self.sse._mm_prefetch::<_MM_HINT_T1>(std::ptr::from_ref(value).cast());
    }
    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.avx512f._mm512_add_pd(a, b)
    }
    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.avx512f._mm512_sub_pd(a, b)
    }
    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.avx512f._mm512_mul_pd(a, b)
    }
    #[inline(always)]
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.avx512f._mm512_fmadd_pd(a, b, c)
    }
    #[inline(always)]
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.avx512f._mm512_fmsub_pd(a, b, c)
    }
    #[inline(always)]
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.avx512f._mm512_fnmadd_pd(a, b, c)
    }
    #[inline(always)]
    fn spread(self, values: &[f64]) -> Self::Vector {
        self.avx512f._mm512_mask_blend_pd(0xf0, Self::splat(values[0]), Self::splat(values[1]))
    }
    #[inline(always)]
    fn by_quarters(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let ([first, second], [third, fourth]) = (trade_fours(self, a, c), trade_fours(self, b, d));
        [first, second, third, fourth]
    }
    #[inline(always)]
    fn by_runs(self, [first, second, third, fourth]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let ([a, c], [b, d]) = (trade_fours(self, first, second), trade_fours(self, third, fourth));
        [a, b, c, d]
    }
    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let f = self.avx512f;
        let (ab_even, ab_odd) = (f._mm512_unpacklo_pd(a, b), f._mm512_unpackhi_pd(a, b));
        let (cd_even, cd_odd) = (f._mm512_unpacklo_pd(c, d), f._mm512_unpackhi_pd(c, d));
        let low = cast([0u64, 1, 8, 9, 4, 5, 12, 13]);
        let high = cast([2u64, 3, 10, 11, 6, 7, 14, 15]);
        [
            f._mm512_permutex2var_pd(ab_even, low, cd_even),
            f._mm512_permutex2var_pd(ab_odd, low, cd_odd),
            f._mm512_permutex2var_pd(ab_even, high, cd_even),
            f._mm512_permutex2var_pd(ab_odd, high, cd_odd),
        ]
    }
    #[inline(always)]
    fn split(self, limbs: Self::Vector) -> (Self::Vector, Self::Vector) {
        let (f, limbs) = (self.avx512f, cast(limbs));
        let high = f._mm512_srli_epi64::<32>(limbs);
        (
            cast(f._mm512_or_si512(high, cast(Self::splat(HIGH_OFFSET)))),
            cast(f._mm512_mask_blend_epi32(0xaaaa, limbs, cast(Self::splat(LOW_OFFSET)))),
        )
    }
}

/// The low fours of `a` and `b`, and their high fours.
#[inline(always)]
fn trade_fours(simd: V4, a: __m512d, b: __m512d) -> [__m512d; 2] {
    [
        simd.avx512f._mm512_shuffle_f64x2::<0x44>(a, b),
        simd.avx512f._mm512_shuffle_f64x2::<0xee>(a, b),
    ]
}
