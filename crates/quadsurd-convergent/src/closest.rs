//! The closest fraction to a real value, within bounds on its numerator and denominator.
//!
//! Let n be the first index whose convergent is out of bounds. One candidate is convergent n − 1. The
//! other, on the far side of x, is the last semiconvergent in bounds: (pₙ − b·pₙ₋₁)/(qₙ − b·qₙ₋₁), for
//! b steps back. It is the closer one just if (qₙ − 2b·qₙ₋₁)·xₙ₊₁ > qₙ₋₁.
//!
//! Balls mostly find n and b and make the choice, so that only the answer is computed in full.
//! Integers decide near a tie, where balls cannot tell, and when the answer is short.

use std::cmp::Ordering;

use quadsurd_cf::{Surd, Terms};
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Number, Ring};

use crate::approach::{Guess, Position, first_reached};
use crate::best::{FIRST_PRECISION, is_positive};
use crate::iterate::step_on;
use crate::period::Period;
use crate::{Approximation, Error, Options, range, solve};

/// From this many digits in q, balls are quicker than integers.
const BALL_DIGITS: f64 = 2000.0;

/// The most that |p| and q may be.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<'a> {
    pub(crate) p: Option<&'a Integer>,
    pub(crate) q: Option<&'a Integer>,
}

enum Choice {
    Convergent(u64),
    /// This many steps back from the convergent at `index`.
    Semiconvergent {
        index: u64,
        back: i64,
    },
    Computed(Approximation),
}

pub(crate) fn closest<R: Ring>(
    period: &Period,
    ring: &R,
    bounds: Bounds,
) -> Result<Approximation<R>, Error> {
    match choose(period, bounds)? {
        Choice::Convergent(index) => {
            Ok(solve::convergent(period, ring, index.into(), Options::default())?.into())
        }
        Choice::Semiconvergent { index, back } => {
            let psi = range::matrix_at(period, ring, &index.into(), Options::default())?;
            let back = psi.a.small(back);
            let p = psi.a.minus_product(&back, &psi.b);
            Ok(Approximation::new(p, psi.c.minus_product(&back, &psi.d)))
        }
        Choice::Computed(Approximation { p, q, index }) => {
            Ok(Approximation { p: p.embed_in(ring)?, q: q.embed_in(ring)?, index })
        }
    }
}

fn choose(period: &Period, bounds: Bounds) -> Result<Choice, Error> {
    if bounds.p.into_iter().chain(bounds.q).min().is_none_or(|least| *least < 1) {
        return Err(Error::BadBound);
    }
    let x = period.x.value(&period.limits)?;
    let mut digits = bounds.q.map_or(f64::MAX, Ring::digits);
    if let Some(bound) = bounds.p {
        let first: Vec<_> =
            range::convergents(period, &Integer::ZERO, 0.into(), None, Options::default())?
                .take(4)
                .collect::<Result<_, _>>()?;
        for (end, outside) in [(bound.clone(), Ordering::Greater), (-bound.clone(), Ordering::Less)]
        {
            if x.cmp_fraction(&end, &1.into()) == outside {
                let same = first.iter().find(|c| *c.p.re() == end && *c.q.re() == 1);
                let index = same.map(|c| c.index.clone());
                return Ok(Choice::Computed(Approximation { p: end.into(), q: 1.into(), index }));
            }
        }
        // The fourth convergent has the size of x.
        let size = first.last().map_or(0.0, |c| c.p.digits() - c.q.digits());
        digits = digits.min(bound.digits() - size);
    }
    if digits < BALL_DIGITS
        && let Guess { index, is_near: true } = Guess::new(period, digits)
    {
        let mut terms = period.x.terms();
        terms.nth(index as usize);
        if let Some(fraction) = choose_in_integers(period, &x, index, terms, bounds)? {
            return Ok(Choice::Computed(fraction));
        }
    }
    let position = approach(period, bounds, digits)?;
    if let Some(choice) = choose_in_balls(&position, bounds) {
        return Ok(choice);
    }
    let fraction = choose_in_integers(period, &x, position.index, position.terms, bounds)?;
    Ok(Choice::Computed(fraction.ok_or(quadsurd_ring::Error::CheckFailed)?))
}

