//! Factoring: which method is tried on which part, and in what order.
//!
//! A method only proposes a divisor. The part is divided by it here, and what is left is tested for
//! primality, so no fault in a method can give a wrong factor.

use std::collections::BTreeMap;
use std::ops::Range;

use quadsurd_modular::internal::is_word_prime;
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Ring, Stage};

use crate::curves::{self, Effort};
use crate::thresholds::{RHO_BITS, SIEVE_DIGITS, TESTED_BITS};
use crate::{Error, Prime, is_prime, power, primes, rho, sieve};

/// The primes of |`n`|, with their exponents.
///
/// A number of up to 70 digits is factored completely, which takes seconds at most. In a longer one,
/// primes of up to this many digits are found at least 99 times in 100:
///
/// | Digits of the number | Digits of the prime |
/// |---|---|
/// | Up to 120 | 25 |
/// | Up to 400 | 20 |
/// | Up to 6000 | 15 |
///
/// A longer number has only its primes below 2¹⁶ taken out, its root if it is a power, and those in
/// [`Limits::known_primes`]. A part that is left and is not shown to be prime gives [`Error::Unsplit`].
///
/// ```
/// use quadsurd_factor::{Integer, Limits, factor};
///
/// let primes = factor(&Integer::from(-360), &Limits::default())?;
/// let powers: Vec<String> = primes.iter().map(|(p, exponent)| format!("{p}^{exponent}")).collect();
/// assert_eq!(powers, ["2^3", "3^2", "5^1"]);
/// # Ok::<(), quadsurd_factor::Error>(())
/// ```
pub fn factor(n: &Integer, limits: &Limits) -> Result<BTreeMap<Prime, u32>, Error> {
    factor_with(n, Effort::beyond_sieve, limits)
}

/// [`factor`], for a question that can be left open. It gives `None` in place of a long search.
///
/// Up to 70 digits the two are the same. Beyond, this one runs only the first few curves, which find
/// primes of about 15 digits, or fewer in a number of thousands of digits.
pub fn factor_briefly(n: &Integer, limits: &Limits) -> Result<Option<BTreeMap<Prime, u32>>, Error> {
    match factor_with(n, Effort::brief, limits) {
        Err(Error::Unsplit(_)) => Ok(None),
        found => found.map(Some),
    }
}

/// The curves for a part that is too long for the sieve, by its digits.
type Search = fn(u32) -> Effort;

fn factor_with(
    n: &Integer,
    search: Search,
    limits: &Limits,
) -> Result<BTreeMap<Prime, u32>, Error> {
    if n.is_zero() {
        return Err(Error::Zero);
    }
    let mut factoring = Factoring::new(n, limits)?;
    match factoring.next_unsplit(&|part| attempts(part, search), limits)? {
        Some(part) => Err(Error::Unsplit(part.n.into())),
        None => Ok(factoring.found),
    }
}

/// What is tried on a composite that is no power, in order.
type Plan<'a> = &'a dyn Fn(&Integer) -> Vec<Attempt>;

/// A factorisation under way.
pub(crate) struct Factoring {
    found: BTreeMap<Prime, u32>,
    pending: Vec<Part>,
}

impl Factoring {
    /// Starts with trial division. `n` is not 0.
    pub(crate) fn new(n: &Integer, limits: &Limits) -> Result<Self, Error> {
        let mut found = BTreeMap::new();
        let rest = without_small_primes(n.clone().abs(), &mut found, limits)?;
        Ok(Self { found, pending: vec![Part { n: rest, exponent: 1, searched: Effort::NONE }] })
    }

    /// Goes on until no part is left, or takes out one that the `plan` does not split.
    fn next_unsplit(&mut self, plan: Plan, limits: &Limits) -> Result<Option<Part>, Error> {
        while let Some(mut part) = self.pending.pop() {
            if part.n == 1 {
                continue;
            }
            match part.examine(plan, limits)? {
                Finding::Prime => *self.found.entry(Prime(part.n)).or_insert(0) += part.exponent,
                Finding::Unsplit => return Ok(Some(part)),
                Finding::Divisor(n) => {
                    let exponent = part.exponent * part.n.remove_factor_mut(&n);
                    // Curves find several primes at once in a short divisor, so it starts with the
                    // gentlest again.
                    self.pending.extend([part, Part { n, exponent, searched: Effort::NONE }]);
                }
            }
        }
        Ok(None)
    }

