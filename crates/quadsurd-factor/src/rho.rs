//! Pollard's rho in Brent's form, for one word. It finds a prime p in about √p steps.
//!
//! The walk x → x² − c repeats modulo p long before it does modulo n. When it repeats modulo every
//! prime at the same step it has nothing to give, and another c is tried.

use quadsurd_modular::internal::Montgomery;
use quadsurd_ring::{Limits, Stage};

use crate::Error;

const WALKS: u64 = 8;
/// The differences that are multiplied up for one gcd.
const BATCH: u64 = 128;

/// A proper divisor of the odd composite `n`, if one of the walks finds it.
pub(crate) fn divisor(n: u64, limits: &Limits) -> Result<Option<u64>, Error> {
    for c in 1..=WALKS {
        limits.report(Stage::Factoring, c - 1, WALKS)?;
        if let Some(divisor) = walk(n, c) {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}

/// It takes at most 32·n^¼ steps, which is a few milliseconds.
fn walk(n: u64, c: u64) -> Option<u64> {
    let ring = Montgomery::new(n);
    let step = |x| ring.minus(ring.times(x, x), c);
    let (mut x, mut stretch) = (0, BATCH);
    while stretch <= BATCH.max(16 * n.isqrt().isqrt()) {
        // Each stretch is compared with the point before it.
        let mark = x;
        for _ in 0..stretch / BATCH {
            let (start, mut product) = (x, 1);
            for _ in 0..BATCH {
                x = step(x);
                product = ring.times(product, ring.minus(x, mark));
            }
            if gcd(product, n) > 1 {
                let again = std::iter::successors(Some(step(start)), |&x| Some(step(x)));
                let mut gcds = again.take(BATCH as usize).map(|x| gcd(ring.minus(x, mark), n));
                return gcds.find(|&gcd| gcd > 1).filter(|&gcd| gcd < n);
            }
        }
        stretch *= 2;
    }
    None
}

/// Stein's algorithm.
fn gcd(mut any: u64, mut odd: u64) -> u64 {
    while any != 0 {
        any >>= any.trailing_zeros();
        (any, odd) = (any.abs_diff(odd), any.min(odd));
    }
    odd
}
