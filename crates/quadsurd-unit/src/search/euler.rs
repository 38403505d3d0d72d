//! The Euler product of L(1, χ), which says where to look first and decides nothing, and an exact
//! census of the primes in it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use quadsurd_modular::{kronecker, primes};
use quadsurd_ring::Error;
use quadsurd_ring::internal::Budget;
use rug::{Assign, Integer};

use super::blocks::{block, block_count, find_in_turn};

/// The steps that sieving a number costs, with the symbols of the primes among them.
pub(crate) const STEPS_PER_NUMBER: f64 = 1.0;
/// The fewest numbers in a block.
const BLOCK: u64 = 1 << 15;
/// The census keeps this many leading bits of a prime.
const KEPT_BITS: u32 = 9;

/// What is known from the primes below `end`.
pub(crate) struct EulerProduct {
    pub(crate) end: u64,
    /// ∏ 1/(1 − χ(p)/p)
    pub(crate) value: f64,
    /// How many primes there are.
    pub(crate) primes: u64,
    /// How many have χ(p) = 1, by their value when it is rounded down to `KEPT_BITS`.
    pub(crate) split: BTreeMap<u64, u64>,
}

impl Default for EulerProduct {
    fn default() -> Self {
        Self { end: 2, value: 1.0, primes: 0, split: BTreeMap::new() }
    }
}

fn rounded_down(p: u64) -> u64 {
    let dropped = (p.ilog2() + 1).saturating_sub(KEPT_BITS);
    p >> dropped << dropped
}

impl EulerProduct {
    /// Takes in the primes below `end`. After an error it is as it was.
    pub(crate) fn extend(
        &mut self,
        discriminant: &Integer,
        end: u64,
        budget: &Budget,
    ) -> Result<(), Error> {
        // Each block lists the primes up to its root again.
        let (range, length) = (self.end..end, BLOCK.max(16 * end.isqrt()));
        let added = Mutex::new(Self::default());
        let failure = find_in_turn(block_count(&range, length), |number| {
            let numbers = block(&range, length, number);
            let paid = budget.spend((numbers.end - numbers.start) as f64 * STEPS_PER_NUMBER);
            if paid.is_ok() {
                let part = Self::of_block(discriminant, numbers);
                added.lock().unwrap_or_else(PoisonError::into_inner).merge(part);
            }
            paid.err()
        });
        if let Some(error) = failure {
            return Err(error);
        }
        self.merge(added.into_inner().unwrap_or_else(PoisonError::into_inner));
        Ok(())
    }

    fn of_block(discriminant: &Integer, numbers: Range<u64>) -> Self {
        let mut part = Self { end: numbers.end, ..Self::default() };
        let (mut modulus, mut runs) = (Integer::new(), Vec::new());
        primes(numbers).for_each(|p| {
            modulus.assign(p);
            let symbol = kronecker(discriminant, &modulus);
            part.value *= p as f64 / (p as f64 - f64::from(symbol));
            part.primes += 1;
            let (rounded, is_split) = (rounded_down(p), u64::from(symbol == 1));
            match runs.last_mut() {
                Some((last, count)) if *last == rounded => *count += is_split,
                _ => runs.push((rounded, is_split)),
            }
        });
        part.split.extend(runs);
        part
    }

    fn merge(&mut self, other: Self) {
        self.end = self.end.max(other.end);
        self.value *= other.value;
        self.primes += other.primes;
        for (rounded, count) in other.split {
            *self.split.entry(rounded).or_default() += count;
        }
    }
}
