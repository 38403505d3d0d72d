//! Sizes that tune the walk and the product tree. None affects a result as set.
//! The `pell` group of `cargo xtask bench` measures their effect.

/// Terms are multiplied one leaf after another until the entries have this many limbs. Just under a
/// power of two, so that each level of the tree fills its transforms.
pub(crate) const BLOCK_LIMBS: usize = 63;
/// The blocks, or leaves, that one thread multiplies up while another walks on.
pub(crate) const CHUNK_BLOCKS: usize = 64;
pub(crate) const CHUNK_LEAVES: usize = 2048;
/// Two nodes are joined by one product if each has this many limbs. Fewer would void the proof.
pub(crate) const SHORTEST_NODE_LIMBS: usize = 20;
/// The terms that are multiplied exactly between two reductions by a modulus.
pub(crate) const RESIDUE_RUN: u64 = 1 << 15;
/// From this many bits, a fraction is expanded by halves and not by single divisions.
pub(crate) const HALVING_BITS: usize = 2048;
