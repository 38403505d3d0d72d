//! The multiplier k, and the factor base: the small primes modulo which kn is a square.

use quadsurd_ring::Integer;

use crate::primes;
use crate::word::{Montgomery, word_inverse};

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

/// A root of `a` modulo the odd prime `p`, by the method of Tonelli and Shanks.
fn tonelli(a: u32, p: u32) -> Option<u32> {
    if a == 0 {
        return Some(0);
    }
    let ring = Montgomery::new(p.into());
    let mut twos = (p - 1).trailing_zeros();
    let odd = u64::from(p >> twos);
    // An element of order 2ʲ gives j.
    let order = |mut x: u64| {
        let mut squarings = 0;
        while x != ring.one() {
            (x, squarings) = (ring.times(x, x), squarings + 1);
        }
        squarings
    };
    // Throughout, root² = a·error.
    let a = ring.embed(a.into());
    let power = ring.power(a, odd / 2);
    let mut root = ring.times(power, a);
    let mut error = ring.times(power, root);
    if order(error) == twos {
        return None;
    }
    if error != ring.one() {
        let mut odd_powers = (2..p).map(|z| ring.power(ring.embed(z.into()), odd));
        let mut generator = odd_powers.find(|&z| order(z) == twos)?;
        while error != ring.one() {
            let step = ring.power(generator, 1 << (twos - order(error) - 1));
            (twos, generator) = (order(error), ring.times(step, step));
            (root, error) = (ring.times(root, step), ring.times(error, generator));
        }
    }
    // A product by the plain 1 leaves Montgomery's form.
    Some(ring.times(root, 1) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_is_found_for_each_square_and_no_other() {
        for p in primes(3..300).chain([7681]).map(|p| p as u32) {
            let roots: Vec<(u32, u32)> = (0..p).filter_map(|a| Some((a, tonelli(a, p)?))).collect();
            assert_eq!(roots.len() as u32, p / 2 + 1);
            assert!(roots.iter().all(|&(a, root)| root * root % p == a), "{p}");
        }
    }
}
