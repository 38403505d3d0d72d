//! From residues back to limbs: Garner's mixed-radix digits in doubles, then carries in integers.

use std::array::from_fn;
use std::hint::cold_path;

use crate::DECIMAL_BASE;
use crate::field::{Field, Prepared, ROUNDER};
use crate::lanes::Lanes;
use crate::primes::{MODULI, balanced, invert, multiply};

/// A limb base.
pub(crate) trait Radix: Send + Sync {
    const BASE: i128;
    /// √B
    const HALF_BASE: u64 = Self::BASE.isqrt() as u64;
    /// `WEIGHTS[k]` is p₀⋯p_(k−1) in this base, with digits in [−B/2, B/2).
    const WEIGHTS: [[i64; 3]; 4] = weights(Self::BASE);
    /// Quotient and remainder, rounding down, of any |x| < 2¹¹⁷.
    fn divide(x: i128) -> (i64, u64);
    /// The same from x modulo 2⁶⁴, and a `ratio` below 2⁵⁰ in size that is within 1/4 of x/B.
    /// It has no branch and no wide product, so that it vectorises.
    fn divide_near(wrapped: u64, ratio: f64) -> (i64, u64);
    /// `limb` + `owed`, if that is a limb. `owed` is below 2⁶² in size.
    fn add_within(limb: u64, owed: i64) -> Option<u64>;
    /// Quotient and remainder of `limb` by √B, in a form that vectorises.
    fn halves(limb: u64) -> (u64, u64);
}

pub(crate) struct Binary;

impl Radix for Binary {
    const BASE: i128 = 1 << 64;

    #[inline(always)]
    fn divide(x: i128) -> (i64, u64) {
        ((x >> 64) as i64, x as u64)
    }

    #[inline(always)]
    fn divide_near(wrapped: u64, ratio: f64) -> (i64, u64) {
        // Cutting the fraction costs 2⁻⁵², and the difference is rounded by at most 1/8. So that
        // is less than 1/2 from the quotient.
        let fraction = f64::from_bits(1f64.to_bits() | wrapped >> 12) - 1.0;
        (digit(ratio - fraction + ROUNDER), wrapped)
    }

    #[inline(always)]
    fn add_within(limb: u64, owed: i64) -> Option<u64> {
        limb.checked_add_signed(owed)
    }

    #[inline(always)]
    fn halves(limb: u64) -> (u64, u64) {
        (limb >> 32, limb & 0xffff_ffff)
    }
}

pub(crate) struct Decimal;

impl Radix for Decimal {
    const BASE: i128 = DECIMAL_BASE as i128;

    #[inline(always)]
    fn divide(x: i128) -> (i64, u64) {
        const BASE: i64 = DECIMAL_BASE as i64;
        const RECIPROCAL: i128 = (1 << 122) / Decimal::BASE;
        // Dropping 54 bits of x and the reciprocal's fraction each cost less than 1/32. Taking 1/16
        // off makes the estimate low, by less than 1.
        let scaled = i128::from((x >> 54) as i64) * RECIPROCAL;
        let estimate = ((scaled >> 64) as i64 - 1) >> 4;
        let remainder = (x as i64).wrapping_sub(estimate.wrapping_mul(BASE));
        let short = (BASE - 1 - remainder) >> 63;
        (estimate - short, (remainder - (BASE & short)) as u64)
    }

    #[inline(always)]
    fn divide_near(wrapped: u64, ratio: f64) -> (i64, u64) {
        const BASE: i64 = DECIMAL_BASE as i64;
        // The nearest integer leaves at most 3B/4, of either sign.
        let nearest = digit(ratio + ROUNDER);
        let remainder = (wrapped as i64).wrapping_sub(nearest.wrapping_mul(BASE));
        let over = remainder >> 63;
        (nearest + over, (remainder + (BASE & over)) as u64)
    }

    #[inline(always)]
    fn add_within(limb: u64, owed: i64) -> Option<u64> {
        Some(limb.wrapping_add_signed(owed)).filter(|&sum| sum < DECIMAL_BASE)
    }

    #[inline(always)]
    fn halves(limb: u64) -> (u64, u64) {
        const HALF_BASE: i64 = Decimal::HALF_BASE as i64;
        // The ratio is below 2³⁰, so three roundings cost it less than 2⁻²¹.
        let nearest = digit(limb as f64 * (1.0 / HALF_BASE as f64) + ROUNDER);
        let remainder = limb as i64 - nearest * HALF_BASE;
        let over = remainder >> 63;
        ((nearest + over) as u64, (remainder + (HALF_BASE & over)) as u64)
    }
}

const fn weights(base: i128) -> [[i64; 3]; 4] {
    let mut weights = [[1, 0, 0]; 4];
    let mut k = 1;
    while k < 4 {
        let (mut d, mut carry) = (0, 0);
        while d < 3 {
            let x = weights[k - 1][d] as i128 * MODULI[k - 1] as i128 + carry;
            carry = (x + base / 2).div_euclid(base);
            weights[k][d] = (x - carry * base) as i64;
            d += 1;
        }
        k += 1;
    }
    weights
}

