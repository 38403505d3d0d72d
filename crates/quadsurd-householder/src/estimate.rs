//! How long the result of some steps will be, what they cost, and whether that is allowed.

use quadsurd_ring::internal::product_cost;
use quadsurd_ring::{Error, Integer, Limits, Magnitude, Number, Rational, Ring};

/// Peak memory for each digit of the result of a binary power, if it is Gaussian.
const POWER_BYTES_PER_DIGIT: f64 = 14.0;
/// The same for the derivatives: a few Gaussian fractions.
const DERIVATIVE_BYTES_PER_DIGIT: f64 = 8.0;
/// Over all derivatives, an operation costs about this share of one on the last.
const MEAN_SHARE: f64 = 1.0 / 30.0;
/// Euclid's algorithm on Gaussian integers takes this many products for each digit.
const GCD_PRODUCTS_PER_DIGIT: f64 = 20.0;
/// Up to this many digits, the exponent is built and the result is estimated from it.
const MOST_EXPONENT_DIGITS: f64 = 1e6;

/// Refuses to build `base`^`steps`, the exponent that the steps compose to.
pub(crate) fn admit_exponent(base: &Integer, steps: u64, limits: &Limits) -> Result<(), Error> {
    let digits = steps as f64 * base.digits();
    if digits > MOST_EXPONENT_DIGITS {
        limits.admit_digits(Magnitude::from_log10(digits), 0.0)
    } else {
        Ok(())
    }
}

/// Refuses `order` derivatives of 1/f at `x`. Each adds the digits of f, x and the order.
pub(crate) fn admit_derivatives(
    order: u64,
    f: &Number<Rational>,
    x: &Number<Rational>,
    limits: &Limits,
) -> Result<(), Error> {
    let order = order as f64;
    let digits = order * (f.digits() + x.digits() + order.log10() + 1.0);
    limits.admit_digits(Magnitude::new(digits), DERIVATIVE_BYTES_PER_DIGIT)?;
    let work = order * product_cost(digits) * f.profile().cost * MEAN_SHARE;
    limits.admit_work(Magnitude::new(work), "use iterate_from")
}

/// Refuses the Gaussian gcds of `digits` digits that a power `k` takes at each of its bits.
pub(crate) fn admit_gcds(k: &Integer, digits: f64, limits: &Limits) -> Result<(), Error> {
    let work = GCD_PRODUCTS_PER_DIGIT * k.digits().max(1.0) * digits * product_cost(digits);
    limits.admit_work(Magnitude::new(work), "use a shorter N and start")
}

/// Refuses the power `k` of a number whose power `reached` is a + b√m.
///
/// Cancellation makes the size hard to foresee, but once it is well past that of m it only doubles.
pub(crate) fn admit_power(
    [a, b]: &[Number; 2],
    m: &Number,
    reached: &Integer,
    k: &Integer,
    limits: &Limits,
) -> Result<(), Error> {
    /// The digits from which that holds for a short m, and from which it is assumed for any.
    const SETTLED: [f64; 2] = [30.0, 1e4];
    let digits = a.digits().max(b.digits() + m.digits() / 2.0);
    if digits <= (SETTLED[0] + 4.0 * m.digits()).min(SETTLED[1]) {
        return Ok(());
    }
    limits.admit_digits(Magnitude::linear(k, digits / reached.to_f64(), 0.0), POWER_BYTES_PER_DIGIT)
}
