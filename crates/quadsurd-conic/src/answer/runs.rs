//! Disjoint runs, merged in order: counted, cut after any number of solutions, and listed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use quadsurd_ring::{Integer, Limits, Rational, Ring, Stage};

use super::run::{Key, Member, Run, Track};
use crate::algebra::first_where;
use crate::error::Error;
use crate::estimate::{admit_merge, admit_selection};
use crate::hyperbola::ranks;
use crate::point::Point;

/// Up to this many solutions are passed one by one, and not by a search.
const FEW: u32 = 32;

#[derive(Clone)]
pub(super) enum Order {
    /// No run is a ray.
    Written,
    /// Points within the horizon, and rays with one centre and one step. The `gap` is that of the horizon.
    Laps { gap: Integer },
    /// Rays of two unlike curves, whose members are written out to be compared.
    Unlike,
}

#[derive(Clone)]
pub(super) struct Runs {
    /// None is empty.
    pub(super) runs: Vec<Run>,
    pub(super) order: Order,
}

/// Where a solution comes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Written(Point),
    Far { lap: Integer, rank: usize },
}

/// The solutions of some runs, in order.
#[derive(Clone)]
pub(super) struct Merge {
    /// Each starts after the solutions that have been given.
    runs: Runs,
    /// The next solution of each run, with the number of the run and its own.
    heap: BinaryHeap<Reverse<(Place, usize, Integer)>>,
    /// The runs that have none in the heap yet.
    waiting: Vec<usize>,
}

impl Merge {
    pub(super) fn next(&mut self) -> Result<Option<Member>, Error> {
        while let Some(&number) = self.waiting.last() {
            let run = &self.runs.runs[number];
            let index = run.sieve.next(run.start.clone());
            if run.holds(&index) {
                let place = match (&run.track, &self.runs.order) {
                    (Track::Ray(_, rank), Order::Laps { .. }) => {
                        Place::Far { lap: index.clone(), rank: *rank }
                    }
                    _ => Place::Written(run.member(&index).point(None)?),
                };
                self.heap.push(Reverse((place, number, index)));
            }
            self.waiting.pop();
        }
        let Some(Reverse((place, number, index))) = self.heap.pop() else { return Ok(None) };
        let run = &mut self.runs.runs[number];
        let member = match place {
            Place::Written(point) => Member::Written(point),
            Place::Far { .. } => run.member(&index),
        };
        run.start = index + 1;
        self.waiting.push(number);
        Ok(Some(member))
    }
}

impl Runs {
    pub(super) fn new(mut runs: Vec<Run>, order: Order) -> Self {
        runs.retain(|run| run.count().map_or_else(|| run.sieve.keeps_any(), |count| count > 0));
        Self { runs, order }
    }

    /// `None` for infinitely many.
    pub(super) fn count(&self) -> Option<Integer> {
        self.runs.iter().map(Run::count).sum()
    }

    pub(super) fn has_rays(&self) -> bool {
        self.runs.iter().any(|run| matches!(run.track, Track::Ray(..)))
    }

    /// With the place of each ray, which a merge or a cut needs and a count does not.
    pub(super) fn ranked(&self) -> Result<Self, Error> {
        let mut ranked = self.clone();
        let Order::Laps { gap } = &self.order else { return Ok(ranked) };
        let (mut rays, mut places) = (Vec::new(), Vec::new());
        for run in &mut ranked.runs {
            if let Track::Ray(ray, place) = &mut run.track {
                rays.push(&**ray);
                places.push(place);
            }
        }
        places.into_iter().zip(ranks(&rays, gap)?).for_each(|(place, rank)| *place = rank);
        Ok(ranked)
    }

    pub(super) fn merge(self) -> Merge {
        Merge { waiting: (0..self.runs.len()).collect(), heap: BinaryHeap::new(), runs: self }
    }

