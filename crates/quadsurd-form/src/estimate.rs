//! What reductions, compositions and the ideals of a norm cost, and whether that is allowed.

use quadsurd_ring::internal::{DIGITS_PER_WORD, NUMBER_BYTES, bits, product_cost};
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::{Error, Form};

/// The most ideals that are tried for one equation.
const MOST_IDEALS: u64 = (1 << 20) - 1;
/// The word operations that one ideal takes at least: two chains to a generator, and its sorting.
const IDEAL_COST: f64 = 5e4;
/// The same for one that is only reduced.
const REDUCTION_COST: f64 = 5e3;
/// The integers that are kept for an ideal.
const IDEAL_NUMBERS: f64 = 8.0;

/// The word operations to reduce a form whose coefficients have `digits` digits.
fn reduction_cost(digits: f64) -> f64 {
    REDUCTION_COST + digits * (100.0 + digits / DIGITS_PER_WORD)
}

pub(crate) fn admit_reduction(Form([a, b, _]): &Form, limits: &Limits) -> Result<(), Error> {
    let work = reduction_cost(a.digits().min(b.digits()));
    Ok(limits.admit_work(Magnitude::new(work), "use shorter coefficients")?)
}

/// The word operations to compose two reduced forms whose discriminant has `digits` digits.
fn composition_cost(digits: f64) -> f64 {
    reduction_cost(digits / 2.0)
}

pub(crate) fn admit_composition(digits: f64, limits: &Limits) -> Result<(), Error> {
    Ok(limits.admit_work(Magnitude::new(composition_cost(digits)), "use a smaller discriminant")?)
}

pub(crate) fn admit_power(exponent: &Integer, digits: f64, limits: &Limits) -> Result<(), Error> {
    /// A square, and a share of a window's product.
    const COMPOSITIONS_PER_BIT: f64 = 1.25;
    /// The powers count their exponent's bits in a `u32`.
    const LONGEST: usize = u32::MAX as usize;
    let length = if bits(exponent) > LONGEST { f64::MAX.sqrt() } else { bits(exponent) as f64 };
    let work = length * COMPOSITIONS_PER_BIT * composition_cost(digits);
    Ok(limits.admit_work(Magnitude::new(work), "use a smaller exponent or discriminant")?)
}

pub(crate) fn admit_square_root(digits: f64, limits: &Limits) -> Result<(), Error> {
    /// For each digit: a few steps on a ternary form, each of a dozen products.
    const PRODUCTS: f64 = 100.0;
    let work = digits * PRODUCTS * product_cost(digits);
    Ok(limits.admit_work(Magnitude::new(work), "use a smaller discriminant")?)
}

/// What a reduced indefinite form counts for in a list, if its discriminant has `digits` digits.
fn listed_digits(digits: f64) -> f64 {
    /// It keeps the memory of short forms in proportion.
    const OVERHEAD: f64 = 100.0;
    1.5 * digits + OVERHEAD
}

/// The most of those that a list may have.
pub(crate) fn most_forms(digits: f64, limits: &Limits) -> u64 {
    /// No limit lets a result have more digits.
    const CEILING: u64 = 10_000_000_000;
    (limits.max_digits.min(CEILING) as f64 / listed_digits(digits)) as u64
}

pub(crate) fn admit_forms(count: u64, digits: f64, limits: &Limits) -> Result<(), Error> {
    Ok(limits.admit_memory(count as f64 * (3.0 * NUMBER_BYTES + digits))?)
}

/// Refuses to lift square roots to every other power of `p` up to `exponent`.
pub(crate) fn admit_powers(p: &Integer, exponent: u32, limits: &Limits) -> Result<(), Error> {
    /// The products in one lift, with its inverses.
    const PRODUCTS: f64 = 300.0;
    let (count, digits) = (f64::from(exponent / 2), f64::from(exponent) * p.digits());
    limits
        .admit_work(Magnitude::new(count * PRODUCTS * product_cost(digits)), "use a lower power")?;
    Ok(limits.admit_memory(count * digits)?)
}

/// Refuses `walks` round cycles of about `length` forms, from forms of `digits` digits. The matrix
/// gains about half a digit at each step.
pub(crate) fn admit_cycles(
    walks: usize,
    length: u64,
    digits: f64,
    limits: &Limits,
) -> Result<(), Error> {
    /// The word operations in a step on short numbers.
    const STEP_COST: f64 = 2000.0;
    let each = STEP_COST + 10.0 * (length as f64 + digits) / DIGITS_PER_WORD;
    let work = walks as f64 * length as f64 * each;
    Ok(limits.admit_work(Magnitude::new(work), "solve the equation as a conic")?)
}

/// Refuses to make `count` pairs, which a cycle of `length` forms has made longer by as many digits.
pub(crate) fn admit_pairs(count: usize, length: u64, limits: &Limits) -> Result<(), Error> {
    let work = count as f64 * 4.0 * product_cost(length as f64);
    limits.admit_work(Magnitude::new(work), "solve the equation as a conic")?;
    Ok(limits.admit_memory(count as f64 * (2.0 * NUMBER_BYTES + length as f64))?)
}

/// Refuses to go through `count` ideals of norm `n`, a batch at a time.
pub(crate) fn admit_reductions(
    count: f64,
    discriminant: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<(), Error> {
    let each = reduction_cost(n.digits()) + 30.0 * product_cost(discriminant.digits());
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
