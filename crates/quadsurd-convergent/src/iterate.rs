//! Equation (3), one term at a time.

use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::is_checked;
use quadsurd_ring::{Integer, Number, Ring, Stage};

use crate::Error;
use crate::estimate::admit_iteration;
use crate::explanation::{Ledger, subscript};
use crate::laps::times;
use crate::period::Period;
use crate::place::{Place, UsefulFrom};

pub(crate) fn run<R: Ring>(
    period: &Period,
    ring: &R,
    m: &Integer,
    ledger: &mut Ledger<R>,
) -> Result<Matrix<Number<R>>, Error> {
    let (Period { x, limits, .. }, count) = (period, Integer::from(m + 1));
    admit_iteration(period, ring, &Place::of(period, ring, m, UsefulFrom::OneLap)?, &count)?;

    let (count, mut terms) = (count.to_u64().unwrap_or(u64::MAX), x.terms());
    let zero = Number::Real(ring.small(0));
    let mut psi =
        Matrix::identity(&if x.is_gaussian() { zero.into_gaussian().into() } else { zero });
    for done in 0..count {
        if done % 1024 == 0 {
            limits.report(Stage::Multiplying, done, count)?;
        }
        psi = step_on(psi, &terms.next().ok_or_else(|| quadsurd_cf::Error::PastTheEnd(done - 1))?)?;
        ledger.counts.matrix_products += 1;
    }
    ledger.note(|| format!("Ψ{} is the product of its {count} terms, one at a time", subscript(m)));
    Ok(psi)
}

/// Ψₙ₊₁ from Ψₙ. Only a term that is itself very long goes to the transform, and needs the check.
pub(crate) fn step_on<R: Ring>(
    psi: Matrix<Number<R>>,
    term: &Number,
) -> Result<Matrix<Number<R>>, Error> {
    let term = term.embed_in(psi.a.re())?;
    if is_checked(&term) { times(&psi, &Matrix::from_term(term)) } else { Ok(psi.with_term(&term)) }
}
