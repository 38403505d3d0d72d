//! Long arithmetic on unsigned limbs in base 10¹⁸.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use quadsurd_ntt::DECIMAL_BASE as BASE;

use crate::numbers::limbs;
use crate::thresholds::DECIMAL_TRANSFORM;

/// Neither may have a zero at the top.
pub(super) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Splits x < 2·10¹⁸ into a limb and a carry.
#[inline]
fn carry_out(x: u64) -> (u64, u64) {
    (select_unpredictable(x >= BASE, x.wrapping_sub(BASE), x), u64::from(x >= BASE))
}

/// a − b − borrow, as a limb and a borrow.
#[inline]
fn borrow_in(a: u64, b: u64, borrow: u64) -> (u64, u64) {
    let x = a.wrapping_sub(b).wrapping_sub(borrow);
    (x.wrapping_add(BASE & (x as i64 >> 63) as u64), x >> 63)
}

/// Adds `b`, shifted up by `offset` limbs, to `a`.
pub(super) fn add(a: &mut Vec<u64>, offset: usize, b: &[u64]) {
    a.resize(a.len().max(offset + b.len()), 0);
    let (common, rest) = a[offset..].split_at_mut(b.len());
    let mut carry = 0;
    for (a, b) in common.iter_mut().zip(b) {
        (*a, carry) = carry_out(*a + b + carry);
    }
    for a in rest {
        if carry == 0 {
            return;
        }
        (*a, carry) = carry_out(*a + carry);
    }
    if carry > 0 {
        a.push(carry);
    }
}

/// a ← a − b, for a ≥ b.
pub(super) fn subtract(a: &mut [u64], b: &[u64]) {
    let (common, rest) = a.split_at_mut(b.len());
    let mut borrow = 0;
    for (a, &b) in common.iter_mut().zip(b) {
        (*a, borrow) = borrow_in(*a, b, borrow);
    }
    for a in rest {
        if borrow == 0 {
            return;
        }
        (*a, borrow) = borrow_in(*a, 0, borrow);
    }
}

/// a ← b − a, for b ≥ a of the same length.
pub(super) fn subtract_from(a: &mut [u64], b: &[u64]) {
    let mut borrow = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = borrow_in(b, *a, borrow);
    }
}

/// Quotient and remainder by 10¹⁸ of x < 2¹²², by a reciprocal.
#[inline]
fn divide(x: u128) -> (u64, u64) {
    const RECIPROCAL: u128 = (1 << 123) / BASE as u128;
    // Dropping 58 bits of x costs less than 0.29, and the reciprocal's fraction less than 0.5.
    let estimate = ((u128::from((x >> 58) as u64) * RECIPROCAL) >> 65) as u64;
    let (remainder, short) = carry_out((x as u64).wrapping_sub(estimate.wrapping_mul(BASE)));
    (estimate + short, remainder)
}

/// Long multiplication. `short` has fewer than [`DECIMAL_TRANSFORM`] limbs.
pub(super) fn multiply(long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut product = limbs::reserve_vec(long.len() + short.len());
    match *short {
        [] => {}
        [factor] => {
            // The divisions do not wait for the carry.
            let (mut high, mut carry) = (0, 0);
            product.extend(long.iter().map(|&limb| {
                let (next, low) = divide(u128::from(limb) * u128::from(factor));
                let limb;
                (limb, carry) = carry_out(low + high + carry);
                high = next;
                limb
            }));
            product.push(high + carry);
        }
        _ => {
            // A column of 256 products and its carry fit 128 bits.
            const _: () = assert!(DECIMAL_TRANSFORM <= 256);
            let mut carry = 0;
            product.extend((1..=long.len() + short.len()).map(|end| {
                let long_part = &long[end.saturating_sub(short.len())..end.min(long.len())];
                let pairs = long_part.iter().zip(short[..end.min(short.len())].iter().rev());
                let column =
                    carry + pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>();
                let (upper, rest) = divide(column >> 8);
                let (lower, limb) = divide(u128::from(rest) << 8 | column & 0xff);
                carry = (u128::from(upper) << 8) + u128::from(lower);
                limb
            }));
        }
    }
    product
}
