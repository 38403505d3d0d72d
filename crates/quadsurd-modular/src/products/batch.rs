//! Montgomery's arithmetic modulo n, on eight numbers at once.
//!
//! A number is L limbs of w bits, and x is held as x·R for R = 2^(wL) ≥ 16n. A product is below 2n.
//! Sums and differences are only ever of two products, and are not reduced: with 2n added to a
//! difference, both are below 4n. Then ab/R < n, and the reduction adds less than n.
//!
//! A column sums 2L products below 4^w and a carry, so (2L + 1)·4^w ≤ 2⁶⁴ keeps it in a word. Where
//! products are cut at w = 52, it sums 4L halves below 2^w, which fit for up to 53,000 bits.

use std::mem::{replace, take};

use quadsurd_ring::Integer;
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::RemRounding;

use super::word_inverse;
use crate::lanes::{Instructions, Kernel, LANES, Lanes, Limb, splat, split};

/// The limbs of one operand that a pass over the other takes. L is a multiple of it.
const ROWS: usize = 4;

/// Eight residues, by limbs from the lowest up.
pub type Batch = Vec<Limb>;

/// n, with the room for a product.
#[derive(Clone)]
pub struct Modulus<'a> {
    n: &'a Integer,
    limbs: Vec<u64>,
    /// 2n, in which each limb has borrowed from the next, so that taking a limb from it borrows no more.
    twice: Vec<u64>,
    /// w
    width: u32,
    /// −1/n mod 2^w
    inverse: u64,
    /// The 2L columns of a product.
    columns: Vec<Limb>,
    instructions: Instructions,
}

impl<'a> Modulus<'a> {
    /// `n` is odd.
    pub fn new(n: &'a Integer) -> Self {
        Self::on(n, Instructions::fastest())
    }

    fn on(n: &'a Integer, instructions: Instructions) -> Self {
        let length = |width: u32| (bits(n) + 4).div_ceil(width as usize).next_multiple_of(ROWS);
        let fits = |width: &u32| 2 * length(*width) < 1 << (64 - 2 * width);
        let width = instructions.cut().or_else(|| (1..32).rfind(fits)).unwrap_or(1);
        let mut twice: Vec<u64> = split(&(n * 2u32).into(), width).take(length(width)).collect();
        for limb in 1..twice.len() {
            twice[limb - 1] = twice[limb - 1].wrapping_add(1 << width);
            twice[limb] = twice[limb].wrapping_sub(1);
        }
        Self {
            n,
            limbs: split(n, width).take(length(width)).collect(),
            twice,
            width,
            inverse: word_inverse(n.to_u64_wrapping()).wrapping_neg() % (1 << width),
            columns: vec![Limb::default(); 2 * length(width)],
            instructions,
        }
    }

    /// n
    pub fn n(&self) -> &'a Integer {
        self.n
    }

    /// The memory of a batch.
    pub fn bytes_per_number(&self) -> usize {
        self.limbs.len() * size_of::<Limb>()
    }

    /// Eight zeros.
    pub fn zero(&self) -> Batch {
        vec![Limb::default(); self.limbs.len()]
    }

    /// The batch of these `values`.
    pub fn embed(&self, values: [&Integer; LANES]) -> Batch {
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
    pub fn scaled_value(&self, number: &[Limb], lane: usize) -> Integer {
        number.iter().rev().fold(Integer::new(), |value, limb| (value << self.width) + limb.0[lane])
    }

    /// Sets `sum` to a + b.
    #[inline]
    pub fn add(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.instructions.run(Sum::<false> { modulus: self, sum, a, b });
    }

    /// Sets `difference` to a − b.
    #[inline]
    pub fn subtract(&self, difference: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.instructions.run(Sum::<true> { modulus: self, sum: difference, a, b });
    }

    /// Sets `product` to a·b.
    #[inline]
    pub fn multiply(&mut self, product: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.instructions.run(Product { modulus: self, product, a, b });
    }
}

/// Passes carries up from column to column.
struct Carry {
    width: Limb,
    mask: Limb,
    value: Limb,
}

impl Carry {
    #[inline(always)]
    fn new(width: u32) -> Self {
        Self { width: splat(width.into()), mask: splat((1 << width) - 1), value: Limb::default() }
    }

    /// The limb that stays in the next `column`.
    #[inline(always)]
    fn through(&mut self, lanes: impl Lanes, column: Limb) -> Limb {
        let sum = lanes.plus(column, self.value);
        self.value = lanes.shifted_down(sum, self.width);
        lanes.and(sum, self.mask)
    }
}

