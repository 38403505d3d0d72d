//! A run: solutions that are numbered along one curve, and rise in order with their number.

use std::sync::Arc;

use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Limits, Magnitude, Ring, Size};

use super::sieve::Sieve;
use crate::error::Error;
use crate::family::evaluate;
use crate::hyperbola::FarRay;
use crate::pieces::{Parametric, Quadratic, along, root_floors};
use crate::point::Point;

/// What gives a solution for each number from 0.
#[derive(Clone)]
pub(super) enum Track {
    Points(Arc<Vec<Point>>),
    Polynomial(Arc<Parametric>),
    /// With its place among the rays.
    Ray(Arc<FarRay>, usize),
}

/// A number that orders solutions, among those that tie in the keys before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Height,
    X,
    Y,
    /// The number of a member on its ray, or −1 within the horizon.
    Lap,
    /// The place of its ray, or within the horizon its own.
    Rank,
}

/// The solutions of a track from `start` up to `end`, which is left out, that the sieve keeps.
#[derive(Clone)]
pub(super) struct Run {
    pub(super) track: Track,
    pub(super) start: Integer,
    pub(super) end: Option<Integer>,
    pub(super) sieve: Arc<Sieve>,
}

/// One solution, which may be too long to write out.
#[derive(Clone)]
pub(super) enum Member {
    Written(Point),
    Far(Arc<FarRay>, Integer),
}

impl Member {
    pub(super) fn digits(&self) -> Magnitude {
        match self {
            Self::Written(point) => Magnitude::new(point.larger().digits()),
            Self::Far(ray, index) => ray.digits(index),
        }
    }

    /// The solution, or with a `modulus` a point that is congruent to it.
    pub(super) fn point(self, modulus: Option<&Integer>) -> Result<Point, Error> {
        match self {
            Self::Written(point) => Ok(point),
            Self::Far(ray, index) => ray.point(&index, modulus),
        }
    }

    pub(super) fn sizes(&self, limits: &Limits) -> Result<[Size; 2], Error> {
        let size =
            |n: &Integer| Ball::refine(128, limits, |ring| Ok::<_, Error>(ring.embed(n).size()));
        match self {
            Self::Written(point) => Ok([size(&point.x)?, size(&point.y)?]),
            Self::Far(ray, index) => ray.sizes(index),
        }
    }
}

fn key_of(point: &Point, key: Key) -> Integer {
    match key {
        Key::X => point.x.clone(),
        Key::Y => point.y.clone(),
        _ => point.larger().clone().abs(),
    }
}

/// Σ `f`(n) for n from 0 up to `count`, which is left out.
fn power_sum(f: &Quadratic, count: &Integer) -> Integer {
    let firsts = Integer::from(count - 1u32) * count / 2u32;
    let squares = (Integer::from(count * 2u32) - 1u32) * &firsts / 3u32;
    squares * &f[2] + firsts * &f[1] + Integer::from(count * &f[0])
}

impl Run {
    /// `None` if it has no end.
    pub(super) fn count(&self) -> Option<Integer> {
        self.end.as_ref().map(|end| self.sieve.count(&self.start, end))
    }

    pub(super) fn holds(&self, index: &Integer) -> bool {
        self.end.as_ref().is_none_or(|end| index < end)
    }

    pub(super) fn member(&self, index: &Integer) -> Member {
        match &self.track {
            Track::Points(points) => Member::Written(points[index.to_usize_wrapping()].clone()),
            Track::Polynomial(family) => Member::Written(family.at(index)),
            Track::Ray(ray, _) => Member::Far(ray.clone(), index.clone()),
        }
    }

    /// The `key` of the solution with this `index`. A ray has only a lap and a rank.
    pub(super) fn key(&self, key: Key, index: &Integer) -> Integer {
        match (&self.track, key) {
            (Track::Ray(_, rank), Key::Rank) => (*rank).into(),
            (Track::Ray(..), _) | (_, Key::Rank) => index.clone(),
            (_, Key::Lap) => (-1).into(),
            (Track::Points(points), _) => key_of(&points[index.to_usize_wrapping()], key),
            (Track::Polynomial(family), _) => key_of(&family.at(index), key),
        }
    }

    /// The first index whose `key` is at least `value`, or else the end. The key does not fall along it.
    pub(super) fn first_with(&self, key: Key, value: &Integer) -> Option<Integer> {
        let first = self.key(key, &self.start);
        if first >= *value {
            return Some(self.start.clone());
        }
        let found = match (&self.track, key) {
            (Track::Ray(..), Key::Lap) | (Track::Points(_), Key::Rank) => Some(value.clone()),
            (Track::Ray(..), _) | (_, Key::Lap | Key::Rank) => None,
            (Track::Points(points), _) => {
                let start = self.start.to_usize_wrapping();
                let end = self.end.as_ref().map_or(points.len(), Integer::to_usize_wrapping);
                let below = points[start..end].partition_point(|point| key_of(point, key) < *value);
                Some((start + below).into())
            }
            (Track::Polynomial(family), _) => self.first_along(family, key, value),
        };
        found.filter(|index| self.holds(index)).or_else(|| self.end.clone())
    }

    /// The same along a polynomial, where the key is one coordinate or its negative throughout.
    fn first_along(&self, family: &Parametric, key: Key, value: &Integer) -> Option<Integer> {
        let point = family.at(&self.start);
        let is_x = key == Key::X || key == Key::Height && point.x.cmp_abs(&point.y).is_ge();
        let (mut excess, first) =
            if is_x { (family.x.clone(), point.x) } else { (family.y.clone(), point.y) };
        if key == Key::Height && first < 0 {
            excess = excess.map(|c| -c);
        }
        excess[0] -= value;
        let near_roots =
            root_floors(&excess).into_iter().flat_map(|floor| [floor.clone() + 1, floor]);
        near_roots.filter(|index| *index > self.start && evaluate(&excess, index) >= 0).min()
    }

    /// The sums of x and of y over a run that ends. With a `modulus`, they are right modulo that.
    pub(super) fn sums(
        &self,
        end: &Integer,
        modulus: Option<&Integer>,
    ) -> Result<[Integer; 2], Error> {
        let mut sums = <[Integer; 2]>::default();
        for (class, weight) in &self.sieve.weights {
            let before = class.count_below(&self.start);
            let count = class.count_below(end) - &before;
            let (first, stride) = (class.member(before), &class.modulus);
            let own = match &self.track {
                _ if count == 0 => continue,
                Track::Points(points) => {
                    let points = &points[first.to_usize_wrapping()..][..count.to_usize_wrapping()];
                    [points.iter().map(|p| &p.x).sum(), points.iter().map(|p| &p.y).sum()]
                }
                Track::Polynomial(family) => {
                    [&family.x, &family.y].map(|f| power_sum(&along(f, &first, stride), &count))
                }
                Track::Ray(ray, _) => ray.sum([&first, stride, &count], modulus)?,
            };
            sums.iter_mut().zip(own).for_each(|(sum, own)| *sum += own * *weight);
        }
        Ok(sums)
    }
}
