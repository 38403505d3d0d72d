//! Whether a continued fraction converges, and to what.

use std::cmp::Ordering;

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Gaussian, Integer, Limits, Ring};

use super::ContinuedFraction;
use crate::estimate::admit_reduction;
use crate::product::products;
use crate::surd::{Scalar, divide, plain_product, scalar};
use crate::walk::Walk;
use crate::{Error, Surd};

pub(super) enum Limit {
    /// A numerator, and a denominator that is not 0.
    Rational(Gaussian, Gaussian),
    /// The image under the preperiod's matrix of the point that the period's matrix attracts.
    Attractor(Matrix<Gaussian>, Matrix<Gaussian>),
}

impl ContinuedFraction {
    /// The period acts as a Möbius map. With trace t and determinant ±1, its iterates converge
    /// unless t²/det lies in [0, 4), or is 4 and the map is the identity. At 4 the one fixed point
    /// is rational. Elsewhere both are irrational, so no convergent can sit on the repelling one.
    pub(super) fn limit(&self, limits: &Limits) -> Result<Limit, Error> {
        let shape = self.0.shape();
        let lengths = [shape.preperiod_length, shape.period_length];
        let [head, period] =
            products(&Integer::new(), &Walk::Stored(self.0.clone(), 0), lengths, limits)?
                .map(|matrix| matrix.map(|entry| entry.clone().into_gaussian()));
        let trace = period.trace();
        let (along, across) = match shape.period_length.is_multiple_of(2) {
            true => (&trace.re, &trace.im),
            false => (&trace.im, &trace.re),
        };
        let size = along.cmp_abs(&Integer::from(2));
        if !across.is_zero() || size == Ordering::Greater {
            return Ok(Limit::Attractor(head, period));
        }
        let Matrix { a, b, c, d } = period;
        if size == Ordering::Less || shape.period_length > 0 && b.is_zero() && c.is_zero() {
            return Err(Error::Divergent);
        }
        let (x, y) = if c.is_zero() { (c.small(1), c) } else { (a.minus(&d), c.clone().plus(&c)) };
        let row = |u, v| plain_product(u, &x).plus(&plain_product(v, &y));
        match row(&head.c, &head.d) {
            q if q.is_zero() => Err(Error::Divergent),
            q => Ok(Limit::Rational(row(&head.a, &head.b), q)),
        }
    }

    /// The exact value. Costs a product tree over the terms, and a few gcds of its size.
    pub fn value(&self, limits: &Limits) -> Result<Surd, Error> {
        let (head, period) = match self.limit(limits)? {
            Limit::Rational(p, q) => {
                admit_reduction(p.digits().max(q.digits()), limits)?;
                return Ok(divide(&scalar(&p), &scalar(&q))?.into());
            }
            Limit::Attractor(head, period) => (head.map(scalar), period.map(scalar)),
        };
        admit_reduction(head.a.digits() + period.a.digits(), limits)?;
        // The fixed points are u ± √(u² + b/c), where the eigenvalue is t/2 ± c·√(u² + b/c).
        let Matrix { a, b, c, d } = &period;
        let u = divide(&a.clone().minus(d), &c.clone().plus(c))?;
        let root = Surd::from(divide(b, c)?.plus_product(&u, &u)).sqrt()?;
        let attracts = root.scaled(&c.times(&period.trace().conjugate())).real_sign().is_gt();
        let tail = Surd::from(u).try_add(&if attracts { root } else { -root })?;
        let row = |u, v| tail.scaled(u).try_add(&Surd::from(Scalar::clone(v)));
        row(&head.a, &head.b)?.try_div(&row(&head.c, &head.d)?)
    }
}
