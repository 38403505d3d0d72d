//! Trying each x in turn, which needs neither factors nor a unit.
//!
//! It is for a curve that holds no line, so that each x has at most two y.

use std::ops::Range;

use quadsurd_ring::{Integer, Limits, Stage};

use crate::conic::{Conic, discriminant};
use crate::error::Error;
use crate::family::evaluate;
use crate::pieces::{Quadratic, along, whole_roots};
use crate::point::{Point, Region};

/// The most heights between two reports.
const BATCH: i64 = 1 << 14;

/// A quadratic at consecutive integers, by its differences.
struct Values {
    value: Integer,
    rise: Integer,
    bend: Integer,
}

impl Values {
    fn new(f: &Quadratic, start: i64) -> Self {
        let [value, slope, leading] = along(f, &start.into(), Integer::ONE);
        Self { value, rise: slope + &leading, bend: leading * 2 }
    }

    fn step(&mut self) {
        self.value += &self.rise;
        self.rise += &self.bend;
    }
}

impl Conic {
    /// Whether the constant term outweighs all the others up to `height`.
    pub(crate) fn is_beyond(&self, height: &Integer) -> bool {
        let [a, b, c, d, e, f] = self.coefficients.clone().map(Integer::abs);
        f > ((a + b + c) * height + d + e) * height
    }

    /// The x in `range` that may have a whole y.
    fn promising(&self, range: Range<i64>) -> Vec<i64> {
        let [a, b, c, d, e, f] = &self.coefficients;
        if *c == 0 {
            let mut above = Values::new(&[f.clone(), d.clone(), a.clone()], range.start);
            let mut below = Values::new(&[e.clone(), b.clone(), 0.into()], range.start);
            let divides = |_: &i64| {
                let divides = above.value.is_divisible(&below.value);
                above.step();
                below.step();
                divides
            };
            return range.filter(divides).collect();
        }
        let middle = Integer::from(b * e) * 2 - Integer::from(c * d) * 4;
        let of_y = [discriminant(c, e, f), middle, self.discriminant()];
        let mut of_y = Values::new(&of_y, range.start);
        let is_square = |_: &i64| {
            let is_square = of_y.value.is_perfect_square();
            of_y.step();
            is_square
        };
        range.filter(is_square).collect()
    }

    /// The solutions with this `x`.
    fn column(&self, x: i64) -> impl Iterator<Item = Point> + use<> {
        let [a, b, c, d, e, f] = self.coefficients.clone();
        let in_y = [evaluate(&[f, d, a], &x.into()), b * x + e, c];
        whole_roots(&in_y).into_iter().map(move |y| Point::new(x, y))
    }

    /// The solutions whose x for 0, or y for 1, is in `range`. They are in no order.
    pub(crate) fn scan_across(
        &self,
        which: usize,
        range: Range<i64>,
        limits: &Limits,
    ) -> Result<Vec<Point>, Error> {
        let mut turned = self.clone();
        if which == 1 {
            turned.coefficients.swap(0, 2);
            turned.coefficients.swap(3, 4);
        }
        let mut found = Vec::new();
        for from in range.clone().step_by(BATCH as usize) {
            limits.report(
                Stage::Solving,
                from.abs_diff(range.start),
                range.end.abs_diff(range.start),
            )?;
            let columns = turned.promising(from..from.saturating_add(BATCH).min(range.end));
            for Point { x, y } in columns.into_iter().flat_map(|x| turned.column(x)) {
                found.push(self.check(if which == 1 {
                    Point { x: y, y: x }
                } else {
                    Point { x, y }
                })?);
            }
        }
        Ok(found)
    }

    /// The solutions in `region` up to `height`, in order. It stops once it has the first `count`.
    pub(crate) fn scan(
        &self,
        height: u64,
        count: Option<usize>,
        region: Region,
        limits: &Limits,
    ) -> Result<Vec<Point>, Error> {
        let (bound, mut found) = (Integer::from(height), Vec::new());
        if self.is_beyond(&bound) {
            return Ok(found);
        }
        // Every x of a size below `from` has been tried, so every lower solution has been found.
        let mut from = 0;
        while from <= height as i64 {
            let to = (from + from.clamp(4, BATCH)).min(height as i64 + 1);
            let mut columns = self.promising(from..to);
            if region == Region::All {
                columns.extend(self.promising(1 - to..1 - from.max(1)));
            }
            let points = columns.into_iter().flat_map(|x| self.column(x));
            found.extend(points.filter(|point| point.is_in(region, Some(&bound))));
            from = to;
            let lower = || found.iter().filter(|point| *point.larger().as_abs() < from).count();
            if count.is_some_and(|count| lower() >= count) {
                break;
            }
            if from >= BATCH {
                limits.report(Stage::Solving, from as u64 - 1, height)?;
            }
        }
        found.sort_unstable();
        found.truncate(count.unwrap_or(usize::MAX));
        found.into_iter().map(|point| self.check(point)).collect()
    }
}
