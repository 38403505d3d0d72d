//! Equation (3), one term at a time.

use quadsurd_cf::Expansion;
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::{Meter, embed_number, is_checked};
use quadsurd_ring::{Integer, Magnitude, Number, Ring, Stage};

use crate::Error;
use crate::explanation::{Ledger, subscript};
use crate::place::{Place, times};

pub(crate) fn run<R: Ring, S>(
    ring: &R,
    x: &Expansion,
    m: &Integer,
    ledger: &mut Ledger<S>,
) -> Result<Matrix<Number<R>>, Error> {
    let (limits, count) = (ledger.limits, Integer::from(m + 1));
    let place = Place::of(x, m, 1, ring.is_bounded(), limits)?;
    let digits = if ring.is_bounded() { 2.0 * ring.digits() } else { place.admit(x, limits)? };
    let step = (300.0 + digits / 19.0) * if x.is_gaussian() { 4.0 } else { 1.0 };
    limits.admit_work(Magnitude::linear(&count, step, 0.0), "use the default method")?;
    x.admit_terms(Magnitude::linear(&count, 1.0, 0.0), limits)?;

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
    let term = embed_number(psi.a.re(), term)?;
    if is_checked(&term) { times(&psi, &Matrix::from_term(term)) } else { Ok(psi.with_term(&term)) }
}
