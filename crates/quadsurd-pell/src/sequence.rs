//! The solutions in order of x + y√D, by position from 0.

use std::sync::Arc;

use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Limits, Magnitude, Ring, Stage};

use crate::classes::Classes;
use crate::estimate::admit_list;
use crate::solutions::Solutions;
use crate::{Error, Solution};

/// The digits by which an estimate of a length may be off, apart from its rounding.
const DOUBT: f64 = 2.0;
/// Up to this many bits in a position, a refusal takes the time to give the exact length.
const EXACT_POSITION_BITS: usize = 64;

pub(crate) struct Sequence<'a> {
    pub(crate) classes: Arc<Classes>,
    pub(crate) limits: &'a Limits,
}

impl Sequence<'_> {
    /// The laps before `position` and its class, if there is such a solution.
    fn place(&self, position: &Integer) -> Option<(Integer, usize)> {
        let count = Some(self.classes.least.len()).filter(|&count| count > 0)?;
        let (laps, class) = position.clone().div_rem(count.into());
        (laps == 0 || self.classes.step.is_some()).then_some((laps, class.to_usize_wrapping()))
    }

    pub(crate) fn is_negative(&self, position: &Integer) -> bool {
        self.place(position).is_some_and(|(_, class)| self.classes.least[class].1)
    }

    /// About the digits of x at `position`.
    pub(crate) fn digits(&self, position: &Integer) -> Magnitude {
        let (laps, first) = self.place(position).map_or_else(Default::default, |(laps, class)| {
            (laps, self.classes.least[class].0.digits() + self.classes.scale.digits())
        });
        Magnitude::linear(&laps, if laps == 0 { 0.0 } else { self.classes.growth() }, first)
    }

    /// The bits that balls mostly need for the solutions up to `position`.
    pub(crate) fn precision(&self, position: &Integer) -> usize {
        let members = self.classes.least.iter().map(|(member, _)| member).chain(&self.classes.step);
        members.map(|member| member.precision()).max().unwrap_or(1)
            + 4 * position.significant_digits::<bool>()
    }

    /// Refuses a solution that is too long, with its exact length if that is quick to find.
    fn admit(&self, position: &Integer) -> Result<(), Error> {
        let estimate = self.digits(position);
        if estimate.get() + DOUBT < self.limits.max_digits as f64 && estimate.log10() < 9.0 {
            return Ok(());
        }
        if position.significant_digits::<bool>() > EXACT_POSITION_BITS {
            return Ok(self.limits.admit_digits(estimate, 0.0)?);
        }
        let digits = Ball::refine(self.precision(position), self.limits, |balls| {
            Ok::<_, Error>(
                self.at(balls, position)?
                    .map_or(Some(Integer::new()), |s| Some(s.x.size()?.digits)),
            )
        })?;
        Ok(self.limits.admit_digits(Magnitude::exactly(&digits), 0.0)?)
    }

    /// x and y each follow the recurrence of ε along their class.
    pub(crate) fn at<R: Ring>(
        &self,
        ring: &R,
        position: &Integer,
    ) -> Result<Option<Solution<R>>, Error> {
        let Some((laps, class)) = self.place(position) else { return Ok(None) };
        if !ring.is_bounded() {
            self.admit(position)?;
        }
        let first = self.classes.least[class].0.in_ring(ring, self.limits)?;
        let Some(step) = self.classes.step.as_ref().filter(|_| laps > 0) else {
            return Ok(Some(self.classes.scaled(first)));
        };
        let step = step.in_ring(ring, self.limits)?;
        let second = first.times(&step, &ring.try_embed(&self.classes.d)?, self.limits)?;
        let recurrence = Recurrence { trace: step.x.clone().plus(&step.x), odd: false };
        let mut terms =
            recurrence.terms(&laps, &[(first.x, second.x), (first.y, second.y)], self.limits)?;
        Ok(terms.pop().zip(terms.pop()).map(|(y, x)| self.classes.scaled(Solution { x, y })))
    }

    /// The first `count`, or none. The limit on digits counts all their x.
    pub(crate) fn first<R: Ring>(
        &self,
        ring: &R,
        count: &Integer,
    ) -> Result<Vec<Solution<R>>, Error> {
        if *count == 1 || self.classes.least.is_empty() {
            return Ok(self.at(ring, &Integer::ZERO)?.into_iter().collect());
        }
        let rise = self.classes.growth() / self.classes.least.len() as f64;
        let (first, rise) = if ring.is_bounded() {
            (ring.digits(), 0.0)
        } else {
            (self.digits(&Integer::ZERO).get(), rise)
        };
        admit_list(count, first, rise, self.limits)?;
        let count = count.to_u64().unwrap_or(0);
        let reported = |(done, solution): (u64, Result<_, _>)| {
            self.limits.report(Stage::Solving, done, count).map_err(Error::from).and(solution)
        };
        if count <= self.classes.least.len() as u64 {
            // No class is met twice, so none need be kept for its next member.
            let least = self.classes.least.iter();
            let solutions = least
                .map(|(member, _)| Ok(self.classes.scaled(member.in_ring(ring, self.limits)?)));
            return (0..count).zip(solutions).map(reported).collect();
        }
        let solutions = Solutions::new(self.classes.clone(), ring, self.limits)?;
        (0..count).zip(solutions).map(reported).collect()
    }

    /// How many have x ≤ `bound`, where `order` gives the position of each rank by x.
    pub(crate) fn count_up_to(
        &self,
        bound: &Integer,
        order: impl Fn(u64) -> Result<Integer, Error>,
    ) -> Result<u64, Error> {
        let laps = if self.classes.step.is_some() {
            (bound.digits() + DOUBT) / self.classes.growth() * 1.1 + 2.0
        } else {
            1.0
        };
        let (mut low, mut high) = (0, laps as u64 * self.classes.least.len() as u64);
        while low < high {
            let middle = low.midpoint(high);
            let position = order(middle)?;
            let is_within = Ball::refine(self.precision(&position), self.limits, |balls| {
                let Some(solution) = self.at(balls, &position)? else { return Ok(Some(false)) };
                Ok::<_, Error>(solution.x.compare(&balls.embed(bound)).map(|order| order.is_le()))
            })?;
            (low, high) = if is_within { (middle + 1, high) } else { (low, middle) };
        }
        Ok(low)
    }
}
