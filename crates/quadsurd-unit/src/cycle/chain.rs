//! Reaching a distance by doubling, with the exact generator of every ideal on the way.

use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Error, Ring};
use rug::Integer;

use super::distance::{Distance, Geometry, log2, log2_of_ball};
use super::point::{Point, Tracked};
use super::{Quotient, Word};
use crate::compact::Factor;

/// Each of at most 87 squarings costs a bit and a little more, which leaves over 128.
const PRECISION: usize = 256;

/// A reduced principal ideal (γ), where γ₀ = 1 and γᵢ = γᵢ₋₁²·`factors[i − 1]`.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub(crate) point: Point<Integer>,
    pub(crate) factors: Vec<Factor>,
    generator: Ball,
    root: Ball,
}

impl Chain {
    pub(crate) fn new(geometry: &Geometry) -> Self {
        let ring = Ball::zero(PRECISION);
        Self {
            point: Point::new(geometry.unit(), Distance::default()),
            factors: Vec::new(),
            root: ring.sqrt_of(&geometry.discriminant),
            generator: ring.small(1),
        }
    }

    /// The first level walks this far, since a giant step would move about as far by itself.
    pub(crate) fn first_reach(geometry: &Geometry) -> Distance {
        Distance::from_bits(geometry.bits() as f64 + 32.0)
    }

    /// Squares the ideal, reduces it, and lets `walk` move it on.
    pub(crate) fn double(
        &mut self,
        geometry: &Geometry,
        walk: impl FnOnce(&mut Tracked),
    ) -> Result<(), Error> {
        let Point { form, distance, .. } = &self.point;
        let (mut square, d) = Tracked::product(geometry, form, form, *distance * 2);
        walk(&mut square);
        // γ′ = γ²·d·θ·a′/a², with θ = (u + v√Δ)/2a′ and Q = 2a.
        let (u, v) = square.multiplier();
        let twice = d * 2u32;
        let factor =
            Factor::lowest(u * &twice, v * twice, form.q.clone().square(), &geometry.discriminant);
        let value = factor.value(&self.root, &geometry.discriminant).ok_or(Error::CheckFailed)?;
        self.generator = self.generator.squared().times(&value);
        self.factors.push(factor);

        // The distance is log γ − ½·log a.
        let (q, scale) = square.form.q.float();
        let distance =
            log2_of_ball(&self.generator).ok_or(Error::CheckFailed)? - log2((q, scale - 1)) / 2;
        self.point = Point::new(square.form, distance);
        Ok(())
    }

    /// The chain to `target`, where `finish` takes the last steps.
    pub(crate) fn reach(
        geometry: &Geometry,
        target: Distance,
        direct_steps: u64,
        finish: impl FnOnce(&mut Tracked),
    ) -> Result<Self, Error> {
        let mut chain = Self::new(geometry);
        let (mut walked, mut steps) = (chain.point.clone(), 0);
        while walked.distance < target.abs() && steps < direct_steps {
            walked.forward(geometry);
            steps += 1;
        }
        let first = walked.distance.max(Self::first_reach(geometry));
        let doublings = (0..).take_while(|&level| target.abs() / (1 << level) > first).count();
        for level in (1..=doublings).rev() {
            chain.double(geometry, |point| point.settle(geometry, target / (1 << level)))?;
        }
        chain.double(geometry, finish).map(|()| chain)
    }

    /// The factors of the generator of the reduced ideal `form`, which is near `target`.
    pub(crate) fn to_form(
        geometry: &Geometry,
        target: Distance,
        form: &Quotient<Integer>,
        direct_steps: u64,
    ) -> Result<Vec<Factor>, Error> {
        let mut found = false;
        let seek = |point: &mut Tracked| found = point.seek(geometry, target, |x| x == form);
        let chain = Self::reach(geometry, target, direct_steps, seek)?;
        found.then_some(chain.factors).ok_or(Error::CheckFailed)
    }
}

/// The factors of a·θ, where θ takes the lattice of `start` to that of `end`, `length` further on.
pub(crate) fn exact_product(
    geometry: &Geometry,
    start: &Quotient<Integer>,
    end: &Quotient<Integer>,
    length: Distance,
) -> Result<Vec<Factor>, Error> {
    let mut chain = Chain::reach(geometry, length, 0, |point| point.settle(geometry, length))?;
    let (mut product, d) =
        Tracked::product(geometry, &chain.point.form, start, chain.point.distance);
    if !product.seek(geometry, length, |x| x == end) {
        return Err(Error::CheckFailed);
    }
    let (u, v) = product.multiplier();
    let rest = Factor::lowest(u * &d, v * d, chain.point.form.q, &geometry.discriminant);
    Factor::append(&mut chain.factors, &rest, &geometry.discriminant);
    Ok(chain.factors)
}
