//! Sizes that choose between ways to the same result.
//! The `sizes` group of `cargo xtask bench` measures their effect.

/// Up to this many words in the trace and the seeds, multiplying by them counts as linear work.
pub(crate) const NARROW_WORDS: usize = 12;
/// From this index, converting the seeds to decimal costs less than converting the results.
pub(crate) const DECIMAL_INDEX: u32 = 8;
/// Below this many digits, GMP's products and conversion beat the decimal ring.
pub(crate) const DECIMAL_DIGITS: f64 = 4000.0;
