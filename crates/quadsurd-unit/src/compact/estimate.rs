//! What expanding a compact number or taking its logarithm costs, and whether that is allowed.

use quadsurd_ring::internal::product_cost;
use quadsurd_ring::{Error, Integer, Limits, Magnitude, Ring};

/// Peak memory for each digit of an expansion: S and P with their transforms, and then each result.
const LEVEL_BYTES_PER_DIGIT: f64 = 4.5;
const RESULT_BYTES_PER_DIGIT: f64 = 0.9;
/// The digits by which a short linear map may change a number, apart from its own.
const DOUBT: f64 = 3.0;
/// One level modulo a number takes as long as this many products, with its divisions.
const MODULAR_PRODUCTS: f64 = 50.0;
/// Products of the full precision that a logarithm takes, as measured, and the memory for a digit.
const LOGARITHM_PRODUCTS: f64 = 3000.0;
const LOGARITHM_BYTES_PER_DIGIT: f64 = 40.0;

/// Refuses `results` numbers that are linear maps, with `map_digits` digits, of one with `digits`.
/// Near the limit and past it, the `exact` length decides.
pub(super) fn admit_expansion(
    (digits, map_digits): (f64, f64),
    results: usize,
    exact: impl FnOnce() -> Result<Integer, Error>,
    limits: &Limits,
) -> Result<(), Error> {
    let bytes = LEVEL_BYTES_PER_DIGIT + RESULT_BYTES_PER_DIGIT * results as f64;
    if limits.admit_digits(Magnitude::new(digits + map_digits + DOUBT), 0.0).is_ok() {
        return limits.admit_memory(digits * bytes);
    }
    limits.admit_digits(Magnitude::exactly(&exact()?), bytes)
}

pub(super) fn admit_modular(
    levels: usize,
    modulus: &Integer,
    limits: &Limits,
) -> Result<(), Error> {
    let work = MODULAR_PRODUCTS * levels as f64 * product_cost(modulus.digits());
    limits.admit_work(Magnitude::new(work), "use a smaller modulus")
}

pub(super) fn admit_logarithm(places: f64, limits: &Limits) -> Result<(), Error> {
    limits.admit_digits(Magnitude::new(places), LOGARITHM_BYTES_PER_DIGIT)?;
    let work = LOGARITHM_PRODUCTS * product_cost(places);
    limits.admit_work(Magnitude::new(work), "ask for fewer places")
}
