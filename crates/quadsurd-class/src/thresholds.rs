//! Sizes that choose between ways to the same result.

use std::ops::RangeInclusive;

/// For these discriminants, counting reduced forms is faster than the search and its proof.
pub(crate) const COUNTED: RangeInclusive<i32> = -(1 << 26)..=1 << 22;
/// The sieve starts with the primes below this, which tell the size of the class number.
pub(crate) const FIRST_SIEVE: u64 = 1 << 10;
/// It goes on at least to |Δ| to this power, where the bound is about 2.5 times the class number.
pub(crate) const SIEVE_EXPONENT: f64 = 0.19;
/// The memory for baby steps, unless `max_memory` says otherwise. More would save little time.
pub(crate) const TABLE_BYTES: f64 = 8e8;
/// From this index of its units, a real order first tells its classes apart in its field.
pub(crate) const LARGE_UNIT_INDEX: u32 = 16;
