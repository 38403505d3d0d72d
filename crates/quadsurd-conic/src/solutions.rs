//! The solutions of any equation, in order and one at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::sync::Arc;

use quadsurd_ring::{Integer, Limits, Ring, Stage};

use crate::conic::Conic;
use crate::error::Error;
use crate::estimate::{LIST_GROWTH, admit_growth, admit_list};
use crate::hyperbola::{Orbits, Rays};
use crate::pieces::{Parametric, Piece};
use crate::point::{Point, Region};

/// The solutions between two reports.
const BATCH: usize = 1024;

/// What an equation's solutions come from.
#[derive(Clone)]
pub(crate) enum Source {
    /// In order, and checked.
    Points(Arc<Vec<Point>>),
    Polynomials(Arc<Vec<Parametric>>),
    Orbits(Arc<Orbits>),
}

#[derive(Clone)]
enum State {
    Points(Arc<Vec<Point>>, usize),
    /// Each piece has its next member in the heap, with the number of the piece.
    Pieces(Arc<Vec<Parametric>>, Vec<(usize, Piece)>, BinaryHeap<Reverse<(Point, usize)>>),
    Rays(Box<Rays>),
    Ended,
}

/// The iterator of [`SolutionSet::iter`](crate::SolutionSet::iter).
///
/// It ends after an error, a cancellation included, because going on could skip the solution that
/// failed. So `None` after an error does not mean that there are no more. To go on, keep a clone from before.
#[derive(Clone)]
pub struct Solutions {
    conic: Arc<Conic>,
    state: State,
    region: Region,
    bound: Option<Integer>,
}

impl Solutions {
    pub(crate) fn new(
        conic: &Arc<Conic>,
        source: &Source,
        region: Region,
        bound: Option<&Integer>,
    ) -> Self {
        let state = match source {
            Source::Points(points) => State::Points(points.clone(), 0),
            Source::Orbits(orbits) => {
                State::Rays(Rays::new(orbits, 0..orbits.len(), region, bound).into())
            }
            Source::Polynomials(families) => {
                let of_family = |(n, family): (usize, &Parametric)| {
                    family.pieces(region, bound).into_iter().map(move |piece| (n, piece))
                };
                let pieces: Vec<_> = families.iter().enumerate().flat_map(of_family).collect();
                let firsts = pieces
                    .iter()
                    .zip(0..)
                    .map(|((n, piece), number)| Reverse((families[*n].at(&piece.first), number)));
                let heap = firsts.collect();
                State::Pieces(families.clone(), pieces, heap)
            }
        };
        Self { conic: conic.clone(), state, region, bound: bound.cloned() }
    }

    fn advance(&mut self) -> Result<Option<Point>, Error> {
        let point = match &mut self.state {
            State::Ended => None,
            State::Points(points, given) => {
                let skipped = points[*given..]
                    .iter()
                    .position(|point| point.is_in(self.region, self.bound.as_ref()));
                *given = skipped.map_or(points.len(), |skipped| *given + skipped + 1);
                return Ok(skipped.map(|_| points[*given - 1].clone()));
            }
            State::Rays(rays) => rays.next()?,
            State::Pieces(families, pieces, heap) => loop {
                let Some(Reverse((point, number))) = heap.pop() else { break None };
                let (family, piece) = &mut pieces[number];
                piece.first += piece.direction;
                piece.count.iter_mut().for_each(|count| *count -= 1);
                if piece.count.as_ref().is_none_or(|count| *count > 0) {
                    heap.push(Reverse((families[*family].at(&piece.first), number)));
                }
                // Two lines may cross at a solution.
                if heap.peek().is_none_or(|next| next.0.0 != point) {
                    break Some(point);
                }
            },
        };
        point.map(|point| self.conic.check(point)).transpose()
    }

    /// About how many solutions the first `count` are, or all, and their digits.
    fn forecast(&self, count: Option<&Integer>) -> Result<(Integer, f64), Error> {
        let (all, digits) = match &self.state {
            State::Points(..) | State::Ended => (Some(Integer::new()), 0.0),
            State::Pieces(_, pieces, heap) => {
                let all =
                    pieces.iter().map(|(_, piece)| piece.count.as_ref()).sum::<Option<Integer>>();
                (all, heap.peek().map_or(0.0, |first| first.0.0.larger().digits()))
            }
            State::Rays(rays) => {
                let (members, last) = rays.forecast(count).ok_or(Error::Infinite)?;
                (Integer::from_f64(members), last.min(f64::MAX) / 2.0)
            }
        };
        Ok((all.into_iter().chain(count.cloned()).min().ok_or(Error::Infinite)?, digits))
    }

    /// Whether they are infinitely many.
    pub(crate) fn is_endless(&self) -> bool {
        self.forecast(None).is_err()
    }

    /// The first `count`, or all. The limit on digits counts the heights of them all.
    pub(crate) fn list(
        self,
        count: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Vec<Point>, Error> {
        let (expected, digits) = self.forecast(count)?;
        admit_list(&expected, digits, limits)?;
        let most =
            count.map_or(Some(usize::MAX), |count| count.clone().max(Integer::ZERO).to_usize());
        let (mut points, mut digits, mut admitted) = (Vec::new(), 0.0, 0.0);
        for point in self.take(most.unwrap_or(usize::MAX)) {
            let point = point?;
            digits += point.larger().digits();
            if digits > admitted {
                admitted = LIST_GROWTH * digits;
                admit_growth(digits, limits)?;
            }
            points.push(point);
            if points.len() % BATCH == 0 {
                limits.report(
                    Stage::Solving,
                    points.len() as u64,
                    expected.to_u64_wrapping().max(points.len() as u64),
                )?;
            }
        }
        Ok(points)
    }
}

impl Iterator for Solutions {
    type Item = Result<Point, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.advance();
        if next.is_err() {
            self.state = State::Ended;
        }
        next.transpose()
    }
}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions")
            .field("conic", &self.conic)
            .field("region", &self.region)
            .finish_non_exhaustive()
    }
}
