//! `rug::Integer` as a ring: GMP below the crossover, the transform above it.

use quadsurd_ntt::Base;
use rug::{Assign, Integer};

use crate::check::Fingerprint;
use crate::limbs;
use crate::ring::{Product, Ring, log10};
use crate::thresholds::{HUGE_PAGES, SHARED_TRANSFORM, TRANSFORM, TWO_SQUARES};
use crate::transform::{self, Limbs};

impl Limbs for Integer {
    const BASE: Base = Base::Binary;

    fn transform_wins(limbs: usize, shared: bool) -> bool {
        limbs >= if shared { SHARED_TRANSFORM } else { TRANSFORM } && quadsurd_ntt::is_accelerated()
    }

    fn limbs(&self) -> &[u64] {
        self.as_limbs()
    }

    fn is_negative(&self) -> bool {
        Integer::is_negative(self)
    }

    fn build<T>(lengths: &[usize], fill: impl FnOnce(Vec<&mut [u64]>) -> T) -> (Vec<Self>, T) {
        limbs::build(lengths, fill)
    }
}

fn by_transform(a: &Integer, b: &Integer) -> Option<Integer> {
    if a.limbs().len().min(b.limbs().len()) < TRANSFORM { None } else { transform::product(a, b) }
}

impl Ring for Integer {
    fn embed(&self, n: &Integer) -> Self {
        n.clone()
    }

    fn small(&self, n: i64) -> Self {
        Self::from(n)
    }

    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }

    fn digits(&self) -> f64 {
        log10(self)
    }

    fn plus(self, other: &Self) -> Self {
        self + other
    }

    fn minus(self, other: &Self) -> Self {
        self - other
    }

    fn negated(self) -> Self {
        -self
    }

    fn times(&self, other: &Self) -> Self {
        by_transform(self, other).unwrap_or_else(|| {
            let length = self.limbs().len() + other.limbs().len();
            let mut product =
                if length < HUGE_PAGES { Self::new() } else { limbs::reserve(length) };
            product.assign(self * other);
            product
        })
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        match by_transform(a, b) {
            Some(product) => product + self,
            None => self + a * b,
        }
    }

    fn minus_product(self, a: &Self, b: &Self) -> Self {
        match by_transform(a, b) {
            Some(product) => -product + self,
            None => self - a * b,
        }
    }

    fn sums(sums: &[&[Product<'_, Self>]]) -> Vec<Self> {
        transform::sums(sums)
    }

    fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        (!Integer::is_zero(divisor)).then(|| self.div_exact_ref(divisor).into())
    }

    fn prefers_squares(&self) -> bool {
        self.limbs().len() >= TWO_SQUARES && !Self::transform_wins(self.limbs().len(), false)
    }

    fn word_count(&self) -> usize {
        self.limbs().len()
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
        Some(Fingerprint::of_limbs(self))
    }
}