    /// Splits each part of up to `most` digits, and spends about as long on curves for each other.
    pub(crate) fn split_short_parts(&mut self, most: u32, limits: &Limits) -> Result<(), Error> {
        /// The curves before a sieve that is this much longer take about as long as the sieve.
        const MORE_DIGITS: u32 = 8;
        let plan = |part: &Integer| match digits(part) {
            _ if most == 0 => Vec::new(),
            digits if digits <= most || most == SIEVE_DIGITS => attempts(part, Effort::brief),
            digits => {
                let effort = Effort::before_sieve(most + MORE_DIGITS);
                vec![Attempt::Curves(effort.at_most(Effort::brief(digits)))]
            }
        };
        let mut unsplit = Vec::new();
        while let Some(part) = self.next_unsplit(&plan, limits)? {
            unsplit.push(part);
        }
        self.pending = unsplit;
        Ok(())
    }

    /// The primes found so far.
    pub(crate) fn primes(&self) -> impl Iterator<Item = &Prime> {
        self.found.keys()
    }

    /// The length of what is not yet factored.
    pub(crate) fn bits_left(&self) -> usize {
        self.pending.iter().map(|part| bits(&part.n)).sum()
    }
}

/// The decimal digits of a positive `n`.
pub(crate) fn digits(n: &Integer) -> u32 {
    let nearest = n.digits().round() as u32;
    nearest + u32::from(*n >= Integer::from(10).pow(nearest))
}

/// The gcd of the two, unless that is 1 or `n`.
pub(crate) fn proper_divisor(n: &Integer, other: &Integer) -> Option<Integer> {
    Some(Integer::from(n.gcd_ref(other))).filter(|divisor| *divisor > 1 && divisor < n)
}

/// Trial division, up to where the other methods are faster. What is left is odd.
fn without_small_primes(
    mut n: Integer,
    found: &mut BTreeMap<Prime, u32>,
    limits: &Limits,
) -> Result<Integer, Error> {
    if let Some(word) = n.to_u64() {
        return Ok(word_without_small_primes(word, found).into());
    }
    let bound = if bits(&n) <= 256 { 1 << 11 } else { 1 << 16 };
    for p in primes(2..bound) {
        let divides = match n.to_u64() {
            Some(word) if word < p * p => break,
            Some(word) => word.is_multiple_of(p),
            None => n.is_divisible_u(p as u32),
        };
        if bits(&n) > TESTED_BITS {
            limits.report(Stage::Factoring, p, bound)?;
        }
        if divides {
            let exponent = n.remove_factor_mut(&p.into());
            found.insert(Prime(p.into()), exponent);
        }
    }
    Ok(n)
}

/// The same for a word, where trying every odd number is faster than listing the primes.
fn word_without_small_primes(mut n: u64, found: &mut BTreeMap<Prime, u32>) -> u64 {
    let mut divisor = 2;
    while divisor < 1 << 8 && divisor * divisor <= n {
        while n.is_multiple_of(divisor) {
            n /= divisor;
            *found.entry(Prime(divisor.into())).or_default() += 1;
        }
        divisor += 1 + divisor % 2;
    }
    n
}

/// A factor whose primes are not yet known.
struct Part {
    n: Integer,
    /// Its exponent in the whole number.
    exponent: u32,
    /// The curves that found nothing in it, or in a multiple of it.
    searched: Effort,
}

/// One try with a fixed budget.
#[derive(Clone, Copy, Debug)]
enum Attempt {
    Rho,
    Curves(Effort),
    /// With this many times the usual factor base.
    Sieve(usize),
    /// By every odd number up to the root of a word. It cannot fail.
    Division,
}

/// The plan of [`factor`].
fn attempts(n: &Integer, search: Search) -> Vec<Attempt> {
    use Attempt::{Curves, Division, Rho, Sieve};
    if bits(n) <= RHO_BITS {
        return vec![Rho, Division];
    }
    if bits(n) <= 64 {
        return vec![Curves(Effort::FOR_A_WORD), Rho, Division];
    }
    match digits(n) {
        digits @ ..=SIEVE_DIGITS => {
            vec![Curves(Effort::before_sieve(digits)), Sieve(1), Sieve(2), Curves(Effort::MOST)]
        }
        digits => vec![Curves(search(digits))],
    }
}

enum Finding {
    Prime,
    /// It is a proper one.
    Divisor(Integer),
    Unsplit,
}

