//! The first convergent within a distance of a real value.
//!
//! The index is found in words or in balls, which are short. Only the answer is then computed in full.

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

fn index_within(period: &Period, digits: Integer) -> Result<u64, Error> {
    if digits < 0 {
        return Err(Error::BadBound);
    }
    match index_in_words(period, &digits) {
        Some(index) => Ok(index),
        None => index_in_balls(period, digits),
    }
}

/// The test of [`is_within`] at each index in turn, if its numbers and the terms fit words.
fn index_in_words(period: &Period, digits: &Integer) -> Option<u64> {
    let scale = 10i128.checked_pow(digits.to_u32()?)?;
    let mut terms = period.x.word_terms().skip(1).map(i128::from);
    let (mut q, mut previous_q) = (1i128, 0);
    for index in 0.. {
        let (mut before, mut last) = (q.checked_mul(previous_q)? - scale, q.checked_mul(q)?);
        let mut later = terms.clone();
        while before.signum() != last.signum() {
            (before, last) = (last, last.checked_mul(later.next()?)?.checked_add(before)?);
        }
        if last > 0 {
            return Some(index);
        }
        (q, previous_q) = (q.checked_mul(terms.next()?)?.checked_add(previous_q)?, q);
    }
    None
}

fn index_in_balls(period: &Period, mut digits: Integer) -> Result<u64, Error> {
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

#[cfg(test)]
mod tests {
    use quadsurd_ring::Limits;

    use super::*;

    #[test]
    fn words_find_the_index_that_balls_do_or_none() {
        let roots = (2..60).map(|d| format!("sqrt({d})/3 - 1"));
        let others = ["1/1000", "123456789/10^9", "sqrt(10^40+1)", "phi"].map(String::from);
        let mut found = 0;
        for text in roots.chain(others) {
            let period = Period::new(text.parse().unwrap(), Limits::default());
            for digits in (0..42).map(Integer::from) {
                let Some(index) = index_in_words(&period, &digits) else { continue };
                assert_eq!(Ok(index), index_in_balls(&period, digits), "{text}");
                found += 1;
            }
        }
        assert!((1800..2300).contains(&found), "{found}");
    }
}
