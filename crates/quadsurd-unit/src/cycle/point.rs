//! A form at a known distance, and the baby steps that move it.

use std::mem;

use rug::Integer;

use super::distance::{Distance, Geometry, TOLERANCE};
use super::{Quotient, Word};

/// What follows a point's steps.
pub(crate) trait Tracker<W> {
    fn forward(&mut self, _term: &W) {}
    fn backward(&mut self, _term: &W) {}
}

impl<W> Tracker<W> for () {}

/// The θ that the steps have multiplied the lattice by, as C·x + E for the present quotient x.
#[derive(Clone, Debug)]
pub(crate) struct Multiplier(Integer, Integer);

impl Tracker<Integer> for Multiplier {
    fn forward(&mut self, term: &Integer) {
        self.1 += &self.0 * term;
        mem::swap(&mut self.0, &mut self.1);
    }

    fn backward(&mut self, term: &Integer) {
        mem::swap(&mut self.0, &mut self.1);
        self.1 -= &self.0 * term;
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Point<W, T = ()> {
    pub(crate) form: Quotient<W>,
    pub(crate) distance: Distance,
    pub(super) tracker: T,
}

/// A point that knows its multiplier exactly.
pub(crate) type Tracked = Point<Integer, Multiplier>;

impl<W: Word> Point<W> {
    pub(crate) fn new(form: Quotient<W>, distance: Distance) -> Self {
        Self { form, distance, tracker: () }
    }

    /// The conjugate, which is at the opposite distance.
    pub(crate) fn conjugate(&self) -> Self {
        let mut form = self.form.clone();
        W::step(&mut form);
        form.reverse();
        Self::new(form, -self.distance)
    }
}

impl<W: Word, T: Tracker<W>> Point<W, T> {
    pub(crate) fn forward(&mut self, geometry: &Geometry) {
        self.tracker.forward(&W::step(&mut self.form).0);
        self.distance = self.distance + geometry.step_length(&self.form);
    }

    pub(crate) fn backward(&mut self, geometry: &Geometry) {
        self.distance = self.distance - geometry.step_length(&self.form);
        self.form.reverse();
        self.tracker.backward(&W::step(&mut self.form).0);
        self.form.reverse();
    }

    /// Walks to the last form that is not past `target`.
    pub(crate) fn settle(&mut self, geometry: &Geometry, target: Distance) {
        while self.distance <= target {
            self.forward(geometry);
        }
        while self.distance > target {
            self.backward(geometry);
        }
    }

    /// Walks to the form that `is_wanted`, and says whether there is one near `target`.
    pub(crate) fn seek(
        &mut self,
        geometry: &Geometry,
        target: Distance,
        is_wanted: impl Fn(&Quotient<W>) -> bool,
    ) -> bool {
        self.settle(geometry, target - TOLERANCE);
        loop {
            self.forward(geometry);
            if self.distance > target + TOLERANCE || is_wanted(&self.form) {
                return self.distance <= target + TOLERANCE;
            }
        }
    }
}

impl Tracked {
    /// Steps on from `form`, which is at `distance`, until it is reduced.
    pub(crate) fn reduce(geometry: &Geometry, form: Quotient<Integer>, distance: Distance) -> Self {
        let mut point = Self { form, distance, tracker: Multiplier(Integer::new(), 1.into()) };
        point.form.reduce(|_, term| point.tracker.forward(term));
        let (u, v) = point.multiplier();
        point.distance = distance + geometry.distance(&u, &v);
        point
    }

    /// u and v with θ = (u + v√Δ)/Q.
    pub(crate) fn multiplier(&self) -> (Integer, Integer) {
        let Multiplier(c, e) = &self.tracker;
        (Integer::from(c * &self.form.p) + e * &self.form.q, c.clone())
    }
}
