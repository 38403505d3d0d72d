//! The matrices that every method starts from.

use quadsurd_cf::Expansion;
use quadsurd_cf::internal::products;
use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::checked_product;
use quadsurd_ring::{Integer, Limits, Number, Ring};

use crate::Error;

/// m = m₀ + l·h with r ≤ m₀ < r + l and h ≥ 1, as in Section 3.
pub(crate) struct Periodic {
    pub(crate) r: u64,
    pub(crate) l: u64,
    pub(crate) m0: u64,
    pub(crate) h: Integer,
}

#[derive(Clone, Debug)]
pub(crate) struct Laps<R> {
    /// Ψᵣ
    pub(crate) run_up: Matrix<Number<R>>,
    /// Ψᵣ₊ₗ
    pub(crate) first_lap: Matrix<Number<R>>,
    /// What the matrices one period apart follow, equation (18).
    pub(crate) recurrence: Recurrence<Number<R>>,
    pub(crate) m0: u64,
    /// Ψ at m₀
    pub(crate) start: Matrix<Number<R>>,
    /// Ψ at m₀ + l
    pub(crate) second: Matrix<Number<R>>,
}

impl<R: Ring> Laps<R> {
    /// Multiplies up the period, unless it is `known` for another m₀.
    pub(crate) fn new(
        ring: &R,
        x: &Expansion,
        place: &Periodic,
        known: Option<Self>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let Periodic { r, l, m0, .. } = *place;
        let rest = if known.is_some() { 0 } else { r + l - m0 };
        let [run_up, offset, rest] = products(ring, x, [r + 1, m0 - r, rest], limits)?;
        let (first_lap, recurrence) = match known {
            Some(known) => (known.first_lap, known.recurrence),
            None => {
                let lap = times(&offset, &rest)?;
                (times(&run_up, &lap)?, Recurrence { trace: lap.trace(), odd: l % 2 == 1 })
            }
        };
        let (start, second) = (times(&run_up, &offset)?, times(&first_lap, &offset)?);
        Ok(Self { run_up, first_lap, recurrence, m0, start, second })
    }

    pub(crate) fn try_map<S, E>(&self, change: impl Fn(&R) -> Result<S, E>) -> Result<Laps<S>, E> {
        let matrix = |matrix: &Matrix<Number<R>>| matrix.try_map(|entry| entry.try_map(&change));
        let recurrence =
            Recurrence { trace: self.recurrence.trace.try_map(&change)?, odd: self.recurrence.odd };
        Ok(Laps {
            run_up: matrix(&self.run_up)?,
            first_lap: matrix(&self.first_lap)?,
            recurrence,
            m0: self.m0,
            start: matrix(&self.start)?,
            second: matrix(&self.second)?,
        })
    }

    /// Each entry of Ψ at m₀ with the same at m₀ + l, row by row.
    pub(crate) fn seeds(&self) -> Vec<(Number<R>, Number<R>)> {
        self.start
            .entries()
            .into_iter()
            .cloned()
            .zip(self.second.entries().map(Clone::clone))
            .collect()
    }
}

/// A product that is checked if it is large.
pub(crate) fn times<R: Ring>(a: &Matrix<R>, b: &Matrix<R>) -> Result<Matrix<R>, Error> {
    Ok(checked_product(&a.a, &[a.clone(), b.clone()])?)
}
