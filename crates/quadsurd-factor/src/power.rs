//! Perfect powers, which neither curves nor the sieve can split.

use quadsurd_modular::internal::{Montgomery, is_word_prime};
use quadsurd_ring::internal::bits;
use quadsurd_ring::{Integer, Limits, Stage};

use crate::{Error, primes};

/// In a longer number, GMP takes seconds to look for a root.
const MOST_BITS: usize = 1_000_000;

/// A root of `n` of prime degree, if it has one. `n` is above 1.
pub(crate) fn root(n: &Integer, limits: &Limits) -> Result<Option<Integer>, Error> {
    if bits(n) > MOST_BITS || !n.is_perfect_power() {
        return Ok(None);
    }
    let most = bits(n) as u64;
    for degree in primes(2..most + 1) {
        limits.report(Stage::Factoring, degree, most)?;
        if !may_be_power(n, degree) {
            continue;
        }
        let (root, rest) = n.clone().root_rem(Integer::new(), degree as u32);
        if rest == 0 {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// Euler's criterion, modulo a prime that is 1 modulo `degree`. It costs far less than a root.
fn may_be_power(n: &Integer, degree: u64) -> bool {
    let mut candidates = (2 * degree + 1..1 << 32).step_by(2 * degree as usize);
    candidates.find(|&p| is_word_prime(p)).is_none_or(|p| {
        let (ring, residue) = (Montgomery::new(p), n.mod_u(p as u32));
        residue == 0 || ring.power(ring.embed(residue.into()), (p - 1) / degree) == ring.one()
    })
}
