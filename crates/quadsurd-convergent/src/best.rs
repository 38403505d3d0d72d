//! Best approximations of a real value, from its expansion by floor.
//!
//! Floats estimate an index a little short of the answer, and the ladder jumps there. Tests that
//! cannot be wrong then confirm that it is short, and take the last few steps.

use std::cmp::Ordering;
use std::iter::{Peekable, Skip};

use quadsurd_cf::Terms;
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Magnitude, Number, Ring};

use crate::estimate::index_of_length;
use crate::iterate::step_on;
use crate::period::Period;
use crate::{Approximation, Error, Options, range, solve};

/// The digits by which the jump falls short, to allow for the estimate.
const MARGIN: f64 = 2.0;
/// The bits of a ball at first. The ladder loses a few at each doubling.
const FIRST_PRECISION: usize = 384;

/// The terms after some convergent.
type Rest = Peekable<Skip<Terms>>;
/// An index, and Ψ there.
type Found<R> = (u64, Matrix<Number<R>>);

/// The first index at which `is_reached`, or else the last. It stays true once it is, and turns so
/// near `guess`. Where it has no answer, neither has this.
fn search<R: Ring>(
    period: &Period,
    ring: &R,
    guess: u64,
    is_reached: impl Fn(&Matrix<Number<R>>, &Rest) -> Option<bool>,
) -> Result<Option<Found<R>>, Error> {
    let mut back = 0;
    loop {
        let first = guess.saturating_sub(back);
        let (mut psi, terms) = range::start(period, ring, &first.into(), Options::default())?;
        let (mut index, mut terms) = (first, terms.peekable());
        loop {
            let is_last = terms.peek().is_none();
            match is_reached(&psi, &terms) {
                None => return Ok(None),
                Some(true) if index == first && first > 0 => break,
                Some(reached) if reached || is_last => return Ok(Some((index, psi))),
                Some(_) => {
                    psi = terms.next().into_iter().try_fold(psi, |psi, term| step_on(psi, &term))?
                }
            }
            index += 1;
        }
        back = 2 * back + 4;
    }
}

/// Whether |x − pₙ/qₙ| < 1/`scale`, if the balls can tell.
///
/// The error is 1/qₙ(qₙ·xₙ₊₁ + qₙ₋₁), and xₙ₊₁ lies between any two consecutive convergents A/B of
/// the terms after n. The numbers qₙ(qₙA + qₙ₋₁B) − scale·B follow the recurrence of those terms,
/// so two in a row of one sign decide, and so does the last.
fn is_within(psi: &Matrix<Number<Ball>>, mut terms: Rest, scale: &Ball) -> Option<bool> {
    let (q, previous_q) = (psi.c.re(), psi.d.re());
    let (mut before, mut last) = (q.times(previous_q).minus(scale), q.squared());
    loop {
        let sign = last.sign()?;
        match terms.next() {
            Some(term) if before.sign() != Some(sign) => {
                (before, last) =
                    (last.clone(), before.plus_product(&last, &scale.embed(term.re())));
            }
            _ => return Some(sign.is_gt()),
        }
    }
}

pub(crate) fn first_within<R: Ring>(
    period: &Period,
    ring: &R,
    mut digits: Integer,
) -> Result<Approximation<R>, Error> {
    if digits < 0 {
        return Err(Error::BadBound);
    }
    // A fraction is its own first convergent within any distance below 1/q².
    if let Some(fraction) = period.x.value(&period.limits)?.to_rational() {
        digits = digits.min(Integer::from(2 * fraction.digits() as u64 + 3));
    }
    let length = Magnitude::linear(&digits, 0.5, 0.0);
    period.limits.admit_digits(length, 0.0)?;
    let guess = index_of_length(period, length.get() - MARGIN)?;
    let (index, _) = Ball::refine(FIRST_PRECISION, &period.limits, |balls| {
        let scale = balls.small(10).pow(&digits);
        search(period, balls, guess, |psi, terms| is_within(psi, terms.clone(), &scale))
    })?;
    Ok(solve::convergent(period, ring, index.into(), Options::default())?.into())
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
    let guess = index_of_length(period, digits - MARGIN)?;
    let found = search(period, &Integer::ZERO, guess, |psi, _| Some(back(psi).is_some()))?;
    let (index, psi) = found.ok_or(quadsurd_ring::Error::CheckFailed)?;
    let Some(back) = back(&psi) else {
        return Ok(Approximation { p: psi.a, q: psi.c, index: Some(index.into()) });
    };

    // The other candidate is the last semiconvergent in bounds, on the other side of x.
    let (p, q) = (psi.b.re(), psi.d.re());
    let (other_p, other_q) =
        (psi.a.re() - Integer::from(&back * p), psi.c.re() - Integer::from(&back * q));
    let middle = (Integer::from(p * &other_q) + &other_p * q, Integer::from(q * &other_q) * 2);
    let far_side = if index % 2 == 1 { Ordering::Greater } else { Ordering::Less };
    Ok(match x.cmp_fraction(&middle.0, &middle.1) == far_side {
        true => Approximation::new(other_p.into(), other_q.into()),
        false => Approximation { p: psi.b, q: psi.d, index: Some((index - 1).into()) },
    })
}
