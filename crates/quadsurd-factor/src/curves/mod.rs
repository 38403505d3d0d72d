//! Lenstra's elliptic curve method. Its time follows the size of the prime that it finds.
//!
//! Curves run in batches of eight, one in each lane of a vector, and a round has a batch on each thread.

mod curve;
mod stages;

use quadsurd_modular::internal::{LANES, Modulus};
use quadsurd_ring::{Integer, Limits, Stage};
use rayon::prelude::*;

use self::stages::Stages;
use crate::Error;
use crate::thresholds::promised_digits;

/// The bounds of the curves that suit one size of prime.
struct Level {
    /// B₁
    first_bound: u64,
    /// B₂
    second_bound: u64,
    /// D, near the root of B₂.
    stride: u64,
}

/// For primes of about 6, 9, 12, 15, 20 and 25 digits.
const LEVELS: [Level; 6] = [
    Level { first_bound: 30, second_bound: 600, stride: 30 },
    Level { first_bound: 130, second_bound: 5000, stride: 120 },
    Level { first_bound: 500, second_bound: 30_000, stride: 210 },
    Level { first_bound: 2000, second_bound: 150_000, stride: 630 },
    Level { first_bound: 11_000, second_bound: 1_100_000, stride: 2310 },
    Level { first_bound: 50_000, second_bound: 5_000_000, stride: 4620 },
];
/// While B₁ times the square of the limbs is below this, a batch is over before another thread has woken.
const THREADED_WORK: u64 = 10_000;

/// The batches of curves at each level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Effort([u64; LEVELS.len()]);

impl Effort {
    pub(crate) const NONE: Self = Self([0; LEVELS.len()]);
    pub(crate) const FOR_A_WORD: Self = Self([1, 8, 4, 0, 0, 0]);
    pub(crate) const MOST: Self = Self([2, 2, 2, 4, 12, 270]);

    /// About a fifth of the time that the sieve takes for `digits` digits.
    pub(crate) fn before_sieve(digits: u32) -> Self {
        Self(match digits {
            ..=22 => [1, 4, 0, 0, 0, 0],
            23..=32 => [1, 1, 0, 0, 0, 0],
            33..=39 => [1, 1, 1, 0, 0, 0],
            40..=45 => [1, 1, 2, 0, 0, 0],
            46..=52 => [1, 1, 2, 4, 0, 0],
            53..=58 => [1, 1, 2, 4, 4, 0],
            59..=64 => [1, 1, 2, 4, 12, 0],
            _ => [1, 1, 2, 4, 12, 16],
        })
    }

    /// At the last level, over five times the curves that a prime of the promised size takes on
    /// average, so that it is missed less than once in e⁵ = 148. The tests below count them.
    pub(crate) fn beyond_sieve(digits: u32) -> Self {
        match promised_digits(digits) {
            25.. => Self::MOST,
            20.. => Self([2, 2, 2, 4, 82, 0]),
            _ => Self([2, 2, 2, 22, 0, 0]),
        }
    }

    /// What takes up to about a second.
    pub(crate) fn brief(digits: u32) -> Self {
        Self(match digits {
            ..=200 => [2, 2, 2, 4, 12, 0],
            201..=1000 => [2, 2, 2, 6, 0, 0],
            _ => [2, 2, 0, 0, 0, 0],
        })
    }

    /// The lesser of the two at each level.
    pub(crate) fn at_most(self, other: Self) -> Self {
        Self(std::array::from_fn(|level| self.0[level].min(other.0[level])))
    }

    /// In proportion to its time.
    fn cost(self) -> u64 {
        LEVELS.iter().zip(self.0).map(|(level, batches)| level.first_bound * batches).sum()
    }
}

/// A proper divisor of the odd composite `n`, if the curves of `effort` that are not yet `searched` find one.
pub(crate) fn divisor(
    n: &Integer,
    searched: &mut Effort,
    effort: Effort,
    limits: &Limits,
) -> Result<Option<Integer>, Error> {
    let modulus = Modulus::new(n);
    let limbs = modulus.zero().len() as u64;
    for (index, level) in LEVELS.iter().enumerate() {
        if searched.0[index] >= effort.0[index] {
            continue;
        }
        let stages = Stages::new(level.first_bound, level.second_bound, level.stride);
        let is_short = level.first_bound * limbs * limbs < THREADED_WORK;
        let threads = if is_short { 1 } else { rayon::current_num_threads() as u64 };
        let bytes = (stages.numbers() * modulus.bytes_per_number()) as f64;
        limits.admit_memory(threads.min(effort.0[index]) as f64 * bytes)?;

        while searched.0[index] < effort.0[index] {
            let done = searched.cost().min(effort.cost());
            let poll = || Ok(limits.report(Stage::Factoring, done, effort.cost())?);
            let run = |batch: u64| {
                // Each curve has its own σ, and those below 6 are degenerate.
                let sigma = 6 + LANES as u64 * (batch * LEVELS.len() as u64 + index as u64);
                stages.divisor(modulus.clone(), sigma, &poll).transpose()
            };
            let round = searched.0[index]..effort.0[index].min(searched.0[index] + threads);
            let found = match is_short {
                true => run(round.start),
                false => round.clone().into_par_iter().find_map_first(run),
            };
            // A round that finds one prime may have met another, so it does not count as searched.
            if found.is_some() {
                return found.transpose();
            }
            searched.0[index] = round.end;
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::rug::ops::Pow;

    use super::*;

    /// Of `count` primes among the largest that are promised in a number of `digits` digits.
    /// A curve's chance does not depend on the other factor, so a short one stands in for it.
    fn missed(digits: u32, count: u32) -> usize {
        let (effort, other) =
            (Effort::beyond_sieve(digits), (Integer::from(1) << 120u32).next_prime());
        let top = Integer::from(10).pow(promised_digits(digits));
        let search = |seed: u32| {
            let p = (top.clone() - top.clone() / 100_003u32 * (seed + 1)).next_prime();
            let mut searched = Effort::NONE;
            let found = divisor(&(p.clone() * &other), &mut searched, effort, &Limits::default());
            (found != Ok(Some(p)), searched.cost())
        };
        let outcomes: Vec<(bool, u64)> = (0..count).into_par_iter().map(search).collect();
        let missed = outcomes.iter().filter(|(is_missed, _)| *is_missed).count();
        let mean = outcomes.iter().map(|(_, cost)| cost).sum::<u64>() / u64::from(count);
        println!(
            "{digits} digits: {missed} of {count} missed, with {mean} of {} spent",
            effort.cost()
        );
        missed
    }

    #[test]
    fn primes_of_15_digits_are_found_99_times_in_100() {
        assert!(missed(6000, 200) <= 2);
    }

    #[test]
    #[ignore = "takes minutes"]
    fn each_promised_size_is_found_99_times_in_100() {
        assert!(missed(6000, 2000) <= 20);
        assert!(missed(400, 1000) <= 10);
        assert!(missed(120, 200) <= 2);
    }
}