/// What is still owed to the next limb and the one after it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Carry(pub(crate) [i128; 2]);

impl Carry {
    /// Takes in one coefficient, as mixed-radix digits below 2⁵⁰, and gives out one limb.
    #[inline(always)]
    fn push<R: Radix, const P: usize>(&mut self, digits: [i64; P]) -> u64 {
        let part = |k: usize, d: usize| i128::from(digits[k]) * i128::from(R::WEIGHTS[k][d]);
        let mut sums = [i128::from(digits[0]) + part(1, 0) + part(2, 0), part(2, 1), 0];
        if P == 4 {
            sums = [sums[0] + part(3, 0), sums[1] + part(3, 1) + self.0[1], part(3, 2)];
        }
        let (quotient, limb) = R::divide(sums[0] + self.0[0]);
        self.0 = [sums[1] + i128::from(quotient), sums[2]];
        limb
    }

    /// Adds this carry into `limbs`, and keeps what passes their end.
    pub(crate) fn settle<R: Radix>(&mut self, limbs: &mut [u64]) {
        for limb in limbs {
            if *self == Self::default() {
                break;
            }
            let (quotient, remainder) = R::divide(self.0[0] + i128::from(*limb));
            (*limb, self.0) = (remainder, [self.0[1] + i128::from(quotient), 0]);
        }
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        self.0 = from_fn(|d| self.0[d] + other.0[d]);
    }

    /// Past the top limb of a sum the carry is −1 or 0, and that is the sum's sign.
    pub(crate) fn is_negative<R: Radix>(self) -> bool {
        self.0[1] + i128::from(R::divide(self.0[0]).0) < 0
    }
}

/// Replaces `limbs` by Bⁿ − `limbs`.
pub(crate) fn complement<R: Radix>(limbs: &mut [u64]) {
    let largest = (R::BASE - 1) as u64;
    let zeros = limbs.iter().take_while(|&&limb| limb == 0).count();
    if let Some((lowest, rest)) = limbs[zeros..].split_first_mut() {
        *lowest = largest - *lowest + 1;
        rest.iter_mut().for_each(|limb| *limb = largest - *limb);
    }
}

/// `GARNER[k][j]` is the weight of digit j over that of digit k, modulo p_k.
const GARNER: [[u64; 4]; 4] = {
    let mut table = [[1; 4]; 4];
    let mut k = 1;
    while k < 4 {
        let mut j = k;
        while j > 0 {
            j -= 1;
            table[k][j] = multiply(table[k][j + 1], invert(MODULI[j], MODULI[k]), MODULI[k]);
        }
        k += 1;
    }
    table
};

/// Rebuilds the coefficients of one sum from their residues modulo `P` primes.
pub(crate) struct Garner<S: Lanes, const P: usize> {
    fields: [Field<S>; P],
    /// Row k holds the factors of the earlier digits, then that of residue k.
    factors: [[Prepared<S::Vector>; P]; P],
    /// The middle of the top digit's range. Residues give it only up to a multiple of its prime.
    centre: f64,
}

impl<S: Lanes, const P: usize> Garner<S, P> {
    /// The residues come multiplied by `length`, a power of two. `excess` is as in the plan, and
    /// `base` is what a coefficient of an operand counts in.
    pub(crate) fn new(simd: S, length: usize, excess: i64, base: f64) -> Self {
        let factor = |k: usize, j: usize| {
            let p = MODULI[k];
            let unscale = p - (p - 1) / length as u64;
            balanced(if j == k { multiply(GARNER[k][0], unscale, p) } else { GARNER[k][j] }, p)
        };
        // Rounding moves the centre by a few units, and the capacity leaves over 2³⁷ to spare.
        let top_weight: f64 = MODULI[..P - 1].iter().map(|&p| p as f64).product();
        let centre = excess as f64 / 2.0 * base.powi(2) / top_weight;
        let fields: [Field<S>; P] = from_fn(|k| Field::new(simd, MODULI[k]));
        Self {
            fields,
            factors: from_fn(|k| from_fn(|j| fields[k].prepare(S::splat(factor(k, j))))),
            centre: centre as i64 as f64,
        }
    }

    /// Replaces residues by mixed-radix digits, each stored as itself plus [`ROUNDER`].
    pub(crate) fn digits(&self, mut tiles: [&mut [S::Vector]; P]) {
        self.fields[0].simd.enable(
            #[inline(always)]
            move || {
                let length = tiles[0].len();
                assert!(tiles.iter().all(|tile| tile.len() == length));
                let centre = S::splat(self.centre);
                for n in 0..length {
                    let mut digits = [S::splat(0.0); P];
                    for (k, tile) in tiles.iter_mut().enumerate() {
                        let (f, factors) = (self.fields[k], &self.factors[k]);
                        let mut digit = f.mul(tile[n], factors[k]);
                        for j in 0..k {
                            digit = f.sub(digit, f.mul(digits[j], factors[j]));
                        }
                        // The lower digits need only be small. They add up to less than the weight
                        // of the top one, which is then the only value in its range that fits.
                        if k == P - 1 {
                            digit = f.add(f.reduce(f.sub(digit, centre)), centre);
                        } else if k > 0 {
                            digit = f.reduce(digit);
                        }
                        digits[k] = digit;
                        tile[n] = f.add(digit, S::splat(ROUNDER));
                    }
                }
            },
        );
    }
}