/// a + b, or a − b + 2n
struct Sum<'a, const MINUS: bool> {
    modulus: &'a Modulus<'a>,
    sum: &'a mut [Limb],
    a: &'a [Limb],
    b: &'a [Limb],
}

impl<const MINUS: bool> Kernel for Sum<'_, MINUS> {
    #[inline(always)]
    fn run(self, lanes: impl Lanes) {
        let mut carry = Carry::new(self.modulus.width);
        let operands = self.a.iter().zip(self.b).zip(&self.modulus.twice);
        for (sum, ((&a, &b), &twice)) in self.sum.iter_mut().zip(operands) {
            let added = if MINUS { lanes.minus(splat(twice), b) } else { b };
            *sum = carry.through(lanes, lanes.plus(a, added));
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
        let (length, inverse) = (n.len(), splat(modulus.inverse));
        let (b, mut carry) = (&b[..length], Carry::new(modulus.width));
        let (first, last) = (Window::at(b, n, 0), Window::at(b, n, length / ROWS - 1));

        for (index, &a) in a.as_chunks::<ROWS>().0.iter().enumerate() {
            let (lowest, rest) = columns[ROWS * index..][..length + ROWS].split_at_mut(ROWS);
            let (middle, highest) = rest.split_at_mut(length - ROWS);
            let mut pass = Pass { a, m: [Limb::default(); ROWS], high: Limb::default() };
            for (j, column) in lowest.iter_mut().enumerate() {
                let sum = lanes.plus(pass.column(lanes, take(column), first, j, j), carry.value);
                // This limb of m clears the column.
                let m = lanes.and(lanes.plus_low(Limb::default(), sum, inverse), carry.mask);
                carry.value = lanes.shifted_down(lanes.plus_low(sum, m, splat(n[0])), carry.width);
                pass.high = lanes.plus_high(pass.high, m, splat(n[0]));
                pass.m[j] = m;
            }
            let windows = b[1..].array_windows().zip(n[1..].array_windows());
            for (column, (b, n)) in middle.iter_mut().zip(windows) {
                *column = pass.column(lanes, *column, Window { b, n }, ROWS - 1, ROWS);
            }
            for (j, column) in highest.iter_mut().enumerate() {
                *column = pass.column(lanes, *column, last, ROWS + j, ROWS);
            }
        }
        // Every column is left at 0 for the next product.
        for (limb, column) in product.iter_mut().zip(&mut columns[length..]) {
            *limb = carry.through(lanes, take(column));
        }
    }
}

/// Consecutive limbs of a, and those of the multiplier of n that clears their columns.
struct Pass {
    a: [Limb; ROWS],
    m: [Limb; ROWS],
    /// What the products of one column add to the next.
    high: Limb,
}

/// The same consecutive limbs of b and of n.
#[derive(Clone, Copy)]
struct Window<'a> {
    b: &'a [Limb; ROWS],
    n: &'a [u64; ROWS],
}

impl<'a> Window<'a> {
    #[inline(always)]
    fn at(b: &'a [Limb], n: &'a [u64], chunk: usize) -> Self {
        Self { b: &b.as_chunks().0[chunk], n: &n.as_chunks().0[chunk] }
    }
}

impl Pass {
    /// `sum`, plus column `j` of a·b + m·n for these limbs alone, of which m has `known` so far.
    #[inline(always)]
    fn column(
        &mut self,
        lanes: impl Lanes,
        mut sum: Limb,
        window: Window,
        j: usize,
        known: usize,
    ) -> Limb {
        let mut high = Limb::default();
        for row in 0..ROWS {
            if row <= j && j < row + ROWS {
                sum = lanes.plus_low(sum, self.a[row], window.b[j - row]);
                high = lanes.plus_high(high, self.a[row], window.b[j - row]);
            }
        }
        // These come last, because they may have to wait for m.
        for row in 0..ROWS {
            if row < known && j < row + ROWS {
                sum = lanes.plus_low(sum, self.m[row], splat(window.n[j - row]));
                high = lanes.plus_high(high, self.m[row], splat(window.n[j - row]));
            }
        }
        lanes.plus(sum, replace(&mut self.high, high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_match_gmp_at_each_width_and_on_each_instruction_set() {
        // Each pair is on both sides of a change in the number of limbs, or in their width.
        let lengths = [9, 116, 117, 204, 205, 808, 809, 3468, 3469, 13_712, 13_713, 20_000];
        for (length, instructions) in lengths.into_iter().flat_map(|length: u32| {
            Instructions::available().map(move |instructions| (length, instructions))
        }) {
            // Its limbs are as large as they can be, and so are those of some of the operands.
            let n = (Integer::from(1) << length) - 3u32;
            let mut modulus = Modulus::on(&n, instructions);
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
