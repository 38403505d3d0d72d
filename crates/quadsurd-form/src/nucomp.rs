//! Composition in machine words, by Shanks's NUCOMP.
//!
//! In the letters of `compose`, the product holds α = v₂r + y·(b₂ + √Δ)/2 whenever r ≡ yK (mod v₁).
//! Half of Euclid's algorithm on v₁ and K finds a basis α, β with r ≤ √(v₁√|Δ|/v₂) and |y| ≤ |Δ|^¼
//! in α. Dividing by α gives a form that is nearly reduced, and no number on the way is much
//! above |Δ|.

use crate::Form;
use crate::euclid::{Euclid, Remainder, partial_euclid};
use crate::quotient::Quotient;

/// Up to this many bits in Δ, every number on the way fits two words.
pub(crate) const WORD_BITS: usize = 124;

/// A reduced form with a > 0.
#[derive(Clone, Copy)]
pub(crate) struct WordForm {
    a: u64,
    b: i64,
    c: i128,
}

impl WordForm {
    pub(crate) fn new(Form([a, b, c]): &Form) -> Self {
        Self { a: a.to_u64_wrapping(), b: b.to_i64_wrapping(), c: c.to_i128_wrapping() }
    }

    #[inline(always)]
    fn of_quotient(x: &Quotient<u64>) -> Self {
        Self { a: x.q / 2, b: x.p as i64, c: -i128::from(x.previous_q / 2) }
    }
}

/// The form (a, b, ·), and 2α = u + v√Δ, whose norm is ±`norm`.
pub(crate) struct Product {
    pub(crate) a: i128,
    pub(crate) b: i128,
    u: i128,
    v: i128,
    norm: f64,
}

/// `root` is about √|Δ|, and only steers how short α is.
#[inline(always)]
pub(crate) fn nucomp(first: WordForm, second: WordForm, root: f64) -> Product {
    let (b1, b2, c2) = (i128::from(first.b), i128::from(second.b), second.c);
    let s = (first.b + second.b) >> 1;
    let Remainder { r: common, y } = partial_euclid(first.a, second.a, 0).previous;
    let mut k = i128::from(y) * (i128::from(s) - b2);
    let (mut v1, mut v2, mut d) = (first.a, second.a, 1);
    if common != 1 {
        let gcd = partial_euclid(common, s.rem_euclid(common as i64) as u64, 0).previous;
        let (z, wide) = (i128::from(gcd.y), i128::from(gcd.r));
        let scale = (wide - z * i128::from(s)) / i128::from(common);
        k = k % i128::from(v1) * scale - z * c2;
        (v1, v2, d) = (v1 / gcd.r, v2 / gcd.r, wide);
    }
    let k = k.rem_euclid(v1.into()) as u64;

    let bound = (v1 as f64 / v2 as f64 * root).sqrt() as u64;
    let mut euclid = partial_euclid(v1, k, bound);
    if v1 <= bound {
        euclid.exchange();
    }
    let Euclid { previous, current, is_odd } = euclid;
    let (r0, y0) = (i128::from(previous.r), i128::from(previous.y));
    let (r1, y1) = (i128::from(current.r), i128::from(current.y));
    let (v1, v2, s) = (i128::from(v1), i128::from(v2), i128::from(s));
    let m1 = (v2 * r1 + y1 * (b2 - s)) / v1;
    let m2 = (s * r1 + d * y1 * c2) / v1;
    let (a, middle) = (r1 * m1 + y1 * m2, 2 * (r0 * m1 + y0 * m2));
    Product {
        a,
        b: if is_odd { middle } else { -middle } - b1,
        u: 2 * v2 * r1 + y1 * b2,
        v: y1,
        norm: 4.0 * a.abs() as f64 * (v1 * v2) as f64,
    }
}

impl Quotient<u64> {
    /// The most bits in Δ for [`Word::nucomp`](crate::quotient::Word::nucomp).
    pub const COMPOSED_BITS: usize = WORD_BITS;

    #[inline(always)]
    pub(crate) fn nucomp(
        &self,
        other: &Self,
        real_root: f64,
        mut divided_by: impl FnMut(i128, i128, f64),
    ) -> Self {
        let [p, q, previous_q, root] = [self.p, self.q, self.previous_q, self.root].map(i128::from);
        let discriminant = p * p + q * previous_q;
        let product = nucomp(WordForm::of_quotient(self), WordForm::of_quotient(other), real_root);
        divided_by(product.u, product.v, product.norm);
        let (mut a, mut b) = (product.a.abs(), product.b);
        loop {
            let top = root.max(a);
            b = top - (top - b).rem_euclid(2 * a);
            let c = (discriminant - b * b) / (4 * a);
            if 2 * a <= root + b && b <= root {
                return Self { p: b as u64, q: 2 * a as u64, previous_q: 2 * c as u64, ..*self };
            }
            divided_by(b, 1, (discriminant - b * b).abs() as f64);
            (a, b) = (c.abs(), -b);
        }
    }
}
