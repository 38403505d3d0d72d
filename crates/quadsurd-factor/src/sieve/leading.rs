//! The choice of leading coefficients: products of primes of the base, near one size and all different.

use std::collections::HashSet;
use std::ops::Range;

use super::base::Base;

/// The draws for one coefficient before there is taken to be none left.
const DRAWS: usize = 200;
/// Smaller primes give more polynomials for each coefficient, but are missed in the sieve.
const MOST_PRIME: u32 = 1500;

pub(super) struct Leading<'a> {
    base: &'a Base,
    /// log₂ of the size that is wanted.
    target: f64,
    /// The primes in each.
    count: usize,
    /// The places in the base that all but the last are drawn from.
    pool: Range<usize>,
    used: HashSet<Vec<usize>>,
    /// Of a linear congruential generator, so that each run takes the same path.
    state: u64,
}

impl<'a> Leading<'a> {
    pub(super) fn new(base: &'a Base, target: f64) -> Self {
        let largest = base.primes[base.len() / 3].min(MOST_PRIME);
        let count = ((target / f64::from(largest).log2()).ceil() as usize).max(3);
        let middle = base.primes.partition_point(|&p| f64::from(p).log2() < target / count as f64);
        let pool = (middle * 2 / 3).max(1)..(middle * 3 / 2 + 12).min(base.len());
        Self { base, target, count, pool, used: HashSet::new(), state: 1 }
    }

    fn draw(&mut self) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.pool.start + (self.state >> 33) as usize % self.pool.len()
    }
}

impl Iterator for Leading<'_> {
    /// The places of its primes in the base, in order.
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        let Base { primes, roots, .. } = self.base;
        for _ in 0..DRAWS {
            let mut places: Vec<usize> = (1..self.count).map(|_| self.draw()).collect();
            let so_far: f64 = places.iter().map(|&place| f64::from(primes[place]).log2()).sum();
            let wanted = (self.target - so_far).exp2();
            let last = primes.partition_point(|&p| f64::from(p) < wanted);
            // So no coefficient is over twice the target.
            if primes.get(last).is_none_or(|&p| f64::from(p) > 2.0 * wanted) {
                continue;
            }
            places.push(last);
            places.sort_unstable();
            places.dedup();
            // A prime of the multiplier has one root, which would give each polynomial twice.
            let is_sound =
                places.len() == self.count && places.iter().all(|&place| roots[place] != 0);
            if is_sound && self.used.insert(places.clone()) {
                return Some(places);
            }
        }
        None
    }
}
