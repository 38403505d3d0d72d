//! The test for primality.

use quadsurd_ring::internal::{bits, product_cost};
use quadsurd_ring::rug::integer::IsPrime;
use quadsurd_ring::{Error, Integer, Limits, Magnitude, Ring};

use crate::baillie::passes_baillie_psw;
use crate::products::{Folding, Montgomery};

const SMALL_PRIMES: [u32; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether `n` is a prime, which no number below 2 is.
///
/// Below 2⁶⁴ the answer is proven. Above, it is that of the Baillie–PSW test, which no known
/// composite passes. Costs about three modular products for each bit of `n`, and is refused past
/// some 18,000 digits.
///
/// ```
/// use quadsurd_modular::{Integer, Limits, is_prime};
///
/// assert!(is_prime(&((Integer::from(1) << 127) - 1), &Limits::default())?);
/// # Ok::<(), quadsurd_modular::Error>(())
/// ```
pub fn is_prime(n: &Integer, limits: &Limits) -> Result<bool, Error> {
    /// For each bit, with their reductions.
    const PRODUCTS: f64 = 8.0;
    if let Some(word) = n.to_u64() {
        return Ok(is_word_prime(word));
    }
    if n.is_negative() || SMALL_PRIMES.iter().any(|&p| n.is_divisible_u(p)) {
        return Ok(false);
    }
    let work = bits(n) as f64 * PRODUCTS * product_cost(n.digits());
    limits.admit_work(Magnitude::new(work), "test a shorter number")?;
    if Folding::instructions_for(n).is_some() {
        return passes_baillie_psw(n);
    }
    // Up to 24 rounds, GMP runs Baillie–PSW and nothing else.
    Ok(n.is_probably_prime(24) != IsPrime::No)
}

/// Miller's test. The least composite that passes it to the bases 2, 7 and 61 is above 2³² (Jaeschke,
/// 1993), and to the first twelve primes above 2⁷⁸ (Sorenson and Webster, 2017).
pub fn is_word_prime(n: u64) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p.into())) {
        return n == u64::from(p);
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let bases: &[u32] = if n >> 32 == 0 { &[2, 7, 61] } else { &SMALL_PRIMES };
    let ring = Montgomery::new(n);
    let minus_one = n - ring.one();
    let twos = (n - 1).trailing_zeros();
    bases.iter().all(|&base| {
        let mut x = ring.power(ring.embed(base.into()), n >> twos);
        if x == ring.one() {
            return true;
        }
        for _ in 0..twos {
            if x == minus_one {
                return true;
            }
            x = ring.times(x, x);
        }
        false
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_agree_with_gmp() {
        let strong_pseudoprimes =
            [2047, 3_215_031_751, 4_759_123_141, 341_550_071_728_321, 3_825_123_056_546_413_051];
        let edges =
            (0..20_000).chain((1 << 32) - 2000..(1 << 32) + 2000).chain(u64::MAX - 2000..=u64::MAX);
        for n in edges.chain(strong_pseudoprimes) {
            let expected = Integer::from(n).is_probably_prime(30) != IsPrime::No;
            assert_eq!(is_word_prime(n), expected, "{n}");
        }
    }

    #[test]
    fn a_long_number_is_answered_or_refused_at_once() {
        let limits = Limits::default();
        let mersenne = |exponent: u32| (Integer::from(1) << exponent) - 1;
        assert_eq!(is_prime(&mersenne(521), &limits), Ok(true));
        assert_eq!(is_prime(&-mersenne(521), &limits), Ok(false));
        assert_eq!(is_prime(&mersenne(523), &limits), Ok(false));
        assert_eq!(is_prime(&mersenne(1_000_000), &limits), Ok(false));
        let refusal = is_prime(&mersenne(1_000_003), &limits).unwrap_err();
        assert_eq!(refusal.kind(), crate::ErrorKind::Limit);
    }
}
