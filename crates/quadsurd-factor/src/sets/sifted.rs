//! The integers that lie in none of some residue classes, by inclusion and exclusion.

use std::collections::BTreeMap;
use std::ops::Range;

use quadsurd_ring::internal::{NUMBER_BYTES, product_cost};
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Limits, Magnitude, Rational, Ring};

use super::quadratic::{Quadratic, along, sum_below};
use crate::{Error, Residues};

/// Refuses to go `times` times through `count` terms with moduli of `digits` digits.
fn admit(count: f64, times: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    let work = Magnitude::new(count * times * (2e4 + 30.0 * product_cost(digits)));
    limits.admit_work(work, "leave the gcd out, or use a constant with fewer primes")?;
    Ok(limits.admit_memory(8.0 * count * (NUMBER_BYTES + digits / 2.0))?)
}

/// The integers `origin` + `stride`·u, each of which counts `weight` times.
pub struct Class {
    /// Where u is 0.
    pub origin: Integer,
    /// It is positive.
    pub stride: Integer,
    /// It may be negative.
    pub weight: i64,
}

impl Class {
    /// The u of those in `range`.
    pub fn within(&self, range: &Range<&Integer>) -> Range<Integer> {
        let first_from = |t: &Integer| Integer::from(t - &self.origin).div_ceil(&self.stride);
        first_from(range.start)..first_from(range.end)
    }
}

/// In each of some classes, the integers whose u is prime to some primes.
pub struct Sifted {
    /// In increasing order. They make no classes, so they may be many.
    primes: Vec<Integer>,
    /// With no primes, their weights add up to 1 at each integer that is kept, and to 0 at any other.
    pub classes: Vec<Class>,
}

impl Sifted {
    /// The integers that are in none of `single` or of `banned`. Each of `single` is one residue
    /// modulo a prime, which comes after those before it and divides no other modulus.
    pub fn new(single: &[Residues], banned: &[Residues], limits: &Limits) -> Result<Self, Error> {
        let origin =
            single.iter().try_fold(Residues::all(), |all, ban| all.intersection(ban, limits))?;
        let period = origin.modulus();
        let mut weights = BTreeMap::from([([period.clone(), origin.values()[0].clone()], 1)]);
        for ban in banned {
            let digits = period.digits() + ban.modulus().digits() * banned.len() as f64;
            admit((weights.len() * (ban.values().len() + 1)) as f64, 1.0, digits, limits)?;
            for ([modulus, residue], weight) in weights.clone() {
                let both = Residues::new(vec![residue], modulus)?.intersection(ban, limits)?;
                for residue in both.values() {
                    *weights.entry([both.modulus().clone(), residue.clone()]).or_default() -=
                        weight;
                }
            }
            weights.retain(|_, weight| *weight != 0);
        }
        let class = |([modulus, origin], weight): ([Integer; 2], i64)| Class {
            origin,
            stride: modulus / period,
            weight,
        };
        let primes = single.iter().map(|ban| ban.modulus().clone()).collect();
        Ok(Self { primes, classes: weights.into_iter().map(class).collect() })
    }

    /// Whether it keeps no integer.
    pub fn is_empty(&self) -> bool {
        let share = |class: &Class| Rational::from((class.weight, &class.stride));
        self.classes.iter().map(share).sum::<Rational>() == 0
    }

    /// Σ `f`(t) over the t in `range` that it keeps. The work is admitted as if it were done `times` times.
    pub fn sum(
        &self,
        f: &Quadratic,
        range: Range<&Integer>,
        times: f64,
        limits: &Limits,
    ) -> Result<Integer, Error> {
        let times = times * self.classes.len() as f64;
        // Without primes, a class takes two divisions, which is a tenth of a term.
        admit(1.0, times / 10.0, range.end.digits(), limits)?;
        let mut sum = Integer::new();
        for class in &self.classes {
            let f = along(f, &class.origin, &class.stride);
            sum +=
                sum_prime_to(f, class.within(&range), &self.primes, times, limits)? * class.weight;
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
    if primes.is_empty() {
        return Ok(sum_below(&f, &range.end) - sum_below(&f, &range.start));
    }
    let (mut sums, mut period) = (Sums::default(), primes.iter().product::<Integer>());
    sums.add(range.end, f.clone());
    sums.add(range.start, f.map(|c| -c));
    for p in primes.iter().rev() {
        admit(2.0 * sums.0.len() as f64, times, period.digits(), limits)?;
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
    fn a_sum_matches_its_terms() {
        let (f, limits) = (|t: i64| 3 * t * t - 7 * t + 5, Limits::default());
        let bans = [(1, 3), (0, 7), (5, 11), (12, 13), (1, 4), (3, 10), (2, 10)];
        let residues = bans.map(|(r, m)| Residues::new(vec![r.into()], m.into()).unwrap());
        for (single, all) in (0..=4).flat_map(|single| (single..=7).map(move |all| (single, all))) {
            let sifted = Sifted::new(&residues[..single], &residues[single..all], &limits).unwrap();
            for (start, end) in [(0, 3003), (-1000, -3), (-1501, 1502), (5, 5), (461, 7000)] {
                let kept =
                    (start..end).filter(|t| bans[..all].iter().all(|(r, m)| (t - r) % m != 0));
                let sum = sifted.sum(
                    &[5, -7, 3].map(Integer::from),
                    &start.into()..&end.into(),
                    1.0,
                    &limits,
                );
                assert_eq!(
                    sum,
                    Ok(kept.map(f).sum::<i64>().into()),
                    "{start}..{end}, {single}, {all}"
                );
            }
        }
    }
}
