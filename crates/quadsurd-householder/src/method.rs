//! The method of one order, iterated.

use quadsurd_cf::{Expansion, Surd};
use quadsurd_convergent::{Approximation, GaloisForm};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Number, Rational, Ring};

use crate::estimate::admit_exponent;
use crate::{Error, power};

/// Householder's method of order d for x² − N, equation (35).
///
/// One step takes x to A/B, where (x + √N)^(d+1) = A + B√N. A root of N stays where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Householder {
    order: u64,
}

pub(crate) fn rational(x: &Surd) -> Result<Number<Rational>, Error> {
    x.to_rational().ok_or(Error::NotRational)
}

impl Householder {
    /// Order 1, equation (37).
    pub const NEWTON: Self = Self { order: 1 };
    /// Order 2, equation (38).
    pub const HALLEY: Self = Self { order: 2 };

    /// The method of order `order`, which must be at least 1.
    pub fn new(order: u64) -> Result<Self, Error> {
        if order == 0 { Err(Error::ZeroOrder) } else { Ok(Self { order }) }
    }

    /// d
    pub fn order(self) -> u64 {
        self.order
    }

    /// `steps` steps from convergent l − 1 of √`n`, which must be of Galois form.
    ///
    /// By Theorem 5.1 they reach convergent (d + 1)^`steps`·l − 1, and cost what that convergent
    /// does. For N < 1 the start is convergent l, and only an even order stays on convergents.
    pub fn iterate(self, n: &Surd, steps: u64, limits: &Limits) -> Result<Approximation, Error> {
        self.iterate_in(&Integer::ZERO, n, steps, limits)
    }

    /// [`iterate`](Self::iterate), in the ring that `ring` is an element of.
    pub fn iterate_in<R: Ring>(
        self,
        ring: &R,
        n: &Surd,
        steps: u64,
        limits: &Limits,
    ) -> Result<Approximation<R>, Error> {
        let radicand = rational(n)?;
        let form = GaloisForm::new(&Expansion::new(&n.sqrt()?), limits)?;
        let k = self.exponent(steps, limits)?;
        if !form.is_reciprocal() || k.is_odd() {
            return Ok(form.decimation(ring, k, limits)?.into());
        }
        let start = form.decimation(&Integer::ZERO, 1, limits)?;
        let start = Surd::from(start.p).try_div(&start.q.into())?;
        let Approximation { p, q, .. } =
            power::quotient(&radicand, &rational(&start)?, &k, limits)?;
        Ok(Approximation::new(p.embed_in(ring)?, q.embed_in(ring)?))
    }

    /// `steps` steps from `start`, in lowest terms and with no index.
    ///
    /// The denominator is positive, or if Gaussian has re > 0 and im ≥ 0. Costs one binary power,
    /// and no gcd of numbers longer than the input.
    pub fn iterate_from(
        self,
        n: &Surd,
        start: &Surd,
        steps: u64,
        limits: &Limits,
    ) -> Result<Approximation, Error> {
        let (n, start) = (rational(n)?, rational(start)?);
        let k = if start.squared() == n { 1.into() } else { self.exponent(steps, limits)? };
        power::quotient(&n, &start, &k, limits)
    }

    /// (d + 1)^`steps`: the steps compose to that power.
    fn exponent(self, steps: u64, limits: &Limits) -> Result<Integer, Error> {
        let base = Integer::from(self.order) + 1u32;
        admit_exponent(&base, steps, limits)?;
        Ok(base.pow(steps as u32))
    }
}
