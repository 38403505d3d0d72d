//! The first index at which a test on a real expansion turns true.
//!
//! Floats only choose how far to leap. A leap is kept if the test, which cannot be wrong, is still
//! false where it lands. The last step is a single one.

use std::f64::consts::LOG10_2;

use quadsurd_cf::{Shape, Terms};
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Magnitude, Number, Ring};

use crate::iterate::step_on;
use crate::laps::Periodic;
use crate::period::Period;
use crate::{Error, Options, range};

/// By Lévy's constant, a typical term adds about half a digit.
const TERMS_PER_DIGIT: f64 = 2.0;
/// The digits by which a leap aims short.
const MARGIN: f64 = 2.0;
/// n typical terms add their digits give or take 0.8√n terms. A leap aims short by this many √n.
const SPREAD: f64 = 3.0;
/// A leap takes at most this many times the terms before it, since those may not be typical.
const REACH: u64 = 32;
/// Up to this many terms are taken one by one.
const SINGLE_TERMS: u64 = 4;
/// Up to this many first terms are followed in floats, which is quicker than leaping.
const FOLLOWED_TERMS: usize = 8192;

/// An index that was found in floats, at which q should be a little short of some length.
pub(crate) struct Guess {
    pub(crate) index: u64,
    /// `false` if the terms were too many or too long to follow that far.
    pub(crate) is_near: bool,
}

impl Guess {
    pub(crate) fn new(period: &Period, digits: f64) -> Self {
        /// The digits that are divided out at a time, to stay within the range of floats.
        const REMOVED: i32 = 200;
        let (scale, mut left) = (10f64.powi(REMOVED), digits - MARGIN);
        let (mut q, mut previous_q, mut bound) = (1.0, 0.0, 10f64.powf(left));
        let mut index = 0;
        for term in period.x.word_terms().skip(1).take(FOLLOWED_TERMS) {
            (q, previous_q) = (term as f64 * q + previous_q, q);
            if q > bound {
                return Self { index, is_near: true };
            }
            if q > scale {
                (q, previous_q) = (q / scale, previous_q / scale);
                left -= f64::from(REMOVED);
                bound = 10f64.powf(left);
            }
            index += 1;
        }
        Self { index, is_near: false }
    }
}

/// A place in the expansion.
#[derive(Clone)]
pub(crate) struct Position {
    pub(crate) index: u64,
    /// Ψ there.
    pub(crate) psi: Matrix<Number<Ball>>,
    /// The terms after it.
    pub(crate) terms: Terms,
}

impl Position {
    /// About log₁₀ q.
    fn digits(&self) -> f64 {
        let [middle, _, exponent] = self.psi.c.re().parts();
        middle.digits() + exponent.to_f64() * LOG10_2
    }
}

/// An expansion, with its shape if that was quick to find.
struct Course<'a> {
    period: &'a Period,
    balls: &'a Ball,
    shape: Option<Shape>,
}

impl Course<'_> {
    fn start(&self) -> Result<Position, Error> {
        let mut terms = self.period.x.terms();
        let first = terms.next().expect("an expansion has c₀").embed_in(self.balls)?;
        Ok(Position { index: 0, psi: Matrix::from_term(first), terms })
    }

    /// The terms from `here` to the end of the first lap, or of a finite fraction.
    fn left_in_first_lap(&self, here: &Position) -> Option<u64> {
        let shape = self.shape?;
        (shape.preperiod_length + shape.period_length - 1).checked_sub(here.index)
    }

    /// The terms that should add a little less than `digits` digits to q.
    fn estimate(&self, here: &Position, digits: f64) -> Result<u64, Error> {
        if digits < 1.0 {
            return Ok(1);
        }
        let left = self.left_in_first_lap(here).filter(|&left| left > 0);
        if let Some(Shape { preperiod_length, period_length: l, .. }) = self.shape
            && left.is_none()
        {
            let r = preperiod_length - 1;
            let matrices = self.period.any_laps(&Periodic { r, l, m0: r, h: 1.into() })?;
            let laps = (digits / matrices.recurrence.growth()) as u64;
            if laps > 0 {
                return Ok(laps * l);
            }
        }
        let terms = digits * here.index as f64 / here.digits().max(1.0);
        // The rate comes from the terms so far, so it is in doubt too.
        let doubt = SPREAD * (terms + terms * terms / (here.index + 1) as f64).sqrt();
        let count = (terms - doubt).max(terms / 2.0) as u64;
        Ok(count.min(REACH * here.index).min(left.unwrap_or(u64::MAX)))
    }

    fn leap(&self, from: &Position, count: u64) -> Result<Position, Error> {
        let Position { index, mut psi, mut terms } = from.clone();
        let is_whole_laps = self.shape.is_some_and(|shape| {
            index + 1 >= shape.preperiod_length && count.is_multiple_of(shape.period_length)
        });
        let index = index + count;
        if count <= SINGLE_TERMS {
            for term in terms.by_ref().take(count as usize) {
                psi = step_on(psi, &term)?;
            }
        } else if from.index == 0 || is_whole_laps {
            psi = range::matrix_at(self.period, self.balls, &index.into(), Options::default())?;
            if !is_whole_laps {
                terms.nth(count as usize - 1);
            }
        } else {
            psi = psi.times(&terms.take_matrix(self.balls, count, &self.period.limits)?);
        }
        Ok(Position { index, psi, terms })
    }

    fn is_last(&self, here: &Position) -> bool {
        self.shape.is_some_and(|shape| shape.period_length == 0)
            && self.left_in_first_lap(here) == Some(0)
    }
}

/// The first position at which `is_reached`, or else the last. It stays true once it is, and turns
/// so where q has about `digits` digits. Where it has no answer, neither has this.
pub(crate) fn first_reached(
    period: &Period,
    balls: &Ball,
    digits: f64,
    is_reached: &dyn Fn(&Position) -> Option<bool>,
) -> Result<Option<Position>, Error> {
    let typical = TERMS_PER_DIGIT * (digits - MARGIN).max(0.0);
    let shape = match period.shape_within(typical as u64 / 2) {
        Err(Error::Work(quadsurd_ring::Error::PeriodTooLong { .. })) => None,
        shape => shape?,
    };
    if shape.is_none() {
        period.x.admit_terms(Magnitude::new(typical), &period.limits)?;
    }
    let course = Course { period, balls, shape };
    let mut here = course.start()?;
    if is_reached(&here) != Some(false) {
        return Ok(is_reached(&here).map(|_| here));
    }
    // The least index at which it has been seen to be true.
    let mut past = u64::MAX;
    while !course.is_last(&here) {
        let estimate = match here.index {
            0 => Guess::new(period, digits).index,
            _ => course.estimate(&here, digits - MARGIN - here.digits())?,
        };
        let mut count = estimate.min(past.saturating_sub(here.index) / 2).max(1);
        if let Some(shape) = shape
            && here.index > 0
            && (1..count).contains(&shape.period_length)
        {
            count -= count % shape.period_length;
        }
        let there = course.leap(&here, count)?;
        match is_reached(&there) {
            None => return Ok(None),
            Some(false) => here = there,
            Some(true) if count == 1 => return Ok(Some(there)),
            Some(true) => past = there.index,
        }
    }
    Ok(Some(here))
}