impl Part {
    fn examine(&mut self, plan: Plan, limits: &Limits) -> Result<Finding, Error> {
        let n = &self.n;
        if n.to_u64().is_some_and(is_word_prime) {
            return Ok(Finding::Prime);
        }
        if let Some(divisor) = limits.known_primes.iter().find_map(|p| proper_divisor(n, p)) {
            return Ok(Finding::Divisor(divisor));
        }
        if let Some(root) = power::root(n, limits)? {
            return Ok(Finding::Divisor(root));
        }
        if bits(n) > TESTED_BITS {
            return Ok(Finding::Unsplit);
        }
        if bits(n) > 64 && is_prime(n, limits)? {
            return Ok(Finding::Prime);
        }
        for attempt in plan(n) {
            if let Some(divisor) = self.attempt(attempt, limits)? {
                return Ok(Finding::Divisor(divisor));
            }
        }
        Ok(Finding::Unsplit)
    }

    fn attempt(&mut self, attempt: Attempt, limits: &Limits) -> Result<Option<Integer>, Error> {
        let n = &self.n;
        let word = n.to_u64_wrapping();
        let proposal = match attempt {
            Attempt::Rho => rho::divisor(word, limits)?.map(Integer::from),
            Attempt::Curves(effort) => curves::divisor(n, &mut self.searched, effort, limits)?,
            Attempt::Sieve(scale) => sieve::divisor(n, scale, limits)?,
            Attempt::Division => least_odd_divisor(word, limits)?.map(Integer::from),
        };
        Ok(proposal.and_then(|proposal| proper_divisor(n, &proposal)))
    }
}

fn least_odd_divisor(n: u64, limits: &Limits) -> Result<Option<u64>, Error> {
    /// The numbers between two reports.
    const BLOCK: u64 = 1 << 20;
    let divisor_in = |block: Range<u64>| block.step_by(2).find(|&odd| n.is_multiple_of(odd));
    let end = n.isqrt() + 1;
    for start in (3..end).step_by(BLOCK as usize) {
        limits.report(Stage::Factoring, start, end)?;
        if let Some(divisor) = divisor_in(start..end.min(start + BLOCK)) {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;

    fn part(n: Integer) -> Part {
        Part { n, exponent: 1, searched: Effort::NONE }
    }

    #[test]
    fn a_word_and_a_longer_number_lose_their_small_primes_alike() {
        let cofactors = [1u64, 251, 257, 65_521, 4_294_967_291, (1 << 61) - 1].map(Integer::from);
        for (small, large) in
            [2u32, 3, 251, 257].into_iter().flat_map(|p| cofactors.clone().map(|q| (p, q)))
        {
            for exponent in 1..10 {
                let n = Integer::from(Integer::u_pow_u(small, exponent)) * &large;
                let mut expected = BTreeMap::from([(Prime(small.into()), exponent)]);
                if large > 1 {
                    *expected.entry(Prime(large.clone())).or_default() += 1;
                }
                assert_eq!(factor(&n, &Limits::default()), Ok(expected), "{n}");
            }
        }
    }

    #[test]
    fn each_attempt_splits_a_number_alone_and_can_be_cancelled() {
        let cancelled = Limits::default().on_progress(|_| ControlFlow::Break(()));
        for prime_bits in [18u32, 27, 28, 33, 40] {
            let [p, q] =
                [5u64, 7].map(|start| Integer::from(start << (prime_bits - 3)).next_prime());
            for attempt in attempts(&(p.clone() * &q), Effort::beyond_sieve) {
                let outcome = |limits: &Limits| part(p.clone() * &q).attempt(attempt, limits);
                assert_eq!(outcome(&cancelled), Err(quadsurd_ring::Error::Cancelled.into()));
                // The curves before the sieve are meant for shorter primes.
                if matches!(attempt, Attempt::Curves(effort) if prime_bits > 32 && effort != Effort::MOST)
                {
                    continue;
                }
                let divisor = outcome(&Limits::default()).unwrap();
                assert!(divisor.is_some_and(|d| d == p || d == q), "{attempt:?} on {p} and {q}");
            }
        }
    }

    #[test]
    fn digits_are_counted_exactly() {
        for count in [1, 20, 70, 120, 400] {
            let power = Integer::from(10).pow(count);
            assert_eq!([digits(&(power.clone() - 1)), digits(&power)], [count, count + 1]);
        }
    }
}
