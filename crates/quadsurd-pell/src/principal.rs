//! Which ideals are principal, and where their generators are.
//!
//! The distance of α is ½·log₂|α/ᾱ|. The generators of one ideal differ by units, so their distances
//! differ by multiples of the regulator. No generator is expanded here.

use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_ring::internal::Meter;
use quadsurd_ring::{Integer, Limits, Stage};
use quadsurd_unit::Compact;
use quadsurd_unit::internal::{Class, Distance, Order};
use rayon::prelude::*;

use crate::Error;
use crate::ideals::Ideal;

/// The ideals that one thread takes at a time, if they are quick.
const BATCH: usize = 16;

/// A principal ideal: `f` times one that `generator` generates.
pub struct Principal {
    /// The common factor.
    pub f: Integer,
    /// For [`Order::generator`].
    pub class: Class,
    /// The positive generator whose distance is nearest to 0.
    pub generator: Compact,
    /// Its distance.
    pub distance: Distance,
}

/// The principal ones among some ideals.
pub struct Located {
    /// Their order.
    pub order: Order,
    /// The regulator and the fundamental unit. `None` if a bound made them needless.
    pub unit: Option<(Distance, Compact)>,
    /// With a bound, those whose generators are all beyond it may be left out.
    pub principal: Vec<Principal>,
}

/// Finds the generators of `ideals`, or with a `bound` those whose distance is within it.
///
/// Costs the regulator R, and O(√R) steps for each ideal. With a bound, that stands for R if it is less.
pub fn locate(
    discriminant: &Integer,
    ideals: Vec<Ideal>,
    bound: Option<f64>,
    limits: &Limits,
) -> Result<Located, Error> {
    let mut order = Order::new(discriminant.clone(), limits);
    let Some(longest) = ideals.iter().map(|ideal| ideal.a.significant_digits::<bool>()).max()
    else {
        return Ok(Located { order, unit: None, principal: Vec::new() });
    };
    // Reducing an ideal moves it by less than its length and two bits, and one step of log₂(2√Δ).
    let moved = longest + discriminant.significant_digits::<bool>() / 2 + 5;
    let reach = bound.map(|bound| Distance::from_bits(bound + moved as f64));
    let regulator = match reach {
        // Past this, no two generators of one ideal are within reach.
        Some(reach) => order.regulator_within(reach * 2 + Distance::from_bits(1.0))?,
        None => Some(order.regulator()?),
    };
    let radius =
        regulator.map(|regulator| regulator / 2).into_iter().chain(reach).min().unwrap_or_default();
    order.prepare(ideals.len(), radius)?;

    let (done, total) = (AtomicU64::new(0), ideals.len() as u64);
    let try_one = |Ideal { f, a, b }: Ideal| {
        limits.report(Stage::Solving, done.fetch_add(1, Ordering::Relaxed), total)?;
        let Some(class) = order.class(a, b, radius)? else { return Ok(None) };
        let laps = |lap: Distance| lap * (class.distance + lap / 2).laps(lap);
        let distance = class.distance - regulator.map(laps).unwrap_or_default();
        Ok(Some(Principal { f, generator: order.generator(&class, distance)?, class, distance }))
    };
    let found: Result<Vec<_>, Error> = match ideals.len() {
        ..BATCH => ideals.into_iter().map(try_one).collect(),
        _ => ideals.into_par_iter().map(try_one).collect(),
    };
    let principal = found?.into_iter().flatten().collect();
    let unit = regulator
        .map(|regulator| order.unit(regulator).map(|unit| (regulator, unit)))
        .transpose()?;
    Ok(Located { order, unit, principal })
}
