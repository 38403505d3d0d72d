//! Eight signed words at a time, on each instruction set.

/// The curves that are run side by side.
pub(super) const LANES: usize = 8;

/// One limb of each of eight numbers.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Limb(pub(super) [i64; LANES]);

/// An instruction set. Whatever uses it must be inlined into [`enable`](Self::enable).
pub(super) trait Lanes: Copy {
    fn enable(self, kernel: impl pulp::NullaryFnOnce<Output = ()>);
    /// The products of the low halves, which are signed.
    fn times(self, a: Limb, b: Limb) -> Limb;
    fn plus(self, a: Limb, b: Limb) -> Limb;
    fn and(self, a: Limb, b: Limb) -> Limb;
    /// ⌊`a`/2^`bits`⌋
    fn shifted(self, a: Limb, bits: u32) -> Limb;

    #[inline(always)]
    fn plus_product(self, sum: Limb, a: Limb, b: Limb) -> Limb {
        self.plus(sum, self.times(a, b))
    }
}

#[inline(always)]
pub(super) fn splat(word: i64) -> Limb {
    Limb([word; LANES])
}

/// Whatever the compiler makes of plain loops.
#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

#[inline(always)]
fn each(mut a: Limb, b: Limb, operation: impl Fn(i64, i64) -> i64) -> Limb {
    for lane in 0..LANES {
        a.0[lane] = operation(a.0[lane], b.0[lane]);
    }
    a
}

impl Lanes for Portable {
    #[inline(always)]
    fn enable(self, kernel: impl pulp::NullaryFnOnce<Output = ()>) {
        kernel.call();
    }
    #[inline(always)]
    fn times(self, a: Limb, b: Limb) -> Limb {
        each(a, b, |a, b| i64::from(a as i32) * i64::from(b as i32))
    }
    #[inline(always)]
    fn plus(self, a: Limb, b: Limb) -> Limb {
        each(a, b, |a, b| a + b)
    }
    #[inline(always)]
    fn and(self, a: Limb, b: Limb) -> Limb {
        each(a, b, |a, b| a & b)
    }
    #[inline(always)]
    fn shifted(self, a: Limb, bits: u32) -> Limb {
        each(a, a, |a, _| a >> bits)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::__m256i;

    use pulp::cast;
    use pulp::x86::{V3, V4};

    use super::{Lanes, Limb, splat};

    impl Lanes for V4 {
        #[inline(always)]
        fn enable(self, kernel: impl pulp::NullaryFnOnce<Output = ()>) {
            self.vectorize(kernel);
        }
        #[inline(always)]
        fn times(self, a: Limb, b: Limb) -> Limb {
            Limb(cast(self.avx512f._mm512_mul_epi32(cast(a.0), cast(b.0))))
        }
        #[inline(always)]
        fn plus(self, a: Limb, b: Limb) -> Limb {
            Limb(cast(self.avx512f._mm512_add_epi64(cast(a.0), cast(b.0))))
        }
        #[inline(always)]
        fn and(self, a: Limb, b: Limb) -> Limb {
            Limb(cast(self.avx512f._mm512_and_si512(cast(a.0), cast(b.0))))
        }
        #[inline(always)]
        fn shifted(self, a: Limb, bits: u32) -> Limb {
            Limb(cast(self.avx512f._mm512_srav_epi64(cast(a.0), cast(splat(bits.into()).0))))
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
        fn times(self, a: Limb, b: Limb) -> Limb {
            by_halves!(self._mm256_mul_epi32(a, b))
        }
        #[inline(always)]
        fn plus(self, a: Limb, b: Limb) -> Limb {
            by_halves!(self._mm256_add_epi64(a, b))
        }
        #[inline(always)]
        fn and(self, a: Limb, b: Limb) -> Limb {
            by_halves!(self._mm256_and_si256(a, b))
        }
        #[inline(always)]
        fn shifted(self, a: Limb, bits: u32) -> Limb {
            // AVX2 shifts only unsigned words, so 2⁶³ is added first and its share taken off after.
            let unsigned = self.plus(a, splat(i64::MIN));
            let shifted = by_halves!(self._mm256_srlv_epi64(unsigned, splat(bits.into())));
            self.plus(shifted, splat(i64::MIN >> bits))
        }
    }
}

/// The instruction sets that a processor may have.
#[derive(Clone, Copy, Debug)]
pub(super) enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    Portable,
}

impl Instructions {
    /// Those that this one has, the fastest first.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V4::try_new().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(Self::Avx2),
            Some(Self::Portable),
        ];
        sets.into_iter().flatten()
    }

    pub(super) fn fastest() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    #[inline(always)]
    pub(super) fn run(self, kernel: impl Kernel) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(lanes) => lanes.enable(Enabled(lanes, kernel)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(lanes) => lanes.enable(Enabled(lanes, kernel)),
            Self::Portable => Portable.enable(Enabled(Portable, kernel)),
        }
    }
}

/// Work that is written once for all instruction sets.
pub(super) trait Kernel {
    fn run(self, lanes: impl Lanes);
}

/// A closure would not be sure to be inlined.
struct Enabled<L, K>(L, K);

impl<L: Lanes, K: Kernel> pulp::NullaryFnOnce for Enabled<L, K> {
    type Output = ();

    #[inline(always)]
    fn call(self) {
        self.1.run(self.0);
    }
}
