//! A finite set, gathered from all cores and admitted on the size that it really has.

use std::sync::Mutex;

use quadsurd_ring::{Limits, Ring};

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

pub(crate) struct Gathering<'a> {
    /// Nothing under this lock waits for another job.
    gathered: Mutex<Gathered>,
    limits: &'a Limits,
}

impl<'a> Gathering<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { gathered: Mutex::default(), limits }
    }

    pub(crate) fn add(&self, points: Vec<Point>) -> Result<(), Error> {
        let digits: f64 = points.iter().map(|point| point.larger().digits() + 1.0).sum();
        let mut all = self.gathered.lock().expect("no batch panics");
        all.digits += digits;
        all.points.extend(points);
        if all.digits > all.admitted {
            let count = all.points.len() as f64;
            admit_set(count, all.digits / count, self.limits)?;
            all.admitted = LIST_GROWTH * all.digits;
        }
        Ok(())
    }

    /// In no order.
    pub(crate) fn into_points(self) -> Vec<Point> {
        self.gathered.into_inner().expect("no batch panics").points
    }
}
