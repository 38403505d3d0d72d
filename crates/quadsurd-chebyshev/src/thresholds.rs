//! Sizes that choose between ways to the same result.
//! The `sizes` group of `cargo xtask bench` measures their effect.

/// Up to this many words in the trace and the seeds, multiplying by them counts as linear work.
pub(crate) const NARROW_WORDS: usize = 12;
/// From this index, converting the seeds to decimal costs less than converting the results.
pub(crate) const DECIMAL_INDEX: u32 = 8;
/// Below this many digits, GMP's products and conversion beat the decimal ring.
pub(crate) const DECIMAL_DIGITS: f64 = 4000.0;
/// From this many bits in the index, lifting a residue saves more than its gcds and inverse cost.
pub(crate) const LIFTED_BITS: usize = 28;
/// From this many words in a modulus, one square of a residue beats the two products of a lift.
pub(crate) const SQUARED_WORDS: usize = 5;
/// From this many words in its pair, a narrow ladder takes two squares that overwrite the pair.
pub(crate) const IN_PLACE_WORDS: usize = 2048;
/// Below this index, a value at one word is reached step by step before the ladder would be set up.
pub(crate) const STEPPED_INDEX: u64 = 32;
/// A term with fewer digits takes less time than a close estimate of its length.
pub(crate) const SHORT_DIGITS: f64 = 1000.0;
