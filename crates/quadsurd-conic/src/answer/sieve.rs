//! The members of a track with gcd(x, y) = 1.
//!
//! One member is simply tested. Only a count or a sum of many needs the primes that can divide
//! both, each of which bans some residue classes of the index.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Limits, Rational, Ring};

use super::kept;
use super::track::Track;
use crate::algebra::{Quadratic, along, sum_below};
use crate::error::Error;
use crate::estimate::admit_sieve;
use crate::point::Point;
use crate::solve::{Pair, Walk, roots_at};

/// So many members are tested before their common factors are suspected of dividing all.
const FIRST_TESTS: u64 = 32;

/// A number that gcd(x, y) divides at each solution.
pub(super) struct Multiple {
    pub(super) value: Integer,
    primes: OnceLock<Vec<Prime>>,
}

impl Multiple {
    pub(super) fn new(value: Integer) -> Arc<Self> {
        Self { value: value.abs(), primes: OnceLock::new() }.into()
    }

    pub(super) fn primes(&self, limits: &Limits) -> Result<&Vec<Prime>, Error> {
        kept(&self.primes, || Ok(factor(&self.value, limits)?.into_keys().collect()))
    }
}

pub(super) struct Sieve {
    pub(super) multiple: Arc<Multiple>,
    classes: OnceLock<Classes>,
}

impl Sieve {
    pub(super) fn new(multiple: &Arc<Multiple>) -> Arc<Self> {
        Self { multiple: multiple.clone(), classes: OnceLock::new() }.into()
    }

    /// gcd(x, y) at `index`.
    pub(super) fn gcd_at(
        &self,
        track: &Track,
        index: &Integer,
        walk: &mut Walk,
    ) -> Result<Integer, Error> {
        let multiple = &self.multiple.value;
        let Point { x, y } = track.point(index, Some(multiple), walk)?;
        Ok(x.gcd(multiple).gcd(&y))
    }

    /// Whether it keeps any member of a polynomial or a ray, and so infinitely many.
    ///
    /// Either one is met, or the primes that have been met ban every index. Only those are factored.
    pub(super) fn keeps_any(&self, track: &Track, limits: &Limits) -> Result<bool, Error> {
        let (mut met, mut walk, mut tested) = (Integer::from(1), Walk::default(), 0u64);
        loop {
            let gcd = self.gcd_at(track, &tested.into(), &mut walk)?;
            if gcd == 1 {
                return Ok(true);
            }
            met.lcm_mut(&gcd);
            tested += 1;
            if tested >= FIRST_TESTS && tested.is_power_of_two() {
                let primes = Vec::from_iter(factor(&met, limits)?.into_keys());
                if !Classes::new(track, &primes, limits)?.keep_any() {
                    return Ok(false);
                }
            }
        }
    }

    pub(super) fn has_classes(&self) -> bool {
        self.classes.get().is_some()
    }

    /// Those of `track`, which is a polynomial or a ray.
    pub(super) fn classes(&self, track: &Track, limits: &Limits) -> Result<&Classes, Error> {
        kept(&self.classes, || Classes::new(track, self.multiple.primes(limits)?, limits))
    }
}

/// The indices `origin` + `stride`·u, each of which counts `weight` times.
struct Class {
    origin: Integer,
    stride: Integer,
    weight: i64,
}

impl Class {
    /// The u of those from `start` up to `end`, which is left out.
    fn between(&self, start: &Integer, end: &Integer) -> Range<Integer> {
        let first_from =
            |index: &Integer| Integer::from(index - &self.origin).div_ceil(&self.stride);
        first_from(start)..first_from(end)
    }
}

/// The indices that are kept, by inclusion and exclusion: in each class, those whose u is prime to `primes`.
pub(super) struct Classes {
    /// Those that ban one index in p, in increasing order. They make no classes, so they may be many.
    primes: Vec<Integer>,
    classes: Vec<Class>,
}

impl Classes {
    fn new(track: &Track, primes: &[Prime], limits: &Limits) -> Result<Self, Error> {
        let (mut single, mut origin, mut banned) = (Vec::new(), Residues::all(), Vec::new());
        for p in primes {
            let ban = match track {
                Track::Ray(ray, _) => ray.multiples_of(p)?,
                Track::Polynomial(curve) => roots_at(&curve.x, p, 1, limits)?
                    .intersection(&roots_at(&curve.y, p, 1, limits)?, limits)?,
                Track::Points(_) | Track::Row(..) => unreachable!("their members are tested"),
            };
            if matches!(track, Track::Polynomial(_))
                && ban.values().len() == 1
                && *ban.modulus() > 1
            {
                single.push(Integer::clone(p));
                origin = origin.intersection(&ban, limits)?;
            } else {
                banned.push(ban);
            }
        }

        let period = origin.modulus().clone();
        let mut weights = BTreeMap::from([([period.clone(), origin.values()[0].clone()], 1)]);
        for ban in &banned {
            let digits = period.digits() + ban.modulus().digits() * banned.len() as f64;
            admit_sieve((weights.len() * (ban.values().len() + 1)) as f64, 1.0, digits, limits)?;
            for ([modulus, residue], weight) in weights.clone() {
                let both = Residues::new(vec![residue], modulus)?.intersection(ban, limits)?;
                for residue in both.values() {
                    *weights.entry([both.modulus().clone(), residue.clone()]).or_default() -=
                        weight;
                }
            }
            weights.retain(|_, weight| *weight != 0);
        }
        let class = |([modulus, origin], weight): (Pair, i64)| Class {
            origin,
            stride: modulus / &period,
            weight,
        };
        Ok(Self { primes: single, classes: weights.into_iter().map(class).collect() })
    }

