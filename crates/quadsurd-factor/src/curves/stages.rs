//! The two stages of a curve.
//!
//! Modulo a prime p of n, the first takes the point to 0 if its order has only prime powers up to B₁.
//! The second allows one more prime q up to B₂. With q = gD ± b, the multiples gD and b of the point
//! then have the same x, so p divides the product of all such differences.

use std::mem::swap;

use quadsurd_modular::internal::{Batch, LANES, Modulus};
use quadsurd_ring::Integer;

use super::curve::{Curves, Point};
use crate::factor::proper_divisor;
use crate::{Error, primes};

/// What all curves with the same bounds share.
pub(super) struct Stages {
    /// The product of the prime powers up to B₁.
    multiplier: Integer,
    /// D
    stride: u64,
    /// The b below D/2 that are prime to D.
    babies: Vec<u64>,
    /// For g from 1 up and each b, whether gD + b or gD − b is a prime between the bounds.
    pairs: Vec<bool>,
}

impl Stages {
    /// `stride` is even, and at most twice `first_bound`.
    pub(super) fn new(first_bound: u64, second_bound: u64, stride: u64) -> Self {
        let powers = primes(2..first_bound + 1).map(|p| p.pow(first_bound.ilog(p)));
        let multiplier = powers.fold(Integer::from(1), |product, power| product * power);

        let divisors: Vec<u64> = primes(2..stride).filter(|&p| stride.is_multiple_of(p)).collect();
        let is_prime_to_stride = |b: &u64| divisors.iter().all(|&p| !b.is_multiple_of(p));
        let babies: Vec<u64> = (1..stride / 2).filter(is_prime_to_stride).collect();
        let mut place = vec![0; stride as usize / 2];
        for (index, &b) in babies.iter().enumerate() {
            place[b as usize] = index;
        }
        let giant = |q: u64| (q + stride / 2) / stride;
        let mut pairs = vec![false; giant(second_bound) as usize * babies.len()];
        for q in primes(first_bound + 1..second_bound + 1) {
            let b = q.abs_diff(giant(q) * stride);
            pairs[(giant(q) as usize - 1) * babies.len() + place[b as usize]] = true;
        }
        Self { multiplier, stride, babies, pairs }
    }

    /// The numbers that a batch holds at once.
    pub(super) fn numbers(&self) -> usize {
        /// The curves, their scratch space, and the points of a ladder or a progression.
        const WORKING: usize = 24;
        2 * (self.babies.len() + self.pairs.len() / self.babies.len()) + WORKING
    }

    /// Runs the eight curves from `sigma` on.
    pub(super) fn divisor(
        &self,
        modulus: Modulus,
        sigma: u64,
        poll: &dyn Fn() -> Result<(), Error>,
    ) -> Result<Option<Integer>, Error> {
        let n = modulus.n();
        let (mut curves, start) = match Curves::suyama(modulus, sigma) {
            Ok(made) => made,
            Err(denominator) => return Ok(proper_divisor(n, &denominator)),
        };
        let point = curves.multiple(&start, &self.multiplier, poll)?;
        if let Some(divisor) = divisor_in(&curves.modulus, &point.z) {
            return Ok(Some(divisor));
        }
        let product = self.differences(&mut curves, &point, poll)?;
        Ok(divisor_in(&curves.modulus, &product))
    }

    /// The product of the second stage.
    fn differences(
        &self,
        curves: &mut Curves,
        point: &Point,
        poll: &dyn Fn() -> Result<(), Error>,
    ) -> Result<Batch, Error> {
        let mut points = Vec::new();
        let mut twice = point.clone();
        curves.double(&mut twice);
        // −1 times the point has the x of the point.
        let mut odd = Progression { before: point.clone(), current: point.clone(), step: &twice };
        for b in (1..self.stride / 2).step_by(2) {
            poll()?;
            if self.babies.get(points.len()) == Some(&b) {
                points.push(odd.current.clone());
            }
            odd.advance(curves);
        }
        let stride = curves.multiple(point, &self.stride.into(), poll)?;
        let mut giants =
            Progression { before: stride.clone(), current: stride.clone(), step: &stride };
        curves.double(&mut giants.current);
        for _ in self.pairs.chunks(self.babies.len()) {
            poll()?;
            points.push(giants.before.clone());
            giants.advance(curves);
        }

        let ring = &mut curves.modulus;
        to_common_denominator(ring, &mut points, poll)?;
        let (babies, giants) = points.split_at(self.babies.len());
        let (mut product, mut next, mut difference) = (point.z.clone(), ring.zero(), ring.zero());
        for (giant, pairs) in giants.iter().zip(self.pairs.chunks(babies.len())) {
            poll()?;
            for (baby, _) in babies.iter().zip(pairs).filter(|(_, is_pair)| **is_pair) {
                ring.subtract(&mut difference, &giant.x, &baby.x);
                ring.multiply(&mut next, &product, &difference);
                swap(&mut product, &mut next);
            }
        }
        Ok(product)
    }
}

/// Two consecutive members of an arithmetic progression of points.
struct Progression<'a> {
    before: Point,
    current: Point,
    step: &'a Point,
}

impl Progression<'_> {
    fn advance(&mut self, curves: &mut Curves) {
        let mut next = self.current.clone();
        curves.add(&mut next, self.step, &self.before);
        self.before = std::mem::replace(&mut self.current, next);
    }
}

/// Multiplies each X by every Z but its own, so that a pair costs one product and not two.
fn to_common_denominator(
    ring: &mut Modulus,
    points: &mut [Point],
    poll: &dyn Fn() -> Result<(), Error>,
) -> Result<(), Error> {
    let mut next = ring.zero();
    // One pass brings in the points before each, and the other those after it.
    for _ in 0..2 {
        let mut product = points[0].z.clone();
        for point in &mut points[1..] {
            poll()?;
            ring.multiply(&mut next, &point.x, &product);
            swap(&mut point.x, &mut next);
            ring.multiply(&mut next, &point.z, &product);
            swap(&mut product, &mut next);
        }
        points.reverse();
    }
    Ok(())
}

/// A proper divisor of n that one of the eight values shares with it.
fn divisor_in(modulus: &Modulus, number: &Batch) -> Option<Integer> {
    (0..LANES).find_map(|lane| proper_divisor(modulus.n(), &modulus.scaled_value(number, lane)))
}
