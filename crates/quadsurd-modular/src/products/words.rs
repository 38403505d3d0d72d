//! Products modulo a number n of L words, odd or even, with no division and no allocation.
//!
//! With B = 2^(64L), residues are kept modulo the multiple m = n·2ˢ that has B/2 ≤ m < B. Its
//! reciprocal μ has (B + μ)·m = B² − k, for a k from 1 to m.
//!
//! To reduce u = u₁B + u₀ with u₁ < m, write (B + μ)·u₁ + u₀ = qB + f, and let r = u − (q + 1)·m.
//! Then B·r = k·u₁ + (B − m)·u₀ − (B − f)·m. So r ≥ −m, r > f − B, and r < max(B − m, f).
//! Hence r mod B is above f whenever r is negative, and otherwise only if r + m < B. Adding m in
//! that case leaves a number from 0 to B − 1, which is below 2m.

use std::array;
use std::hint::{cold_path, select_unpredictable};

use quadsurd_ring::Integer;
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::integer::Order;
use quadsurd_ring::rug::ops::RemRounding;

use super::Arithmetic;

pub(crate) struct Words<'a, const L: usize> {
    n: &'a Integer,
    /// m
    multiple: [u64; L],
    /// B − m
    complement: [u64; L],
    /// μ
    reciprocal: [u64; L],
}

impl<'a, const L: usize> Words<'a, L> {
    /// `n` is from 1 to B − 1.
    pub(crate) fn new(n: &'a Integer) -> Self {
        let multiple = Integer::from(n << (64 * L - bits(n)));
        let reciprocal = ((Integer::from(1) << (128 * L)) - 1u32) / &multiple;
        let multiple = low_words(&multiple);
        let (complement, _) = difference([0; L], multiple);
        Self { n, multiple, complement, reciprocal: low_words(&reciprocal) }
    }

    #[inline(always)]
    fn reduce(&self, u: Wide<L>) -> [u64; L] {
        let estimate = product_plus(self.reciprocal, u.high, u.low);
        let (quotient, fraction) = (sum(estimate.high, u.high), estimate.low);
        let rest = product_plus(quotient, self.complement, sum(u.low, self.complement)).low;
        let (_, is_above_fraction) = difference(fraction, rest);
        let raised = sum(rest, self.multiple);
        let rest = array::from_fn(|i| select_unpredictable(is_above_fraction, raised[i], rest[i]));
        let (lowered, is_reduced) = difference(rest, self.multiple);
        if is_reduced {
            return rest;
        }
        cold_path();
        lowered
    }
}

impl<const L: usize> Arithmetic for Words<'_, L> {
    type Number = [u64; L];

    fn embed(&self, n: &Integer) -> [u64; L] {
        low_words(&n.rem_euc(self.n).into())
    }

    #[inline(always)]
    fn value(&self, number: &[u64; L]) -> Integer {
        // By a copy, so that the ladder's numbers can stay in registers.
        let words = *number;
        Integer::from_digits(&words, Order::Lsf) % self.n
    }

    #[inline(always)]
    fn multiply_add(&mut self, result: &mut [u64; L], [a, b]: [&[u64; L]; 2], addend: &[u64; L]) {
        *result = self.reduce(product_plus(*a, *b, *addend));
    }
}

/// `high`·B + `low`
struct Wide<const L: usize> {
    low: [u64; L],
    high: [u64; L],
}

/// `n` mod B, for an `n` that is not negative.
fn low_words<const L: usize>(n: &Integer) -> [u64; L] {
    array::from_fn(|i| n.as_limbs().get(i).copied().unwrap_or(0))
}

/// a + b mod B
#[inline(always)]
fn sum<const L: usize>(mut a: [u64; L], b: [u64; L]) -> [u64; L] {
    let mut carry = false;
    for i in 0..L {
        (a[i], carry) = a[i].carrying_add(b[i], carry);
    }
    a
}

/// a − b mod B, and whether a < b.
#[inline(always)]
fn difference<const L: usize>(mut a: [u64; L], b: [u64; L]) -> ([u64; L], bool) {
    let mut borrow = false;
    for i in 0..L {
        (a[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (a, borrow)
}

/// a·b + `addend`
#[inline(always)]
fn product_plus<const L: usize>(a: [u64; L], b: [u64; L], addend: [u64; L]) -> Wide<L> {
    let (mut low, mut high) = ([0; L], addend);
    // Each row finishes one low word, and moves the rest down by one.
    for row in 0..L {
        let mut carry;
        (low[row], carry) = a[row].carrying_mul(b[0], high[0]);
        for i in 1..L {
            (high[i - 1], carry) = a[row].carrying_mul_add(b[i], high[i], carry);
        }
        high[L - 1] = carry;
    }
    Wide { low, high }
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::rug::ops::Pow;

    use super::*;

    fn products_match_gmp<const L: usize>() {
        let base = Integer::from(1) << (64 * L);
        let half = Integer::from(&base >> 1);
        let scattered = |seed: u32| Integer::from(seed).pow(300).keep_bits(64 * L as u32);
        let mut moduli = vec![1.into(), 6.into(), half.clone(), base - 1];
        // The last correction is needed most often just above B/2.
        moduli.extend((3..40).map(|seed| (scattered(2 * seed + 1) >> seed) + &half));
        for n in moduli {
            let mut words = Words::<L>::new(&n);
            let m = Integer::from_digits(&words.multiple, Order::Lsf);
            let mut values = vec![Integer::new(), 1.into(), m.clone() - 1, m.clone() - 2];
            values.extend((1..20).map(|seed| scattered(2 * seed + 1) % &m));
            for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                let to_multiple = (-Integer::from(a * b)).rem_euc(&m);
                for addend in [Integer::new(), m.clone() - 1, to_multiple] {
                    let mut result = [0; L];
                    let factors = [&low_words(a), &low_words(b)];
                    words.multiply_add(&mut result, factors, &low_words(&addend));
                    assert_eq!(result, low_words(&((addend + a * b) % &m)), "{a}·{b} mod {m}");
                }
            }
        }
    }

    #[test]
    fn products_match_gmp_at_each_length() {
        products_match_gmp::<2>();
        products_match_gmp::<3>();
        products_match_gmp::<4>();
    }
}
