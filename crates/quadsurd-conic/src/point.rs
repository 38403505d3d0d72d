//! One solution, and the order that solutions come in.

use std::cmp::Ordering;
use std::fmt;

use quadsurd_ring::Integer;
#[cfg(feature = "serde")]
use quadsurd_ring::json::text;

/// A pair of integers. Points are ordered by height max(|x|, |y|), then by x, then by y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// The unknown that comes first in the alphabet.
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub x: Integer,
    /// The other.
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub y: Integer,
}

/// The solutions that are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Region {
    /// All of them.
    #[default]
    All,
    /// Those with x > 0 and y > 0.
    Positive,
}

impl Point {
    /// (`x`, `y`)
    pub fn new(x: impl Into<Integer>, y: impl Into<Integer>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// The coordinate whose size is the height.
    pub(crate) fn larger(&self) -> &Integer {
        if self.x.cmp_abs(&self.y).is_lt() { &self.y } else { &self.x }
    }

    pub(crate) fn is_coprime(&self) -> bool {
        Integer::from(self.x.gcd_ref(&self.y)) == 1
    }

    pub(crate) fn is_in(&self, region: Region, bound: Option<&Integer>) -> bool {
        (region == Region::All || self.x > 0 && self.y > 0)
            && bound.is_none_or(|bound| *self.larger().as_abs() <= *bound)
    }
}

impl Ord for Point {
    fn cmp(&self, other: &Self) -> Ordering {
        self.larger()
            .cmp_abs(other.larger())
            .then_with(|| (&self.x, &self.y).cmp(&(&other.x, &other.y)))
    }
}

impl PartialOrd for Point {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}
