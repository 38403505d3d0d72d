//! Algorithms 1 to 5. Each has its own file, and is written in the operations of [`Machine`].

mod binary_additive;
mod binary_multiplicative;
mod coefficients;
mod forms;
mod machine;
mod nested_additive;
mod nested_multiplicative;

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Number, Ring};

use crate::Error;
use crate::estimate::admit_algorithm;
use crate::explanation::Ledger;
use crate::period::Period;
use crate::place::{Place, UsefulFrom};
use crate::plan::Plan;
pub(crate) use binary_additive::binary_additive;
pub(crate) use binary_multiplicative::binary_multiplicative;
use machine::Machine;
pub(crate) use nested_additive::nested_additive;
pub(crate) use nested_multiplicative::nested_multiplicative;

pub(crate) type Algorithm<R> = fn(&mut Machine<R>) -> Result<Matrix<Number<R>>, Error>;

/// Runs `algorithm`, which assumes m ≥ r + l. A smaller m is a plain product.
pub(crate) fn run<R: Ring>(
    algorithm: Algorithm<R>,
    period: &Period,
    ring: &R,
    m: &Integer,
    ledger: &mut Ledger<R>,
) -> Result<Plan<R>, Error> {
    let place = match Place::of(period, ring, m, UsefulFrom::OneLap)? {
        Place::Early(terms) => return Ok(Plan::product(terms, ledger)),
        Place::Periodic(place) => place,
    };
    let laps = period.laps(ring, &place)?;
    admit_algorithm(&laps, &place, ledger.steps.is_some(), &period.limits)?;

    ledger.decomposition(m, &place);
    let psi = algorithm(&mut Machine::new(&place, &laps, ledger))?;
    let entries: [Number<R>; 4] = [psi.a, psi.b, psi.c, psi.d];
    laps.recurrence.check(&place.h, &laps.seeds(), &entries)?;
    Ok(Plan::Done(entries.into()))
}
