//! The default method.
//!
//! By equation (18), each entry of Ψ at m₀, m₀ + l, m₀ + 2l, … follows one second-order recurrence.
//! So the Lucas ladder gives the entries that are wanted, and the others are never computed.

use quadsurd_cf::Expansion;
use quadsurd_cf::internal::products;
use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::embed_numbers;
use quadsurd_ring::{Integer, Limits, Number, Ring};

use crate::Error;
use crate::convergent::wanted_entries;
use crate::explanation::{Ledger, sign, subscript};
use crate::place::{Period, Place, times};

/// What is left to do once the terms have been multiplied up.
pub(crate) enum Plan<R> {
    Done(Matrix<Number<R>>),
    /// Term `index` of the sequence of matrices that starts with `first` and `second`.
    Ladder {
        recurrence: Recurrence<Number<R>>,
        index: Integer,
        first: Matrix<Number<R>>,
        second: Matrix<Number<R>>,
    },
}

pub(crate) fn plan<R: Ring, S>(
    ring: &R,
    x: &Expansion,
    m: &Integer,
    ledger: &mut Ledger<S>,
) -> Result<Plan<R>, Error> {
    let limits = ledger.limits;
    // With fewer than two laps, the tree over all the terms is as fast.
    let place = match Place::of(x, m, 2, ring.is_bounded(), limits)? {
        Place::Early(terms) => return early(ring, x, terms, ledger),
        Place::Periodic(place) => place,
    };
    let period = Period::new(ring, x, &place, limits)?;
    ledger.decomposition(m, &place);
    ledger.counts.linear_combinations += 1;
    ledger.note(|| {
        let [m, next, start] = [m.clone(), (place.m0 + place.l).into(), place.m0.into()].map(|n| subscript(&n));
        let [h, before] = [&place.h, &(place.h.clone() - 1)].map(subscript);
        let sign = sign(period.recurrence.odd);
        format!("Ψ{m} = u{h}Ψ{next} {sign} u{before}Ψ{start}, by the ladder for uₖ₊₁ = t₁uₖ {sign} uₖ₋₁ from 0, 1")
    });
    let second = times(&period.first_lap, &period.offset)?;
    Ok(Plan::Ladder { recurrence: period.recurrence, index: place.h, first: period.start, second })
}

/// The product of the first `terms` terms.
pub(crate) fn early<R: Ring, S>(
    ring: &R,
    x: &Expansion,
    terms: u64,
    ledger: &mut Ledger<S>,
) -> Result<Plan<R>, Error> {
    ledger.note(|| {
        format!(
            "Ψ{} is the product of its {terms} terms, by a tree",
            subscript(&(Integer::from(terms) - 1))
        )
    });
    let [psi] = products(ring, x, [terms], ledger.limits)?;
    Ok(Plan::Done(psi))
}

fn seeds<R>(first: Matrix<R>, second: Matrix<R>, matrix: bool) -> Vec<(R, R)> {
    wanted_entries(first, matrix).into_iter().zip(wanted_entries(second, matrix)).collect()
}

impl<R: Ring> Plan<R> {
    /// The entries in the order of [`wanted_entries`].
    pub(crate) fn finish(self, matrix: bool, limits: &Limits) -> Result<Vec<Number<R>>, Error> {
        match self {
            Self::Done(psi) => Ok(wanted_entries(psi, matrix)),
            Self::Ladder { recurrence, index, first, second } => {
                Ok(recurrence.terms(&index, &seeds(first, second, matrix), limits)?)
            }
        }
    }
}

impl Plan<Integer> {
    /// [`finish`](Self::finish), with a change of ring at the cheapest point.
    pub(crate) fn finish_in<R: Ring>(
        self,
        ring: &R,
        matrix: bool,
        limits: &Limits,
    ) -> Result<Vec<Number<R>>, Error> {
        match self {
            Self::Done(psi) => Ok(embed_numbers(ring, &wanted_entries(psi, matrix))?),
            Self::Ladder { recurrence, index, first, second } => {
                Ok(recurrence.terms_in(ring, &index, &seeds(first, second, matrix), limits)?)
            }
        }
    }
}
