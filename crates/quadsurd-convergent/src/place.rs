//! Where an index lies in an expansion, found without looking further than it.

use quadsurd_ring::{Integer, Magnitude, Ring};

use crate::Error;
use crate::laps::Periodic;
use crate::period::Period;

/// A period this short is found before the size of the result is so much as estimated.
const QUICK_SEARCH: u64 = 20_000;

/// The laps before an index from which a method has a use for the period.
#[derive(Clone, Copy)]
pub(crate) enum UsefulFrom {
    OneLap = 1,
    /// With fewer, the product of all the terms is as fast as the ladder.
    TwoLaps = 2,
}

pub(crate) enum Place {
    /// Reached by multiplying this many terms, which is m + 1.
    Early(u64),
    Periodic(Periodic),
}

impl Place {
    /// Refuses an early index that is too far to walk to, or too long for `ring`.
    pub(crate) fn of(
        period: &Period,
        ring: &impl Ring,
        m: &Integer,
        useful: UsefulFrom,
    ) -> Result<Self, Error> {
        if *m < -1 {
            return Err(Error::NegativeIndex);
        }
        let (Period { x, limits, .. }, count) = (period, Integer::from(m + 1));
        let terms = count.to_u64().unwrap_or(u64::MAX);
        let longest = terms / useful as u64;
        let mut found = period.shape_within(longest.min(QUICK_SEARCH));
        if !ring.is_bounded() && !matches!(found, Ok(Some(_))) {
            x.admit_product(&count, limits)?;
        }
        if found == Ok(None) {
            found = period.shape_within(longest);
        }
        let Ok(Some(shape)) = found else {
            let walk = x.admit_terms(Magnitude::linear(&count, 1.0, 0.0), limits);
            return match found {
                // The limit is on the search. An index that can be walked to needs no period.
                Err(Error::Work(quadsurd_ring::Error::PeriodTooLong { .. })) if walk.is_ok() => {
                    Ok(Self::Early(terms))
                }
                Err(error) => Err(error),
                Ok(_) => Ok(walk.map(|()| Self::Early(terms))?),
            };
        };
        let (r, l) = (shape.preperiod_length - 1, shape.period_length);
        if l == 0 && *m > r {
            return Err(quadsurd_cf::Error::PastTheEnd(r).into());
        }
        if l == 0 || *m < r + l {
            return Ok(Self::Early(terms));
        }
        let (h, rest) = Integer::from(m - r).div_rem(l.into());
        Ok(Self::Periodic(Periodic { r, l, m0: r + rest.to_u64_wrapping(), h }))
    }

    /// How many terms to skip to be at the term after this place, or at one equal to it.
    pub(crate) fn terms_behind(&self) -> usize {
        match self {
            Self::Early(terms) => *terms as usize,
            Self::Periodic(place) => place.m0 as usize + 1,
        }
    }
}
