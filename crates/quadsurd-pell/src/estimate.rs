//! How many classes and digits an answer will have, what it costs, and whether that is allowed.

use quadsurd_ring::internal::{DIGITS_PER_WORD, Meter, NUMBER_BYTES, log10, product_cost};
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::Error;

/// The most ideals that are tried for one equation.
const MOST_IDEALS: u64 = (1 << 20) - 1;
/// The word operations that one ideal takes at least: two chains to a generator, and its sorting.
const IDEAL_COST: f64 = 5e4;
/// The same for one that is only reduced.
const REDUCTION_COST: f64 = 5e3;
/// The integers that are kept for an ideal.
const IDEAL_NUMBERS: f64 = 8.0;
/// What one solution in a list counts for beside its digits, which keeps its memory in proportion.
const LIST_OVERHEAD: f64 = 100.0;
/// x and y, with the allocator's overhead.
const LIST_BYTES_PER_DIGIT: f64 = 1.5;
/// Peak memory for each digit of a product of two solutions.
const PRODUCT_BYTES_PER_DIGIT: f64 = 9.0;

/// Refuses to lift square roots to every other power of `p` up to `exponent`.
pub(crate) fn admit_powers(p: &Integer, exponent: u32, limits: &Limits) -> Result<(), Error> {
    /// The products in one lift, with its inverses.
    const PRODUCTS: f64 = 300.0;
    let (count, digits) = (f64::from(exponent / 2), f64::from(exponent) * p.digits());
    limits
        .admit_work(Magnitude::new(count * PRODUCTS * product_cost(digits)), "use a lower power")?;
    Ok(limits.admit_memory(count * digits)?)
}

/// Refuses to make and reduce `count` ideals of norm `n`, a batch at a time.
pub(crate) fn admit_reductions(
    count: f64,
    discriminant: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<(), Error> {
    let digits = n.digits();
    let each = REDUCTION_COST
        + digits * (100.0 + digits / DIGITS_PER_WORD)
        + 30.0 * product_cost(discriminant.digits());
    Ok(limits.admit_work(Magnitude::new(count * each), "use a constant with fewer factors")?)
}

/// Refuses to keep `count` ideals of norm `n`, and look for their generators.
pub(crate) fn admit_ideals(
    count: f64,
    discriminant: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<(), Error> {
    if count > MOST_IDEALS as f64 {
        return Err(Error::TooManyClasses(MOST_IDEALS));
    }
    // Reducing one takes about as many steps as n has digits, on numbers as long.
    let digits = n.digits();
    let each = IDEAL_COST
        + 10.0 * digits * (100.0 + digits / DIGITS_PER_WORD)
        + 30.0 * product_cost(discriminant.digits());
    limits.admit_work(Magnitude::new(count * each), "use a constant with fewer factors")?;
    Ok(limits.admit_memory(count * IDEAL_NUMBERS * (NUMBER_BYTES + digits / 2.0))?)
}

/// Refuses a list of `count` solutions whose x has `first` digits at first and `rise` more each time.
pub fn admit_list(
    count: &Integer,
    first: f64,
    rise: f64,
    limits: &Limits,
) -> Result<(), quadsurd_ring::Error> {
    if *count <= 0 {
        return Ok(());
    }
    let mean = Magnitude::linear(&(count.clone() - 1), rise / 2.0, first + LIST_OVERHEAD);
    limits.admit_digits(Magnitude::from_log10(mean.log10() + log10(count)), LIST_BYTES_PER_DIGIT)
}

/// Refuses a product of two solutions that has `digits` digits.
pub(crate) fn admit_product(digits: Magnitude, limits: &Limits) -> Result<(), Error> {
    Ok(limits.admit_digits(digits, PRODUCT_BYTES_PER_DIGIT)?)
}
