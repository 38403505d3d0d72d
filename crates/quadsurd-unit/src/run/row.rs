//! The plain walk, which multiplies terms up as it goes. It is the fastest way for short runs.
//!
//! Let a run lead from the quotient xⱼ to xₖ = (P + √D)/Q, and let its matrix have the bottom row
//! (C, E). Then xⱼ₊₁⋯xₖ = C·xₖ + E = (a + b√D)/Q, with a = C·P + E·Q and b = C.

use rug::Integer;
use rug::integer::Order;

use crate::compact::Factor;
use crate::cycle::{Quotient, Word};
use crate::thresholds::{ROW_TERMS, WORD_BITS};

/// (C, E), limb by limb.
struct BottomRow(Vec<[u64; 2]>);

impl BottomRow {
    /// Multiplies by a matrix whose entries are below 2⁶³, so that each sum fits 128 bits.
    fn apply(&mut self, matrix: [u64; 4]) {
        let ([w, x, y, z], mut carries) = (matrix.map(u128::from), (0, 0));
        for [c, e] in &mut self.0 {
            let first = u128::from(*c) * w + u128::from(*e) * y + carries.0;
            let second = u128::from(*c) * x + u128::from(*e) * z + carries.1;
            (*c, *e, carries) = (first as u64, second as u64, (first >> 64, second >> 64));
        }
        if carries != (0, 0) {
            self.0.push([carries.0 as u64, carries.1 as u64]);
        }
    }
}

/// a and b of the run from `x` on, which starts with the row `first`. D is below 2¹²⁴.
///
/// `stop` sees the quotient whose term is next, and whether that step leaves P the same.
#[inline]
pub(super) fn walk(
    x: &mut Quotient<u64>,
    first: [u64; 2],
    mut stop: impl FnMut(&Quotient<u64>, bool) -> bool,
) -> [Integer; 2] {
    let (mut row, mut leaf, mut current) = (BottomRow(Vec::with_capacity(32)), [1, 0, 0, 1], *x);
    row.0.push(first);
    loop {
        let mut next = current;
        let (term, same_p) = u64::step(&mut next);
        if stop(&current, same_p) {
            break;
        }
        if u128::from(leaf[0]) * u128::from(term) + u128::from(leaf[1]) >= 1 << 63 {
            row.apply(leaf);
            leaf = [1, 0, 0, 1];
        }
        leaf = [leaf[0] * term + leaf[1], leaf[0], leaf[2] * term + leaf[3], leaf[2]];
        current = next;
    }
    *x = current;
    row.apply(leaf);
    row.apply([x.p, 1, x.q, 0]);
    let mut limbs = Vec::with_capacity(row.0.len());
    [0, 1].map(|part| {
        limbs.clear();
        limbs.extend(row.0.iter().map(|pair| pair[part]));
        Integer::from_digits(&limbs, Order::Lsf)
    })
}

/// The least x + y√`d` > 1 with x² − d·y² = ±1, and whether that is −1, if half the period of √d is
/// short. It is convergent l − 1, equation (6). `d` is positive and no square.
pub fn short_unit(d: &Integer) -> Option<([Integer; 2], bool)> {
    period_product(d, 1, ROW_TERMS / 2)
}

/// The least unit above 1 of the order with this `discriminant`, as one factor, if half its cycle has
/// at most `steps`.
pub(crate) fn written_unit(discriminant: &Integer, steps: u64) -> Option<Factor> {
    let ([u, v], _) = period_product(discriminant, 2, steps)?;
    Some(Factor { u, v, w: 2.into() })
}

/// The product of the quotients in the period of (P₀ + √D)/Q₀, where Q₀ is 1, or is 2 for a discriminant
/// D ≡ P₀ (mod 2). Gives u and v of (u + v√D)/Q₀, and whether the period is odd, unless half of
/// it has over `steps`.
#[inline]
fn period_product(d: &Integer, first_q: u64, steps: u64) -> Option<([Integer; 2], bool)> {
    let small = d.to_u128().filter(|&d| d < 1 << WORD_BITS)?;
    let root = u64::try_from(small).map_or_else(|_| small.isqrt() as u64, u64::isqrt);
    // x₁ = (P + √D)/Q. The walk stops at xₖ when the centre of the period is next to it.
    let p = root - (root ^ small as u64) % first_q;
    let q = (small - u128::from(p).pow(2)) as u64 / first_q;
    let mut x = Quotient { p, q, previous_q: first_q, root };
    let mut k = 0;
    let [a, b] = walk(&mut x, [1, 0], |x, same_p| {
        k += 1;
        x.q == x.previous_q || same_p || k > steps
    });
    if k > steps {
        return None;
    }

    // θ = a + b√D has the norm (−1)ᵏ·Q₀·Q, so θ² = 2a² − (−1)ᵏ·Q₀·Q + 2ab√D.
    let (v, norm) = (b * &a * 2u32, first_q * x.q);
    let u = if k % 2 == 0 { a.square() * 2u32 - norm } else { a.square() * 2u32 + norm };
    let q = Integer::from(x.q);
    if x.q != x.previous_q {
        return Some(([u.div_exact(&q), v.div_exact(&q)], false));
    }
    // An odd period has one more factor: θ²·(√D − P)/Q².
    let (q, rational) = (q.square(), Integer::from(&v * d) - &u * x.p);
    Some(([rational.div_exact(&q), (u - v * x.p).div_exact(&q)], true))
}
