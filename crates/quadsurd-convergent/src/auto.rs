//! The default method.
//!
//! By equation (18), each entry of Ψ at m₀, m₀ + l, m₀ + 2l, … follows one second-order recurrence.
//! So the Lucas ladder gives the entries that are wanted, and the others are never computed.

use quadsurd_ring::{Integer, Ring};

use crate::Error;
use crate::explanation::{Ledger, sign, subscript};
use crate::laps::Laps;
use crate::period::Period;
use crate::place::{Place, UsefulFrom};
use crate::plan::Plan;

pub(crate) fn plan<R: Ring>(
    period: &Period,
    ring: &R,
    m: &Integer,
    ledger: &mut Ledger<R>,
) -> Result<Plan<R>, Error> {
    let place = match Place::of(period, ring, m, UsefulFrom::TwoLaps)? {
        Place::Early(terms) => return Ok(Plan::product(terms, ledger)),
        Place::Periodic(place) => place,
    };
    let Laps { recurrence, start, second, .. } = period.laps(ring, &place)?;
    ledger.decomposition(m, &place);
    ledger.note(|| {
        let [m, next, start] = [m.clone(), (place.m0 + place.l).into(), place.m0.into()].map(|n| subscript(&n));
        let [h, before] = [&place.h, &(place.h.clone() - 1)].map(subscript);
        let sign = sign(recurrence.odd);
        format!("Ψ{m} = u{h}Ψ{next} {sign} u{before}Ψ{start}, by the ladder for uₖ₊₁ = t₁uₖ {sign} uₖ₋₁ from 0, 1")
    });
    Ok(Plan::Ladder { recurrence, index: place.h, first: start, second })
}
