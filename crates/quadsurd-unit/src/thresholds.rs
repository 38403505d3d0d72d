//! Sizes that choose between ways to the same result.
//! The `unit` and `pell` groups of `cargo xtask bench` measure their effect.

use crate::cycle::Quotient;

/// Up to this many terms are multiplied up one by one. More are reached by doubling.
pub(crate) const ROW_TERMS: u64 = 1 << 15;
/// Up to this many bits in Δ, forms are composed in machine words.
pub(crate) const WORD_BITS: usize = Quotient::COMPOSED_BITS;
/// Below this many, they step in two words.
pub(crate) const DOUBLE_WORD_BITS: usize = 252;
/// From this many, a giant step costs so much that walking is preferred for longer.
pub(crate) const LONG_BITS: usize = 512;
/// The distance in bits that one lane walks between two anchors, at most.
pub(crate) const SEGMENT_BITS: f64 = 1e6;
/// Up to this many steps to the middle of its cycle, a unit is multiplied up as it is found.
pub(crate) const WRITTEN_STEPS: u64 = 1 << 11;
/// Up to this many bits of precision, a logarithm is summed in fixed point.
pub(crate) const FIXED_POINT_BITS: usize = 6000;
/// The last terms of a run are not worth an anchor.
pub(crate) const SINGLE_TERMS: u64 = 1 << 12;

/// What the search starts with. Tests turn it down, so that giant steps meet small discriminants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The baby steps of the first round, which is the plain walk.
    pub(crate) first_effort: f64,
    /// From this many baby steps in a round, the Euler product is worth its time.
    pub(crate) estimate_from: f64,
    /// One thread walks for at least the time of this many giant steps between two anchors.
    pub(crate) segment: f64,
    /// The table keeps one form in 2 to this power.
    pub(crate) sparsity: u32,
    /// A distance within this many steps is walked to, with no doubling.
    pub(crate) direct_steps: u64,
}

impl Tuning {
    pub(crate) fn for_bits(bits: usize) -> Self {
        let (first_effort, sparsity, direct_steps) =
            if bits < LONG_BITS { (4096.0, 6, 64) } else { (16.0, 0, 4096) };
        Self { first_effort, estimate_from: 1e5, segment: 200.0, sparsity, direct_steps }
    }
}
