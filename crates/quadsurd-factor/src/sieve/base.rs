//! The multiplier k, and the factor base: the small primes modulo which kn is a square.

use quadsurd_modular::internal::{tonelli, word_inverse};
use quadsurd_ring::Integer;

use crate::primes;

/// The multipliers that are tried are below this, and the primes that judge them.
const MOST_MULTIPLIER: u32 = 100;
const JUDGES: u64 = 200;

/// The odd primes of the base, with what the sieve needs of each in arrays of its own.
pub(super) struct Base {
    /// kn, which is 1 modulo 4.
    pub(super) discriminant: Integer,
    pub(super) primes: Vec<u32>,
    /// √(kn) modulo each. It is 0 for those that divide k.
    pub(super) roots: Vec<u32>,
    /// A number below 2³² is a multiple of the prime just when its product by the inverse, modulo 2³²,
    /// is at most the greatest quotient.
    pub(super) inverses: Vec<u32>,
    pub(super) greatest_quotients: Vec<u32>,
}

impl Base {
    /// A base of `size` primes for the odd `n`, which is no square. The error is a prime that divides `n`.
    pub(super) fn new(n: &Integer, size: usize) -> Result<Self, u32> {
        let discriminant = Integer::from(n * multiplier(n));
        let (mut chosen, mut roots) = (Vec::new(), Vec::new());
        // Half of all primes are taken, and this range has over three times `size`.
        let end = 4 * size as u64 * u64::from(size.ilog2() + 2);
        for p in primes(3..end).map(|p| p as u32) {
            let residue = discriminant.mod_u(p);
            if residue == 0 && n.is_divisible_u(p) {
                return Err(p);
            }
            if let Some(root) = tonelli(residue, p) {
                chosen.push(p);
                roots.push(root);
            }
            if chosen.len() == size {
                break;
            }
        }
        Ok(Self {
            discriminant,
            roots,
            inverses: chosen.iter().map(|&p| word_inverse(p.into()) as u32).collect(),
            greatest_quotients: chosen.iter().map(|&p| u32::MAX / p).collect(),
            primes: chosen,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.primes.len()
    }

    pub(super) fn largest(&self) -> u32 {
        self.primes[self.len() - 1]
    }
}

/// Knuth and Schroeppel's choice: the k for which small primes take the most out of a value, less
/// the √k that it adds.
fn multiplier(n: &Integer) -> u32 {
    let mut scores = Vec::new();
    for k in
        (n.mod_u(4)..MOST_MULTIPLIER).step_by(4).filter(|k| [9, 25, 49].iter().all(|s| k % s != 0))
    {
        // The values are even if kn is 1 modulo 8, and odd if it is 5.
        let twos = if k * n.mod_u(8) % 8 == 1 { 2.0 } else { 0.0 };
        scores.push((k, twos - f64::from(k).log2() / 2.0));
    }
    for p in primes(3..JUDGES).map(|p| p as u32) {
        let mut is_square = [false; JUDGES as usize];
        (1..=p / 2).for_each(|x| is_square[(x * x % p) as usize] = true);
        let (residue, share) = (n.mod_u(p), f64::from(p).log2() / f64::from(p - 1));
        for (k, score) in &mut scores {
            *score += match *k * residue % p {
                0 => share * f64::from(p - 1) / f64::from(p),
                residue if is_square[residue as usize] => 2.0 * share,
                _ => 0.0,
            };
        }
    }
    scores.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(n.mod_u(4), |(k, _)| k)
}
