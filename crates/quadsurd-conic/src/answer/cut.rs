//! Runs, cut after any number of solutions: by passing them one by one, or by a search on their counts.

use quadsurd_ring::{ErrorKind, Integer, Limits, Ring, Stage};

use super::merge::Merge;
use super::runs::{Order, Run, Runs};
use super::sieve::TESTED;
use super::track::{Key, Track};
use crate::error::Result;
use crate::estimate::{GCD_TEST, PROBE, UNLIKE_MEMBER};

/// About the members that can be passed one by one within the limit on work.
const MOST_PASSED: f64 = 1e7;
/// The solutions that are passed between two reports.
const BATCH: u64 = 1 << 10;

pub(super) struct Cut {
    pub(super) before: Runs,
    pub(super) after: Runs,
    /// How many solutions are before it.
    pub(super) count: Integer,
}

/// Up to this many solutions of `runs` runs are passed sooner than they are searched for.
fn few(runs: usize) -> usize {
    32 + 4 * runs
}

/// The probes in which the secant method finds the solution with this `number`, if it does.
fn secant_probes(number: &Integer) -> u32 {
    16 + 4 * (number.significant_digits::<bool>() + 1).ilog2()
}

/// How many times a sieve's count is taken to be made, by the time of `probe` in the search for `number`.
/// It is refused sooner where the solutions can be passed one by one instead.
fn sieve_times(probe: u32, number: &Integer) -> f64 {
    f64::from(probe + 4).max(MOST_PASSED / number.to_f64().max(1.0))
}

impl Runs {
    /// Cuts them after the first `count` solutions, or after all if they are fewer.
    pub(super) fn cut(&self, count: &Integer, limits: &Limits) -> Result<Cut> {
        let part = |runs| Self::new(runs, self.order.clone());
        // The search narrows these to the solutions that tie with the first one after the cut.
        let (mut ties, mut left) = (self.clone(), count.clone());
        let searched = ties.search(&mut left, limits);
        let passing = if let Order::Unlike = self.order { UNLIKE_MEMBER } else { GCD_TEST };
        match (searched, passing.admit(left.to_f64(), 0.0, limits)) {
            (Ok(Some(count)), _) => {
                return Ok(Cut { before: self.clone(), after: part(Vec::new()), count });
            }
            (Ok(None), admission) => admission?,
            (Err(refusal), Ok(())) if refusal.kind() == ErrorKind::Limit => {}
            (Err(error), _) => return Err(error),
        }

        let (mut merge, total, mut passed) = (Merge::new(ties), left.to_u64_wrapping(), 0);
        while passed < total && merge.next(limits)?.is_some() {
            passed += 1;
            if passed % BATCH == 0 || matches!(self.order, Order::Unlike) {
                limits.report(Stage::Solving, passed, total)?;
            }
        }
        let (mut before, mut after) = (self.runs.clone(), self.runs.clone());
        for (number, run) in merge.runs.runs.into_iter().enumerate() {
            before[number].stretch.end = Some(run.stretch.start.clone());
            after[number].stretch.start = run.stretch.start;
        }
        Ok(Cut { before: part(before), after: part(after), count: count - left + passed })
    }

    /// Whether to test `count` members for their gcd takes less than to find the classes of the sieves.
    fn is_sooner_tested(&self, count: &Integer) -> Result<bool> {
        let mut classes = Integer::from(TESTED);
        for run in &self.runs {
            match (&run.sieve, &run.track) {
                _ if *count <= classes => break,
                // Each prime takes a discrete logarithm.
                (Some(sieve), Track::Ray(..)) if sieve.classes.get().is_none() => {
                    let primes = sieve.multiple.primes()?;
                    classes += primes.iter().map(|p| Integer::clone(p).sqrt()).sum::<Integer>();
                }
                _ => {}
            }
        }
        Ok(*count <= classes)
    }

    /// Passes all but a few of the first `count` solutions, and takes those off the count.
    /// If the runs have no more than that, it only returns how many they have.
    fn search(&mut self, count: &mut Integer, limits: &Limits) -> Result<Option<Integer>> {
        if self.is_sieved() && self.is_sooner_tested(count)? {
            return Ok(None);
        }
        for sieve in self.runs.iter().filter_map(|run| run.sieve.as_ref()) {
            sieve.sifted()?;
        }
        if let Some(all) = self.count(sieve_times(0, count))?.filter(|all| all <= count) {
            return Ok(Some(all));
        }
        let keys: &[Key] = match self.order {
            Order::Written => &[Key::Height, Key::X, Key::Y],
            Order::Laps { .. } => &[Key::Lap, Key::Rank],
            Order::Unlike => &[],
        };
        for &key in keys {
            narrow(&mut self.runs, key, count, limits)?;
        }
        Ok(None)
    }
}

