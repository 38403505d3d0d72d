//! Four lanes, with AVX2 and FMA.

use std::arch::x86_64::{__m256d, _MM_HINT_T1};

use pulp::cast;
use pulp::x86::V3;

use super::{HIGH_OFFSET, LOW_OFFSET, Lanes};

impl Lanes for V3 {
    type Vector = __m256d;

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
        self.avx._mm256_add_pd(a, b)
    }
    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.avx._mm256_sub_pd(a, b)
    }
    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.avx._mm256_mul_pd(a, b)
    }
    #[inline(always)]
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.fma._mm256_fmadd_pd(a, b, c)
    }
    #[inline(always)]
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.fma._mm256_fmsub_pd(a, b, c)
    }
    #[inline(always)]
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.fma._mm256_fnmadd_pd(a, b, c)
    }
    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let avx = self.avx;
        let ab_even = avx._mm256_unpacklo_pd(a, b);
        let ab_odd = avx._mm256_unpackhi_pd(a, b);
        let cd_even = avx._mm256_unpacklo_pd(c, d);
        let cd_odd = avx._mm256_unpackhi_pd(c, d);
        [
            avx._mm256_permute2f128_pd::<0x20>(ab_even, cd_even),
            avx._mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd),
            avx._mm256_permute2f128_pd::<0x31>(ab_even, cd_even),
            avx._mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd),
        ]
    }
    #[inline(always)]
    fn split(self, limbs: Self::Vector) -> (Self::Vector, Self::Vector) {
        let (avx2, limbs) = (self.avx2, cast(limbs));
        let high = avx2._mm256_srli_epi64::<32>(limbs);
        (
            cast(avx2._mm256_or_si256(high, cast(Self::splat(HIGH_OFFSET)))),
            cast(avx2._mm256_blend_epi32::<0xaa>(limbs, cast(Self::splat(LOW_OFFSET)))),
        )
    }
}
