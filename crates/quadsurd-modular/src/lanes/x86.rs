//! AVX-512 with its products of 52 bits, and AVX2.

use std::arch::x86_64::__m256i;

use pulp::cast;
use pulp::x86::V3;

use super::{Lanes, Limb};

pulp::simd_type! {
    pub(crate) struct Ifma {
        words: "avx512f",
        products: "avx512ifma",
    }
}

impl Lanes for Ifma {
    #[inline(always)]
    fn enable(self, kernel: impl pulp::NullaryFnOnce<Output = ()>) {
        self.vectorize(kernel);
    }
    #[inline(always)]
    fn plus(self, a: Limb, b: Limb) -> Limb {
        Limb(cast(self.words._mm512_add_epi64(cast(a.0), cast(b.0))))
    }
    #[inline(always)]
    fn minus(self, a: Limb, b: Limb) -> Limb {
        Limb(cast(self.words._mm512_sub_epi64(cast(a.0), cast(b.0))))
    }
    #[inline(always)]
    fn and(self, a: Limb, b: Limb) -> Limb {
        Limb(cast(self.words._mm512_and_si512(cast(a.0), cast(b.0))))
    }
    #[inline(always)]
    fn shifted_down(self, a: Limb, bits: Limb) -> Limb {
        Limb(cast(self.words._mm512_srlv_epi64(cast(a.0), cast(bits.0))))
    }
    #[inline(always)]
    fn plus_low(self, sum: Limb, a: Limb, b: Limb) -> Limb {
        Limb(cast(self.products._mm512_madd52lo_epu64(cast(sum.0), cast(a.0), cast(b.0))))
    }
    #[inline(always)]
    fn plus_high(self, sum: Limb, a: Limb, b: Limb) -> Limb {
        Limb(cast(self.products._mm512_madd52hi_epu64(cast(sum.0), cast(a.0), cast(b.0))))
    }
}

/// An AVX2 instruction on both halves of two limbs.
macro_rules! by_halves {
    ($simd:ident.$instruction:ident($a:expr, $b:expr)) => {{
        let (a, b): ([__m256i; 2], [__m256i; 2]) = (cast($a.0), cast($b.0));
        Limb(cast([$simd.avx2.$instruction(a[0], b[0]), $simd.avx2.$instruction(a[1], b[1])]))
    }};
}

impl Lanes for V3 {
    #[inline(always)]
    fn enable(self, kernel: impl pulp::NullaryFnOnce<Output = ()>) {
        self.vectorize(kernel);
    }
    #[inline(always)]
    fn plus(self, a: Limb, b: Limb) -> Limb {
        by_halves!(self._mm256_add_epi64(a, b))
    }
    #[inline(always)]
    fn minus(self, a: Limb, b: Limb) -> Limb {
        by_halves!(self._mm256_sub_epi64(a, b))
    }
    #[inline(always)]
    fn and(self, a: Limb, b: Limb) -> Limb {
        by_halves!(self._mm256_and_si256(a, b))
    }
    #[inline(always)]
    fn shifted_down(self, a: Limb, bits: Limb) -> Limb {
        by_halves!(self._mm256_srlv_epi64(a, bits))
    }
    #[inline(always)]
    fn plus_low(self, sum: Limb, a: Limb, b: Limb) -> Limb {
        self.plus(sum, by_halves!(self._mm256_mul_epu32(a, b)))
    }
}