    /// About the mean digits of a solution, if they all end. Along a ray they grow evenly.
    pub(super) fn mean_digits(&self) -> f64 {
        let all = self.count().unwrap_or_default().max(1.into());
        let share = |run: &Run| {
            let ends = [run.start.clone(), run.end.clone()? - 1];
            let mean =
                ends.map(|index| run.member(&index).digits().get() / 2.0).iter().sum::<f64>();
            Some(mean * Rational::from((run.count()?, &all)).to_f64().max(f64::MIN_POSITIVE))
        };
        self.runs.iter().filter_map(share).sum::<f64>().min(f64::MAX)
    }

    /// The first `count` solutions, and the others. It takes O(log `count`) steps for each run.
    pub(super) fn cut(&self, count: &Integer, limits: &Limits) -> Result<[Self; 2], Error> {
        let part = |runs| Self::new(runs, self.order.clone());
        if self.count().is_some_and(|all| all <= *count) {
            return Ok([self.clone(), part(Vec::new())]);
        }
        let (mut before, mut after) = (self.runs.clone(), self.runs.clone());
        for (number, index) in self.indices_after(count.clone(), limits)?.into_iter().enumerate() {
            before[number].end = Some(index.clone());
            after[number].start = index;
        }
        Ok([part(before), part(after)])
    }

    /// For each run, the index that parts the first `count` solutions from the others, which are some.
    fn indices_after(&self, mut count: Integer, limits: &Limits) -> Result<Vec<Integer>, Error> {
        let keys: &[Key] = match self.order {
            Order::Written => &[Key::Height, Key::X, Key::Y],
            Order::Laps { .. } => &[Key::Lap, Key::Rank],
            Order::Unlike => &[],
        };
        // Each key narrows these to the solutions that tie in it with the first one after the cut.
        let mut ties = self.runs.clone();
        for &key in keys {
            if count > FEW {
                count -= narrow(&mut ties, key, &count, limits)?;
            }
        }
        admit_merge(&count, limits)?;
        let mut merge = Self { runs: ties, order: self.order.clone() }.merge();
        let count = count.to_u64_wrapping();
        for done in 0..count {
            limits.report(Stage::Solving, done, count)?;
            merge.next()?;
        }
        Ok(merge.runs.runs.into_iter().map(|run| run.start).collect())
    }
}

/// Narrows `runs` to where `key` is that of the solution after the first `count`.
/// Returns how many solutions that passes over.
fn narrow(runs: &mut [Run], key: Key, count: &Integer, limits: &Limits) -> Result<Integer, Error> {
    let mut live: Vec<&mut Run> = runs.iter_mut().filter(|run| run.holds(&run.start)).collect();
    if let [only] = &mut live[..]
        && only.sieve.weights.len() == 1
    {
        only.start += count;
        return Ok(count.clone());
    }
    // How many have a key below `value`, or `None` for infinitely many.
    let below = |value: &Integer| -> Option<Integer> {
        let own = |run: &&mut Run| Some(run.sieve.count(&run.start, &run.first_with(key, value)?));
        live.iter().map(own).sum()
    };
    let least = live.iter().map(|run| run.key(key, &run.start)).min().unwrap_or_default();
    let parts = live.iter().map(|run| run.sieve.weights.len()).sum();
    let digits = least.digits() + 2.0 * count.digits();
    admit_selection(parts, count, digits, limits)?;

    let mut tests = 0;
    let past = first_where(least, &mut |value| {
        tests += 1;
        admit_selection(parts, &(Integer::from(1) << (tests / 4)), digits, limits)?;
        limits.report(Stage::Solving, 0, 1)?;
        Ok(below(value).is_none_or(|below| below > *count))
    })?;
    let value = Integer::from(&past - 1u32);
    let passed = below(&value).ok_or(quadsurd_ring::Error::CheckFailed)?;
    for run in live {
        let start = run.first_with(key, &value).ok_or(quadsurd_ring::Error::CheckFailed)?;
        (run.end, run.start) = (run.first_with(key, &past), start);
    }
    Ok(passed)
}
