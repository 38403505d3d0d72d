//! Arithmetic modulo a prime, in lanes of doubles.

use crate::lanes::{HIGH_OFFSET, LOW_OFFSET, Lanes};

/// Adding this rounds any |x| ≤ 2⁵¹ to an integer, and leaves that integer in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// The second factor of [`Field::mul`].
pub(crate) trait Factor<V>: Copy {
    fn value(self) -> V;
    /// `ROUNDER` plus the quotient by p of a·`self`, which rounds to `product`.
    fn quotient<S: Lanes<Vector = V>>(self, field: Field<S>, a: V, product: V) -> V;
}

impl<V: Copy> Factor<V> for V {
    #[inline(always)]
    fn value(self) -> V {
        self
    }
    #[inline(always)]
    fn quotient<S: Lanes<Vector = V>>(self, field: Field<S>, _: V, product: V) -> V {
        field.simd.mul_add(product, S::splat(field.reciprocal), S::splat(ROUNDER))
    }
}

/// A factor that is used many times. Its quotient need not wait for the product.
#[derive(Clone, Copy)]
pub(crate) struct Prepared<V> {
    value: V,
    over_modulus: V,
}

impl<V: Copy> Factor<V> for Prepared<V> {
    #[inline(always)]
    fn value(self) -> V {
        self.value
    }
    #[inline(always)]
    fn quotient<S: Lanes<Vector = V>>(self, field: Field<S>, a: V, _: V) -> V {
        field.simd.mul_add(a, self.over_modulus, S::splat(ROUNDER))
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
    pub(crate) fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add(a, b)
    }

    #[inline(always)]
    pub(crate) fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub(a, b)
    }

    /// x − q·p for the integer q nearest to x times the rounded reciprocal. Exact if |q| ≤ 2⁵¹.
    /// For |x| < 2⁵³ the result is at most p/2 + 1.
    #[inline(always)]
    pub(crate) fn reduce(self, x: S::Vector) -> S::Vector {
        let rounder = S::splat(ROUNDER);
        let q = self.sub(self.simd.mul_add(x, S::splat(self.reciprocal), rounder), rounder);
        self.simd.neg_mul_add(q, S::splat(self.modulus), x)
    }

    /// a·b modulo p. With |a·b| = c·p² it is exact if c ≤ 2, and at most (1/2 + 0.141·c)·p.
    ///
    /// The rounded product and its rounding error add up to a·b exactly. The quotient is below
    /// c·2⁵⁰, and before it is rounded to an integer it is off by at most 2⁻⁵³ + 2⁻⁵⁶ of itself.
    #[inline(always)]
    pub(crate) fn mul(self, a: S::Vector, b: impl Factor<S::Vector>) -> S::Vector {
        let rounded = self.simd.mul(a, b.value());
        let q = self.sub(b.quotient(self, a, rounded), S::splat(ROUNDER));
        let error = self.simd.mul_sub(a, b.value(), rounded);
        self.add(self.simd.neg_mul_add(q, S::splat(self.modulus), rounded), error)
    }

    #[inline(always)]
    pub(crate) fn prepare(self, value: S::Vector) -> Prepared<S::Vector> {
        Prepared { value, over_modulus: self.simd.mul(value, S::splat(self.reciprocal)) }
    }

    /// Limbs, given as the bits of doubles, modulo p: each at most p/2 + 2³³.
    #[inline(always)]
    pub(crate) fn residues(self, limbs: S::Vector) -> S::Vector {
        let (high, low) = self.simd.split(limbs);
        let high = self.reduce(self.sub(high, S::splat(HIGH_OFFSET)));
        self.add(high, self.sub(low, S::splat(LOW_OFFSET)))
    }

    /// `high` + `low` modulo p, at most 0.54·p, for `high` < 2⁸⁸ and `low` < 2⁴⁴.
    /// The quotient is below 2³⁹, so it is off by less than 2⁻¹⁷ before it is rounded.
    #[inline(always)]
    pub(crate) fn wide_residues(self, high: S::Vector, low: S::Vector) -> S::Vector {
        self.add(self.reduce(high), low)
    }

    /// 1/2 modulo p.
    #[inline(always)]
    pub(crate) fn one_half(self) -> S::Vector {
        S::splat((1.0 - self.modulus) / 2.0)
    }
}
