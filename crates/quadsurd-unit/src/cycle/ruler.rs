//! Forms at doubling distances, from which any place is a few giant steps away.

use quadsurd_ring::Error;

use super::Word;
use super::chain::Chain;
use super::distance::{Distance, Geometry};
use super::point::Point;

pub(crate) struct Ruler<W> {
    pub(crate) geometry: Geometry,
    /// The form with a = 1.
    pub(crate) origin: Point<W>,
    rungs: Vec<Point<W>>,
    chain: Option<Chain>,
}

impl<W: Word> Ruler<W> {
    pub(crate) fn new(geometry: Geometry) -> Self {
        let origin = Point::new(geometry.unit().map(W::narrow), Distance::default());
        Self { geometry, origin, rungs: Vec::new(), chain: None }
    }

    /// Adds rungs until places up to `reach` away are within a few of them.
    pub(crate) fn extend(&mut self, reach: Distance) -> Result<(), Error> {
        let (geometry, first) = (&self.geometry, Chain::first_reach(&self.geometry));
        while first * (2 << self.rungs.len()) < reach {
            let (chain, target) = (
                self.chain.get_or_insert_with(|| Chain::new(geometry)),
                first * (2 << self.rungs.len()),
            );
            chain.double(geometry, |point| point.settle(geometry, target))?;
            self.rungs.push(Point::new(chain.point.form.map(W::narrow), chain.point.distance));
        }
        Ok(())
    }

    /// The last form of the cycle of `start` that is not past `target`.
    pub(crate) fn locate(&self, start: &Point<W>, target: Distance) -> Point<W> {
        let mut point = start.clone();
        for rung in self.rungs.iter().rev() {
            let gap = (target - point.distance).abs() + rung.distance / 4;
            for _ in 0..gap.laps(rung.distance) {
                point = match point.distance < target {
                    true => point.compose(rung, &self.geometry),
                    false => point.compose(&rung.conjugate(), &self.geometry),
                };
            }
        }
        point.settle(&self.geometry, target);
        point
    }

    /// Where the cycle of `start` has the form with a = 1, if it does near `target`.
    pub(crate) fn unit_near(&self, start: &Point<W>, target: Distance) -> Option<Distance> {
        let mut point = self.locate(start, target);
        point.seek(&self.geometry, target, |form| form.is_unit()).then_some(point.distance)
    }
}
