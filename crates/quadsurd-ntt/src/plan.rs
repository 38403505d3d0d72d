//! Checks a request, and chooses the primes and the layout for it.

use crate::primes::{LEAF_LENGTH, MAX_LOG_LENGTH};
use crate::thresholds::{
    LONG_LENGTH, MOST_ROWS, PARALLEL_LENGTH, PREFERRED_ROW_LENGTH, PREFERRED_ROWS, TILE_LENGTH,
};
use crate::{Base, DECIMAL_BASE, Error, Sum, Term, wide};

/// How many products of two limbs may meet in one coefficient under three primes.
///
/// This is the bound that makes the result exact. A coefficient of a sum adds and subtracts at most
/// n limb products, where n totals the shorter factor's length over the terms. So it lies in a known
/// interval shorter than n·B², and its residues determine it if that is below the product P of the
/// primes. With three, P/B² is 4,191,258 in binary and 1.426·10⁹ in decimal. With four it is over
/// 2⁷¹, which no request reaches: then only the length, 2^`MAX_LOG_LENGTH` limbs, is a limit.
pub(crate) const fn three_prime_capacity(base: Base) -> usize {
    match base {
        Base::Binary => 4_190_000,
        Base::Decimal => 1_420_000_000,
    }
}

/// The same for coefficients of 88 bits under four primes, where P/B² is 16,752,000 or more.
pub(crate) const WIDE_CAPACITY: usize = 16_700_000;

/// What a plan needs to know of a [`Sum`].
pub(crate) struct Outline<'a> {
    pub(crate) terms: &'a [Term],
    /// The limbs that it has for its value.
    pub(crate) room: usize,
}

impl<'a> Outline<'a> {
    pub(crate) fn of_each(sums: &[Sum<'a>]) -> Vec<Self> {
        sums.iter().map(|sum| Self { terms: sum.terms, room: sum.limbs.len() }).collect()
    }
}

/// The product is laid out as a matrix of coefficients, row after row.
pub(crate) struct Plan {
    pub(crate) base: Base,
    pub(crate) primes: usize,
    /// Whether coefficients have 88 bits. Otherwise each is a limb.
    pub(crate) wide: bool,
    /// The rows that hold the product. The transform has the next power of two of them.
    pub(crate) rows: usize,
    pub(crate) row_length: usize,
    /// From the start of one row to that of the next. Long rows have a gap between them, or all
    /// the rows of a tile would compete for the same few places in the cache.
    pub(crate) row_stride: usize,
    /// The columns in one tile.
    pub(crate) tile_width: usize,
    pub(crate) threads: usize,
    /// Whether each prime is multiplied before the next is transformed.
    pub(crate) primes_in_turn: bool,
    /// The length of the last operand, if it lies at the start of the first sum's limbs.
    pub(crate) overwritten: Option<usize>,
    /// For each sum, how many products are added in a coefficient, less those subtracted.
    pub(crate) excess: Vec<i64>,
}

impl Plan {
    /// The first of these that is exact: three primes, wide coefficients, four primes.
    pub(crate) fn new(base: Base, operands: &[&[u64]], sums: &[Outline]) -> Result<Self, Error> {
        if base == Base::Decimal && !operands.iter().all(|limbs| is_decimal(limbs)) {
            return Err(Error::BadLimb);
        }
        let (plan, products) = Self::with_width(base, false, operands, sums)?;
        if base == Base::Decimal || products <= three_prime_capacity(base) {
            return Ok(plan);
        }
        let (wide, products) = Self::with_width(base, true, operands, sums)?;
        Ok(if products <= WIDE_CAPACITY { wide } else { plan })
    }

    /// The plan, and the most products that meet in one of its coefficients.
    pub(crate) fn with_width(
        base: Base,
        wide: bool,
        operands: &[&[u64]],
        sums: &[Outline],
    ) -> Result<(Self, usize), Error> {
        let count = |limbs: &[u64]| {
            if wide { (64 * limbs.len()).div_ceil(wide::BITS) } else { limbs.len() }
        };
        let mut length = operands.iter().map(|limbs| count(limbs)).max().unwrap_or(0).max(1);
        let (mut most_products, mut excess) = (0, Vec::with_capacity(sums.len()));
        for sum in sums {
            let (mut added, mut subtracted) = (0, 0);
            for term in sum.terms {
                let (a, b) = match (operands.get(term.left), operands.get(term.right)) {
                    (Some(a), Some(b)) if a.len() + b.len() < sum.room => (count(a), count(b)),
                    _ => return Err(Error::BadTerm),
                };
                length = length.max(a + b);
                *(if term.negative { &mut subtracted } else { &mut added }) += a.min(b);
            }
            most_products = most_products.max(added + subtracted);
            excess.push(added as i64 - subtracted as i64);
        }
        if length > 1 << MAX_LOG_LENGTH {
            return Err(Error::TooLong(length));
        }

        let length_for = |rows| length.div_ceil(rows).next_power_of_two();
        let row_length = length_for(PREFERRED_ROWS)
            .clamp(LEAF_LENGTH, PREFERRED_ROW_LENGTH)
            .max(length_for(MOST_ROWS));
        let rows = length.div_ceil(row_length);
        let tile_width = (TILE_LENGTH / rows.next_power_of_two()).min(row_length);
        let gap = if length >= LONG_LENGTH { tile_width } else { 0 };
        let plan = Self {
            row_stride: row_length + gap,
            // Wide coefficients would have to be split again for each prime.
            primes_in_turn: length >= LONG_LENGTH && operands.len() > sums.len() && !wide,
            overwritten: None,
            base,
            wide,
            primes: if !wide && most_products <= three_prime_capacity(base) { 3 } else { 4 },
            rows,
            row_length,
            tile_width,
            threads: if length < PARALLEL_LENGTH { 1 } else { rayon::current_num_threads() },
            excess,
        };
        Ok((plan, most_products))
    }

    /// Whether the matrices are too large for the cache, so that it pays to ask for them early.
    pub(crate) fn is_long(&self) -> bool {
        self.row_stride > self.row_length
    }

    /// The limbs that a multiple of eight coefficients fill.
    pub(crate) fn limbs(&self, coefficients: usize) -> usize {
        if self.wide { wide::limbs(coefficients) } else { coefficients }
    }
}

/// Has no branch, so that it vectorises: a limb is too large if it, or the room above it, wraps.
pub(crate) fn is_decimal(limbs: &[u64]) -> bool {
    let signs = |limb: &u64| limb | (DECIMAL_BASE - 1).wrapping_sub(*limb);
    limbs.iter().map(signs).fold(0, |all, signs| all | signs) >> 63 == 0
}