/// A value of a key, and how many solutions are below it.
struct Probe {
    value: Integer,
    below: Integer,
}

impl Probe {
    /// The value with `aim` solutions below it, on the line through the two.
    fn secant(&self, other: &Self, aim: Integer) -> Option<Integer> {
        let (rise, run) = (other.below.clone() - &self.below, other.value.clone() - &self.value);
        (rise != 0).then(|| (aim - &self.below) * run / rise + &self.value)
    }
}

/// The key of the solution after the cut is at least `low`, and below any `high`.
struct Bracket {
    /// The least key of all.
    least: Integer,
    low: Integer,
    high: Option<Integer>,
}

impl Bracket {
    fn holds(&self, value: &Integer) -> bool {
        *value > self.low && self.high.as_ref().is_none_or(|high| value < high)
    }

    /// Its middle, or with no `high` a value twice as far from the least.
    fn split(&self) -> Integer {
        match &self.high {
            Some(high) => Integer::from(&self.low + high) >> 1,
            None => Integer::from(&self.low * 2) - &self.least + 1,
        }
    }
}

/// Passes the solutions of `runs` by their `key`, and takes them off `count`. It stops when few are
/// left to pass, or when the runs hold only the solutions whose key is that of the one after the cut.
///
/// Counts grow smoothly with a key, so the secant method mostly takes O(log log `count`) probes.
/// Doubling and bisection finish where it does not.
fn narrow(runs: &mut [Run], key: Key, count: &mut Integer, limits: &Limits) -> Result<()> {
    let mut runs = Vec::from_iter(runs);
    runs.retain_mut(|run| run.align());
    let keys = runs.iter().map(|run| run.track.key(key, &run.stretch.start));
    let Some(least) = keys.min() else { return Ok(()) };
    let (wanted, most_probes) = (count.clone(), secant_probes(count));
    let mut guess = Some(wanted.clone() / runs.len() + &least);
    let mut latest = Probe { value: least.clone(), below: Integer::new() };
    let mut bracket = Bracket { low: least.clone(), high: None, least };
    for probe in 1.. {
        if *count <= few(runs.len()) || !bracket.holds(&bracket.split()) {
            break;
        }
        let secant = guess.take().filter(|guess| probe <= most_probes && bracket.holds(guess));
        let value = secant.unwrap_or_else(|| bracket.split());
        let bisections = if probe > most_probes { 2 * count.significant_bits() } else { 0 };
        let probes = f64::from(probe.max(most_probes) + bisections);
        PROBE.admit(probes * runs.len() as f64, value.digits(), limits)?;
        limits.report(Stage::Solving, 0, 1)?;

        let firsts = Vec::from_iter(runs.iter().map(|run| run.first_with(key, &value)));
        let below = count_before(&runs, &firsts, sieve_times(probe, &wanted))?;
        if let Some(below) = &below {
            let next = Probe { value: value.clone(), below: wanted.clone() - &*count + below };
            guess = next.secant(&latest, wanted.clone() - few(runs.len()) / 2);
            latest = next;
        }
        let stretches = runs.iter_mut().map(|run| &mut run.stretch);
        if let Some(below) = below.filter(|below| below <= count) {
            stretches.zip(firsts.into_iter().flatten()).for_each(|(own, first)| own.start = first);
            *count -= below;
            bracket.low = value;
        } else {
            stretches.zip(firsts).for_each(|(own, first)| own.end = first);
            bracket.high = Some(value);
        }
        runs.retain_mut(|run| run.align());
    }
    Ok(())
}

/// How many solutions `runs` have before their `ends`, or `None` if one has no end.
fn count_before(
    runs: &[&mut Run],
    ends: &[Option<Integer>],
    times: f64,
) -> Result<Option<Integer>> {
    let mut count = Integer::new();
    for (run, end) in runs.iter().zip(ends) {
        let Some(end) = end else { return Ok(None) };
        count += run.count(&run.stretch.start..end, times * runs.len() as f64)?;
    }
    Ok(Some(count))
}
