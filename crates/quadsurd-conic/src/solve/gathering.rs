//! A finite set, gathered from all cores and admitted on the size that it really has.
//!
//! Short points wait in machine words, and are sorted there. They then get their memory in order,
//! which spares each later pass a miss of the cache for each point.

use std::sync::Mutex;

use quadsurd_ring::{Limits, Ring};

use crate::error::Result;
use crate::estimate::{LIST_GROWTH, SOLUTION};
use crate::point::Point;

/// A point whose coordinates fit two words. Its fields give it the order of [`Point`].
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct ShortPoint {
    height: u128,
    x: i128,
    y: i128,
}

impl ShortPoint {
    fn new(point: &Point) -> Option<Self> {
        let (x, y) = (point.x.to_i128()?, point.y.to_i128()?);
        Some(Self { height: x.unsigned_abs().max(y.unsigned_abs()), x, y })
    }
}

#[derive(Default)]
struct Gathered {
    short: Vec<ShortPoint>,
    long: Vec<Point>,
    digits: f64,
    /// The digits at which it is admitted again.
    admitted: f64,
}

pub(crate) struct Gathering<'a> {
    /// Nothing under this lock waits for another job.
    gathered: Mutex<Gathered>,
    limits: &'a Limits,
}

impl<'a> Gathering<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { gathered: Mutex::default(), limits }
    }

    pub(crate) fn add(&self, points: Vec<Point>) -> Result<()> {
        let digits: f64 = points.iter().map(|point| point.larger().digits() + 1.0).sum();
        let (mut short, mut long) = (Vec::with_capacity(points.len()), Vec::new());
        for point in points {
            match ShortPoint::new(&point) {
                Some(point) => short.push(point),
                None => long.push(point),
            }
        }
        let mut all = self.gathered.lock().expect("no batch panics");
        all.digits += digits;
        all.short.extend(short);
        all.long.extend(long);
        if all.digits > all.admitted {
            let count = (all.short.len() + all.long.len()) as f64;
            SOLUTION.admit(count, all.digits / count, self.limits)?;
            all.admitted = LIST_GROWTH * all.digits;
        }
        Ok(())
    }

    /// The short ones in order, and then the long ones in none.
    pub(crate) fn into_points(self) -> Vec<Point> {
        let Gathered { mut short, long, .. } = self.gathered.into_inner().expect("no batch panics");
        short.sort_unstable();
        short.into_iter().map(|ShortPoint { x, y, .. }| Point::new(x, y)).chain(long).collect()
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::Integer;

    use super::*;

    #[test]
    fn points_on_each_side_of_two_words_are_kept_and_the_short_ones_ordered() {
        let edge = Integer::from(i128::MAX);
        let values =
            [-edge.clone() - 2, -edge.clone() - 1, (-1).into(), 0.into(), edge.clone(), edge + 1];
        let mut points: Vec<Point> = values
            .iter()
            .flat_map(|x| values.iter().rev().map(move |y| Point::new(x, y)))
            .collect();
        let limits = Limits::default();
        let gathering = Gathering::new(&limits);
        points.chunks(5).for_each(|batch| gathering.add(batch.to_vec()).unwrap());
        let mut found = gathering.into_points();
        assert!(found[..16].is_sorted());
        found.sort();
        points.sort();
        assert_eq!(found, points);
    }
}
