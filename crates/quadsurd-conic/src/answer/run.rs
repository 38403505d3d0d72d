//! A run: a stretch of a track, of which a gcd may keep only some.

use std::sync::Arc;

use quadsurd_ring::{Integer, Limits, Stage};

use super::sieve::Sieve;
use super::track::{Key, Track};
use crate::error::Error;
use crate::solve::{Pair, Walk};

/// Up to this many members are tested for their gcd one by one, which needs no factors.
pub(super) const TESTED: u32 = 1 << 12;

/// The solutions of a track from `start` up to `end`, which is left out, that the sieve keeps.
#[derive(Clone)]
pub(super) struct Run {
    pub(super) track: Track,
    pub(super) start: Integer,
    pub(super) end: Option<Integer>,
    /// It keeps some of the track, unless the run ends.
    pub(super) sieve: Option<Arc<Sieve>>,
}

impl Run {
    /// Moves the start to a solution of the track, and tells whether one is left.
    pub(super) fn align(&mut self) -> bool {
        if let Track::Row(_, row) = &self.track {
            match row.next(&self.start) {
                Some(next) => self.start = next,
                None => self.end = Some(self.start.clone()),
            }
        }
        self.end.as_ref().is_none_or(|end| self.start < *end)
    }

    /// The same for one that the sieve keeps. `walk` is that of its tests.
    pub(super) fn seek(&mut self, walk: &mut Walk, limits: &Limits) -> Result<bool, Error> {
        let mut tested = 0u64;
        while self.align() {
            let Some(sieve) = &self.sieve else { return Ok(true) };
            if sieve.gcd_at(&self.track, &self.start, walk)? == 1 {
                return Ok(true);
            }
            self.start += 1;
            tested += 1;
            if tested.is_multiple_of(TESTED.into()) {
                limits.report(Stage::Solving, 0, 1)?;
            }
        }
        Ok(false)
    }

    /// The first index whose `key` is at least `value`, or else the end. The start is aligned.
    pub(super) fn first_with(&self, key: Key, value: &Integer) -> Option<Integer> {
        let first = self.track.first_with(key, value, &self.start, self.end.as_ref());
        first.into_iter().chain(self.end.clone()).min()
    }

    /// How many members a count up to `end` tests one by one, if that is its way.
    pub(super) fn tests(&self, end: &Integer) -> Option<Integer> {
        let (sieve, members) = (self.sieve.as_ref()?, self.track.count(&self.start, end));
        let is_row = matches!(self.track, Track::Row(..));
        (is_row || members <= TESTED && !sieve.has_classes()).then_some(members)
    }

    /// Gives `visit` each index that it keeps up to `end`.
    fn visit(
        &self,
        end: &Integer,
        limits: &Limits,
        mut visit: impl FnMut(&Integer) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (mut run, mut walk) =
            (Self { end: Some(end.clone()), ..self.clone() }, Walk::default());
        limits.report(Stage::Solving, 0, 1)?;
        while run.seek(&mut walk, limits)? {
            visit(&run.start)?;
            run.start += 1;
        }
        Ok(())
    }

    /// How many it has up to `end`. The work is admitted as if it were done `times` times.
    pub(super) fn count(
        &self,
        end: &Integer,
        times: f64,
        limits: &Limits,
    ) -> Result<Integer, Error> {
        let Some(sieve) = &self.sieve else { return Ok(self.track.count(&self.start, end)) };
        if self.tests(end).is_none() {
            return sieve.classes(&self.track, limits)?.count(&self.start, end, times, limits);
        }
        let mut count = Integer::new();
        self.visit(end, limits, |_| {
            count += 1;
            Ok(())
        })?;
        Ok(count)
    }

    /// The sums of x and of y up to `end`. With a `modulus`, they are right modulo that.
    pub(super) fn sums(
        &self,
        end: &Integer,
        modulus: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Pair, Error> {
        let Self { track, start, sieve, .. } = self;
        let Some(sieve) = sieve else { return track.sums(start, end, modulus) };
        if self.tests(end).is_none() {
            return sieve.classes(track, limits)?.sums(track, [start, end], modulus, limits);
        }
        let ([mut x, mut y], mut walk) = (Pair::default(), Walk::default());
        self.visit(end, limits, |index| {
            let point = track.point(index, modulus, &mut walk)?;
            x += point.x;
            y += point.y;
            Ok(())
        })?;
        Ok([x, y])
    }
}
