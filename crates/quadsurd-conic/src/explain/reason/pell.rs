//! Why Pell's equation has no solution.

use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_syntax::internal::Words;
use quadsurd_unit::Unit;

use super::Reason;
use super::cause::{Cause, Classes};
use crate::conic::Conic;
use crate::error::Result;
use crate::explain::formulas::named;
use crate::read::TypedPell;
use crate::route::with_primes;
use crate::solve::{Central, Centres, Obstruction};

/// With more digits in Δ, its unit is too long to check anything by.
const SHORT_DISCRIMINANT_DIGITS: f64 = 8.0;
const SHORT_UNIT_DIGITS: f64 = 30.0;

impl TypedPell {
    /// Why there is no solution, if the powers of a small prime show that. It takes microseconds.
    pub fn obstruction(&self, limits: &Limits) -> Result<Option<Reason>> {
        let mut causes = Vec::new();
        for conic in self.conics()? {
            let Some(found) = Obstruction::at_a_glance(&conic, limits)? else { return Ok(None) };
            causes.push(Cause::Local(found));
        }
        Ok(Some(self.because(causes)))
    }

    /// Why `quadsurd-pell` has found no positive solution, or none with x up to `bound`.
    ///
    /// It takes that finding as given, and so costs the factors of N but not the unit again.
    pub fn reason(&self, bound: Option<&Integer>, limits: &Limits) -> Result<Reason> {
        let mut causes = Vec::new();
        for conic in self.conics()? {
            causes.push(match (Obstruction::at_a_glance(&conic, limits)?, bound) {
                (Some(found), _) => Cause::Local(found),
                (None, Some(bound)) => return Ok(self.because(vec![Cause::Above(bound.clone())])),
                (None, None) => of_unsolved(&conic, &*with_primes(&conic, limits)?)?,
            });
        }
        Ok(self.because(causes))
    }

    fn because(&self, causes: Vec<Cause>) -> Reason {
        let signs = || [self.n.clone(), -self.n.clone()].map(Words::from);
        Reason::of_each(causes, signs, &self.names().map(named))
    }
}

fn of_unsolved(conic: &Conic, limits: &Limits) -> Result<Cause> {
    if let Some(found) = Obstruction::at_large_primes(conic, limits)? {
        return Ok(Cause::Local(found));
    }
    let Some(whole) = Central::new(conic).filter(|_| conic.has_orbits()) else {
        return Ok(Cause::NotPositive);
    };
    let centres = Centres::new(whole, limits)?;
    let trace = short_trace(centres.own.form.discriminant(), limits);
    let trace = trace.map_err(quadsurd_pell::Error::from)?;
    Ok(Cause::Classes(Box::new(Classes { trace, ..Classes::list(centres, limits)? })))
}

/// The trace of the least unit of norm 1, if that is short.
fn short_trace(
    discriminant: Integer,
    limits: &Limits,
) -> Result<Option<Integer>, quadsurd_unit::Error> {
    if discriminant.digits() > SHORT_DISCRIMINANT_DIGITS {
        return Ok(None);
    }
    let unit = Unit::new(discriminant, limits)?;
    // The caller's limits are on results.
    let [trace, _] = unit.expand(&Limits::default())?;
    let trace = if unit.norm() < 0 { trace.square() + 2 } else { trace };
    Ok((trace.digits() <= SHORT_UNIT_DIGITS).then_some(trace))
}
