//! Disjoint runs: counted, summed, and merged in order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use quadsurd_ring::{Integer, Limits, Rational};

use super::run::Run;
use super::track::Track;
use crate::error::Error;
use crate::estimate::admit_tests;
use crate::point::Point;
use crate::solve::{FarRay, Pair, Walk, ranks};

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
    /// Each starts at a solution of its track.
    pub(super) runs: Vec<Run>,
    pub(super) order: Order,
}

impl Runs {
    pub(super) fn new(mut runs: Vec<Run>, order: Order) -> Self {
        runs.retain_mut(Run::align);
        Self { runs, order }
    }

    pub(super) fn is_endless(&self) -> bool {
        self.runs.iter().any(|run| run.end.is_none())
    }

    pub(super) fn is_sieved(&self) -> bool {
        self.runs.iter().any(|run| run.sieve.is_some())
    }

    /// The same with no gcd.
    pub(super) fn unsieved(&self) -> Self {
        let runs = self.runs.iter().map(|run| Run { sieve: None, ..run.clone() });
        Self { runs: runs.collect(), order: self.order.clone() }
    }

    /// Each that ends, with its end.
    pub(super) fn with_ends(&self) -> impl Iterator<Item = (&Run, &Integer)> {
        self.runs.iter().filter_map(|run| Some((run, run.end.as_ref()?)))
    }

    /// `None` for infinitely many. The work is admitted as if it were done `times` times.
    pub(super) fn count(&self, times: f64, limits: &Limits) -> Result<Option<Integer>, Error> {
        if self.is_endless() {
            return Ok(None);
        }
        let tests: Integer = self.with_ends().filter_map(|(run, end)| run.tests(end)).sum();
        admit_tests(tests.to_f64() * times, limits)?;
        let times = times * self.runs.len() as f64;
        self.with_ends()
            .map(|(run, end)| run.count(end, times, limits))
            .sum::<Result<_, _>>()
            .map(Some)
    }

    /// The sums of x and of y, if they all end. With a `modulus`, they are right modulo that.
    pub(super) fn sums(&self, modulus: Option<&Integer>, limits: &Limits) -> Result<Pair, Error> {
        let mut sums = Pair::default();
        for (run, end) in self.with_ends() {
            let own = run.sums(end, modulus, limits)?;
            sums.iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
        }
        Ok(sums)
    }

    /// About the mean digits of `count` solutions, which are all that they have. Along a ray they grow evenly.
    pub(super) fn mean_digits(&self, count: &Integer) -> f64 {
        let share = |(Run { track, start, .. }, end): (&Run, &Integer)| {
            let mean =
                (track.digits(start).get() + track.digits(&Integer::from(end - 1)).get()) / 2.0;
            mean * Rational::from((track.count(start, end), count)).to_f64().max(f64::MIN_POSITIVE)
        };
        self.with_ends().map(share).sum::<f64>().min(f64::MAX)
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
        Merge {
            waiting: (0..self.runs.len()).collect(),
            walks: vec![Default::default(); self.runs.len()],
            heap: BinaryHeap::new(),
            runs: self,
        }
    }
}

/// Where a solution comes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Written(Point),
    Far { lap: Integer, rank: usize },
}

/// One solution, which may be too long to write out.
pub(super) enum Member<'a> {
    Written(Point),
    /// With its index, and the walk for the members of its ray that are given out.
    Far(&'a FarRay, Integer, &'a mut Walk),
}

/// The walks along one run.
#[derive(Clone, Default)]
struct Walks {
    tested: Walk,
    given: Walk,
}

/// The solutions of some runs, in order.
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
    pub(super) fn next(&mut self, limits: &Limits) -> Result<Option<Member<'_>>, Error> {
        while let Some(number) = self.waiting.pop() {
            let (run, walks) = (&mut self.runs.runs[number], &mut self.walks[number]);
            if run.seek(&mut walks.tested, limits)? {
                let place = match (&run.track, &self.runs.order) {
                    (Track::Ray(_, rank), Order::Laps { .. }) => {
                        Place::Far { lap: run.start.clone(), rank: *rank }
                    }
                    (track, _) => {
                        Place::Written(track.point(&run.start, None, &mut walks.given)?)
                    }
                };
                self.heap.push(Reverse((place, number)));
            }
        }
        let Some(Reverse((place, number))) = self.heap.pop() else { return Ok(None) };
        let run = &mut self.runs.runs[number];
        run.start += 1;
        self.waiting.push(number);
        Ok(Some(match (place, &run.track) {
            (Place::Written(point), _) => Member::Written(point),
            (Place::Far { lap, .. }, Track::Ray(ray, _)) => {
                Member::Far(ray, lap, &mut self.walks[number].given)
            }
            (Place::Far { .. }, _) => unreachable!("only a ray has laps"),
        }))
    }
}
