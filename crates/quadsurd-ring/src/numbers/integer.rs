//! `rug::Integer` as a ring: GMP below the crossover, the transform above it.

use std::f64::consts::LOG2_10;

use quadsurd_ntt::Base;
use rug::{Assign, Integer};

use crate::check::fingerprint::Fingerprint;
use crate::numbers::transform::{self, Limbs};
use crate::numbers::{in_place, limbs};
use crate::ring::{Product, Profile, Ring, Storage, log10};
use crate::thresholds::{HUGE_PAGES, SHARED_TRANSFORM, TRANSFORM};

/// The length of |`n`|, with no call into GMP.
#[inline]
pub fn bits(n: &Integer) -> usize {
    let limbs = n.as_limbs();
    64 * limbs.len() - limbs.last().map_or(0, |top| top.leading_zeros() as usize)
}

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

    fn with_room(self, length: usize) -> Self {
        if self.capacity() >= 64 * length {
            return self;
        }
        let mut moved = limbs::reserve(length);
        moved.assign(&self);
        moved
    }

    fn rewrite<T>(
        values: &mut [Self],
        length: usize,
        change: impl FnOnce(Vec<&mut [u64]>) -> T,
    ) -> T {
        for value in &mut *values {
            *value = std::mem::take(value).with_room(length);
        }
        limbs::rewrite(values, &vec![length; values.len()], change)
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

    fn combined_squares(pair: [Self; 2], rows: &[[Self; 2]], digits: usize) -> Vec<Self> {
        in_place::combined_squares(pair, rows, (digits as f64 * LOG2_10 / 64.0) as usize)
    }

    fn profile(&self) -> Profile<'_> {
        Profile::of_limbs(self.limbs(), Storage::Binary)
    }

    fn exact_quotient(self, divisor: &Self) -> Option<Self> {
        (!Integer::is_zero(divisor)).then(|| self.div_exact(divisor))
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
        Some(self.into())
    }
}
