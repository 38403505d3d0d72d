//! The first convergent within a distance of a real value.
//!
//! The index is found in balls, which are short. Only the answer is then computed in full.

use quadsurd_cf::Terms;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Magnitude, Ring};

use crate::approach::{Position, first_reached};
use crate::period::Period;
use crate::{Approximation, Error, Options, solve};

/// The bits of a ball at first. The ladder loses a few at each doubling.
pub(crate) const FIRST_PRECISION: usize = 384;

/// Whether `slope`·y + `constant` > 0, if the balls can tell. `terms` are those of y, which is
/// infinite if there are none.
///
/// y lies between any two of its consecutive convergents A/B. The numbers slope·A + constant·B follow
/// the recurrence of its terms, so two in a row of one sign decide, and so does the last.
pub(crate) fn is_positive(slope: Ball, constant: Ball, terms: &Terms) -> Option<bool> {
    let (mut before, mut last, mut terms) = (constant, slope, terms.clone());
    loop {
        let sign = last.sign()?;
        match terms.next() {
            Some(term) if before.sign() != Some(sign) => {
                let next = before.plus_product(&last, &last.embed(term.re()));
                (before, last) = (last, next);
            }
            _ => return Some(sign.is_gt()),
        }
    }
}

/// Whether |x − pₙ/qₙ| < 1/`scale`, if the balls can tell. The error is 1/qₙ(qₙ·xₙ₊₁ + qₙ₋₁).
fn is_within(Position { psi, terms, .. }: &Position, scale: &Ball) -> Option<bool> {
    let (q, previous_q) = (psi.c.re(), psi.d.re());
    is_positive(q.squared(), q.times(previous_q).minus(scale), terms)
}

pub(crate) fn first_within<R: Ring>(
    period: &Period,
    ring: &R,
    digits: Integer,
) -> Result<Approximation<R>, Error> {
    let index = index_within(period, digits)?;
    Ok(solve::convergent(period, ring, index.into(), Options::default())?.into())
}

fn index_within(period: &Period, mut digits: Integer) -> Result<u64, Error> {
    if digits < 0 {
        return Err(Error::BadBound);
    }
    // A fraction is its own first convergent within any distance below 1/q².
    if let Some(fraction) = period.x.value(&period.limits)?.to_rational() {
        digits = digits.min(Integer::from(2 * fraction.digits() as u64 + 3));
    }
    let length = Magnitude::linear(&digits, 0.5, 0.0);
    period.limits.admit_digits(length, 0.0)?;
    let found = Ball::refine(FIRST_PRECISION, &period.limits, |balls| {
        let scale = balls.small(10).pow(&digits);
        first_reached(period, balls, length.get(), &|position| is_within(position, &scale))
    })?;
    Ok(found.index)
}
