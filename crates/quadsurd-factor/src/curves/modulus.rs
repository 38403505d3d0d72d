//! Montgomery's arithmetic modulo n, on eight numbers at once.
//!
//! A number is L signed limbs of w bits, and x is held as x·R for R = 2^(wL) ≥ 64n. Sums and
//! differences are taken limb by limb, with no carry and no reduction, and only ever of two products.
//!
//! A product lies in (−n/4, 5n/4), with limbs below 2^w in size. So an operand is below 4n in size,
//! with limbs below 2^(w+1). Then |ab|/R < n/4, and the reduction adds less than n, which keeps the
//! range. A column sums L products below 4·4^w, L below 4^w and a carry, so 6L·4^w ≤ 2⁶³ keeps it in
//! a word.

use std::mem::take;

use quadsurd_ring::Integer;
use quadsurd_ring::rug::integer::Order;
use quadsurd_ring::rug::ops::RemRounding;

use super::lanes::{Instructions, Kernel, LANES, Lanes, Limb, splat};
use crate::factor::bits;
use crate::word::word_inverse;

/// The limbs of one operand that a pass over the other takes. L is a multiple of it.
const ROWS: usize = 4;

/// Eight residues, by limbs from the lowest up.
pub(super) type Number = Vec<Limb>;

#[derive(Clone)]
pub(super) struct Modulus<'a> {
    n: &'a Integer,
    limbs: Vec<i64>,
    /// w
    width: u32,
    /// −1/n mod 2^w
    inverse: i64,
    /// The 2L columns of a product.
    columns: Vec<Limb>,
    instructions: Instructions,
}

impl<'a> Modulus<'a> {
    /// `n` is odd.
    pub(super) fn new(n: &'a Integer, instructions: Instructions) -> Self {
        let length = |width: u32| (bits(n) + 6).div_ceil(width as usize).next_multiple_of(ROWS);
        let mut width = 29;
        while 6 * length(width) > 1 << (63 - 2 * width) {
            width -= 1;
        }
        Self {
            n,
            limbs: split(n, width).take(length(width)).collect(),
            width,
            inverse: (word_inverse(n.to_u64_wrapping()).wrapping_neg() % (1 << width)) as i64,
            columns: vec![Limb::default(); 2 * length(width)],
            instructions,
        }
    }

    pub(super) fn n(&self) -> &'a Integer {
        self.n
    }

    pub(super) fn bytes_per_number(&self) -> usize {
        self.limbs.len() * size_of::<Limb>()
    }

    pub(super) fn zero(&self) -> Number {
        vec![Limb::default(); self.limbs.len()]
    }

    pub(super) fn embed(&self, values: [&Integer; LANES]) -> Number {
        let mut number = self.zero();
        for (lane, value) in values.into_iter().enumerate() {
            let scaled =
                Integer::from(value << (self.width as usize * number.len())).rem_euc(self.n);
            for (limb, part) in number.iter_mut().zip(split(&scaled, self.width)) {
                limb.0[lane] = part;
            }
        }
        number
    }

    /// The value in `lane`, times R. That factor is prime to n, so a gcd does not see it.
    pub(super) fn scaled_value(&self, number: &[Limb], lane: usize) -> Integer {
        number.iter().rev().fold(Integer::new(), |value, limb| (value << self.width) + limb.0[lane])
    }

    pub(super) fn add(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.instructions.run(Sum::<1> { sum, a, b });
    }

    pub(super) fn subtract(&self, difference: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.instructions.run(Sum::<-1> { sum: difference, a, b });
    }

    pub(super) fn multiply(&mut self, product: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.instructions.run(Product { modulus: self, product, a, b });
    }
}

/// The digits of `n` in base 2^`width`, and then zeros for ever.
fn split(n: &Integer, width: u32) -> impl Iterator<Item = i64> {
    let words: Vec<u64> = n.to_digits(Order::Lsf);
    (0..).step_by(width as usize).map(move |bit: usize| {
        let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
        let pair = word(bit / 64 + 1) << 64 | word(bit / 64);
        ((pair >> (bit % 64)) % (1 << width)) as i64
    })
}

/// a + `SIGN`·b
struct Sum<'a, const SIGN: i64> {
    sum: &'a mut [Limb],
    a: &'a [Limb],
    b: &'a [Limb],
}

impl<const SIGN: i64> Kernel for Sum<'_, SIGN> {
    #[inline(always)]
    fn run(self, lanes: impl Lanes) {
        for ((sum, &a), &b) in self.sum.iter_mut().zip(self.a).zip(self.b) {
            *sum = lanes.plus(a, if SIGN < 0 { lanes.times(b, splat(-1)) } else { b });
        }
    }
}

/// a·b/R
struct Product<'a, 'n> {
    modulus: &'a mut Modulus<'n>,
    product: &'a mut [Limb],
    a: &'a [Limb],
    b: &'a [Limb],
}

