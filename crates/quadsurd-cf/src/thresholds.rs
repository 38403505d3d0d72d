//! Sizes that choose between ways to the same result.
//! The `scale` and `lists` groups of `cargo xtask bench` measure their effect.

/// The leaves that one thread multiplies up while another walks on.
pub(crate) const CHUNK_LEAVES: usize = 2048;
/// The digits that are multiplied exactly between two reductions by a short modulus.
pub(crate) const RESIDUE_DIGITS: f64 = 2000.0;
/// From this many terms, doubling in base ten beats converting the product.
pub(crate) const DOUBLED_TERMS: u64 = 1 << 16;
/// A real period that has not shown after this many terms is counted in lanes.
pub(crate) const LANES_FROM: u64 = 1 << 16;
/// From this many bits, a fraction is expanded by halves and not by single divisions.
pub(crate) const HALVING_BITS: usize = 2048;
/// From this many places, decimals are computed in base ten.
pub(crate) const DECIMAL_PLACES: u32 = 6000;
