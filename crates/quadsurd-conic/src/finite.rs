//! A finite set, gathered from its candidates and admitted on the size that it really has.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_ring::internal::Meter;
use quadsurd_ring::{Limits, Ring, Stage};
use rayon::prelude::*;

use crate::error::Error;
use crate::estimate::{LIST_GROWTH, admit_set};
use crate::point::Point;

#[derive(Default)]
struct Gathered {
    points: Vec<Point>,
    digits: f64,
    /// The digits at which it is admitted again.
    admitted: f64,
}

impl Gathered {
    fn add(&mut self, points: Vec<Point>, limits: &Limits) -> Result<(), Error> {
        self.digits += points.iter().map(|point| point.larger().digits() + 1.0).sum::<f64>();
        self.points.extend(points);
        if self.digits > self.admitted {
            let count = self.points.len() as f64;
            admit_set(count, self.digits / count, limits)?;
            self.admitted = LIST_GROWTH * self.digits;
        }
        Ok(())
    }
}

/// The solutions that `solve` finds in each of `batches`, on all cores and in no order.
pub(crate) fn gather(
    batches: usize,
    limits: &Limits,
    solve: impl Fn(usize) -> Result<Vec<Point>, Error> + Sync,
) -> Result<Vec<Point>, Error> {
    let (gathered, done) = (Mutex::new(Gathered::default()), AtomicU64::new(0));
    let batch = |n: usize| {
        limits.report(Stage::Solving, done.fetch_add(1, Ordering::Relaxed), batches as u64)?;
        let points = solve(n)?;
        // Nothing under the lock waits for another job.
        gathered.lock().expect("no batch panics").add(points, limits)
    };
    (0..batches).into_par_iter().try_for_each(batch)?;
    Ok(gathered.into_inner().expect("no batch panics").points)
}