impl Kernel for Product<'_, '_> {
    #[inline(always)]
    fn run(self, lanes: impl Lanes) {
        let Self { modulus, product, a, b } = self;
        let (n, columns) = (&modulus.limbs[..], &mut modulus.columns[..]);
        let (length, width, inverse) = (n.len(), modulus.width, splat(modulus.inverse));
        let (mask, mut carry) = (splat((1 << width) - 1), Limb::default());
        let b = &b[..length];
        let (low, high) = (Window::at(b, n, 0), Window::at(b, n, length / ROWS - 1));

        for (index, &a) in a.as_chunks::<ROWS>().0.iter().enumerate() {
            let (lowest, rest) = columns[ROWS * index..][..length + ROWS].split_at_mut(ROWS);
            let (middle, highest) = rest.split_at_mut(length - ROWS);
            let mut pass = Pass { a, m: [Limb::default(); ROWS] };
            for (j, column) in lowest.iter_mut().enumerate() {
                // m[j] is still 0 here, and is then chosen to clear the column.
                let sum = lanes.plus(pass.column(lanes, take(column), low, j), carry);
                pass.m[j] = lanes.and(lanes.times(sum, inverse), mask);
                carry = lanes.shifted(lanes.plus_product(sum, pass.m[j], splat(n[0])), width);
            }
            let windows = b[1..].array_windows().zip(n[1..].array_windows());
            for (column, (b, n)) in middle.iter_mut().zip(windows) {
                *column = pass.column(lanes, *column, Window { b, n }, ROWS - 1);
            }
            for (j, column) in highest[..ROWS - 1].iter_mut().enumerate() {
                *column = pass.column(lanes, *column, high, ROWS + j);
            }
        }
        // Every column is left at 0 for the next product. The top limb keeps the sign.
        for (limb, column) in product.iter_mut().zip(&mut columns[length..]) {
            let sum = lanes.plus(take(column), carry);
            (*limb, carry) = (lanes.and(sum, mask), lanes.shifted(sum, width));
        }
        product[length - 1] = lanes.plus_product(product[length - 1], carry, splat(1 << width));
    }
}

/// Consecutive limbs of a, and those of the multiplier of n that clears their columns.
struct Pass {
    a: [Limb; ROWS],
    m: [Limb; ROWS],
}

/// The same consecutive limbs of b and of n.
#[derive(Clone, Copy)]
struct Window<'a> {
    b: &'a [Limb; ROWS],
    n: &'a [i64; ROWS],
}

impl<'a> Window<'a> {
    #[inline(always)]
    fn at(b: &'a [Limb], n: &'a [i64], chunk: usize) -> Self {
        Self { b: &b.as_chunks().0[chunk], n: &n.as_chunks().0[chunk] }
    }
}

impl Pass {
    /// `sum`, plus column `j` of a·b + m·n for these limbs alone.
    #[inline(always)]
    fn column(&self, lanes: impl Lanes, mut sum: Limb, window: Window, j: usize) -> Limb {
        for row in 0..ROWS {
            if row <= j && j < row + ROWS {
                sum = lanes.plus_product(sum, self.a[row], window.b[j - row]);
                sum = lanes.plus_product(sum, self.m[row], splat(window.n[j - row]));
            }
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_match_gmp_at_each_width_and_on_each_instruction_set() {
        // Each pair is on both sides of a change in the number of limbs, or in their width.
        let lengths = [9, 110, 111, 442, 443, 554, 555, 2262, 2263, 8834, 8835, 20_000];
        for (length, instructions) in lengths.into_iter().flat_map(|length: u32| {
            Instructions::available().map(move |instructions| (length, instructions))
        }) {
            // Its limbs are as large as they can be, and so are those of some of the operands.
            let n = (Integer::from(1) << length) - 3u32;
            let mut modulus = Modulus::new(&n, instructions);
            let r = Integer::from(1) << (modulus.width as usize * modulus.limbs.len());
            let largest = -r.clone().invert(&n).unwrap();
            let mut x: [Integer; LANES] = std::array::from_fn(|lane| largest.clone() * (lane + 1));
            let mut y: [Integer; LANES] = std::array::from_fn(|lane| largest.clone() + lane / 2);
            let (mut held_x, mut held_y) =
                (modulus.embed(x.each_ref()), modulus.embed(y.each_ref()));
            let (mut sum, mut difference) = (modulus.zero(), modulus.zero());
            for _ in 0..6 {
                modulus.add(&mut sum, &held_x, &held_y);
                modulus.subtract(&mut difference, &held_x, &held_y);
                modulus.multiply(&mut held_x, &sum, &sum);
                modulus.multiply(&mut held_y, &sum, &difference);
                for (lane, (x, y)) in x.iter_mut().zip(&mut y).enumerate() {
                    let (sum, difference) = (x.clone() + &*y, x.clone() - &*y);
                    (*x, *y) = (sum.clone().square() % &n, sum * difference % &n);
                    for (held, value) in [(&held_x, &*x), (&held_y, &*y)] {
                        let is_right =
                            modulus.scaled_value(held, lane).is_congruent(&(r.clone() * value), &n);
                        assert!(is_right, "{length} bits with {instructions:?}");
                    }
                }
            }
        }
    }
}
