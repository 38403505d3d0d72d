//! Montgomery's arithmetic modulo n, on eight numbers at once.
//!
//! A number is L signed limbs of w bits, and x is held as x·R for R = 2^(wL) ≥ 64n. Sums and
//! differences are taken limb by limb, with no carry and no reduction, and only ever of two products.
//!
//! A product lies in (−n/4, 5n/4), with limbs below 2^w in size. So an operand is below 4n in size,
//! with limbs below 2^(w+1). Then |ab|/R < n/4, and the reduction adds less than n, which keeps the
//! range. A column sums L products below 4·4^w, L below 4^w and a carry, so 6L·4^w ≤ 2⁶³ keeps it in
//! a word.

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
        let Modulus { limbs: n, width, inverse, columns, .. } = self.modulus;
        let (length, b) = (n.len(), &self.b[..n.len()]);
        let (mask, mut carry) = (splat((1 << *width) - 1), Limb::default());

        for (pass, a) in self.a.as_chunks::<ROWS>().0.iter().enumerate() {
            let columns = &mut columns[ROWS * pass..][..length + ROWS];
            // The digits of the multiple of n that clears the lowest columns.
            let mut m = [Limb::default(); ROWS];
            for j in 0..ROWS {
                let mut sum = lanes.plus_product(std::mem::take(&mut columns[j]), a[j], b[0]);
                for row in 0..j {
                    sum = lanes.plus_product(sum, a[row], b[j - row]);
                    sum = lanes.plus_product(sum, m[row], splat(n[j - row]));
                }
                sum = lanes.plus(sum, carry);
                m[j] = lanes.and(lanes.times(sum, splat(*inverse)), mask);
                carry = lanes.shifted(lanes.plus_product(sum, m[j], splat(n[0])), *width);
            }
            for j in ROWS..length {
                for row in 0..ROWS {
                    columns[j] = lanes.plus_product(columns[j], a[row], b[j - row]);
                    columns[j] = lanes.plus_product(columns[j], m[row], splat(n[j - row]));
                }
            }
            for beyond in 0..ROWS - 1 {
                let j = length + beyond;
                for row in beyond + 1..ROWS {
                    columns[j] = lanes.plus_product(columns[j], a[row], b[j - row]);
                    columns[j] = lanes.plus_product(columns[j], m[row], splat(n[j - row]));
                }
            }
        }
        // Every column is left at 0 for the next product. The top limb keeps the sign.
        for (limb, column) in self.product.iter_mut().zip(&mut columns[length..]) {
            let sum = lanes.plus(std::mem::take(column), carry);
            (*limb, carry) = (lanes.and(sum, mask), lanes.shifted(sum, *width));
        }
        let top = &mut self.product[length - 1];
        *top = lanes.plus_product(*top, carry, splat(1 << *width));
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
