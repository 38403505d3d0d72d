//! The baby steps: the marked forms of the principal cycle, out to some distance.
//!
//! A form is marked if a hash of its a starts with zeros, and a = 1 is. A form and its conjugate
//! have the same a and share an entry. So if the last mark is at M, the table has every mark in
//! [−M, M], and from any form in that range the next mark is in it, within the longest gap.

use quadsurd_ring::Error;
use quadsurd_ring::internal::Budget;
use rayon::prelude::*;

use super::costs::{Costs, TYPICAL_STEP};
use super::index::Index;
use crate::cycle::{Distance, Geometry, Odometer, Point, Quotient, Ruler, TOLERANCE, Word};
use crate::thresholds::Tuning;

/// The steps between two payments from the budget.
pub(super) const INSTALMENT: f64 = 65_536.0;
/// The longest walk between two anchors, in typical steps.
const LONGEST_SEGMENT: f64 = 4e6;
/// An entry, and a copy while the list grows.
pub(super) const BYTES_PER_ENTRY: f64 = Index::BYTES_PER_ENTRY + 12.0;

/// A hash of the form, and the distance of the one of it and its conjugate that has the smaller b.
type Entry = (u64, i64);

pub(super) struct Table<W> {
    index: Index,
    /// The last mark.
    pub(super) end: Point<W>,
    /// In steps.
    longest_gap: u64,
    /// The regulator, if the walk came round to a = 1.
    pub(super) closed: Option<Distance>,
    tuning: Tuning,
    costs: Costs,
}

/// What one walk found.
struct Segment<W> {
    entries: Vec<Entry>,
    end: Point<W>,
    longest_gap: u64,
}

fn mix(x: u64) -> u64 {
    x.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The hash that `form` shares with its conjugate, and whether it is the one with the smaller b.
pub(super) fn key<W: Word>(form: &Quotient<W>) -> (u64, bool) {
    let mut next = form.clone();
    W::step(&mut next);
    let (a, b) = (mix(form.q.low()).rotate_left(29), (&form.p).min(&next.p).low());
    (mix(mix(a ^ b).rotate_left(32)), form.p <= next.p)
}

impl<W: Word> Table<W> {
    pub(super) fn new(origin: &Point<W>, tuning: Tuning, costs: Costs) -> Self {
        let mut index = Index::with_capacity(0);
        index.add(&[(key(&origin.form).0, 0)]);
        index.sort();
        Self { index, end: origin.clone(), longest_gap: 0, closed: None, tuning, costs }
    }

    #[inline(always)]
    pub(super) fn is_marked(&self, form: &Quotient<W>) -> bool {
        mix(form.q.low().wrapping_sub(2)) <= u64::MAX >> self.tuning.sparsity
    }

    /// Takes baby steps until the last mark is past `reach`, or the cycle closes.
    pub(super) fn grow(
        &mut self,
        ruler: &mut Ruler<W>,
        reach: Distance,
        budget: &Budget,
    ) -> Result<(), Error> {
        let (from, length) = (self.end.distance, reach - self.end.distance);
        if self.closed.is_some() || length <= Distance::default() {
            return Ok(());
        }
        let (steps, tuning) = (length.bits() / TYPICAL_STEP, self.tuning);
        let entries = reach.bits() / TYPICAL_STEP / f64::from(1 << tuning.sparsity);
        // The first walk is the plain one, and may close long before it is paid for.
        let mut count = 1;
        if from > Distance::default() {
            budget.admit(steps * self.costs.baby)?;
            budget.limits().admit_memory(entries * BYTES_PER_ENTRY)?;
            let most = (steps * self.costs.baby / self.costs.giant / tuning.segment).max(1.0);
            count = most.min(4.0 * rayon::current_num_threads() as f64).max(steps / LONGEST_SEGMENT)
                as i128;
        }
        if count > 1 {
            ruler.extend(reach)?;
        }
        let walk = |n: i128| {
            let start = if n == 0 {
                self.end.clone()
            } else {
                ruler.locate(&ruler.origin, from + length / count * n)
            };
            self.walk(&ruler.geometry, start, from + length / count * (n + 1) + TOLERANCE, budget)
        };
        let segments: Vec<Segment<W>> = if count == 1 {
            vec![walk(0)?]
        } else {
            (0..count).into_par_iter().map(walk).collect::<Result<_, _>>()?
        };
        for Segment { entries, end, longest_gap } in segments {
            self.index.add(&entries);
            self.longest_gap = self.longest_gap.max(longest_gap);
            self.end = end;
            if self.end.form.is_unit() {
                self.closed = Some(self.end.distance);
                break;
            }
        }
        self.index.sort();
        Ok(())
    }

    /// The marks after `start`, up to the first that is past `until` or has a = 1.
    fn walk(
        &self,
        geometry: &Geometry,
        start: Point<W>,
        until: Distance,
        budget: &Budget,
    ) -> Result<Segment<W>, Error> {
        let (mut form, mut odometer) = (start.form, Odometer::default());
        let (mut entries, mut longest_gap, mut last_mark) = (Vec::new(), 0, 0);
        let mask = ((INSTALMENT / self.costs.baby) as u64).next_power_of_two() - 1;
        for steps in 1u64.. {
            W::step(&mut form);
            odometer.add(geometry, &form);
            if steps & mask == 0 {
                budget.spend((mask + 1) as f64 * self.costs.baby)?;
            }
            if self.is_marked(&form) {
                let ((hash, is_smaller), distance) =
                    (key(&form), start.distance + odometer.distance());
                entries.push((hash, if is_smaller { distance } else { -distance }.pack()));
                (longest_gap, last_mark) = (u64::max(longest_gap, steps - last_mark), steps);
                if distance > until || form.is_unit() {
                    budget.spend((steps & mask) as f64 * self.costs.baby)?;
                    return Ok(Segment { entries, end: Point::new(form, distance), longest_gap });
                }
            }
        }
        Err(budget.refusal())
    }

    /// Where the cycle of `point` may have a = 1. If it does within M of `point`, a place where it
    /// does is among these. Two forms may share a hash, so each place is still to be confirmed.
    pub(super) fn units_near(&self, geometry: &Geometry, point: &Point<W>) -> Vec<Distance> {
        let (mut form, mut steps) = (point.form.clone(), 0);
        while !self.is_marked(&form) && steps < self.longest_gap {
            W::step(&mut form);
            steps += 1;
        }
        let (hash, is_smaller) = key(&form);
        let place = |packed: i64| {
            let (mut form, mut odometer) = (point.form.clone(), Odometer::default());
            for _ in 0..steps {
                W::step(&mut form);
                odometer.add(geometry, &form);
            }
            let mark = Distance::unpack(packed);
            point.distance + odometer.distance() - if is_smaller { mark } else { -mark }
        };
        self.index.get(hash).map(place).collect()
    }
}
