//! One solution in each class, by the method of Lagrange, Matthews and Mollin.
//!
//! A solution with gcd f is f times a primitive one for m = N/f². That has x ≡ −z·y (mod m) for one
//! square root z of D, which is the same across its class. The class is not empty just when the
//! expansion of (z + √D)/|m| reaches a complete quotient with denominator ±1.

use quadsurd_cf::internal::{products, unit_denominators};
use quadsurd_cf::{Expansion, Surd};
use quadsurd_ring::internal::{Meter, product_cost};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Magnitude, Ring, Stage};

use crate::factor::factor;
use crate::roots::{MOST_ROOTS, Roots, too_many};
use crate::solutions::Unit;
use crate::{Equation, Error, Solution};

/// A class that may or may not have solutions.
struct Candidate {
    f: Integer,
    /// |m|
    modulus: Integer,
    z: Integer,
}

impl Equation {
    /// Every candidate, if walking `steps` terms for each is within `limits`.
    fn candidates(&self, steps: u64, limits: &Limits) -> Result<Vec<Candidate>, Error> {
        let digits = self.n.digits();
        // Each candidate's run-up has about as many terms as N has digits, and as long ones.
        let each = 2000.0
            + digits * product_cost(digits).min(100.0 + digits)
            + 30.0 * product_cost(self.d.digits());
        let admit = |count: f64| {
            limits.admit_digits(Magnitude::new(count * (3.0 * digits + 200.0)), 1.0)?;
            limits
                .admit_work(Magnitude::new(count * each * 10.0), "use an N with fewer factors")?;
            Ok::<_, Error>(self.root()?.admit_terms(Magnitude::new(count * steps as f64), limits)?)
        };
        let mut found =
            vec![(Integer::from(1), Roots { modulus: 1.into(), values: vec![0.into()] })];
        for (p, exponent) in factor(&self.n, limits)? {
            admit(f64::from(exponent / 2))?;
            let (mut extended, mut count) = (Vec::new(), 0);
            let before: usize = found.iter().map(|(_, roots)| roots.values.len()).sum();
            for halves in 0..=exponent / 2 {
                let local = Roots::new(&self.d, &p, exponent - 2 * halves)?;
                count += before * local.values.len();
                if count > MOST_ROOTS {
                    return Err(too_many());
                }
                admit(count as f64)?;
                if !local.values.is_empty() {
                    extended.extend(
                        found
                            .iter()
                            .map(|(f, roots)| (p.clone().pow(halves) * f, roots.join(&local))),
                    );
                }
            }
            found = extended;
        }
        let flatten = |(f, Roots { modulus, values }): (Integer, Roots)| {
            values.into_iter().map(move |z| Candidate { f: f.clone(), modulus: modulus.clone(), z })
        };
        Ok(found.into_iter().flat_map(flatten).collect())
    }

    /// The solutions for ±N that the expansion of `candidate` meets in its run-up and `steps` more
    /// terms, each with whether it is for N itself.
    fn meetings(
        &self,
        candidate: &Candidate,
        steps: u64,
        limits: &Limits,
    ) -> impl Iterator<Item = Result<(Solution, bool), Error>> {
        let Candidate { f, modulus, z } = candidate;
        unit_denominators(&self.d, z, modulus, steps).map(move |(i, negative)| {
            let root = Surd::from(self.d.clone()).sqrt()?;
            let value = root.try_add(&z.clone().into())?.try_div(&modulus.clone().into())?;
            let [psi] = products(z, &Expansion::new(&value), [i], limits)?;
            let (p, q) = (psi.a.into_parts().0, psi.c.into_parts().0);
            // (|m|p − zq)² − Dq² = (−1)ⁱ·Qᵢ·|m|
            let solution = Solution { x: (p * modulus - &q * z) * f, y: q * f };
            Ok((solution, (negative ^ (i % 2 == 1)) == (self.n < 0)))
        })
    }

    /// The least positive solution of each class, in increasing order.
    pub(crate) fn least_of_each_class(
        &self,
        unit: &Unit<Integer>,
        limits: &Limits,
    ) -> Result<Vec<Solution>, Error> {
        let (d, up) = (&self.d, unit.positive(&self.d, limits)?);
        let down = Solution { x: up.x.clone(), y: -up.y.clone() };
        let candidates = self.candidates(unit.period_length, limits)?;
        let (mut classes, mut digits) = (Vec::new(), 0.0);
        for (done, candidate) in (0..).zip(&candidates) {
            limits.report(Stage::Solving, done, candidates.len() as u64)?;
            let mut solution =
                match self.meetings(candidate, unit.period_length, limits).next().transpose()? {
                    Some((solution, true)) => solution,
                    Some((solution, false)) if unit.is_negative() => {
                        solution.times(&unit.least, d, limits)?
                    }
                    _ => continue,
                };
            while !solution.is_outer() {
                solution = solution.times(&up, d, limits)?;
            }
            loop {
                let lower = solution.times(&down, d, limits)?;
                if !lower.is_outer() {
                    break;
                }
                solution = lower;
            }
            digits += solution.x.digits();
            limits.admit_digits(Magnitude::new(digits), 0.0)?;
            classes.push(solution.abs());
        }
        classes.sort();
        Ok(classes)
    }

    /// The positive solutions with x ≤ `bound`, if denominators pass it within `steps` terms.
    ///
    /// It needs no unit. For D ≥ 5 every positive solution is close enough to √D to come from a
    /// convergent of its candidate, by Legendre's criterion.
    pub(crate) fn met_early(
        &self,
        bound: &Integer,
        steps: u64,
        limits: &Limits,
    ) -> Result<Vec<Solution>, Error> {
        let (candidates, mut solutions) = (self.candidates(steps, limits)?, Vec::new());
        for (done, candidate) in (0..).zip(&candidates) {
            limits.report(Stage::Solving, done, candidates.len() as u64)?;
            for meeting in self.meetings(candidate, steps, limits) {
                let (solution, is_for_n) = meeting?;
                if is_for_n && solution.is_outer() && solution.x <= *bound {
                    solutions.push(solution);
                }
            }
        }
        solutions.sort();
        Ok(solutions)
    }
}
