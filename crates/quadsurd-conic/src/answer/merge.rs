//! The solutions of disjoint runs, merged in order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use quadsurd_ring::{Integer, Limits, Stage};

use super::runs::{Order, Run, Runs};
use super::sieve::TESTED;
use super::track::Track;
use crate::error::Result;
use crate::point::Point;
use crate::solve::{FarRay, Walk};

/// Where a solution comes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Written(Point),
    /// By its index on its ray, and then the place of that.
    Far(Integer, usize),
}

/// One solution, which may be too long to write out.
pub(super) enum Member<'a> {
    Written(Point),
    /// With its index, and the walk for the members of its ray that are given out.
    Far(Arc<FarRay>, Integer, &'a mut Walk),
}

/// The walks along one run.
#[derive(Clone, Default)]
struct Walks {
    tested: Walk,
    given: Walk,
}

#[derive(Clone)]
pub(super) struct Merge {
    /// Each starts after the solutions that have been given.
    pub(super) runs: Runs,
    walks: Vec<Walks>,
    /// The next solution of each run, with the number of the run.
    heap: BinaryHeap<Reverse<(Place, usize)>>,
    /// The runs that have none in the heap yet.
    waiting: Vec<usize>,
}

impl Merge {
    pub(super) fn new(runs: Runs) -> Self {
        let (walks, heap) = (vec![Walks::default(); runs.runs.len()], BinaryHeap::new());
        Self { waiting: (0..runs.runs.len()).collect(), walks, heap, runs }
    }

    /// The next member of any track, with the number of its run.
    fn pop(&mut self) -> Result<Option<(Place, usize)>> {
        while let Some(number) = self.waiting.pop() {
            let (run, walks) = (&mut self.runs.runs[number], &mut self.walks[number]);
            if run.align() {
                let index = &run.stretch.start;
                let place = match (&run.track, &self.runs.order) {
                    (Track::Ray(_, rank), Order::Laps { .. }) => Place::Far(index.clone(), *rank),
                    (track, _) => Place::Written(track.point(index, None, &mut walks.given)?),
                };
                self.heap.push(Reverse((place, number)));
            }
        }
        let Some(Reverse((place, number))) = self.heap.pop() else { return Ok(None) };
        self.runs.runs[number].stretch.start += 1;
        self.waiting.push(number);
        Ok(Some((place, number)))
    }

    pub(super) fn next(&mut self, limits: &Limits) -> Result<Option<Member<'_>>> {
        let mut tested = 0u64;
        while let Some((place, number)) = self.pop()? {
            let Run { track, sieve, .. } = &self.runs.runs[number];
            let is_kept = match (sieve, &place) {
                (None, _) => true,
                (Some(sieve), Place::Written(point)) => sieve.gcd_of(point) == 1,
                (Some(sieve), Place::Far(lap, _)) => {
                    sieve.gcd_at(lap, &mut self.walks[number].tested)? == 1
                }
            };
            match (place, track) {
                (Place::Written(point), _) if is_kept => return Ok(Some(Member::Written(point))),
                (Place::Far(lap, _), Track::Ray(ray, _)) if is_kept => {
                    return Ok(Some(Member::Far(ray.clone(), lap, &mut self.walks[number].given)));
                }
                _ => tested += 1,
            }
            if tested.is_multiple_of(TESTED.into()) {
                limits.report(Stage::Solving, 0, 1)?;
            }
        }
        Ok(None)
    }
}
