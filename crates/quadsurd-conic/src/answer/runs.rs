//! Disjoint runs: counted and summed.

use std::ops::Range;
use std::sync::Arc;

use quadsurd_ring::{Integer, Rational};

use super::sieve::Sieve;
use super::track::{Key, Stretch, Track};
use crate::error::Result;
use crate::solve::{Pair, ranks};

/// The solutions on a stretch of a track that the sieve keeps.
#[derive(Clone)]
pub(super) struct Run {
    pub(super) track: Track,
    pub(super) stretch: Stretch,
    /// It keeps some of the track, which is a polynomial or a ray.
    pub(super) sieve: Option<Arc<Sieve>>,
}

impl Run {
    /// Moves the start to a solution of the track, and tells whether one is left.
    pub(super) fn align(&mut self) -> bool {
        let Stretch { start, end } = &mut self.stretch;
        if let Track::Row { .. } = self.track {
            let Some(next) = self.track.next(start) else { return false };
            *start = next;
        }
        end.as_ref().is_none_or(|end| *start < *end)
    }

    /// The first index whose `key` is at least `value`, or else the end. The start is aligned.
    pub(super) fn first_with(&self, key: Key, value: &Integer) -> Option<Integer> {
        let first = self.track.first_with(key, value, &self.stretch);
        first.into_iter().chain(self.stretch.end.clone()).min()
    }

    /// How many it has in `range`. The work is admitted as if it were done `times` times.
    pub(super) fn count(&self, range: Range<&Integer>, times: f64) -> Result<Integer> {
        match &self.sieve {
            Some(sieve) => sieve.count(range, times),
            None => Ok(self.track.count(range)),
        }
    }
}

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
        self.runs.iter().any(|run| run.stretch.end.is_none())
    }

    pub(super) fn is_sieved(&self) -> bool {
        self.runs.iter().any(|run| run.sieve.is_some())
    }

    /// The same with no gcd.
    pub(super) fn unsieved(&self) -> Self {
        let runs = self.runs.iter().map(|run| Run { sieve: None, ..run.clone() });
        Self { runs: runs.collect(), order: self.order.clone() }
    }

    /// Each that ends, with its indices.
    pub(super) fn ranges(&self) -> impl Iterator<Item = (&Run, Range<&Integer>)> {
        self.runs
            .iter()
            .filter_map(|run| Some((run, &run.stretch.start..run.stretch.end.as_ref()?)))
    }

    /// `None` for infinitely many. The work is admitted as if it were done `times` times.
    pub(super) fn count(&self, times: f64) -> Result<Option<Integer>> {
        if self.is_endless() {
            return Ok(None);
        }
        let times = times * self.runs.len() as f64;
        self.ranges().map(|(run, range)| run.count(range, times)).sum::<Result<_, _>>().map(Some)
    }

    /// The sums of x and of y, if they all end. With a `modulus`, they are right modulo that.
    pub(super) fn sums(&self, modulus: Option<&Integer>) -> Result<Pair> {
        let [mut x, mut y] = Pair::default();
        for (run, range) in self.ranges() {
            let [of_x, of_y] = match &run.sieve {
                Some(sieve) => sieve.sums(range, modulus)?,
                None => run.track.sums(range, modulus)?,
            };
            (x, y) = (x + of_x, y + of_y);
        }
        Ok([x, y])
    }

    /// About the mean digits of `count` solutions, which are all that they have. Along a ray they grow evenly.
    pub(super) fn mean_digits(&self, count: &Integer) -> f64 {
        let share = |(Run { track, .. }, range): (&Run, Range<&Integer>)| {
            let ends =
                track.digits(range.start).get() + track.digits(&(range.end.clone() - 1)).get();
            ends / 2.0 * Rational::from((track.count(range), count)).to_f64().max(f64::MIN_POSITIVE)
        };
        self.ranges().map(share).sum::<f64>().min(f64::MAX)
    }

    /// With the place of each ray, which a merge or a cut needs and a count does not.
    pub(super) fn ranked(&self) -> Result<Self> {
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
}
