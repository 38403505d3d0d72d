//! Factoring within a fixed effort. The factoring crates either stop at 128 bits or have no bound
//! on their time, and both matter here.

use std::collections::BTreeMap;

use quadsurd_ring::internal::Meter;
use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::integer::IsPrime;
use quadsurd_ring::{Integer, Limits, Ring, Stage};

use crate::Error;

const TRIAL_BOUND: u32 = 1 << 14;
/// The steps of rho for a number of up to two words. A longer one gets fewer in proportion.
const EFFORT: u64 = 1 << 24;
/// The steps between two gcds.
const BATCH: u64 = 128;
/// A longer number takes seconds to test for primality.
const MOST_BITS: u32 = 10_000;

/// The primes of |`n`| with their exponents. Large primes pass the Baillie–PSW test.
pub(crate) fn factor(n: &Integer, limits: &Limits) -> Result<BTreeMap<Integer, u32>, Error> {
    let (mut primes, mut rest) = (BTreeMap::new(), n.clone().abs());
    for p in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        if rest < p * p {
            break;
        }
        if rest.is_divisible_u(p) {
            primes.insert(p.into(), rest.remove_factor_mut(&p.into()));
        }
    }
    let (mut pending, mut spent) = (vec![rest], 0);
    while let Some(n) = pending.pop() {
        let stuck = Error::Unfactored(n.digits() as u64 + 1);
        if n.significant_digits::<bool>() > MOST_BITS as usize {
            return Err(stuck);
        } else if n.is_probably_prime(25) != IsPrime::No {
            *primes.entry(n).or_insert(0) += 1;
        } else if n != 1 {
            let divisor = match root(&n) {
                Some(root) => root,
                None => rho(&n, &mut spent, limits)?.ok_or(stuck)?,
            };
            pending.extend([n / &divisor, divisor]);
        }
    }
    Ok(primes)
}

/// A proper root of `n`, if it is a perfect power. Rho is no faster on those than on other numbers.
fn root(n: &Integer) -> Option<Integer> {
    let degrees = if n.is_perfect_power() { 2..n.significant_bits() } else { 0..0 };
    degrees
        .map(|k| n.clone().root_rem(Integer::new(), k))
        .find(|(_, rest)| *rest == 0)
        .map(|(root, _)| root)
}

/// A proper divisor of the composite `n`, by Pollard's rho with Brent's cycle finding.
fn rho(n: &Integer, spent: &mut u64, limits: &Limits) -> Result<Option<Integer>, Error> {
    let words = n.as_limbs().len() as u64;
    let cost = (words * words / 16).max(words / 2).max(1);
    let mut difference = Integer::new();
    for increment in 1u32.. {
        let (mut x, mut mark, mut product) = (Integer::from(2), Integer::from(2), Integer::from(1));
        // A walk that met every factor within one batch is repeated with a gcd at every step.
        let (increment, batch) =
            (increment.div_ceil(2), if increment % 2 == 1 { BATCH } else { 1 });
        for step in 1u64.. {
            x.square_mut();
            x += increment;
            x %= n;
            difference.assign(&x - &mark);
            product *= &difference;
            product %= n;
            if step.is_power_of_two() {
                mark.clone_from(&x);
            }
            if step % batch == 0 {
                *spent += batch * cost;
                limits.report(Stage::Factoring, (*spent).min(EFFORT), EFFORT)?;
                match Integer::from(product.gcd_ref(n)) {
                    _ if *spent > EFFORT => return Ok(None),
                    common if common == *n => break,
                    common if common != 1 => return Ok(Some(common)),
                    _ => {}
                }
            }
        }
    }
    Ok(None)
}
