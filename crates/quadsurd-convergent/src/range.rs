//! Consecutive convergents.

mod words;

use std::iter::Skip;

use quadsurd_cf::Terms;
use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring, Stage};

use crate::convergent::Convergent;
use crate::estimate::{admit_convergent, admit_range_step};
use crate::iterate::step_on;
use crate::period::Period;
use crate::place::{Place, UsefulFrom};
use crate::short::early;
use crate::{Error, Options, solve};

/// A range reports each time it has given this many digits.
const REPORT_DIGITS: f64 = 1e5;

pub(crate) fn convergents<R: Ring>(
    period: &Period,
    ring: &R,
    first: Integer,
    last: Option<Integer>,
    options: Options,
) -> Result<Convergents<R>, Error> {
    let mut count = None;
    if let Some(last) = last {
        if last < first {
            return Err(Error::EmptyRange);
        }
        let end = Place::of(period, ring, &last, UsefulFrom::OneLap)?;
        if !ring.is_bounded() {
            admit_convergent(period, &end)?;
        }
        let more = last - &first;
        period.limits.admit_digits(Magnitude::linear(&more, 1.0, 0.0), 0.0)?;
        count = Some(more.to_u64_wrapping() + 1);
    }
    let psi = matrix_at(period, ring, &first, options)?;
    let behind = Place::of(period, ring, &first, UsefulFrom::TwoLaps)?.terms_behind();
    let limits = period.limits.clone();
    Ok(Convergents {
        psi: Some(psi),
        terms: period.x.terms().skip(behind),
        index: first,
        given: 0,
        count,
        unreported: 0.0,
        matrix: options.matrix,
        limits,
    })
}

/// Ψₘ
pub(crate) fn matrix_at<R: Ring>(
    period: &Period,
    ring: &R,
    m: &Integer,
    options: Options,
) -> Result<Matrix<Number<R>>, Error> {
    let options = options.with_matrix();
    let convergent = match early(ring, &period.x, m, options, &period.limits) {
        Some(entries) => Convergent::new(m.clone(), entries),
        None => solve::convergent(period, ring, m.clone(), options)?,
    };
    Ok(convergent.into_matrix().expect("the matrix was asked for"))
}

/// The iterator of [`convergents`](crate::convergents).
///
/// It ends after an error, a cancellation included, because the failed step has used up the matrix
/// that the next would need. So `None` after an error does not mean that the range is complete.
/// To go on, start a range at the first index that is missing, or keep a clone from before.
#[derive(Clone, Debug)]
pub struct Convergents<R = Integer> {
    /// Ψ at `index`.
    psi: Option<Matrix<Number<R>>>,
    terms: Skip<Terms>,
    index: Integer,
    given: u64,
    /// How many it has, if it has an end of its own.
    count: Option<u64>,
    /// The digits given since the last report.
    unreported: f64,
    matrix: bool,
    limits: Limits,
}

impl<R: Ring> Convergents<R> {
    fn give(
        &mut self,
        mut psi: Matrix<Number<R>>,
        term: Option<Number>,
    ) -> Result<Convergent<R>, Error> {
        if let Some(term) = term {
            psi = step_on(psi, &term)?;
            self.index += 1;
        }
        self.unreported += psi.a.digits() + 1.0;
        if self.unreported > REPORT_DIGITS.min(self.limits.max_digits as f64) {
            self.unreported = 0.0;
            self.limits.report(Stage::Multiplying, self.given, self.count.unwrap_or(u64::MAX))?;
            if self.count.is_none() && !psi.a.is_bounded() {
                admit_range_step(psi.a.digits(), &self.limits)?;
            }
        }
        self.given += 1;
        let convergent = Convergent {
            index: self.index.clone(),
            p: psi.a.clone(),
            q: psi.c.clone(),
            p_prev: self.matrix.then(|| psi.b.clone()),
            q_prev: self.matrix.then(|| psi.d.clone()),
        };
        self.psi = (self.count != Some(self.given)).then_some(psi);
        Ok(convergent)
    }
}

impl<R: Ring> Iterator for Convergents<R> {
    type Item = Result<Convergent<R>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let psi = self.psi.take()?;
        let term = if self.given == 0 { None } else { Some(self.terms.next()?) };
        Some(self.give(psi, term))
    }
}
