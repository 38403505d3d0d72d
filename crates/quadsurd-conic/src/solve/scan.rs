//! Trying each x in turn, which needs neither factors nor a unit.
//!
//! It is for a curve that holds no line, so that each x has at most two y.

use std::ops::Range;

use quadsurd_ring::{Integer, Limits, Stage};

use crate::algebra::{Quadratic, along, discriminant, evaluate, whole_roots};
use crate::conic::Conic;
use crate::error::Result;
use crate::point::Point;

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
    pub(crate) fn scan(
        &self,
        which: usize,
        range: Range<i64>,
        limits: &Limits,
    ) -> Result<Vec<Point>> {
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
}