    fn keep_any(&self) -> bool {
        let share = |class: &Class| Rational::from((class.weight, &class.stride));
        self.classes.iter().map(share).sum::<Rational>() > 0
    }

    /// How many are kept from `start` up to `end`. The work is admitted as if it were done `times` times.
    pub(super) fn count(
        &self,
        start: &Integer,
        end: &Integer,
        times: f64,
        limits: &Limits,
    ) -> Result<Integer, Error> {
        self.sum(&[1, 0, 0].map(Integer::from), [start, end], times, limits)
    }

    /// The sums of x and of y over the members of `track` that are kept from `start` up to `end`.
    pub(super) fn sums(
        &self,
        track: &Track,
        [start, end]: [&Integer; 2],
        modulus: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Pair, Error> {
        if let Track::Polynomial(curve) = track {
            let sum = |f| self.sum(f, [start, end], 1.0, limits);
            return Ok([sum(&curve.x)?, sum(&curve.y)?]);
        }
        let mut sums = Pair::default();
        for class in &self.classes {
            let Range { start, end } = class.between(start, end);
            let (first, count) = (&class.stride * start.clone() + &class.origin, end - start);
            if let Track::Ray(ray, _) = track
                && count > 0
            {
                let own = ray.sum([&first, &class.stride, &count], modulus)?;
                sums.iter_mut().zip(own).for_each(|(sum, own)| *sum += own * class.weight);
            }
        }
        Ok(sums)
    }

    /// Σ `f`(index) over those that are kept from `start` up to `end`.
    fn sum(
        &self,
        f: &Quadratic,
        [start, end]: [&Integer; 2],
        times: f64,
        limits: &Limits,
    ) -> Result<Integer, Error> {
        let times = times * self.classes.len() as f64;
        admit_sieve(1.0, times, end.digits(), limits)?;
        let mut sum = Integer::new();
        for class in &self.classes {
            let f = along(f, &class.origin, &class.stride);
            sum += sum_prime_to(f, class.between(start, end), &self.primes, times, limits)?
                * class.weight;
        }
        Ok(sum)
    }
}

/// Sums of quadratics over the u from 0 up to some ends, each with the quadratic for that end.
#[derive(Default)]
struct Sums(BTreeMap<Integer, Quadratic>);

impl Sums {
    fn add(&mut self, end: Integer, f: Quadratic) {
        self.0.entry(end).or_default().iter_mut().zip(f).for_each(|(sum, c)| *sum += c);
    }

    /// Adds the sum up to any `end` as sums within one `period`, over which the u that count repeat.
    fn add_folded(&mut self, end: Integer, f: Quadratic, period: &Integer) {
        if end >= 0 && end <= *period {
            return self.add(end, f);
        }
        let (laps, rest) = end.div_rem_floor(period.clone());
        // Σ f(u + j·period) over the laps j.
        let slope = [f[1].clone(), Integer::from(&f[2] * period) * 2, Integer::new()];
        let whole = [along(&f, &Integer::ZERO, period), slope].map(|part| sum_below(&part, &laps));
        let [constant, linear] = whole;
        self.add(period.clone(), [constant, linear, Integer::from(&f[2] * &laps)]);
        self.add(rest, along(&f, &(laps * period), Integer::ONE));
    }
}

/// Σ `f`(u) over the u in `range` that none of `primes` divides, by Legendre's recursion.
///
/// Each prime doubles the sums at most. Where an end is near a simple fraction of the product of
/// the primes, as for Euler's φ, most of them fall together.
fn sum_prime_to(
    f: Quadratic,
    range: Range<Integer>,
    primes: &[Integer],
    times: f64,
    limits: &Limits,
) -> Result<Integer, Error> {
    let (mut sums, mut period) = (Sums::default(), primes.iter().product::<Integer>());
    sums.add(range.end, f.clone());
    sums.add(range.start, f.map(|c| -c));
    for p in primes.iter().rev() {
        admit_sieve(2.0 * sums.0.len() as f64, times, period.digits(), limits)?;
        period /= p;
        for (end, f) in std::mem::take(&mut sums.0) {
            let multiples = along(&f, &Integer::ZERO, p).map(|c| -c);
            sums.add_folded(end.clone().div_ceil(p), multiples, &period);
            sums.add_folded(end, f, &period);
        }
    }
    Ok(sums.0.iter().map(|(end, f)| sum_below(f, end)).sum())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_prime_to_some_primes_matches_its_terms() {
        let (f, primes) = (|u: i64| 3 * u * u - 7 * u + 5, [2, 3, 7, 11]);
        for count in 0..=primes.len() {
            let primes = &primes[..count];
            for (start, end) in [(0, 462), (-1000, -3), (-231, 232), (5, 5), (461, 2000)] {
                let kept = (start..end).filter(|u| primes.iter().all(|p| u % p != 0));
                let primes = Vec::from_iter(primes.iter().map(|&p| Integer::from(p)));
                let range = start.into()..end.into();
                let sum = sum_prime_to(
                    [5, -7, 3].map(Integer::from),
                    range,
                    &primes,
                    1.0,
                    &Limits::default(),
                );
                assert_eq!(sum, Ok(kept.map(f).sum::<i64>().into()), "{start}..{end}, {primes:?}");
            }
        }
    }
}
