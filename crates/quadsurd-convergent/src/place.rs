//! Where an index lies in an expansion, found without looking further than it.

use quadsurd_cf::Expansion;
use quadsurd_cf::internal::{admit_product, products};
use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::checked_product;
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring};

use crate::Error;

/// A period this short is found before the size of the result is so much as estimated.
const QUICK_SEARCH: u64 = 20_000;

pub(crate) enum Place {
    /// Reached by multiplying this many terms, which is m + 1.
    Early(u64),
    Periodic(Periodic),
}

/// m = m₀ + l·h with r ≤ m₀ < r + l and h ≥ 1, as in Section 3.
pub(crate) struct Periodic {
    pub(crate) r: u64,
    pub(crate) l: u64,
    pub(crate) m0: u64,
    pub(crate) h: Integer,
}

impl Place {
    /// Periods longer than m/`laps` are not looked for.
    pub(crate) fn of(
        x: &Expansion,
        m: &Integer,
        laps: u64,
        bounded: bool,
        limits: &Limits,
    ) -> Result<Self, Error> {
        if *m < -1 {
            return Err(Error::NegativeIndex);
        }
        let count = Integer::from(m + 1);
        let terms = count.to_u64().unwrap_or(u64::MAX);
        let mut found = x.shape_within((terms / laps).min(QUICK_SEARCH), limits);
        if !bounded && !matches!(found, Ok(Some(_))) {
            admit_product(x, &count, limits)?;
        }
        if terms / laps > QUICK_SEARCH && found == Ok(None) {
            found = x.shape_within(terms / laps, limits);
        }
        let admitted = x.admit_terms(Magnitude::linear(&count, 1.0, 0.0), limits);
        let shape = match found {
            Ok(Some(shape)) => shape,
            // The limit is on the search. An index that can be walked to needs no period.
            Err(quadsurd_cf::Error::Work(quadsurd_ring::Error::PeriodTooLong { .. }))
                if admitted.is_ok() =>
            {
                return Ok(Self::Early(terms));
            }
            found => return Ok(found.and(admitted).map(|()| Self::Early(terms))?),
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

    /// Refuses the exact convergent here if it is too long. Returns its estimated digits.
    pub(crate) fn admit(&self, x: &Expansion, limits: &Limits) -> Result<f64, Error> {
        match self {
            Self::Early(terms) => Ok(admit_product(x, &(*terms).into(), limits)?),
            Self::Periodic(place) => {
                let period = Period::new(&Integer::ZERO, x, place, limits)?;
                let seeds = [(period.start.a.clone(), period.start.c.clone())];
                Ok(period.recurrence.admit(&place.h, &seeds, 8, limits)?)
            }
        }
    }
}

/// The matrices that every method starts from.
pub(crate) struct Period<R> {
    /// Ψᵣ
    pub(crate) run_up: Matrix<Number<R>>,
    /// Ψ at m₀
    pub(crate) start: Matrix<Number<R>>,
    /// Ψᵣ₊ₗ
    pub(crate) first_lap: Matrix<Number<R>>,
    /// The terms after r up to m₀, which take Ψᵣ₊ₗ to Ψ at m₀ + l.
    pub(crate) offset: Matrix<Number<R>>,
    /// What the matrices one period apart follow, equation (18).
    pub(crate) recurrence: Recurrence<Number<R>>,
}

impl<R: Ring> Period<R> {
    pub(crate) fn new(
        ring: &R,
        x: &Expansion,
        place: &Periodic,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let Periodic { r, l, m0, .. } = *place;
        let [run_up, offset, rest] = products(ring, x, [r + 1, m0 - r, r + l - m0], limits)?;
        let lap = times(&offset, &rest)?;
        Ok(Self {
            start: times(&run_up, &offset)?,
            first_lap: times(&run_up, &lap)?,
            recurrence: Recurrence { trace: lap.trace(), odd: l % 2 == 1 },
            run_up,
            offset,
        })
    }
}

/// A product that is checked if it is large.
pub(crate) fn times<R: Ring>(a: &Matrix<R>, b: &Matrix<R>) -> Result<Matrix<R>, Error> {
    Ok(checked_product(&a.a, &[a.clone(), b.clone()])?)
}
