//! Products modulo one number n, eight columns at a time.
//!
//! n has L limbs of w bits, and a residue has K ≥ L + 2, so it need not be reduced. Each limb of a
//! product from the L-th up is folded back: it multiplies its place value modulo n, from a table.
//! With the low limbs and an addend below n, the sum is below (2K·2^w + 2)·2^(wL), which fits K limbs.
//!
//! A column sums under 2K products below 4^w and a carry, so 2K·4^w ≤ 2⁶⁴ keeps it in a word. Where
//! products are cut at w = 52, it sums under 4K halves below 2^w, which fit for up to 50,000 bits.

use std::mem::swap;
use std::ops::RangeInclusive;

use quadsurd_ring::Integer;
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::RemRounding;

use super::Arithmetic;
use crate::lanes::{Instructions, Kernel, LANES, Lanes, Limb, splat, split};

/// The bits of a modulus for which folded products on AVX-512 IFMA are faster than GMP's powers.
pub(crate) const FOLDED_BITS: RangeInclusive<usize> = 700..=16_000;
/// The sums that are kept apart, so that none waits for another. K is a multiple of it.
const ROWS: usize = 4;
/// The zeros on each side of a factor, for the vectors that hang over its ends.
const MARGIN: usize = LANES + ROWS;
/// The bits of an exponent that are taken at a time.
const WINDOW_BITS: u32 = 5;

pub(crate) struct Folding<'a> {
    n: &'a Integer,
    instructions: Instructions,
    /// w
    width: u32,
    /// L, which is a multiple of [`LANES`].
    low_limbs: usize,
    /// K
    limbs: usize,
    /// For each eight columns, those of 2^(w·i) mod n for i from L up to 2K.
    table: Vec<Limb>,
    /// The second factor, between its margins.
    padded: Vec<u64>,
    /// The limbs of the product.
    product: Vec<u64>,
}

impl<'a> Folding<'a> {
    /// Those with which this is faster than GMP, if the processor has any.
    pub(crate) fn instructions_for(n: &Integer) -> Option<Instructions> {
        if !FOLDED_BITS.contains(&bits(n)) {
            return None;
        }
        Some(Instructions::fastest()).filter(|instructions| instructions.cut().is_some())
    }

    pub(crate) fn new(n: &'a Integer, instructions: Instructions) -> Self {
        let low_limbs = |width: u32| bits(n).div_ceil(width as usize).next_multiple_of(LANES);
        let fits = |width: &u32| 2 * (low_limbs(*width) + ROWS) <= 1 << (64 - 2 * width);
        let width = instructions.cut().or_else(|| (1..32).rfind(fits)).unwrap_or(1);
        let (low_limbs, limbs) = (low_limbs(width), low_limbs(width) + ROWS);

        let high_limbs = 2 * limbs - low_limbs;
        let mut table = vec![Limb::default(); low_limbs / LANES * high_limbs];
        let mut place = Integer::from(1) << (width as usize * low_limbs);
        for row in 0..high_limbs {
            place %= n;
            for (column, limb) in split(&place, width).take(low_limbs).enumerate() {
                table[column / LANES * high_limbs + row].0[column % LANES] = limb;
            }
            place <<= width;
        }
        let (padded, product) = (vec![0; limbs + 2 * MARGIN], vec![0; 2 * limbs]);
        Self { n, instructions, width, low_limbs, limbs, table, padded, product }
    }

    /// `base` to an `exponent` that is not negative.
    pub(crate) fn power(&mut self, base: &Integer, exponent: &Integer) -> Integer {
        let zero = vec![0; self.limbs];
        let mut powers = vec![self.embed(&1.into()), self.embed(base)];
        for index in 2..1 << WINDOW_BITS {
            let mut next = zero.clone();
            self.multiply_add(&mut next, [&powers[index - 1], &powers[1]], &zero);
            powers.push(next);
        }
        let (mut power, mut next, mut digit) = (powers[0].clone(), zero.clone(), 0);
        for bit in (0..exponent.significant_bits()).rev() {
            self.multiply_add(&mut next, [&power, &power], &zero);
            swap(&mut power, &mut next);
            digit = 2 * digit + usize::from(exponent.get_bit(bit));
            if digit >> (WINDOW_BITS - 1) == 1 || bit == 0 {
                self.multiply_add(&mut next, [&power, &powers[digit]], &zero);
                swap(&mut power, &mut next);
                digit = 0;
            }
        }
        self.value(&power)
    }
}

impl Arithmetic for Folding<'_> {
    type Number = Vec<u64>;

    fn embed(&self, n: &Integer) -> Vec<u64> {
        split(&n.clone().rem_euc(self.n), self.width).take(self.limbs).collect()
    }

    fn value(&self, number: &Vec<u64>) -> Integer {
        number.iter().rev().fold(Integer::new(), |value, &limb| (value << self.width) + limb)
            % self.n
    }

    fn multiply_add(&mut self, result: &mut Vec<u64>, [a, b]: [&Vec<u64>; 2], addend: &Vec<u64>) {
        self.padded[MARGIN..][..self.limbs].copy_from_slice(b);
        self.instructions.run(Product { folding: self, result, a, addend });
    }
}

