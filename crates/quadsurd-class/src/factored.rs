//! A discriminant with its primes.

use std::collections::BTreeMap;

use quadsurd_factor::{Prime, factor_briefly, prove_prime};
use quadsurd_ring::{Integer, Limits};

use crate::Error;
use crate::conductor::Conductor;

/// A number that is no square, and the primes of its size. They are still to be proven.
pub(crate) struct Factored {
    pub(crate) value: Integer,
    pub(crate) powers: BTreeMap<Prime, u32>,
}

/// Fails unless `p`, which has passed a test, is proven to be a prime.
pub(crate) fn prove(p: &Integer, limits: &Limits) -> Result<(), Error> {
    if prove_prime(p, limits)? { Ok(()) } else { Err(Error::CHECK_FAILED) }
}

impl Factored {
    pub(crate) fn new(value: Integer, limits: &Limits) -> Result<Self, Error> {
        let powers = factor_briefly(&value, limits)?.ok_or(Error::OutOfReach)?;
        Ok(Self { value, powers })
    }

    pub(crate) fn primes(&self) -> Vec<Prime> {
        self.powers.keys().cloned().collect()
    }

    /// The discriminant of the field that holds its square root.
    pub(crate) fn field(&self) -> Self {
        let odd = self.powers.iter().filter(|(_, exponent)| *exponent % 2 == 1);
        let mut powers: BTreeMap<Prime, u32> = odd.map(|(p, _)| (p.clone(), 1)).collect();
        let mut value = self.value.clone().signum();
        for p in powers.keys() {
            value *= &**p;
        }
        if value.mod_u(4) != 1 {
            value *= 4;
            *powers.entry(Prime::two()).or_default() += 2;
        }
        Self { value, powers }
    }

    /// The conductor of this discriminant in its `field`.
    pub(crate) fn conductor(&self, field: &Self) -> Conductor {
        let mut primes = Vec::new();
        for (p, exponent) in &self.powers {
            let left = exponent - field.powers.get(p).unwrap_or(&0);
            if left > 0 {
                primes.push((Integer::clone(p), left / 2));
            }
        }
        Conductor { field: field.value.clone(), primes }
    }
}
