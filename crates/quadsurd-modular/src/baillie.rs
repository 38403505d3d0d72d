//! The Baillie–PSW test: a strong test to base 2, and a strong Lucas test with Selfridge's parameters.
//!
//! It is the test that GMP runs, for the lengths at which our own products are faster.

use quadsurd_ring::{Error, Integer, Limits, Residue};

use crate::lucas_pair;
use crate::products::power;

/// `n` is odd and above 1.
pub(crate) fn passes_baillie_psw(n: &Integer) -> Result<bool, Error> {
    Ok(passes_miller(n) && passes_lucas(n)?)
}

/// The odd part of an even number, and its factors of 2.
fn odd_part(even: Integer) -> (Integer, u32) {
    let twos = even.find_one(0).unwrap_or(0);
    (even >> twos, twos)
}

fn passes_miller(n: &Integer) -> bool {
    let minus_one = Integer::from(n - 1);
    let (odd, twos) = odd_part(minus_one.clone());
    let mut x = power(&2.into(), &odd, n);
    if x == 1 {
        return true;
    }
    for _ in 0..twos {
        if x == minus_one {
            return true;
        }
        x = x.square() % n;
    }
    false
}

/// D is the first of 5, −7, 9, … with (D/n) = −1, and the roots of x² − x + (1 − D)/4 have the
/// quotient α. With n + 1 = d·2ˢ, the test asks that αᵈ = 1, or α^(d·2ʳ) = −1 for some r < s.
///
/// α has norm 1. So αᵏ = ±1 just when Vₖ and Vₖ₊₁ are ±V₀ and ±V₁, and α²ᵏ = −1 just when Vₖ = 0.
fn passes_lucas(n: &Integer) -> Result<bool, Error> {
    if n.is_perfect_square() {
        return Ok(false);
    }
    let mut d = Integer::from(5);
    while d.jacobi(n) != -1 {
        d = if d > 0 { -d - 2 } else { 2 - d };
    }
    let q: Integer = (1 - d) / 4;
    let Ok(inverse) = q.invert(n) else { return Ok(false) };
    let trace = Residue::new(&(inverse - 2u32), n)?;
    let (odd, twos) = odd_part(Integer::from(n + 1));
    // Like GMP's test, it makes no report.
    let pair = lucas_pair(&trace, false, &odd, &Limits::default())?;
    let [mut v, next] = pair.map(|v| v.value().clone());
    let is_power = |sign: i32| {
        v.is_congruent(&(2 * sign).into(), n)
            && next.is_congruent(&(trace.value() * sign).into(), n)
    };
    if is_power(1) || is_power(-1) {
        return Ok(true);
    }
    for _ in 1..twos {
        if v == 0 {
            return Ok(true);
        }
        v = (v.square() - 2u32) % n;
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::rug::integer::IsPrime;

    use super::*;
    use crate::is_prime;
    use crate::prime::is_word_prime;
    use crate::products::FOLDED_BITS;

    #[test]
    fn each_half_passes_the_primes_and_just_its_known_pseudoprimes() {
        let wrong = |test: &dyn Fn(&Integer) -> bool| -> Vec<u64> {
            (3..60_000u64).step_by(2).filter(|&n| test(&n.into()) != is_word_prime(n)).collect()
        };
        let miller = [2047, 3277, 4033, 4681, 8321, 15_841, 29_341, 42_799, 49_141, 52_633];
        assert_eq!(wrong(&passes_miller), miller);
        let lucas = [5459, 5777, 10_877, 16_109, 18_971, 22_499, 24_569, 25_199, 40_309, 58_519];
        assert_eq!(wrong(&|n| passes_lucas(n).unwrap()), lucas);
    }

    #[test]
    fn long_numbers_agree_with_gmp_on_each_side_of_the_threshold() {
        let start = *FOLDED_BITS.start();
        let power = |exponent: usize| Integer::from(1) << exponent;
        // Composite Mersenne and Fermat numbers pass the test to base 2.
        let mut numbers = vec![power(1277) - 1, power(1279) - 1, power(2048) + 1];
        for length in [start - 1, start] {
            let p = (power(length) / 3u32 * 2u32).next_prime();
            numbers.extend((0..40u32).map(|step| p.clone() + 2 * step));
        }
        for n in numbers {
            let expected = n.is_probably_prime(24) != IsPrime::No;
            assert_eq!(is_prime(&n, &Limits::default()), Ok(expected), "{n}");
        }
    }
}
