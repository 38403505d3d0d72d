//! How many digits an answer will have, and whether that is allowed.

use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::Error;

/// What one solution in a list counts for beside its digits, which keeps its memory in proportion.
const LIST_OVERHEAD: f64 = 100.0;
/// x and y, with the allocator's overhead.
const LIST_BYTES_PER_DIGIT: f64 = 1.5;
/// Peak memory for each digit of a product of two solutions.
const PRODUCT_BYTES_PER_DIGIT: f64 = 9.0;

/// Refuses a list of `count` solutions whose x has `first` digits at first and `rise` more each time.
pub(crate) fn admit_list(
    count: &Integer,
    first: f64,
    rise: f64,
    limits: &Limits,
) -> Result<(), quadsurd_ring::Error> {
    if *count <= 0 {
        return Ok(());
    }
    let mean = Magnitude::linear(&(count.clone() - 1), rise / 2.0, first + LIST_OVERHEAD);
    limits.admit_digits(Magnitude::from_log10(mean.log10() + count.digits()), LIST_BYTES_PER_DIGIT)
}

/// Refuses a product of two solutions that has `digits` digits.
pub(crate) fn admit_product(digits: Magnitude, limits: &Limits) -> Result<(), Error> {
    Ok(limits.admit_digits(digits, PRODUCT_BYTES_PER_DIGIT)?)
}
