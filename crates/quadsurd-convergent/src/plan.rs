//! What is left to do once a method has multiplied up its terms.

use quadsurd_cf::Expansion;
use quadsurd_cf::internal::products;
use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Limits, Number, Ring};

use crate::Error;
use crate::convergent::wanted_entries;
use crate::explanation::{Ledger, subscript};

pub(crate) enum Plan<R> {
    Done(Matrix<Number<R>>),
    /// The product of this many terms from c₀ on.
    Product(u64),
    /// Term `index` of the sequence of matrices that starts with `first` and `second`.
    Ladder {
        recurrence: Recurrence<Number<R>>,
        index: Integer,
        first: Matrix<Number<R>>,
        second: Matrix<Number<R>>,
    },
}

fn seeds<R>(first: Matrix<R>, second: Matrix<R>, matrix: bool) -> Vec<(R, R)> {
    wanted_entries(first, matrix).into_iter().zip(wanted_entries(second, matrix)).collect()
}

impl<R: Ring> Plan<R> {
    pub(crate) fn product<S>(terms: u64, ledger: &mut Ledger<S>) -> Self {
        ledger.note(|| {
            format!(
                "Ψ{} is the product of its {terms} terms",
                subscript(&(Integer::from(terms) - 1))
            )
        });
        Self::Product(terms)
    }

    /// The doublings that finishing it takes.
    pub(crate) fn doublings(&self) -> u64 {
        match self {
            Self::Ladder { index, .. } => {
                index.significant_digits::<bool>().saturating_sub(1) as u64
            }
            _ => 0,
        }
    }

    /// The entries in the order of [`wanted_entries`].
    pub(crate) fn finish(
        self,
        ring: &R,
        x: &Expansion,
        matrix: bool,
        limits: &Limits,
    ) -> Result<Vec<Number<R>>, Error> {
        match self {
            Self::Done(psi) => Ok(wanted_entries(psi, matrix)),
            Self::Product(terms) => {
                Ok(products(ring, x, [terms], limits).map(|[psi]| wanted_entries(psi, matrix))?)
            }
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
        x: &Expansion,
        matrix: bool,
        limits: &Limits,
    ) -> Result<Vec<Number<R>>, Error> {
        match self {
            Self::Product(terms) if x.is_doubled(terms) => {
                Plan::Product(terms).finish(ring, x, matrix, limits)
            }
            Self::Ladder { recurrence, index, first, second } => {
                Ok(recurrence.terms_in(ring, &index, &seeds(first, second, matrix), limits)?)
            }
            plan => {
                let entries = plan.finish(&Integer::ZERO, x, matrix, limits)?;
                entries.iter().map(|entry| Ok(entry.embed_in(ring)?)).collect()
            }
        }
    }
}
