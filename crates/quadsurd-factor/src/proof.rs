//! A proof of primality from the primes of n − 1 and n + 1 (Pocklington, 1914; Morrison, 1975;
//! Brillhart, Lehmer and Selfridge, 1975).
//!
//! # The proof
//!
//! n is odd. On the side of n − 1 let D = 1, and on that of n + 1 fix a D with (D/n) = −1. Call the
//! side's number m. For k² − D prime to n, α = (k + √D)/(k − √D) has norm 1, so modulo any prime p
//! of n its order divides p − (D/p). Since Vⱼ − 2 = (αʲ − 1)²/αʲ, αʲ is 1 there just when p | Vⱼ − 2.
//!
//! 1. Let q be a proven prime of m. If n | Vₘ − 2, and V at m/q less 2 is prime to n, then all of
//!    the power of q in m divides the order of α, and so divides p − (D/p), for every p.
//! 2. Let F₁ | n − 1 and F₂ | n + 1 be products of such powers, and F their lcm. Then each p is 1
//!    modulo F₁ and (D/p) modulo F₂, so it is 1 or n modulo F. One p has (D/p) = −1, and is n.
//! 3. So a composite n is (r + iF)(1 + jF), with r = n mod F, i ≥ 0 and j ≥ 1. If i = 0, r divides n.
//! 4. Otherwise let G be either of F₁ and F₂, with r ≡ e = ±1 (mod G), and let n < F²(G − 1). Then
//!    ij < G − 1, so t = i + ej is less than G in size. And N = (n − r)/F = i + rj + ijF is t modulo
//!    G. That leaves two values of t, and for each eFj² − (r − e + tF)j + N − t = 0.
//!
//! If neither r nor a root j gives a divisor, n is prime. With one side, F need only pass ∛n.

use quadsurd_modular::internal::lucas_v;
use quadsurd_ring::internal::bits;
use quadsurd_ring::internal::product_cost;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::factor::{Factoring, proper_divisor};
use crate::thresholds::SIEVE_DIGITS;
use crate::{Error, is_prime};

/// In each round of factoring, parts of up to this many digits are split whatever it takes.
const ROUNDS: [u32; 6] = [0, 20, 32, 42, 52, SIEVE_DIGITS];
/// The α that are tried for one q. If n is prime, about one in q fails.
const MOST_TRIES: u32 = 1000;

/// Whether `n` is a prime, with a proof either way.
///
/// It factors n − 1 and n + 1 until about a third of the digits are known, and proves those primes
/// in turn. That takes milliseconds at 50 digits, and at most seconds at 70. A longer prime gives
/// [`Error::Unproven`], unless its neighbours are easy to factor.
///
/// ```
/// use quadsurd_factor::{Integer, Limits, prove_prime};
///
/// assert!(prove_prime(&((Integer::from(1) << 521) - 1), &Limits::default())?);
/// # Ok::<(), quadsurd_factor::Error>(())
/// ```
pub fn prove_prime(n: &Integer, limits: &Limits) -> Result<bool, Error> {
    // The test is a proof for a word, and for any number that fails it.
    let passes = is_prime(n, limits)?;
    if !passes || bits(n) <= 64 {
        return Ok(passes);
    }
    match decide(n, limits) {
        Err(Error::Unproven(_)) => Err(unproven(n)),
        decided => decided,
    }
}

fn unproven(n: &Integer) -> Error {
    Error::Unproven(n.clone().into())
}

/// The proof alone, for any odd `n` above 1.
fn decide(n: &Integer, limits: &Limits) -> Result<bool, Error> {
    if n.is_perfect_square() {
        return Ok(false);
    }
    // Modulo a number that is no square, some symbol is −1.
    let mut radicand = Integer::from(2);
    while radicand.jacobi(n) != -1 {
        radicand += 1;
    }
    let mut sides = [Side::new(n, 1, 1.into(), limits)?, Side::new(n, -1, radicand, limits)?];
    for digits in ROUNDS {
        // The side with less left to factor is likely to be quicker.
        sides.sort_by_key(|side| side.factoring.bits_left());
        for index in 0..2 {
            sides[index].factoring.split_short_parts(digits, limits)?;
            if let Some(primes) = enough_primes(n, &mut sides) {
                return decide_from(n, &sides, &primes, limits);
            }
        }
    }
    Err(unproven(n))
}

