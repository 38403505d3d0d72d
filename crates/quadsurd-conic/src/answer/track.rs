//! A track: solutions with an index, which rise in order as that does.

use std::ops::Range;
use std::sync::Arc;

use quadsurd_ring::{Integer, Magnitude, Ring};

use crate::algebra::{along, evaluate, root_floors, sum_below};
use crate::error::Error;
use crate::point::Point;
use crate::solve::{FarRay, Pair, Parametric, Row, Walk};

#[derive(Clone)]
pub(super) enum Track {
    Points(Arc<Vec<Point>>),
    /// The index is t.
    Polynomial(Arc<Parametric>),
    /// The same, but only the t of a row give solutions.
    Row(Arc<Parametric>, Directed),
    /// With its place among the rays.
    Ray(Arc<FarRay>, usize),
}

/// The t of a row, or their negatives.
#[derive(Clone)]
pub(super) struct Directed {
    pub(super) row: Arc<dyn Row>,
    pub(super) is_forward: bool,
}

impl Directed {
    /// The numbers in the row of those from `start` up to `end`.
    fn numbers(&self, start: &Integer, end: &Integer) -> Range<Integer> {
        if self.is_forward {
            return self.row.number(start)..self.row.number(end);
        }
        self.row.number(&Integer::from(1 - end))..self.row.number(&Integer::from(1 - start))
    }

    /// The first from `index` on.
    pub(super) fn next(&self, index: &Integer) -> Option<Integer> {
        if self.is_forward {
            return self.row.member(&self.row.number(index));
        }
        Some(-self.row.member(&(self.row.number(&Integer::from(1 - index)) - 1))?)
    }
}

/// A number that orders solutions, among those that tie in the keys before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Height,
    X,
    Y,
    /// The index of a member on its ray, or −1 within the horizon.
    Lap,
    /// The place of its ray, or within the horizon its own index.
    Rank,
}

fn key_of(point: &Point, key: Key) -> Integer {
    match key {
        Key::X => point.x.clone(),
        Key::Y => point.y.clone(),
        _ => point.larger().clone().abs(),
    }
}

impl Track {
    /// How many solutions it has from `start` up to `end`, which is left out.
    pub(super) fn count(&self, start: &Integer, end: &Integer) -> Integer {
        let Self::Row(_, row) = self else { return Integer::from(end - start) };
        let numbers = row.numbers(start, end);
        numbers.end - numbers.start
    }

    /// The solution at `index`, or with a `modulus` a point that is congruent to it. Along a ray,
    /// `walk` makes the next few under that modulus quick.
    pub(super) fn point(
        &self,
        index: &Integer,
        modulus: Option<&Integer>,
        walk: &mut Walk,
    ) -> Result<Point, Error> {
        match self {
            Self::Points(points) => Ok(points[index.to_usize_wrapping()].clone()),
            Self::Polynomial(curve) | Self::Row(curve, _) => Ok(curve.at(index)),
            Self::Ray(ray, _) => ray.point(index, modulus, walk),
        }
    }

    /// About the digits at `index`.
    pub(super) fn digits(&self, index: &Integer) -> Magnitude {
        match self {
            Self::Ray(ray, _) => ray.digits(index),
            _ => Magnitude::new(self.key(Key::Height, index).digits()),
        }
    }

    /// The `key` of the solution at `index`. A ray has only a lap and a rank.
    pub(super) fn key(&self, key: Key, index: &Integer) -> Integer {
        match (self, key) {
            (Self::Ray(_, rank), Key::Rank) => (*rank).into(),
            (Self::Ray(..), _) | (_, Key::Rank) => index.clone(),
            (_, Key::Lap) => (-1).into(),
            (Self::Points(points), _) => key_of(&points[index.to_usize_wrapping()], key),
            (Self::Polynomial(curve) | Self::Row(curve, _), _) => key_of(&curve.at(index), key),
        }
    }

    /// The first index from the solution `start` on whose `key` is at least `value`, if that is before `end`.
    /// Otherwise it is `None`, or not before `end`. The key does not fall along the way.
    pub(super) fn first_with(
        &self,
        key: Key,
        value: &Integer,
        start: &Integer,
        end: Option<&Integer>,
    ) -> Option<Integer> {
        match (self, key) {
            (Self::Polynomial(curve) | Self::Row(curve, _), _) => {
                first_along(curve, key, value, start)
            }
            _ if self.key(key, start) >= *value => Some(start.clone()),
            (Self::Ray(..), Key::Lap) | (Self::Points(_), Key::Rank) => Some(value.clone()),
            (Self::Ray(..), _) | (Self::Points(_), Key::Lap) => None,
            (Self::Points(points), _) => {
                let (start, end) = (start.to_usize_wrapping(), end?.to_usize_wrapping());
                let below = points[start..end].partition_point(|point| key_of(point, key) < *value);
                Some((start + below).into())
            }
        }
    }

    /// The sums of x and of y from `start` up to `end`. With a `modulus`, they are right modulo that.
    pub(super) fn sums(
        &self,
        start: &Integer,
        end: &Integer,
        modulus: Option<&Integer>,
    ) -> Result<Pair, Error> {
        let count = Integer::from(end - start);
        Ok(match self {
            Self::Points(points) => {
                let points = &points[start.to_usize_wrapping()..end.to_usize_wrapping()];
                [points.iter().map(|p| &p.x).sum(), points.iter().map(|p| &p.y).sum()]
            }
            Self::Polynomial(curve) => {
                [&curve.x, &curve.y].map(|f| sum_below(&along(f, start, Integer::ONE), &count))
            }
            Self::Row(_, directed) => directed.row.sums(directed.numbers(start, end)),
            Self::Ray(ray, _) => ray.sum([start, Integer::ONE, &count], modulus)?,
        })
    }
}

/// [`Track::first_with`] along a piece of a curve, where the key is one coordinate or its negative throughout.
fn first_along(curve: &Parametric, key: Key, value: &Integer, start: &Integer) -> Option<Integer> {
    let [x, y] = curve.numerators(start);
    let is_x = key == Key::X || key == Key::Height && x.cmp_abs(&y).is_ge();
    let (mut excess, first) = if is_x { (curve.x.clone(), x) } else { (curve.y.clone(), y) };
    if key == Key::Height && first < 0 {
        excess = excess.map(|c| -c);
    }
    match &curve.z {
        Some(z) => excess[1] -= value * z,
        None => excess[0] -= value,
    }
    if evaluate(&excess, start) >= 0 {
        return Some(start.clone());
    }
    let near_roots = root_floors(&excess).into_iter().flat_map(|floor| [floor.clone() + 1, floor]);
    near_roots.filter(|index| index > start && evaluate(&excess, index) >= 0).min()
}
