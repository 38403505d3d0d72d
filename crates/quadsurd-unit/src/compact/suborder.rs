//! The first power of a unit that lies in a suborder.

use quadsurd_factor::factor;
use quadsurd_matrix::Matrix;
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Residue, Ring};

use super::estimate::admit_modular;
use super::number::Compact;
use crate::error::Error;

impl Compact {
    /// The least m > 0 for which this unit to the power m has a y that `index` divides. That power
    /// is the first in the suborder of discriminant Δ·`index`².
    ///
    /// Costs factoring `index`, and p ± 1 for each of its primes p.
    ///
    /// ```
    /// use quadsurd_unit::{Limits, Unit};
    ///
    /// // The first Fibonacci number that 1000 divides is number 750.
    /// let limits = Limits::default();
    /// assert_eq!(Unit::new(5, &limits)?.compact().suborder_power(&1000.into(), &limits)?, 750);
    /// # Ok::<(), quadsurd_unit::Error>(())
    /// ```
    pub fn suborder_power(&self, index: &Integer, limits: &Limits) -> Result<Integer, Error> {
        if *self.norm().as_abs() != 1 {
            return Err(Error::NotUnit);
        }
        let [x, y] = self.expand_in(&Residue::zero(index)?, limits)?;
        // yₘ₊₁ = x·yₘ − N·yₘ₋₁
        let y_of_power = |m: &Integer, modulus: &Integer| {
            admit_modular(m.significant_digits::<bool>(), modulus, limits)?;
            let ring = Residue::zero(modulus)?;
            let norm = ring.embed(self.norm());
            let step =
                Matrix::new(ring.embed(x.value()), norm.negated(), ring.small(1), ring.small(0));
            let power = step.pow(m);
            Ok::<_, Error>(Integer::from(power.c.value() * y.value()) % modulus)
        };
        let mut all = Integer::from(1);
        for (p, exponent) in factor(index, limits)? {
            // The least m for p divides p − χ(p). From there each factor p in m adds just one to
            // yₘ, but for the prime 2 only once 4 divides it.
            let p = Integer::from(p);
            let mut m = Integer::from(&p - self.discriminant.kronecker(&p));
            for (q, _) in factor(&m, limits)? {
                while m.is_divisible(&q) && y_of_power(&Integer::from(&m / &*q), &p)? == 0 {
                    m /= &*q;
                }
            }
            if p == 2 && exponent > 1 && y_of_power(&m, &4.into())? != 0 {
                m *= 2;
            }
            let power = p.pow(exponent);
            let reached = y_of_power(&m, &power)?.gcd(&power);
            all.lcm_mut(&(m * power / reached));
        }
        Ok(all)
    }
}
