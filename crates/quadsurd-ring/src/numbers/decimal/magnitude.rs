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

/// a ← b·B^`offset` − a, where that is not negative and a has as many limbs as the first term.
pub(super) fn subtract_from(a: &mut [u64], offset: usize, b: &[u64]) {
    let (below, common) = a.split_at_mut(offset);
    let mut borrow = 0;
    for a in below {
        (*a, borrow) = borrow_in(0, *a, borrow);
    }
    for (a, &b) in common.iter_mut().zip(b) {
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

/// Quotient and remainder by 10¹⁸ of `top`·2¹²⁸ + `x`, for `top` < 4.
#[inline]
pub(super) fn divide_column(top: u64, x: u128) -> (u128, u64) {
    let (upper, rest) = divide(u128::from(top) << 120 | x >> 8);
    let (lower, limb) = divide(u128::from(rest) << 8 | x & 0xff);
    ((u128::from(upper) << 8) + u128::from(lower), limb)
}

/// Long multiplication. `short` has fewer than [`DECIMAL_TRANSFORM`] limbs.
pub(super) fn multiply(long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut product = limbs::reserve_vec(long.len() + short.len());
    match *short {
        [] => {}
        [factor] => {
            // The divisions do not wait for the carry. A limb is below 2⁶⁰, so `ratio` costs a
            // quotient less than 1/16.
            let ratio = (u128::from(factor) << 64) / u128::from(BASE);
            let (mut high, mut carry) = (0, 0);
            product.extend(long.iter().map(|&limb| {
                let estimate = ((u128::from(limb) * u128::from(ratio as u64)) >> 64) as u64;
                let rest = limb.wrapping_mul(factor).wrapping_sub(estimate.wrapping_mul(BASE));
                let (low, short) = carry_out(rest);
                let limb;
                (limb, carry) = carry_out(low + high + carry);
                high = estimate + short;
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
                let limb;
                (carry, limb) = divide_column(0, column);
                limb
            }));
        }
    }
    product
}

/// a ← a + b·`factor`, in one pass.
pub(super) fn add_multiple(a: &mut Vec<u64>, b: &[u64], factor: u64) {
    a.resize(a.len().max(b.len()), 0);
    let (mut high, mut carry) = (0, 0);
    for (a, &b) in a.iter_mut().zip(b) {
        let (next, low) = divide(u128::from(b) * u128::from(factor) + u128::from(*a));
        (*a, carry) = carry_out(low + high + carry);
        high = next;
    }
    let (low, top) = carry_out(high + carry);
    add(a, b.len(), &[low, top]);
}

/// a ← a − b·`factor` over the limbs of b. Returns what is owed to the next limb, at most 10¹⁸.
fn subtract_over(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let (mut high, mut borrow) = (0, 0);
    for (a, &b) in a.iter_mut().zip(b) {
        // B − 1 − a turns the difference into a sum.
        let (next, low) = divide(u128::from(b) * u128::from(factor) + u128::from(BASE - 1 - *a));
        let limb;
        (limb, borrow) = carry_out(low + high + borrow);
        (*a, high) = (BASE - 1 - limb, next);
    }
    high + borrow
}

/// a ← |a − b·`factor`|, in one pass if that is not negative. Returns whether it was.
pub(super) fn subtract_multiple(a: &mut Vec<u64>, b: &[u64], factor: u64) -> bool {
    a.resize(a.len().max(b.len() + 1) + 1, 0);
    let (low, top) = carry_out(subtract_over(a, b, factor));
    subtract(&mut a[b.len()..], &[low, top]);
    // The spare limb at the top is not 0 just if the difference wrapped.
    let negative = a.last() != Some(&0);
    if negative {
        a.iter_mut().for_each(|limb| *limb = BASE - 1 - *limb);
        add(a, 0, &[1]);
    }
    negative
}

/// a ← ⌊a/d⌋, by long division. d has no zero at the top.
pub(super) fn divide_by(a: &mut Vec<u64>, d: &[u64]) {
    let join = |high: u64, low: u64| u128::from(high) * u128::from(BASE) + u128::from(low);
    if let [d] = *d {
        // Each of the two high products is short by less than 1 + 1/16, so the estimate by under 3.
        let (whole, part) = (BASE / d, BASE % d);
        let (scaled, inverse) = (((u128::from(part) << 64) / u128::from(d)) as u64, u64::MAX / d);
        let high = |x: u64, y: u64| ((u128::from(x) * u128::from(y)) >> 64) as u64;
        let mut rest = 0;
        for limb in a.iter_mut().rev() {
            let estimate = rest * whole + high(rest, scaled) + high(*limb, inverse);
            rest = (join(rest, *limb) as u64).wrapping_sub(estimate.wrapping_mul(d));
            let short = u64::from(rest >= d) + u64::from(rest >= 2 * d);
            (*limb, rest) = (estimate + short, rest - short * d);
        }
        return;
    }
    // Knuth's Algorithm D. With the top limb of d at least B/2, a guess is at most 2 too high.
    let (length, scale) = (d.len(), BASE / (d[d.len() - 1] + 1));
    let (mut rest, d) = (multiply(a, &[scale]), &multiply(d, &[scale])[..length]);
    a.truncate(rest.len().saturating_sub(length));
    for (place, quotient) in a.iter_mut().enumerate().rev() {
        let (window, top) = rest[place..].split_at_mut(length);
        *quotient = (join(top[0], window[length - 1]) / u128::from(d[length - 1]))
            .min((BASE - 1).into()) as u64;
        let mut owed = subtract_over(window, d, *quotient) - top[0];
        while owed > 0 {
            let mut carry = 0;
            for (limb, d) in window.iter_mut().zip(d) {
                (*limb, carry) = carry_out(*limb + d + carry);
            }
            (*quotient, owed) = (*quotient - 1, owed - carry);
        }
    }
}
