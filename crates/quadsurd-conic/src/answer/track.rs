//! A track: solutions with an index, which rise in order as that does.

use std::ops::Range;
use std::sync::Arc;

use quadsurd_factor::internal::Row;
use quadsurd_ring::{Integer, Magnitude, Ring};

use crate::algebra::{evaluate, root_floors, sum_below};
use crate::error::Result;
use crate::point::Point;
use crate::solve::{FarRay, Pair, Parametric, Walk};

#[derive(Clone)]
pub(super) enum Track {
    Points(Arc<Vec<Point>>),
    /// The index is t.
    Polynomial(Arc<Parametric>),
    /// The same, but only the members of a row give solutions if it is forward, and else their negatives.
    Row {
        curve: Arc<Parametric>,
        row: Arc<Row>,
        is_forward: bool,
    },
    /// With its place among the rays.
    Ray(Arc<FarRay>, usize),
}

/// The indices from `start` up to `end`, which is left out.
#[derive(Clone)]
pub(super) struct Stretch {
    pub(super) start: Integer,
    pub(super) end: Option<Integer>,
}

/// The numbers in `row` of the members in `range`, or of those whose negatives are.
fn numbers(row: &Row, is_forward: bool, Range { start, end }: Range<&Integer>) -> Range<Integer> {
    if is_forward {
        return row.number(start)..row.number(end);
    }
    row.number(&Integer::from(1 - end))..row.number(&Integer::from(1 - start))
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
    /// The first index of a solution from `index` on.
    pub(super) fn next(&self, index: &Integer) -> Option<Integer> {
        match self {
            Self::Row { row, is_forward: true, .. } => row.member(&row.number(index)),
            Self::Row { row, .. } => Some(-row.member(&(row.number(&(1 - index.clone())) - 1))?),
            _ => Some(index.clone()),
        }
    }

    /// How many solutions have an index in `range`.
    pub(super) fn count(&self, range: Range<&Integer>) -> Integer {
        let Self::Row { row, is_forward, .. } = self else {
            return (range.end - range.start).into();
        };
        let Range { start, end } = numbers(row, *is_forward, range);
        end - start
    }

    /// The solution at `index`, or with a `modulus` a point that is congruent to it. Along a ray,
    /// `walk` makes the next few under that modulus quick.
    pub(super) fn point(
        &self,
        index: &Integer,
        modulus: Option<&Integer>,
        walk: &mut Walk,
    ) -> Result<Point> {
        match self {
            Self::Points(points) => Ok(points[index.to_usize_wrapping()].clone()),
            Self::Polynomial(curve) | Self::Row { curve, .. } => Ok(curve.at(index)),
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
            (Self::Polynomial(curve) | Self::Row { curve, .. }, _) => key_of(&curve.at(index), key),
        }
    }

    /// The first index of `run` whose `key` is at least `value`. If there is none, it is `None` or
    /// past the run. That starts at a solution, and the key does not fall along it.
    pub(super) fn first_with(&self, key: Key, value: &Integer, run: &Stretch) -> Option<Integer> {
        let (start, end) = (&run.start, run.end.as_ref());
        match (self, key) {
            (Self::Polynomial(curve) | Self::Row { curve, .. }, _) => {
                first_along(curve, key, value, start)
            }
            _ if self.key(key, start) >= *value => Some(start.clone()),
            (Self::Ray(..), Key::Lap) | (Self::Points(_), Key::Rank) => Some(value.clone()),
            (Self::Ray(..), _) | (Self::Points(_), Key::Lap) => None,
            (Self::Points(points), _) => {
                let points = &points[start.to_usize_wrapping()..end?.to_usize_wrapping()];
                Some(start.clone() + points.partition_point(|point| key_of(point, key) < *value))
            }
        }
    }

    /// The sums of x and of y over `range`. With a `modulus`, they are right modulo that.
    pub(super) fn sums(&self, range: Range<&Integer>, modulus: Option<&Integer>) -> Result<Pair> {
        let Range { start, end } = range;
        Ok(match self {
            Self::Points(points) => {
                let points = &points[start.to_usize_wrapping()..end.to_usize_wrapping()];
                [points.iter().map(|p| &p.x).sum(), points.iter().map(|p| &p.y).sum()]
            }
            Self::Polynomial(curve) => {
                [&curve.x, &curve.y].map(|f| sum_below(f, end) - sum_below(f, start))
            }
            Self::Row { curve, row, is_forward } => {
                let moments = row.moments(numbers(row, *is_forward, range));
                if *is_forward { curve.sums(&moments) } else { curve.mirrored().sums(&moments) }
            }
            Self::Ray(ray, _) => ray.sum([start, Integer::ONE, &self.count(range)], modulus)?,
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
