//! One convergent, by any method, in any ring.

use quadsurd_ring::{Integer, Number, Ring};

use crate::convergent::Convergent;
use crate::explanation::{Explanation, Ledger, Step};
use crate::method::{Method, Options};
use crate::period::Period;
use crate::plan::Plan;
use crate::{Error, auto, iterate, paper};

pub(crate) fn convergent<R: Ring>(
    period: &Period,
    ring: &R,
    m: Integer,
    options: Options,
) -> Result<Convergent<R>, Error> {
    if options.method == Method::Auto
        && !ring.is_bounded()
        && let Some(entries) = period.short().and_then(|short| short.entries(&m, options.matrix))
    {
        return Ok(Convergent::new(m, entries.map(|entry| Number::Real(ring.embed(&entry)))));
    }
    Ok(explain(period, ring, m, options, false)?.convergent)
}

/// The steps are only kept if `with_steps` is set.
pub(crate) fn explain<R: Ring>(
    period: &Period,
    ring: &R,
    m: Integer,
    options: Options,
    with_steps: bool,
) -> Result<Explanation<R>, Error> {
    let Period { x, limits, .. } = period;
    let mut ledger = Ledger::new(limits, with_steps);
    let entries = if ring.profile().is_decimal() {
        // Terms multiply up faster in binary.
        let mut binary = Ledger::new(limits, with_steps);
        let plan = plan(period, &Integer::ZERO, &m, options.method, &mut binary)?;
        for Step { formula, value } in binary.steps.into_iter().flatten() {
            let value = value.map(|value| value.embed_in(ring)).transpose()?;
            ledger.record(|| Step { formula, value });
        }
        ledger.counts = binary.counts;
        plan.finish_in(ring, x, options.matrix, limits)?
    } else {
        plan(period, ring, &m, options.method, &mut ledger)?.finish(
            ring,
            x,
            options.matrix,
            limits,
        )?
    };
    let (steps, counts) = (ledger.steps.unwrap_or_default(), ledger.counts);
    Ok(Explanation { convergent: Convergent::new(m, entries), steps, counts })
}

fn plan<R: Ring>(
    period: &Period,
    ring: &R,
    m: &Integer,
    method: Method,
    ledger: &mut Ledger<R>,
) -> Result<Plan<R>, Error> {
    let plan = match method {
        Method::Auto => auto::plan(period, ring, m, ledger),
        Method::Iterate => iterate::run(period, ring, m, ledger).map(Plan::Done),
        Method::Chebyshev => period.galois_form()?.plan(ring, m, ledger),
        Method::BinaryAdditive => paper::run(paper::binary_additive, period, ring, m, ledger),
        Method::NestedAdditive => paper::run(paper::nested_additive, period, ring, m, ledger),
        Method::BinaryMultiplicative => {
            paper::run(paper::binary_multiplicative, period, ring, m, ledger)
        }
        Method::NestedMultiplicative => {
            paper::run(paper::nested_multiplicative, period, ring, m, ledger)
        }
    }?;
    ledger.counts.doublings = plan.doublings();
    Ok(plan)
}
