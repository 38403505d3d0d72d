//! Four doubles at a time, and arithmetic modulo a prime in them.

pub(crate) const LANES: usize = 4;
/// A register type where there is one: arrays would be taken apart and put together again.
#[cfg(target_arch = "x86_64")]
pub(crate) type Vector = std::arch::x86_64::__m256d;
#[cfg(not(target_arch = "x86_64"))]
pub(crate) type Vector = [f64; LANES];

#[inline(always)]
pub(crate) const fn pack(lanes: [f64; LANES]) -> Vector {
    pulp::cast(lanes)
}

#[inline(always)]
pub(crate) const fn unpack(vector: Vector) -> [f64; LANES] {
    pulp::cast(vector)
}

#[inline(always)]
pub(crate) const fn splat(x: f64) -> Vector {
    pack([x, x, x, x])
}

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

#[inline(always)]
fn each_lane(value: impl Fn(usize) -> f64) -> Vector {
    pack([value(0), value(1), value(2), value(3)])
}

impl Lanes for Portable {
    #[inline(never)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        each_lane(|i| unpack(a)[i] + unpack(b)[i])
    }
    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        each_lane(|i| unpack(a)[i] - unpack(b)[i])
    }
    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        each_lane(|i| unpack(a)[i] * unpack(b)[i])
    }
    #[inline(always)]
    fn mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
        each_lane(|i| unpack(a)[i].mul_add(unpack(b)[i], unpack(c)[i]))
    }
    #[inline(always)]
    fn mul_sub(self, a: Vector, b: Vector, c: Vector) -> Vector {
        each_lane(|i| unpack(a)[i].mul_add(unpack(b)[i], -unpack(c)[i]))
    }
    #[inline(always)]
    fn neg_mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
        each_lane(|i| (-unpack(a)[i]).mul_add(unpack(b)[i], unpack(c)[i]))
    }
    #[inline(always)]
    fn transpose(self, rows: [Vector; LANES]) -> [Vector; LANES] {
        [0, 1, 2, 3].map(|i| each_lane(|j| unpack(rows[j])[i]))
    }
    #[inline(always)]
    fn split(self, limbs: [u64; LANES]) -> (Vector, Vector) {
        (
            each_lane(|i| f64::from_bits(HIGH_OFFSET.to_bits() | limbs[i] >> 32)),
            each_lane(|i| f64::from_bits(LOW_OFFSET.to_bits() | limbs[i] & 0xffff_ffff)),
        )
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use pulp::{cast, x86::V3};

    use super::{HIGH_OFFSET, LANES, LOW_OFFSET, Lanes, Vector, splat};

    impl Lanes for V3 {
        #[inline(always)]
        fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
            self.vectorize(kernel)
        }
        #[inline(always)]
        fn add(self, a: Vector, b: Vector) -> Vector {
            self.avx._mm256_add_pd(a, b)
        }
        #[inline(always)]
        fn sub(self, a: Vector, b: Vector) -> Vector {
            self.avx._mm256_sub_pd(a, b)
        }
        #[inline(always)]
        fn mul(self, a: Vector, b: Vector) -> Vector {
            self.avx._mm256_mul_pd(a, b)
        }
        #[inline(always)]
        fn mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
            self.fma._mm256_fmadd_pd(a, b, c)
        }
        #[inline(always)]
        fn mul_sub(self, a: Vector, b: Vector, c: Vector) -> Vector {
            self.fma._mm256_fmsub_pd(a, b, c)
        }
        #[inline(always)]
        fn neg_mul_add(self, a: Vector, b: Vector, c: Vector) -> Vector {
            self.fma._mm256_fnmadd_pd(a, b, c)
        }
        #[inline(always)]
        fn transpose(self, [a, b, c, d]: [Vector; LANES]) -> [Vector; LANES] {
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
        fn split(self, limbs: [u64; LANES]) -> (Vector, Vector) {
            let (avx2, limbs) = (self.avx2, cast(limbs));
            let high = avx2._mm256_srli_epi64::<32>(limbs);
            (
                cast(avx2._mm256_or_si256(high, cast(splat(HIGH_OFFSET)))),
                cast(avx2._mm256_blend_epi32::<0xaa>(limbs, cast(splat(LOW_OFFSET)))),
            )
        }
    }
}

/// The second factor of [`Field::mul`].
pub(crate) trait Factor: Copy {
    fn value(self) -> Vector;
    /// `ROUNDER` plus the quotient by p of a·`self`, which rounds to `product`.
    fn quotient<S: Lanes>(self, field: Field<S>, a: Vector, product: Vector) -> Vector;
}

impl Factor for Vector {
    #[inline(always)]
    fn value(self) -> Vector {
        self
    }
    #[inline(always)]
    fn quotient<S: Lanes>(self, field: Field<S>, _: Vector, product: Vector) -> Vector {
        field.simd.mul_add(product, splat(field.reciprocal), splat(ROUNDER))
    }
}

/// A factor that is used many times. Its quotient need not wait for the product.
#[derive(Clone, Copy)]
pub(crate) struct Prepared {
    value: Vector,
    over_modulus: Vector,
}

impl Factor for Prepared {
    #[inline(always)]
    fn value(self) -> Vector {
        self.value
    }
    #[inline(always)]
    fn quotient<S: Lanes>(self, field: Field<S>, a: Vector, _: Vector) -> Vector {
        field.simd.mul_add(a, self.over_modulus, splat(ROUNDER))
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
        let rounder = splat(ROUNDER);
        let q = self.sub(self.simd.mul_add(x, splat(self.reciprocal), rounder), rounder);
        self.simd.neg_mul_add(q, splat(self.modulus), x)
    }

    /// a·b modulo p. With |a·b| = c·p² it is exact if c ≤ 2, and at most (1/2 + 0.141·c)·p.
    ///
    /// The rounded product and its rounding error add up to a·b exactly. The quotient is below
    /// c·2⁵⁰, and before it is rounded to an integer it is off by at most 2⁻⁵³ + 2⁻⁵⁶ of itself.
    #[inline(always)]
    pub(crate) fn mul(self, a: Vector, b: impl Factor) -> Vector {
        let rounded = self.simd.mul(a, b.value());
        let q = self.sub(b.quotient(self, a, rounded), splat(ROUNDER));
        let error = self.simd.mul_sub(a, b.value(), rounded);
        self.add(self.simd.neg_mul_add(q, splat(self.modulus), rounded), error)
    }

    #[inline(always)]
    pub(crate) fn prepare(self, value: Vector) -> Prepared {
        Prepared { value, over_modulus: self.simd.mul(value, splat(self.reciprocal)) }
    }

    /// Limbs modulo p, each at most p/2 + 2³³.
    #[inline(always)]
    pub(crate) fn residues(self, limbs: [u64; LANES]) -> Vector {
        let (high, low) = self.simd.split(limbs);
        let high = self.reduce(self.sub(high, splat(HIGH_OFFSET)));
        self.add(high, self.sub(low, splat(LOW_OFFSET)))
    }

    /// 1/2 modulo p.
    #[inline(always)]
    pub(crate) fn one_half(self) -> Vector {
        splat((1.0 - self.modulus) / 2.0)
    }
}
