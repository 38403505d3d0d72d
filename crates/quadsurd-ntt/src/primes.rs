//! The primes and their roots of unity, all computed at compile time.
//!
//! The transform splits xⁿ − w(j)² into x^(n/2) − w(j), which is node 2j of a binary tree, and
//! x^(n/2) + w(j), which is node 2j + 1. The root is node 0, with w(0) = 1. That works when w(j) is
//! the product of ζ(2^(b+2)) over the set bits b of j, where ζ(n) has order n and ζ(2n)² = ζ(n).
//! So w(i + j) = w(i)·w(j) when i and j share no bit, and small tables reach every node.

use crate::lanes::MOST_LANES;

/// Every prime is 1 modulo 2 to this power, which bounds the transform's length.
pub(crate) const MAX_LOG_LENGTH: usize = 30;
/// The radix-4 passes in a leaf, the block that is finished in the first-level cache.
pub(crate) const LEAF_PASSES: usize = 4;
pub(crate) const LEAF_LENGTH: usize = 1 << (2 * LEAF_PASSES);
pub(crate) const TABLE_LENGTH: usize = 1 << 10;
const LEAF_INDEX_BITS: usize = MAX_LOG_LENGTH - 2 * LEAF_PASSES;

/// Each is just below 2⁵⁰, and its reciprocal as a double is off by less than 2⁻⁵⁶ of itself.
/// The bounds in `butterfly` rest on both facts.
pub(crate) const MODULI: [u64; 4] =
    [0x3_ffe1_c000_0001, 0x3_ffc0_0000_0001, 0x3_ffa0_0000_0001, 0x3_ff95_4000_0001];

pub(crate) static PRIMES: [Prime; 4] =
    [Prime::new(MODULI[0]), Prime::new(MODULI[1]), Prime::new(MODULI[2]), Prime::new(MODULI[3])];

pub(crate) struct Prime {
    pub(crate) modulus: u64,
    pub(crate) forward: Roots,
    pub(crate) inverse: Roots,
}

/// One value for each power and each pass of a leaf, and zeros to fill a vector.
pub(crate) type Factors = [[f64; MOST_LANES]; 3];

/// Values of w, or of 1/w, each in [−p/2, p/2]. A first index e means the power e + 1.
#[repr(C, align(64))]
pub(crate) struct Roots {
    /// w(2j).
    pub(crate) low: [[f64; TABLE_LENGTH]; 3],
    /// w(2j·`TABLE_LENGTH`).
    pub(crate) high: [f64; TABLE_LENGTH],
    /// For the leaf j = 2ᵇ, lane k holds w(2j·4ᵏ): the factor common to that leaf's pass k.
    pub(crate) leaf_bit: [Factors; LEAF_INDEX_BITS],
    /// What takes those factors from leaf j to leaf j + 1, by the trailing ones of j.
    pub(crate) leaf_step: [Factors; LEAF_INDEX_BITS],
    /// w(1), a square root of −1.
    pub(crate) quarter_turn: f64,
}

pub(crate) const fn multiply(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base, p);
        }
        base = multiply(base, base, p);
        exponent >>= 1;
    }
    result
}

pub(crate) const fn invert(a: u64, p: u64) -> u64 {
    power(a, p - 2, p)
}

/// The residue `a` as a double in [−p/2, p/2].
pub(crate) const fn balanced(a: u64, p: u64) -> f64 {
    if a > p / 2 { -((p - a) as f64) } else { a as f64 }
}

impl Prime {
    const fn new(p: u64) -> Self {
        let mut non_square = 2;
        while power(non_square, p / 2, p) == 1 {
            non_square += 1;
        }
        let root = power(non_square, p >> MAX_LOG_LENGTH, p);
        Self { modulus: p, forward: Roots::new(root, p), inverse: Roots::new(invert(root, p), p) }
    }
}

impl Roots {
    /// `root` has order 2^`MAX_LOG_LENGTH`.
    const fn new(root: u64, p: u64) -> Self {
        // bit[b] = w(2ᵇ). No node has the bits that are left at 1.
        let mut bit = [1; MAX_LOG_LENGTH + 2];
        let mut b = MAX_LOG_LENGTH - 2;
        bit[b] = root;
        while b > 0 {
            bit[b - 1] = multiply(bit[b], bit[b], p);
            b -= 1;
        }

        let high_shift = 1 + TABLE_LENGTH.ilog2() as usize;
        let mut roots = Self {
            low: [table(&bit, 1, 1, p), table(&bit, 1, 2, p), table(&bit, 1, 3, p)],
            high: table(&bit, high_shift, 1, p),
            leaf_bit: [[[0.0; MOST_LANES]; 3]; LEAF_INDEX_BITS],
            leaf_step: [[[0.0; MOST_LANES]; 3]; LEAF_INDEX_BITS],
            quarter_turn: balanced(bit[0], p),
        };
        let mut entry = 0;
        while entry < 3 * LEAF_PASSES {
            let (e, k) = (entry / LEAF_PASSES, entry % LEAF_PASSES);
            let (mut b, mut lower_bits) = (0, 1);
            while b < LEAF_INDEX_BITS {
                let w = power(bit[b + 2 * k + 1], e as u64 + 1, p);
                roots.leaf_bit[b][e][k] = balanced(w, p);
                roots.leaf_step[b][e][k] = balanced(multiply(w, invert(lower_bits, p), p), p);
                lower_bits = multiply(lower_bits, w, p);
                b += 1;
            }
            entry += 1;
        }
        roots
    }
}

/// w(j·2^`shift`)^`exponent` for every j of a table.
const fn table(bit: &[u64], shift: usize, exponent: u64, p: u64) -> [f64; TABLE_LENGTH] {
    let mut residues = [1; TABLE_LENGTH];
    let mut table = [1.0; TABLE_LENGTH];
    let mut j = 1;
    while j < TABLE_LENGTH {
        let lowest = power(bit[shift + j.trailing_zeros() as usize], exponent, p);
        residues[j] = multiply(residues[j & (j - 1)], lowest, p);
        table[j] = balanced(residues[j], p);
        j += 1;
    }
    table
}
