//! Factoring within a stated effort.
//!
//! Trial division takes the small primes, elliptic curves those that are small beside the number,
//! and the quadratic sieve the rest. Whatever a crate returns is only taken as a hint: it is checked
//! by division, and each part is tested for primality here.

mod curves;
mod sieve;

use std::collections::BTreeMap;

use quadsurd_ring::rug::integer::IsPrime;
use quadsurd_ring::{Integer, Limits, Ring};

use crate::Error;

/// Trial division goes up to here.
const TRIAL_BOUND: u32 = 1 << 16;
/// What is left of a number of one word at this divisor is tested for primality.
const EARLY_TEST: u32 = 257;
/// A longer number takes many seconds to test for primality.
const MOST_BITS: usize = 20_000;

/// The primes of |`n`| with their exponents, for `n` other than 0.
/// A prime above 2⁶⁴ is one that passes the Baillie–PSW test, which no known composite does.
pub fn factor(n: &Integer, limits: &Limits) -> Result<BTreeMap<Integer, u32>, Error> {
    let (mut primes, mut rest) = (BTreeMap::new(), n.clone().abs());
    for p in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        let divides = match rest.to_u64() {
            Some(word) if word < u64::from(p).pow(2) || p == EARLY_TEST && is_prime(&rest) => break,
            Some(word) => word.is_multiple_of(p.into()),
            None => rest.is_divisible_u(p),
        };
        if divides {
            primes.insert(p.into(), rest.remove_factor_mut(&p.into()));
        }
    }
    let (mut pending, mut hints) = (vec![(rest, 1)], limits.known_primes.clone());
    while let Some((mut n, exponent)) = pending.pop() {
        let hinted = |hints: &[Integer]| hints.iter().find_map(|hint| proper_divisor(&n, hint));
        let divisor = match hinted(&hints).or_else(|| root(&n)) {
            _ if n == 1 => continue,
            None if n.significant_digits::<bool>() <= MOST_BITS => {
                if is_prime(&n) {
                    *primes.entry(n).or_insert(0) += exponent;
                    continue;
                }
                match curves::divisor(&n, limits)? {
                    Some(divisor) => hints.push(divisor),
                    None => hints.extend(sieve::divisors(&n, limits)?),
                }
                hinted(&hints)
            }
            divisor => divisor,
        };
        let Some(divisor) = divisor else { return Err(Error::Unsplit(n.into())) };
        let times = n.remove_factor_mut(&divisor);
        pending.extend([(n, exponent), (divisor, times * exponent)]);
    }
    Ok(primes)
}

fn is_prime(n: &Integer) -> bool {
    n.is_probably_prime(24) != IsPrime::No
}

fn proper_divisor(n: &Integer, hint: &Integer) -> Option<Integer> {
    Some(Integer::from(n.gcd_ref(hint))).filter(|divisor| *divisor > 1 && divisor < n)
}

/// A proper root of `n`, if it is a perfect power. It has no prime that trial division would find.
fn root(n: &Integer) -> Option<Integer> {
    let is_power =
        *n > 1 && n.significant_digits::<bool>() <= 50 * MOST_BITS && n.is_perfect_power();
    let most = if is_power { n.digits() as u32 } else { 0 };
    let mut roots = (2..=most).map(|degree| n.clone().root_rem(Integer::new(), degree));
    roots.find(|(_, rest)| *rest == 0).map(|(root, _)| root)
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use quadsurd_ring::rug::ops::Pow;

    use super::*;

    /// A prime of that many digits.
    fn prime(digits: u32, seed: u32) -> Integer {
        (Integer::from(10).pow(digits - 1) * seed / 7u32 + Integer::from(3).pow(digits))
            .next_prime()
    }

    #[test]
    fn each_method_finds_its_share() {
        let shapes: [&[(u32, u32)]; 7] = [
            &[(3, 2), (5, 1)],
            &[(6, 1), (7, 1)],
            &[(16, 1), (17, 1)],
            &[(11, 3), (19, 2), (12, 1)],
            &[(24, 1), (25, 1)],
            &[(13, 1), (14, 2), (200, 1)],
            &[(90, 30)],
        ];
        for shape in shapes {
            let expected: BTreeMap<Integer, u32> =
                shape.iter().map(|&(digits, exponent)| (prime(digits, 22), exponent)).collect();
            let n: Integer =
                expected.iter().map(|(p, &exponent)| p.clone().pow(exponent)).product();
            assert_eq!(factor(&-n, &Limits::default()), Ok(expected));
        }
    }

    #[test]
    fn the_refusal_names_the_cofactor_and_known_primes_lift_it() {
        let (p, q, mut limits) = (prime(900, 22), prime(60, 59), Limits::default());
        let hard = Integer::from(&p * &q);
        assert_eq!(factor(&(hard.clone() * 12), &limits), Err(Error::Unsplit(hard.clone().into())));
        limits.known_primes = vec![15.into(), q.clone()];
        assert_eq!(factor(&hard, &limits), Ok([(p, 1), (q, 1)].into()));
    }

    #[test]
    fn both_methods_can_be_cancelled() {
        let limits = Limits::default().on_progress(|_| ControlFlow::Break(()));
        for digits in [20, 60] {
            let n = prime(digits, 22) * prime(digits, 59);
            assert_eq!(factor(&n, &limits), Err(quadsurd_ring::Error::Cancelled.into()));
        }
    }
}
