//! Why Pell's equation has no solution.

use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_unit::Unit;

use super::curve::of_classes;
use super::{Reason, ReasonKind};
use crate::conic::Conic;
use crate::error::Error;
use crate::explain::working::Centred;
use crate::read::TypedPell;
use crate::route::with_primes;
use crate::solve::{Central, Centres, Obstruction, Tried};

/// With more digits in Δ, its unit is too long to check anything by.
const SHORT_DISCRIMINANT_DIGITS: f64 = 8.0;
const SHORT_UNIT_DIGITS: f64 = 30.0;

impl TypedPell {
    /// Each right-hand side, and its equation.
    fn named_conics(&self) -> Result<impl Iterator<Item = (String, Conic)>, Error> {
        Ok([self.n.to_string(), self.n.as_neg().to_string()].into_iter().zip(self.conics()?))
    }

    /// Why there is no solution, if the powers of a small prime show that. It takes microseconds.
    pub fn obstruction(&self, limits: &Limits) -> Result<Option<Reason>, Error> {
        let mut reasons = Vec::new();
        for (name, conic) in self.named_conics()? {
            let Some(reason) = Obstruction::at_a_glance(&conic, limits)? else { return Ok(None) };
            reasons.push((name, reason.into()));
        }
        Ok(Some(Reason::of_each(reasons)))
    }

    /// Why `quadsurd-pell` has found no positive solution, or none with x up to `bound`.
    ///
    /// It takes that finding as given, and so costs the factors of N but not the unit again.
    pub fn reason(&self, bound: Option<&Integer>, limits: &Limits) -> Result<Reason, Error> {
        let (names, mut reasons) = (self.names().map(String::from), Vec::new());
        for (name, conic) in self.named_conics()? {
            let reason = match (Obstruction::at_a_glance(&conic, limits)?, bound) {
                (Some(obstruction), _) => obstruction.into(),
                (None, Some(bound)) => {
                    let text = format!("none has {} <= {bound}", names[0]);
                    return Ok(Reason::new(ReasonKind::Condition, text));
                }
                (None, None) => of_unsolved(&conic, &names, &*with_primes(&conic, limits)?)?,
            };
            reasons.push((name, reason));
        }
        Ok(Reason::of_each(reasons))
    }
}

fn of_unsolved(conic: &Conic, names: &[String], limits: &Limits) -> Result<Reason, Error> {
    if let Some(reason) = Obstruction::at_large_primes(conic, limits)? {
        return Ok(reason.into());
    }
    let Some(whole) = Central::new(conic).filter(|_| conic.has_orbits()) else {
        return Ok(Reason::new(ReasonKind::Condition, "none is positive".into()));
    };
    let centred = Centred::new(Centres::new(whole, limits)?, names);
    let trace =
        short_trace(centred.own.form.discriminant(), limits).map_err(quadsurd_pell::Error::from)?;
    Ok(of_classes(&centred, &Tried::list(&centred.own, limits)?, trace))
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
