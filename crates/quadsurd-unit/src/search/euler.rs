//! An estimate of hR = ½√Δ·L(1, χ). It says where to look first, and decides nothing.

use quadsurd_factor::{kronecker, primes};
use quadsurd_ring::Error;
use quadsurd_ring::Ring;
use rayon::prelude::*;
use rug::{Assign, Integer};

use super::blocks::blocks;
use super::budget::Budget;
use crate::cycle::Distance;

/// The steps that sieving a number costs, with the symbols of the primes among them.
pub(super) const STEPS_PER_NUMBER: f64 = 2.0;
const BLOCK: u64 = 1 << 15;

/// The Euler product of L(1, χ) over the primes below `end`.
pub(super) struct EulerProduct {
    end: u64,
    value: f64,
}

impl Default for EulerProduct {
    fn default() -> Self {
        Self { end: 2, value: 1.0 }
    }
}

impl EulerProduct {
    /// The estimate from the primes below `end`, which never goes down.
    pub(super) fn estimate(
        &mut self,
        discriminant: &Integer,
        end: u64,
        budget: &Budget,
    ) -> Result<Distance, Error> {
        let block = |numbers| {
            budget.spend(BLOCK.min(end) as f64 * STEPS_PER_NUMBER)?;
            let mut modulus = Integer::new();
            let factor = |p: u64| {
                modulus.assign(p);
                p as f64 / (p as f64 - f64::from(kronecker(discriminant, &modulus)))
            };
            Ok(primes(numbers).map(factor).product::<f64>())
        };
        self.value *= blocks(self.end..end, BLOCK).map(block).product::<Result<f64, Error>>()?;
        self.end = end;
        let root = 10f64.powf(discriminant.digits() / 2.0);
        Ok(Distance::from_bits(root / 2.0 * self.value * std::f64::consts::LOG2_E))
    }
}
