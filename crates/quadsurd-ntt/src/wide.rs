//! Binary coefficients of 88 bits, which four primes have room for. Eleven limbs hold eight.

use crate::crt::{Binary, Carry, Radix, digit};

pub(crate) const BITS: usize = 88;
const COEFFICIENTS: usize = 8;
const LIMBS: usize = 11;
const HALF: usize = BITS / 2;

/// The limbs that hold a multiple of eight coefficients.
pub(crate) const fn limbs(coefficients: usize) -> usize {
    coefficients / COEFFICIENTS * LIMBS
}

/// Writes the coefficients that start `limbs` as sums of two doubles, with zeros past their end.
#[inline(always)]
pub(crate) fn split(limbs: &[u64], high: &mut [f64], low: &mut [f64]) {
    let blocks = high
        .as_chunks_mut::<COEFFICIENTS>()
        .0
        .iter_mut()
        .zip(low.as_chunks_mut::<COEFFICIENTS>().0);
    for (n, (high, low)) in blocks.enumerate() {
        let rest = limbs.get(n * LIMBS..).unwrap_or_default();
        let mut block = [0; LIMBS + 1];
        match rest.first_chunk::<LIMBS>() {
            Some(whole) => block[..LIMBS].copy_from_slice(whole),
            None => block[..rest.len()].copy_from_slice(rest),
        }
        let half = |bit: usize| {
            let pair = u128::from(block[bit / 64 + 1]) << 64 | u128::from(block[bit / 64]);
            ((pair >> (bit % 64)) as i64 & ((1 << HALF) - 1)) as f64
        };
        for k in 0..COEFFICIENTS {
            (low[k], high[k]) = (half(k * BITS), half(k * BITS + HALF) * (1u64 << HALF) as f64);
        }
    }
}

/// Takes in one coefficient as mixed-radix digits below 2⁵⁰, and gives out 88 bits.
/// The carry stays below 2¹¹³.
#[inline(always)]
fn push(carry: &mut i128, digits: [i64; 4]) -> u128 {
    const REST: usize = BITS - 64;
    // The largest weight has 150 bits. It is cut at 64 and 88, so that each part fits a word.
    const TOP: i128 = ((Binary::WEIGHTS[3][2] as i128) << 64) + Binary::WEIGHTS[3][1] as i128;
    let part = |k: usize, weight: i64| i128::from(digits[k]) * i128::from(weight);
    let [_, first, second, third] = Binary::WEIGHTS;
    let low =
        *carry + i128::from(digits[0]) + part(1, first[0]) + part(2, second[0]) + part(3, third[0]);
    let middle = (low >> 64) + part(2, second[1]) + part(3, (TOP & ((1 << REST) - 1)) as i64);
    *carry = (middle >> REST) + part(3, (TOP >> REST) as i64);
    (middle as u128 & ((1 << REST) - 1)) << 64 | u128::from(low as u64)
}

/// Writes consecutive coefficients, given by `Garner::digits`, as limbs.
#[inline(always)]
pub(crate) fn carry_into(digits: [&[f64]; 4], limbs: &mut [u64], carry: &mut Carry) {
    let mut running = carry.0[0];
    for (n, limbs) in limbs.chunks_mut(LIMBS).enumerate() {
        let [a, b, c, d] = digits.map(|digits| &digits[n * COEFFICIENTS..][..COEFFICIENTS]);
        let mut block = [0; LIMBS];
        for k in 0..COEFFICIENTS {
            // The shift is at most 56, and at 48 or 56 the value reaches into a third limb.
            let value = push(&mut running, [digit(a[k]), digit(b[k]), digit(c[k]), digit(d[k])]);
            let (limb, shift) = (k * BITS / 64, k * BITS % 64);
            block[limb] |= (value << shift) as u64;
            block[limb + 1] = (value >> (64 - shift)) as u64;
            if shift + BITS > 128 {
                block[limb + 2] = (value >> (128 - shift)) as u64;
            }
        }
        if let Ok(whole) = <&mut [u64; LIMBS]>::try_from(&mut *limbs) {
            *whole = block;
            continue;
        }
        // The sum ends inside this block, so what is left of it is small, and is the carry.
        let (kept, left) = block.split_at(limbs.len());
        limbs.copy_from_slice(kept);
        running = left.iter().rev().fold(running, |carry, &limb| carry << 64 | i128::from(limb));
    }
    carry.0[0] = running;
}
