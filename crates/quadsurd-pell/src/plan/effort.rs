//! How long to try small pairs one by one, in place of factoring the value that a form is to take.
//!
//! It only chooses between two ways to the same answer.

use quadsurd_factor::is_prime;
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

/// Up to this many digits, factoring takes about as long as setting out to try.
const TRIVIAL_DIGITS: f64 = 12.0;
/// Up to this many, a look at the factors costs more than the trials that it could spare.
const SHORT_DIGITS: f64 = 27.0;
/// Up to this many, factoring takes a fraction of a second.
const QUICK_DIGITS: f64 = 45.0;
/// Past this many, factoring gives up rather than take longer.
const LONGEST_DIGITS: f64 = 70.0;
/// Past this many, a test for a prime takes longer than the trials.
const TESTED_DIGITS: f64 = 1500.0;
/// The digits that make factoring take ten times as long.
const DIGITS_PER_DECADE: f64 = 9.0;
/// The primes up to this cost nothing to find.
const SMALL_PRIMES: u32 = 1000;
/// The most trials that are made when they may all be in vain.
const MOST_ON_CHANCE: f64 = 1e6;
/// The word operations in a trial on short numbers, and the digits that add as many again.
const TRIAL_COST: f64 = 200.0;
const TRIAL_DIGITS: f64 = 200.0;

/// A number of trials on short numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Effort(f64);

impl Effort {
    /// When every other way has been refused.
    pub(super) const LAST: Self = Self(f64::INFINITY);

    /// A small share of what factoring `n` may take.
    pub(super) fn before_factoring(n: &Integer, limits: &Limits) -> Self {
        let digits = n.digits();
        if digits <= TRIVIAL_DIGITS {
            return Self(0.0);
        }
        // Many short factors are quick to find, but make many classes.
        let least = (digits / 2.0).min(SHORT_DIGITS);
        let hard = if digits > SHORT_DIGITS { hard_digits(n, limits) } else { 0.0 };
        Self(10f64.powf(hard.clamp(least, LONGEST_DIGITS) / DIGITS_PER_DECADE))
    }

    /// Whether the factoring that it stands in for is quick.
    pub(super) fn is_slight(self) -> bool {
        self.0.log10() * DIGITS_PER_DECADE <= QUICK_DIGITS
    }

    /// Whether it allows no trial.
    pub(super) fn is_none(self) -> bool {
        self.0 == 0.0
    }

    /// The trials on numbers of `digits` digits, for a search that may find nothing.
    pub(super) fn on_chance(self, digits: f64) -> u64 {
        (self.0.min(MOST_ON_CHANCE) / weight(digits)).ceil() as u64
    }

    /// The `needed` trials on numbers of `digits` digits, if it and the limits allow them all.
    pub fn allowing(self, needed: &Integer, digits: f64, limits: &Limits) -> Option<u64> {
        let needed = needed.to_u64()?;
        let weighed = needed as f64 * weight(digits);
        let is_admitted = limits.admit_work(Magnitude::new(weighed * TRIAL_COST), "").is_ok();
        (weighed <= self.0 && is_admitted).then_some(needed)
    }
}

fn weight(digits: f64) -> f64 {
    1.0 + digits / TRIAL_DIGITS
}

/// The digits of the composite part of `n` that small and known primes leave.
fn hard_digits(n: &Integer, limits: &Limits) -> f64 {
    let known = limits.known_primes.iter().filter(|p| **p > 1).product::<Integer>();
    let mut rest = n.clone().abs();
    let mut common = (known * Integer::from(Integer::primorial(SMALL_PRIMES))).gcd(&rest);
    while common > 1 {
        rest.remove_factor_mut(&common);
        common.gcd_mut(&rest);
    }
    while rest > 1 && rest.is_perfect_square() {
        rest.sqrt_mut();
    }
    if rest.digits() <= TESTED_DIGITS && is_prime(&rest, limits) == Ok(true) {
        return 0.0;
    }
    rest.digits()
}