/// n − 1 or n + 1.
struct Side {
    /// e
    sign: i32,
    /// m = n − e
    order: Integer,
    /// D
    radicand: Integer,
    factoring: Factoring,
    /// F₁ or F₂
    part: Integer,
}

/// A prime q of the side with this index.
type SidePrime = (Integer, usize);

impl Side {
    fn new(n: &Integer, sign: i32, radicand: Integer, limits: &Limits) -> Result<Self, Error> {
        let order = Integer::from(n - sign);
        Ok(Self {
            sign,
            factoring: Factoring::new(&order, limits)?,
            order,
            radicand,
            part: 1.into(),
        })
    }

    /// Step 1 for `q`. If it is false, `n` has been shown to be composite.
    fn has_witness(&self, n: &Integer, q: &Integer, limits: &Limits) -> Result<bool, Error> {
        let cofactor = Integer::from(&self.order / q);
        for k in 0..MOST_TRIES {
            let Ok(inverse) = (k * k - self.radicand.clone()).invert(n) else { continue };
            let trace = (inverse * 2u32 * (self.radicand.clone() + k * k)).rem_euc(n);
            let v = lucas_v(&trace, &cofactor, n, limits)?;
            let gap = Integer::from(&v - 2);
            if !gap.is_divisible(n) {
                return Ok(gap.gcd(n) == 1 && lucas_v(&v, q, n, limits)? == 2);
            }
        }
        Err(unproven(n))
    }
}

/// F, and the side of the larger G.
fn modulus_and_side([first, second]: &[Side; 2]) -> (Integer, &Side) {
    (first.part.lcm_ref(&second.part).into(), if first.part < second.part { second } else { first })
}

/// The least of the primes found so far that give n < F²(G − 1), if any do. Sets F₁ and F₂ to match.
fn enough_primes(n: &Integer, sides: &mut [Side; 2]) -> Option<Vec<SidePrime>> {
    let mut primes = Vec::new();
    for (index, side) in sides.iter_mut().enumerate() {
        side.part = 1.into();
        primes.extend(side.factoring.primes().map(|q| (Integer::clone(q), index)));
    }
    primes.sort();
    for count in 1..=primes.len() {
        let (q, index) = &primes[count - 1];
        let Side { order, part, .. } = &mut sides[*index];
        *part *= &*order / order.clone().remove_factor(q).0;
        let (modulus, side) = modulus_and_side(sides);
        if *n < modulus.square() * (side.part.clone() - 1u32) {
            primes.truncate(count);
            return Some(primes);
        }
    }
    None
}

fn decide_from(
    n: &Integer,
    sides: &[Side; 2],
    primes: &[SidePrime],
    limits: &Limits,
) -> Result<bool, Error> {
    /// For each bit and each prime: a ladder or two, with their reductions.
    const PRODUCTS: f64 = 8.0;
    let work = (primes.len() * bits(n)) as f64 * PRODUCTS * product_cost(n.digits());
    limits.admit_work(Magnitude::new(work), "prove a shorter prime")?;
    for (q, index) in primes {
        if !sides[*index].has_witness(n, q, limits)? {
            return Ok(false);
        }
        if !prove_prime(q, limits)? {
            return Err(unproven(n));
        }
    }
    let (modulus, side) = modulus_and_side(sides);
    Ok(!has_divisor(n, &modulus, &side.part, side.sign))
}