/// |`entry`|, if its sign is sure.
fn size_of(entry: &Number<Ball>) -> Option<Ball> {
    let ball = entry.re().clone();
    Some(if ball.sign()?.is_lt() { ball.negated() } else { ball })
}

/// `false` if |`entry`| is surely within `bound`, and else `true` if it is surely over half of it.
/// So an entry at the bound, or next to it, needs no more precision than any other.
fn is_near(entry: &Number<Ball>, bound: Option<&Ball>) -> Option<bool> {
    let Some(bound) = bound else { return Some(false) };
    let size = size_of(entry)?;
    if size.compare(bound).is_some_and(Ordering::is_le) {
        return Some(false);
    }
    size.clone().plus(&size).compare(bound)?.is_gt().then_some(true)
}

/// The last position if it is surely in bounds, or else one near n and not past it, where q has about
/// `digits` digits.
fn approach(period: &Period, bounds: Bounds, digits: f64) -> Result<Position, Error> {
    Ball::refine(FIRST_PRECISION, &period.limits, |balls| {
        let [max_p, max_q] = [bounds.p, bounds.q].map(|bound| bound.map(|n| balls.embed(n)));
        first_reached(period, balls, digits, &|Position { psi, .. }| {
            Some(is_near(&psi.a, max_p.as_ref())? || is_near(&psi.c, max_q.as_ref())?)
        })
    })
}

/// The steps back by `step` that bring `entry` within `bound`, if the balls can tell and they are few.
fn steps_back(entry: &Number<Ball>, step: &Number<Ball>, bound: Option<&Integer>) -> Option<i64> {
    let Some(bound) = bound else { return Some(0) };
    let room = entry.re().embed(bound).minus(&size_of(entry)?);
    if room.sign()?.is_ge() {
        return Some(0);
    }
    (-room.exact_quotient(&size_of(step)?)?.floor()?).to_i64()
}

fn choose_in_balls(Position { index, psi, terms }: &Position, bounds: Bounds) -> Option<Choice> {
    let back = steps_back(&psi.a, &psi.b, bounds.p)?.max(steps_back(&psi.c, &psi.d, bounds.q)?);
    if back == 0 {
        return terms.clone().next().is_none().then_some(Choice::Convergent(*index));
    }
    let (q, previous_q) = (psi.c.re().clone(), psi.d.re().clone());
    let twice_back = q.embed(&(Integer::from(back) * 2u32));
    if is_positive(q.minus_product(&twice_back, &previous_q), previous_q.negated(), terms)? {
        return Some(Choice::Semiconvergent { index: *index, back });
    }
    Some(Choice::Convergent(index - 1))
}