/// A digit as [`Garner::digits`] stores it.
#[inline(always)]
pub(crate) fn digit(stored: f64) -> i64 {
    stored.to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// Writes consecutive coefficients, given by [`Garner::digits`] for four primes, as limbs.
#[inline(always)]
pub(crate) fn carry_four<R: Radix>(digits: [&[f64]; 4], limbs: &mut [u64], carry: &mut Carry) {
    let digits: [&[f64]; 4] = from_fn(|k| &digits[k][..limbs.len()]);
    let mut running = *carry;
    for (n, limb) in limbs.iter_mut().enumerate() {
        *limb = running.push::<R, 4>(from_fn(|k| digit(digits[k][n])));
    }
    *carry = running;
}

/// The same for three primes, with the products and divisions in vectors. It overwrites `digits`.
#[inline(always)]
pub(crate) fn carry_three<R: Radix>(digits: [&mut [f64]; 3], limbs: &mut [u64], carry: &mut Carry) {
    let (length, [low, middle, top]) = (limbs.len(), digits);
    if length == 0 {
        return;
    }
    let (low, middle, top) = (&mut low[..length], &mut middle[..length], &top[..length]);
    let upper_part = |stored: f64| i128::from(digit(stored)) * i128::from(R::WEIGHTS[2][1]);

    limbs[0] = carry.push::<R, 3>([digit(low[0]), digit(middle[0]), digit(top[0])]);
    let owed = (carry.0[0] - upper_part(top[0])) as i64;
    for n in 1..length {
        let (quotient, remainder) = divide_column::<R>([low[n], middle[n], top[n], top[n - 1]]);
        (low[n], middle[n]) = (f64::from_bits(remainder), f64::from_bits(quotient as u64));
    }
    let (remainders, quotients) =
        (bytemuck::cast_slice(&low[1..]), bytemuck::cast_slice(&middle[1..]));
    let owed = pass_on::<R>(remainders, quotients, &mut limbs[1..], owed);
    carry.0[0] = i128::from(owed) + upper_part(top[length - 1]);
}

/// Writes each limb as its remainder plus the quotient from below, which is `owed` for the first.
/// Returns what is owed past the last. Quotients are short, so a sum seldom carries.
#[inline(always)]
pub(crate) fn pass_on<R: Radix>(
    remainders: &[u64],
    quotients: &[i64],
    limbs: &mut [u64],
    mut owed: i64,
) -> i64 {
    let (remainders, quotients) = (&remainders[..limbs.len()], &quotients[..limbs.len()]);
    for n in 0..limbs.len() {
        if let Some(limb) = R::add_within(remainders[n], owed) {
            (limbs[n], owed) = (limb, quotients[n]);
        } else {
            cold_path();
            let (passed, limb) = R::divide(i128::from(remainders[n]) + i128::from(owed));
            (limbs[n], owed) = (limb, quotients[n] + passed);
        }
    }
    owed
}

/// The quotient and remainder by B of all that falls on one limb. That is from the three digits of
/// its own coefficient, and from the top digit of the one below, whose weight has two limbs.
///
/// Digits are below 2⁵⁰, the largest weight is at most B/2, and the others are below B/2⁹. So the
/// ratio is below 2⁵⁰. Its largest term is below 2⁴⁹, and the two roundings of its weight cost it
/// at most 1/8. The last rounding costs at most 1/16, the lowest digit is left out for less than
/// 1/512, and the other terms, which are below 2⁴¹, lose less than 1/512. That is under 1/4 in all.
#[inline(always)]
pub(crate) fn divide_column<R: Radix>([low, middle, top, below]: [f64; 4]) -> (i64, u64) {
    let [_, [of_middle, ..], [of_top, of_below, _], _] = R::WEIGHTS;
    let wrapped = digit(low)
        .wrapping_add(digit(middle).wrapping_mul(of_middle))
        .wrapping_add(digit(top).wrapping_mul(of_top))
        .wrapping_add(digit(below).wrapping_mul(of_below));
    let share = |weight: i64| weight as f64 / R::BASE as f64;
    let ratio = (below - ROUNDER) * share(of_below);
    let ratio = (middle - ROUNDER).mul_add(share(of_middle), ratio);
    let ratio = (top - ROUNDER).mul_add(share(of_top), ratio);
    R::divide_near(wrapped as u64, ratio)
}
