//! A solution that may be too long to write out.

use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_unit::internal::Linear;
use quadsurd_unit::{Compact, Factor};

use crate::{Error, Solution};

/// Up to this many digits, a solution takes less room written out.
const WRITTEN_DIGITS: f64 = 300.0;

#[derive(Clone, Debug)]
pub(crate) enum Member {
    Written(Solution),
    /// A multiple of a number of the order with discriminant 4D.
    Compact(Integer, Compact),
}

impl Member {
    pub(crate) fn new(multiple: &Integer, number: Compact) -> Result<Self, Error> {
        let is_short = number.digits() < WRITTEN_DIGITS;
        let member = Self::Compact(multiple.clone(), number);
        // The caller's limits are on results.
        Ok(if is_short {
            Self::Written(member.in_ring(&Integer::ZERO, &Limits::default())?)
        } else {
            member
        })
    }

    pub(crate) fn in_ring<R: Ring>(&self, ring: &R, limits: &Limits) -> Result<Solution<R>, Error> {
        match self {
            Self::Written(solution) => solution.embed(ring),
            Self::Compact(multiple, number) => {
                let maps = [Linear::new(multiple, 0, 2), Linear::new(0, multiple, 1)];
                let [x, y] = Linear::images(maps, number, ring, limits)?;
                Ok(Solution { x, y })
            }
        }
    }

    /// About the digits of x.
    pub(crate) fn digits(&self) -> f64 {
        match self {
            Self::Written(solution) => solution.x.digits(),
            Self::Compact(multiple, number) => multiple.digits() + number.digits() - 2f64.log10(),
        }
    }

    /// The bits that balls mostly need to give twenty digits of it. Each level cancels some.
    pub(crate) fn precision(&self) -> usize {
        let Self::Compact(_, number) = self else { return 128 };
        128 + number.factors().len() * (number.discriminant().significant_digits::<bool>() + 8)
    }

    /// This unit of the integers with √`d`, in compact form.
    pub(crate) fn unit(&self, d: &Integer) -> Result<Compact, Error> {
        match self.clone() {
            Self::Written(Solution { x, y }) => {
                Ok(Compact::new(d.clone() * 4, vec![Factor { u: x * 2, v: y, w: 2.into() }])?)
            }
            Self::Compact(_, unit) => Ok(unit),
        }
    }

    /// x + y√D for x and y that are positive, with a relative error below 2^−`bits`.
    pub(crate) fn value(&self, d: &Integer, bits: usize) -> Ball {
        let ring = Ball::zero(bits + 8);
        match self {
            Self::Written(Solution { x, y }) => {
                ring.embed(x).plus_product(&ring.embed(y), &ring.sqrt_of(d))
            }
            Self::Compact(multiple, number) => ring.embed(multiple).times(&number.value(bits + 2)),
        }
    }
}