/// From `index`, after which `terms` come. `None` if that is past n.
fn choose_in_integers(
    period: &Period,
    x: &Surd,
    mut index: u64,
    mut terms: Terms,
    bounds: Bounds,
) -> Result<Option<Approximation>, Error> {
    let excess = |entry: &Number, step: &Number, bound: Option<&Integer>| {
        let past = bound.map(|bound| entry.re().clone().abs() - bound).filter(|past| *past > 0)?;
        Some(past.div_rem_ceil(step.re().clone().abs().max(1.into())).0)
    };
    let back = |psi: &Matrix<Number>| {
        excess(&psi.a, &psi.b, bounds.p).max(excess(&psi.c, &psi.d, bounds.q))
    };
    let mut psi = range::matrix_at(period, &Integer::ZERO, &index.into(), Options::default())?;
    if excess(&psi.b, &psi.b, bounds.p).or(excess(&psi.d, &psi.d, bounds.q)).is_some() {
        return Ok(None);
    }
    let back = loop {
        if let Some(back) = back(&psi) {
            break back;
        }
        let Some(term) = terms.next() else {
            return Ok(Some(Approximation { p: psi.a, q: psi.c, index: Some(index.into()) }));
        };
        psi = step_on(psi, &term)?;
        index += 1;
    };

    let (p, q) = (psi.b.re(), psi.d.re());
    let other_p = psi.a.re() - Integer::from(&back * p);
    let other_q = psi.c.re() - Integer::from(&back * q);
    let middle_p = Integer::from(p * &other_q) + &other_p * q;
    let middle_q = Integer::from(q * &other_q) * 2;
    let far_side = if index % 2 == 1 { Ordering::Greater } else { Ordering::Less };
    if x.cmp_fraction(&middle_p, &middle_q) == far_side {
        return Ok(Some(Approximation::new(other_p.into(), other_q.into())));
    }
    Ok(Some(Approximation { p: psi.b, q: psi.d, index: Some((index - 1).into()) }))
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::rug::ops::Pow;
    use quadsurd_ring::{Decimal, Limits};

    use super::*;
    use crate::Prepared;

    /// Integers alone, term by term from c₀.
    fn plainly(x: &Surd, bounds: Bounds) -> Approximation {
        let period = Period::new(x.clone().into(), Limits::default());
        let mut terms = period.x.terms();
        terms.next();
        choose_in_integers(&period, x, 0, terms, bounds).unwrap().unwrap()
    }

    fn matches_integers(x: &Surd, bounds: Bounds) {
        let (prepared, expected) =
            (Prepared::new(x.clone(), &Limits::default()), plainly(x, bounds));
        let found = prepared.closest_in(&Decimal::default(), bounds.p, bounds.q).unwrap();
        assert_eq!(found.index, expected.index, "{x}");
        assert!(found.p == expected.p.embed_in(&Decimal::default()).unwrap(), "{x}");
        assert!(found.q == expected.q.embed_in(&Decimal::default()).unwrap(), "{x}");
    }

    #[test]
    fn balls_choose_as_integers_do_at_ties_and_away_from_them() {
        let texts = [
            "sqrt(2)",
            "-sqrt(94)/7",
            "sqrt(1000003)",
            "sqrt(10^18+3)",
            "sqrt(10^50+7)/10^24",
            "sqrt(10^50+1)/10^25",
            "3^700/2^1100",
        ];
        for x in texts.map(|text| text.parse::<Surd>().unwrap()) {
            for digits in [12, 60, 130, 331, BALL_DIGITS as u32 - 1, BALL_DIGITS as u32 + 20] {
                let round = Integer::from(10).pow(digits);
                let at = plainly(&x, Bounds { p: None, q: Some(&round) });
                let (p, q) = (at.p.re().clone().abs(), at.q.re().clone());
                let near =
                    |n: Integer| [n.clone() - 1u32, n.clone(), n.clone() * 7u32 / 4u32, n * 3u32];
                for (p, q) in near(p).iter().zip(&near(q)).filter(|(_, q)| **q > 3) {
                    matches_integers(&x, Bounds { p: Some(p), q: None });
                    matches_integers(&x, Bounds { p: None, q: Some(q) });
                    matches_integers(&x, Bounds { p: Some(&round), q: Some(q) });
                }
            }
        }
    }

    #[test]
    fn leaps_in_lanes_land_where_single_steps_do() {
        let bound = Integer::from(10).pow(40_000);
        matches_integers(&"sqrt(10^18+3)".parse().unwrap(), Bounds { p: None, q: Some(&bound) });
    }

    #[test]
    fn integers_refuse_to_start_past_the_first_convergent_out_of_bounds() {
        let x: Surd = "sqrt(2)".parse().unwrap();
        let period = Period::new(x.clone().into(), Limits::default());
        // Convergent 4 is 41/29.
        let bounds = Bounds { p: None, q: Some(&Integer::from(28)) };
        let from = |index: u64| {
            let mut terms = period.x.terms();
            terms.nth(index as usize);
            choose_in_integers(&period, &x, index, terms, bounds).unwrap()
        };
        assert_eq!([from(4), from(5)], [Some(plainly(&x, bounds)), None]);
    }

    #[test]
    fn a_bound_is_needed() {
        let x: Prepared = "sqrt(2)".parse().unwrap();
        assert_eq!(x.closest_in(&Integer::ZERO, None, None), Err(Error::BadBound));
    }
}
