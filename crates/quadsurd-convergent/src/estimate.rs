//! How long a convergent will be, what a method costs, and whether that is allowed.

use std::f64::consts::LOG2_10;

use quadsurd_ring::internal::{DIGITS_PER_WORD, product_cost};
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::Error;
use crate::laps::{Laps, Periodic};
use crate::period::Period;
use crate::place::Place;

/// The word operations in one step of `iterate` on short numbers.
const STEP_OVERHEAD: f64 = 300.0;
/// The products of numbers that one step of an algorithm takes at most, if they are Gaussian.
const PRODUCTS_PER_STEP: f64 = 20.0;
/// The word operations for each digit of an index that is written into an explanation.
const SUBSCRIPT_COST: f64 = 100.0;
/// A range holds a matrix and a copy, of two parts each.
const RANGE_BYTES_PER_DIGIT: f64 = 8.0;
const REMEDY: &str = "use the default method";

/// Refuses the exact convergent at `place` if it is too long. Returns its estimated digits.
pub(crate) fn admit_convergent(period: &Period, place: &Place) -> Result<f64, Error> {
    match place {
        Place::Early(terms) => Ok(period.x.admit_product(&(*terms).into(), &period.limits)?),
        Place::Periodic(place) => {
            let laps = period.any_laps(place)?;
            let digits = laps.recurrence.admit_ladder(&place.h, &laps.seeds(), &period.limits)?;
            // Single steps can hold more than the ladder does.
            period.limits.admit_memory(digits * RANGE_BYTES_PER_DIGIT)?;
            Ok(digits)
        }
    }
}

/// Refuses to take `count` single steps to `place`.
pub(crate) fn admit_iteration(
    period: &Period,
    ring: &impl Ring,
    place: &Place,
    count: &Integer,
) -> Result<(), Error> {
    let digits =
        if ring.is_bounded() { 2.0 * ring.digits() } else { admit_convergent(period, place)? };
    let products = if period.x.is_gaussian() { 4.0 } else { 1.0 };
    let step = (STEP_OVERHEAD + digits / DIGITS_PER_WORD) * products;
    period.limits.admit_work(Magnitude::linear(count, step, 0.0), REMEDY)?;
    Ok(period.x.admit_terms(Magnitude::linear(count, 1.0, 0.0), &period.limits)?)
}

/// Refuses a run of one of Algorithms 1 to 5.
pub(crate) fn admit_algorithm<R: Ring>(
    laps: &Laps<R>,
    place: &Periodic,
    explained: bool,
    limits: &Limits,
) -> Result<(), Error> {
    let digits = laps.recurrence.admit_matrices(&place.h, &laps.seeds(), limits)?;
    if laps.recurrence.trace.is_bounded() || laps.recurrence.growth() == 0.0 {
        // Here nothing but time bounds the index, and Algorithm 1 takes up to n²/2 steps for n bits.
        let index_digits = place.h.digits() + (place.l as f64).log10();
        let steps = (LOG2_10 * place.h.digits()).powi(2) / 2.0;
        let each = PRODUCTS_PER_STEP * product_cost(digits)
            + index_digits * if explained { SUBSCRIPT_COST } else { 1.0 };
        limits.admit_work(Magnitude::new(steps * each), REMEDY)?;
    }
    Ok(())
}

/// Refuses to go on with a range whose entries have reached `digits` digits.
pub(crate) fn admit_range_step(digits: f64, limits: &Limits) -> Result<(), Error> {
    Ok(limits.admit_digits(Magnitude::new(digits), RANGE_BYTES_PER_DIGIT)?)
}
