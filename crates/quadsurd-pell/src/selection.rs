//! Which solutions are asked for, and their order when N has both signs.
//!
//! For one sign, the order of x is that of α = x + y√D. For both, two solutions can be out of order
//! only if their x is at most |N| and their α are within a factor of 3, which is less than a lap.

use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Limits, Ring, Size};

use crate::classes::Classes;
use crate::estimate::admit_list;
use crate::sequence::Sequence;
use crate::{Error, Solution};

/// Some of the solutions, in increasing order of x and then y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Selection {
    /// This many from the start.
    First(Integer),
    /// The one with this number, counted from 1.
    Nth(Integer),
    /// Those with x up to this.
    UpTo(Integer),
    /// The least of each class.
    Classes,
}

/// The right-hand sides that a [`Selection`] is taken from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Signs {
    /// N
    #[default]
    Given,
    /// N and −N
    Both,
}

/// A solution, with the sign of its right-hand side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Selected<R = Integer> {
    /// x and y.
    pub solution: Solution<R>,
    /// Whether x² − Dy² is negative.
    pub negative: bool,
}

/// The positions in a [`Sequence`] that a selection comes to.
pub(crate) enum Positions {
    One(Integer),
    /// The first `count`, with `head` in place of the first of them.
    Many {
        count: Integer,
        head: Vec<usize>,
    },
}

pub(crate) struct Selector<'a> {
    pub(crate) sequence: Sequence<'a>,
    /// With both signs, the digits of the largest x that may be out of order.
    mixed_digits: Option<f64>,
}

impl<'a> Selector<'a> {
    pub(crate) fn new(classes: Classes, mixed_digits: Option<f64>, limits: &'a Limits) -> Self {
        Self { sequence: Sequence { classes: classes.into(), limits }, mixed_digits }
    }

    /// How many solutions have x ≤ `bound`.
    pub(crate) fn count_up_to(&self, bound: &Integer) -> Result<u64, Error> {
        self.sequence.count_up_to(bound, |rank| self.position(rank.into()))
    }

    fn lap(&self) -> usize {
        self.sequence.classes.least.len()
    }

    /// Whether the solutions from `position` on may be out of order.
    fn is_mixed(&self, position: &Integer) -> bool {
        self.mixed_digits.is_some_and(|digits| self.sequence.digits(position).get() < digits + 2.0)
    }

    /// The offsets of the `count` positions from `first` on, in order of x and y.
    fn sorted(&self, first: &Integer, count: usize) -> Result<Vec<usize>, Error> {
        admit_list(
            &count.into(),
            self.mixed_digits.unwrap_or_default(),
            0.0,
            self.sequence.limits,
        )?;
        let (mut short, mut long) = (Vec::new(), Vec::new());
        for offset in 0..count {
            let position = first.clone() + offset;
            match long.is_empty() && self.is_mixed(&position) {
                true => {
                    short.extend(self.sequence.at(&Integer::ZERO, &position)?.map(|s| (s, offset)))
                }
                false => long.push(offset),
            }
        }
        short.sort();
        Ok(short.into_iter().map(|(_, offset)| offset).chain(long).collect())
    }

    /// The position of the solution that has `rank` others before it.
    fn position(&self, rank: Integer) -> Result<Integer, Error> {
        let first = (rank.clone() - 2 * self.lap()).max(Integer::ZERO);
        if self.lap() < 2 || !self.is_mixed(&first) {
            return Ok(rank);
        }
        let sorted = self.sorted(&first, 4 * self.lap() + 1)?;
        Ok(sorted
            .get(Integer::from(&rank - &first).to_usize_wrapping())
            .map_or(rank, |offset| first + offset))
    }

    pub(crate) fn positions(&self, selection: &Selection) -> Result<Positions, Error> {
        let count = match selection {
            Selection::Nth(number) => return self.position(number.clone() - 1).map(Positions::One),
            Selection::First(count) => count.clone().max(Integer::ZERO),
            Selection::UpTo(bound) => self.count_up_to(bound)?.into(),
            Selection::Classes => self.sequence.classes.count(self.sequence.limits)?,
        };
        let Some(digits) = self.mixed_digits.filter(|_| self.lap() > 1) else {
            return Ok(Positions::Many { count, head: Vec::new() });
        };
        let mixed =
            ((digits + 2.0) / self.sequence.classes.growth().max(0.5) + 2.0) as usize * self.lap();
        let spare = if *selection == Selection::Classes { 0 } else { 2 * self.lap() };
        let mut head = self.sorted(
            &Integer::ZERO,
            (count.clone() + spare).to_usize().map_or(mixed, |n| n.min(mixed)),
        )?;
        head.truncate(count.to_usize().unwrap_or(usize::MAX));
        Ok(Positions::Many { count, head })
    }

    pub(crate) fn select<R: Ring>(
        &self,
        ring: &R,
        positions: &Positions,
    ) -> Result<Vec<Selected<R>>, Error> {
        let signed = |solution, position: &Integer| Selected {
            solution,
            negative: self.sequence.is_negative(position),
        };
        let (count, head) = match positions {
            Positions::One(position) => {
                return Ok(self
                    .sequence
                    .at(ring, position)?
                    .map(|s| signed(s, position))
                    .into_iter()
                    .collect());
            }
            Positions::Many { count, head } => (count, head),
        };
        let needed = head
            .iter()
            .max()
            .map_or(count.clone(), |last| Integer::from(last + 1).max(count.clone()));
        let mut listed: Vec<_> =
            self.sequence.first(ring, &needed)?.into_iter().map(Some).collect();
        let order =
            head.iter().copied().chain(head.len()..listed.len().min(count.to_usize_wrapping()));
        Ok(order
            .filter_map(|position| {
                Some(signed(listed.get_mut(position)?.take()?, &position.into()))
            })
            .collect())
    }

    pub(crate) fn sizes(&self, positions: &Positions) -> Result<Vec<Selected<Size>>, Error> {
        let (Positions::One(last) | Positions::Many { count: last, .. }) = positions;
        let size = |Selected { solution, negative }: Selected<Ball>| {
            Some(Selected {
                solution: Solution { x: solution.x.size()?, y: solution.y.size()? },
                negative,
            })
        };
        Ball::refine(self.sequence.precision(last), self.sequence.limits, |balls| {
            Ok(self.select(balls, positions)?.into_iter().map(size).collect())
        })
    }
}