/// Eight columns under way.
#[derive(Default)]
struct Sums {
    low: [Limb; ROWS],
    /// What belongs one column further up.
    high: [Limb; ROWS],
}

impl Sums {
    #[inline(always)]
    fn add(&mut self, lanes: impl Lanes, row: usize, word: u64, vector: Limb) {
        self.low[row] = lanes.plus_low(self.low[row], splat(word), vector);
        self.high[row] = lanes.plus_high(self.high[row], splat(word), vector);
    }

    /// Writes them out as `limbs` of `width` bits, with the `carry` from the columns before.
    #[inline(always)]
    fn finish(self, lanes: impl Lanes, limbs: &mut [u64; LANES], width: u32, carry: &mut u64) {
        let (mut low, mut high) = (self.low[0], self.high[0]);
        for row in 1..ROWS {
            (low, high) = (lanes.plus(low, self.low[row]), lanes.plus(high, self.high[row]));
        }
        for (lane, limb) in limbs.iter_mut().enumerate() {
            let sum = low.0[lane] + *carry;
            (*limb, *carry) = (sum & ((1 << width) - 1), (sum >> width) + high.0[lane]);
        }
    }
}

/// `a` times the padded factor, plus `addend`.
struct Product<'a, 'n> {
    folding: &'a mut Folding<'n>,
    result: &'a mut [u64],
    a: &'a [u64],
    addend: &'a [u64],
}

impl Kernel for Product<'_, '_> {
    #[inline(always)]
    fn run(self, lanes: impl Lanes) {
        let Folding { width, low_limbs, limbs, table, padded, product, .. } = self.folding;
        let (width, mut carry) = (*width, 0);
        for (index, columns) in product.as_chunks_mut().0.iter_mut().enumerate() {
            let (start, mut sums) = (LANES * index, Sums::default());
            // The limbs of a that reach these columns.
            let rows = start.saturating_sub(*limbs)..(start + LANES).min(*limbs);
            let mut end = MARGIN + start + LANES - rows.start;
            for words in self.a[rows].as_chunks::<ROWS>().0 {
                let window = &padded[end + 1 - LANES - ROWS..end];
                for (row, &word) in words.iter().enumerate() {
                    sums.add(lanes, row, word, Limb(window[ROWS - 1 - row..].as_chunks().0[0]));
                }
                end -= ROWS;
            }
            sums.finish(lanes, columns, width, &mut carry);
        }

        let (low, high) = product.split_at(*low_limbs);
        let (result, top) = self.result.split_at_mut(*low_limbs);
        for (index, columns) in result.as_chunks_mut().0.iter_mut().enumerate() {
            let mut sums = Sums::default();
            sums.low[0] = Limb(low.as_chunks().0[index]);
            sums.low[1] = Limb(self.addend.as_chunks().0[index]);
            let places = table[index * high.len()..].as_chunks::<ROWS>().0;
            for (words, places) in high.as_chunks::<ROWS>().0.iter().zip(places) {
                for row in 0..ROWS {
                    sums.add(lanes, row, words[row], places[row]);
                }
            }
            sums.finish(lanes, columns, width, &mut carry);
        }
        for limb in top {
            (*limb, carry) = (carry & ((1 << width) - 1), carry >> width);
        }
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::rug::ops::Pow;

    use super::*;

    #[test]
    fn products_and_powers_match_gmp_on_each_instruction_set() {
        for length in [9, 416, 417, 1000, 2048, 2080, 2081, *FOLDED_BITS.end()] {
            for instructions in Instructions::available() {
                let sevens = Integer::from(7).pow(length as u32).keep_bits(length as u32);
                for n in [(Integer::from(1) << length) - 3u32, sevens] {
                    let mut folding = Folding::new(&n, instructions);
                    // Each limb is as large as it can be.
                    let full = vec![(1 << folding.width) - 1; folding.limbs];
                    let (mut result, minus_one) = (full.clone(), folding.embed(&(-1).into()));
                    folding.multiply_add(&mut result, [&full, &full], &minus_one);
                    let base = folding.value(&full) + 2u32;
                    let expected = (folding.value(&full).square() - 1u32).rem_euc(&n);
                    assert_eq!(folding.value(&result), expected, "{length} with {instructions:?}");
                    for exponent in [1u64, 31, 32, 0xf00d_0000_1234_5678].map(Integer::from) {
                        let expected = base.clone().pow_mod(&exponent, &n).unwrap();
                        assert_eq!(folding.power(&base, &exponent), expected);
                    }
                }
            }
        }
    }
}
