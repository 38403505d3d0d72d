//! One solution, and products of them as numbers x + y√D.

use quadsurd_ring::internal::checked_quadratic_product;
#[cfg(feature = "serde")]
use quadsurd_ring::json::text;
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::Error;
use crate::estimate::admit_product;

/// A solution of x² − Dy² = N.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(
        serialize = "R: std::fmt::Display",
        deserialize = "R: quadsurd_ring::json::Text"
    ))
)]
pub struct Solution<R = Integer> {
    /// x
    #[cfg_attr(
        feature = "serde",
        serde(serialize_with = "text::serialize", deserialize_with = "text::unsigned")
    )]
    pub x: R,
    /// y
    #[cfg_attr(
        feature = "serde",
        serde(serialize_with = "text::serialize", deserialize_with = "text::unsigned")
    )]
    pub y: R,
}

impl<R: Ring> Solution<R> {
    /// (x + y√D)(u + v√D), limited and checked.
    pub(crate) fn times(&self, other: &Self, d: &R, limits: &Limits) -> Result<Self, Error> {
        if !d.is_bounded() {
            admit_product(Magnitude::new(self.x.digits() + other.x.digits()), limits)?;
        }
        let [x, y] = checked_quadratic_product([&self.x, &self.y], [&other.x, &other.y], d)?;
        Ok(Self { x, y })
    }
}

impl Solution {
    /// The same in the ring that `ring` is an element of: in decimal, or modulo a number.
    pub fn embed<R: Ring>(&self, ring: &R) -> Result<Solution<R>, Error> {
        Ok(Solution { x: ring.try_embed(&self.x)?, y: ring.try_embed(&self.y)? })
    }

    /// Whether x and y have one sign and are not 0, so that |x + y√D| > √|N|.
    pub(crate) fn is_outer(&self) -> bool {
        !self.x.is_zero() && self.x.cmp0() == self.y.cmp0()
    }

    /// The square of a short solution for N = −1.
    pub(crate) fn squared_unit(&self) -> Self {
        Self {
            x: Integer::from(self.x.square_ref()) * 2u32 + 1u32,
            y: Integer::from(&self.x * &self.y) * 2u32,
        }
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::internal::Faulty;

    use super::*;

    #[test]
    fn the_check_catches_an_injected_fault() {
        let [x, y] = [3, 5].map(|n| Faulty(Integer::from(n) << 20_000));
        let s = Solution { x, y };
        let failed = Err(Error::Work(quadsurd_ring::Error::CheckFailed));
        assert_eq!(s.times(&s, &Faulty(2.into()), &Limits::default()), failed);
    }
}
