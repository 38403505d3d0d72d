//! Best approximations of a real value, from its expansion by floor.
//!
//! The index is found in balls, which are short. Only the answer is then computed in full.

use std::cmp::Ordering;

use quadsurd_cf::Terms;
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Magnitude, Number, Ring};

use crate::approach::{Position, first_reached};
use crate::iterate::step_on;
use crate::period::Period;
use crate::{Approximation, Error, Options, range, solve};

/// The bits of a ball at first. The ladder loses a few at each doubling.
const FIRST_PRECISION: usize = 384;

/// Whether `slope`·y + `constant` > 0, if the balls can tell. `terms` are those of y, which is
/// infinite if there are none.
///
/// y lies between any two of its consecutive convergents A/B. The numbers slope·A + constant·B follow
/// the recurrence of its terms, so two in a row of one sign decide, and so does the last.
fn is_positive(slope: Ball, constant: Ball, terms: &Terms) -> Option<bool> {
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

/// `false` if |`entry`| is surely within `bound`, and else `true` if it is surely over half of it.
/// So an entry at the bound, or next to it, needs no more precision than any other.
fn is_near(entry: &Ball, bound: &Ball) -> Option<bool> {
    let size = if entry.sign()?.is_lt() { entry.clone().negated() } else { entry.clone() };
    if size.compare(bound).is_some_and(Ordering::is_le) {
        return Some(false);
    }
    size.clone().plus(&size).compare(bound)?.is_gt().then_some(true)
}

/// The last index, or one at most two short of the first whose p or q is past its bound.
fn approach_bounds(
    period: &Period,
    [max_p, max_q]: [Option<&Integer>; 2],
    digits: f64,
) -> Result<Position, Error> {
    Ball::refine(FIRST_PRECISION, &period.limits, |balls| {
        let [max_p, max_q] = [max_p, max_q].map(|bound| bound.map(|bound| balls.embed(bound)));
        let is_near = |entry: &Number<Ball>, bound: &Option<Ball>| match bound {
            Some(bound) => is_near(entry.re(), bound),
            None => Some(false),
        };
        first_reached(period, balls, digits, &|Position { psi, .. }| {
            Some(is_near(&psi.a, &max_p)? || is_near(&psi.c, &max_q)?)
        })
    })
}

/// The closest fraction with |p| and q within their bounds, of which there is at least one.
pub(crate) fn closest(
    period: &Period,
    max_p: Option<&Integer>,
    max_q: Option<&Integer>,
) -> Result<Approximation, Error> {
    if max_p.into_iter().chain(max_q).any(|bound| *bound < 1) {
        return Err(Error::BadBound);
    }
    let x = period.x.value(&period.limits)?;
    let first: Vec<_> =
        range::convergents(period, &Integer::ZERO, 0.into(), None, Options::default())?
            .take(4)
            .collect::<Result<_, _>>()?;
    if let Some(bound) = max_p {
        for (end, outside) in [(bound.clone(), Ordering::Greater), (-bound.clone(), Ordering::Less)]
        {
            if x.cmp_fraction(&end, &1.into()) == outside {
                let index = first
                    .iter()
                    .find(|c| *c.p.re() == end && *c.q.re() == 1)
                    .map(|c| c.index.clone());
                return Ok(Approximation { p: end.into(), q: 1.into(), index });
            }
        }
    }
    // The fourth convergent has the size of x.
    let size = first.last().map_or(0.0, |c| c.p.digits() - c.q.digits());
    let digits = max_p
        .map(|p| p.digits() - size)
        .into_iter()
        .chain(max_q.map(Ring::digits))
        .fold(f64::MAX, f64::min);

    // How many steps back towards the convergent before bring an entry within its bound.
    let excess = |entry: &Number, step: &Number, bound: Option<&Integer>| {
        let past = bound.map(|bound| entry.re().clone().abs() - bound).filter(|past| *past > 0)?;
        Some(past.div_rem_ceil(step.re().clone().abs().max(1.into())).0)
    };
    let back =
        |psi: &Matrix<Number>| excess(&psi.a, &psi.b, max_p).max(excess(&psi.c, &psi.d, max_q));
    let Position { mut index, mut terms, .. } = approach_bounds(period, [max_p, max_q], digits)?;
    let mut psi = range::matrix_at(period, &Integer::ZERO, &index.into(), Options::default())?;
    let back = loop {
        if let Some(back) = back(&psi) {
            break back;
        }
        let Some(term) = terms.next() else {
            return Ok(Approximation { p: psi.a, q: psi.c, index: Some(index.into()) });
        };
        psi = step_on(psi, &term)?;
        index += 1;
    };

    // The other candidate is the last semiconvergent in bounds, on the other side of x. It is the
    // closer one if (other_q − back·q)·xₙ₊₁ > q.
    let (p, q) = (psi.b.re(), psi.d.re());
    let (other_p, other_q) =
        (psi.a.re() - Integer::from(&back * p), psi.c.re() - Integer::from(&back * q));
    let (balls, slope) = (Ball::zero(FIRST_PRECISION), &other_q - Integer::from(&back * q));
    let is_other_closer = is_positive(balls.embed(&slope), balls.embed(&q.as_neg()), &terms)
        .unwrap_or_else(|| {
            let middle_p = Integer::from(p * &other_q) + &other_p * q;
            let far_side = if index % 2 == 1 { Ordering::Greater } else { Ordering::Less };
            x.cmp_fraction(&middle_p, &(Integer::from(q * &other_q) * 2)) == far_side
        });
    if is_other_closer {
        return Ok(Approximation::new(other_p.into(), other_q.into()));
    }
    Ok(Approximation { p: psi.b, q: psi.d, index: Some((index - 1).into()) })
}