/// Steps 3 and 4: whether n = (r + iF)(1 + jF), with both factors above 1.
fn has_divisor(n: &Integer, f: &Integer, g: &Integer, e: i32) -> bool {
    let (quotient, r) = n.clone().div_rem(f.clone());
    if proper_divisor(n, &r).is_some() {
        return true;
    }
    let t = Integer::from(&quotient % g);
    for t in [t.clone() - g, t] {
        let (a, b, c) = (Integer::from(f * e), t.clone() * f + &r - e, &quotient - t);
        let discriminant = Integer::from(b.square_ref()) - c * &a * 4u32;
        if !discriminant.is_perfect_square() {
            continue;
        }
        let root = discriminant.sqrt();
        for numerator in [b.clone() - &root, b + root] {
            let j = numerator / &a / 2u32;
            if proper_divisor(n, &(j * f + 1u32)).is_some() {
                return true;
            }
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use quadsurd_modular::internal::is_word_prime;
    use std::ops::ControlFlow;

    use quadsurd_ring::rug::ops::Pow;

    use super::*;

    #[test]
    fn the_proof_alone_decides_each_small_number() {
        for n in (3..30_000u64).step_by(2) {
            let decided = decide(&n.into(), &Limits::default());
            assert_eq!(decided == Ok(true), is_word_prime(n), "{n}");
        }
    }

    #[test]
    fn the_proof_alone_accepts_no_pseudoprime() {
        let limits = Limits::default();
        // Strong pseudoprimes to the first 1, 4, 8, 11, 12 and 13 primes, and to Lucas's test.
        let strong: [u128; 8] = [
            2047,
            3_215_031_751,
            341_550_071_728_321,
            3_825_123_056_546_413_051,
            318_665_857_834_031_151_167_461,
            3_317_044_064_679_887_385_961_981,
            5459,
            5777,
        ];
        let mut composites = strong.map(Integer::from).to_vec();
        // Chernick's Carmichael numbers, and those of Lucas, in which each p + 1 divides n + 1.
        for (start, sign) in [1u64, 1 << 20, 1 << 40].into_iter().flat_map(|k| [(k, 1), (k, -1)]) {
            let factors = (start..).map(|k| [6, 12, 18].map(|m| (m * k).wrapping_add_signed(sign)));
            let all_prime = factors.filter(|primes| primes.iter().all(|&p| is_word_prime(p)));
            composites.extend(all_prime.take(6).map(|primes| primes.iter().product::<Integer>()));
        }
        for n in composites {
            assert_ne!(decide(&n, &limits), Ok(true), "{n}");
            assert_eq!(prove_prime(&n, &limits), Ok(false), "{n}");
        }
    }

    #[test]
    fn the_last_step_finds_each_product_that_the_congruences_allow() {
        for (first, second) in [(2, 30), (30, 2), (12, 10), (10, 12), (14, 16), (45, 1), (1, 45)] {
            let f = Integer::from(first).lcm(&second.into());
            let (g, e) = if first < second { (second, -1) } else { (first, 1) };
            let r = (1..).find(|r| (r - 1) % first == 0 && (r + 1) % second == 0).unwrap();
            for (i, j) in (0..g).flat_map(|i| (1..g).map(move |j| (i, j))) {
                let n: Integer = (f.clone() * i + r) * (f.clone() * j + 1);
                if (i > 0 || r > 1) && n < f.clone().square() * (g - 1) {
                    assert!(has_divisor(&n, &f, &g.into(), e), "{n} with {first} and {second}");
                }
            }
        }
    }

    #[test]
    fn primes_of_up_to_70_digits_are_proven() {
        let lengths = (20..=50).flat_map(|digits| [digits; 3]).chain([55, 60, 65, 70]);
        for (seed, digits) in lengths.enumerate() {
            let p = (Integer::from(10).pow(digits) / 1009u32 * (1000 - seed)).next_prime();
            assert_eq!(prove_prime(&p, &Limits::default()), Ok(true), "{p}");
        }
    }

    #[test]
    fn a_longer_prime_is_proven_or_refused_and_can_be_cancelled() {
        let limits = Limits::default();
        let proth: Integer = (Integer::from(3) << 534) + 1;
        assert_eq!(prove_prime(&proth, &limits), Ok(true));
        let hard = Integer::from(7).pow(250).next_prime();
        assert_eq!(prove_prime(&hard, &limits), Err(unproven(&hard)));
        let cancelled = limits.on_progress(|_| ControlFlow::Break(()));
        assert_eq!(prove_prime(&hard, &cancelled), Err(quadsurd_ring::Error::Cancelled.into()));
    }
}
