//! One step as the paper writes it, in two ways. These are the references for the fast path.

use quadsurd_cf::Surd;
use quadsurd_chebyshev::{Family, Form};
use quadsurd_ring::{Limits, Number, Rational, Ring, Stage};

use crate::estimate::admit_derivatives;
use crate::method::rational;
use crate::{Error, Householder};

fn quotient(a: Number<Rational>, b: Number<Rational>) -> Result<Number<Rational>, Error> {
    let quotient = Surd::from(a.into_gaussian()).try_div(&b.into_gaussian().into());
    rational(&quotient.map_err(|_| Error::Pole)?)
}

impl Householder {
    /// One step from `x` by the definition, x + d·g⁽ᵈ⁻¹⁾(x)/g⁽ᵈ⁾(x) with g = 1/f: equation (35).
    ///
    /// Costs d operations on fractions.
    pub fn step_by_derivatives(self, n: &Surd, x: &Surd, limits: &Limits) -> Result<Surd, Error> {
        let (at, d) = (rational(x)?, self.order());
        let f = at.squared().minus(&rational(n)?);
        if f.is_zero() {
            return Ok(x.clone());
        }
        admit_derivatives(d, &f, &at, limits)?;

        // Differentiating f·g = 1 k times gives f·g⁽ᵏ⁾ + 2kx·g⁽ᵏ⁻¹⁾ + k(k − 1)·g⁽ᵏ⁻²⁾ = 0.
        let whole = |n: u64| f.embed(&n.into());
        let (mut lower, mut g) = (whole(0), quotient(whole(1), f.clone())?);
        for k in 1..=d {
            limits.report(Stage::Multiplying, k, d)?;
            let sum = at.times(&g).times(&whole(2)).plus_product(&whole(k - 1), &lower);
            let next = quotient(sum.times(&whole(k)).negated(), f.clone())?;
            (lower, g) = (g, next);
        }
        Ok(quotient(lower.times(&whole(d)), g)?.plus(&at).into_gaussian().into())
    }

    /// One step from `x` by the closed form in T, U, V and W: equation (36).
    ///
    /// Costs O(log d) operations on fractions.
    pub fn step_by_chebyshev(self, n: &Surd, x: &Surd, limits: &Limits) -> Result<Surd, Error> {
        let (n, at, d) = (rational(n)?, rational(x)?, self.order());
        let square = at.squared();
        if square == n {
            return Ok(x.clone());
        }
        let big_x = quotient(n.clone().plus(&square), n.minus(&square))?;
        let value = |family: Family, k: u64| family.value(k, &big_x, limits);
        let (above, below) = if d % 2 == 0 {
            (value(Family::W, d / 2)?, value(Family::V, d / 2)?)
        } else {
            let factor = big_x.clone().minus(&at.small(1));
            (
                value(Family::T(Form::Plain), d / 2 + 1)?,
                value(Family::U(Form::Plain), d / 2)?.times(&factor),
            )
        };
        Ok(quotient(above.times(&at), below)?.into_gaussian().into())
    }
}
