//! NUCOMP in words, in stages between its two runs of Euclid's algorithm. The letters are those of
//! [`crate::nucomp`].
//!
//! # Why everything fits
//!
//! Let D = √|Δ|. Both forms are reduced, so 0 < a₁ ≤ a₂ < D, |bᵢ| < D, |s − b₂| < 0.58·D and
//! |c₂| ≤ D²/3a₂. The partial run stops at r ≤ L = √(v₁D/2v₂), after a remainder above L, so
//! |y| < v₁/L. If v₁ ≤ L there is no run, and a = v₁v₂ ≤ D/2. Otherwise v₁v₂ > D/2, and
//!
//! - |m₁| < (0.71 + 0.82)·D and |m₂| < (1 + 0.67)·D;
//! - a = ((2v₂r + b₂y)² − Δy²)/4v₁v₂ is below 1.75·D in size, since |b₂| < 0.58·D if Δ < 0.
//!
//! So a width that holds 2D holds these, and each product is below 4D², which twice the width holds.

use super::width::{Signed, Width};
use crate::euclid::{Euclid, Remainder};

/// A form, in which only c may be long.
#[derive(Clone, Copy, Default)]
pub(super) struct Coefficients<S: Width> {
    pub(super) a: S,
    pub(super) b: S,
    pub(super) c: S::Wide,
}

/// Two reduced forms with 0 < a₁ ≤ a₂.
#[derive(Clone, Copy, Default)]
pub(super) struct Factors<S: Width> {
    /// a₁, and then v₁.
    pub(super) v1: S,
    /// a₂, and then v₂.
    pub(super) v2: S,
    b1: S,
    pub(super) b2: S,
    /// c₂, and then d·c₂.
    pub(super) c2: S::Wide,
}

/// The form (a, b, ·), which is nearly reduced.
pub(super) struct Product<S: Width> {
    pub(super) a: S,
    pub(super) b: S::Wide,
}

/// 2α = u + v√Δ, whose norm is ±`norm`.
pub(super) struct Divisor<S: Width> {
    pub(super) u: S::Wide,
    pub(super) v: S,
    pub(super) norm: f64,
}

impl<S: Width> Factors<S> {
    #[inline(always)]
    pub(super) fn new(x: &Coefficients<S>, y: &Coefficients<S>) -> Self {
        let (first, second) = std::hint::select_unpredictable(x.a <= y.a, (x, y), (y, x));
        Self { v1: first.a, v2: second.a, b1: first.b, b2: second.b, c2: second.c }
    }

    #[inline(always)]
    pub(super) fn s(&self) -> S {
        (self.b1 + self.b2) >> 1
    }

    /// The run that ends in gcd(a₁, a₂), and the cofactor of a₂.
    #[inline(always)]
    pub(super) fn gcd_run(&self) -> Euclid<S, S> {
        let previous = Remainder { r: self.v2, y: 1.into() };
        Euclid { previous, current: Remainder { r: self.v1, y: 0.into() }, is_odd: false }
    }

    /// Takes out d, given the end of that run. Returns the run on v₁ and K.
    #[inline(always)]
    pub(super) fn partial_run(&mut self, gcd: Remainder<S, S>) -> Euclid<S, S> {
        let mut k = gcd.y.times(self.s() - self.b2);
        if gcd.r != 1.into() {
            k = self.remove_common(gcd.r, k);
        }
        Euclid::new(self.v1, self.v1.remainder_of(k))
    }

    /// Brings s into the `common` factor of a₁ and a₂, and corrects `k` to match.
    #[inline(never)]
    fn remove_common(&mut self, common: S, mut k: S::Wide) -> S::Wide {
        let mut d = common;
        let (quotient, rest) = self.s().div_floor(common);
        if rest != 0.into() {
            let mut euclid: Euclid<S, S> = Euclid::new(common, rest);
            euclid.descend(0);
            let z = euclid.previous.y;
            d = euclid.previous.r;
            if k != S::Wide::default() {
                // d = scale·common + z·s
                let scale = common.quotient_of(S::Wide::from(d) - z.times(rest)) - z * quotient;
                k = self.v1.remainder_of(k).times(scale);
            }
            k = k - z.times_wide(self.c2);
        }
        if d != 1.into() {
            self.v1 = self.v1.div_floor(d).0;
            self.v2 = self.v2.div_floor(d).0;
            self.c2 = d.times_wide(self.c2);
        }
        k
    }

    /// ⌊L⌋, where `root` is D. Its rounding is far inside what the bounds above leave to spare.
    #[inline(always)]
    pub(super) fn bound(&self, root: f64) -> i64 {
        (self.v1.float() / self.v2.float() * (root / 2.0)).sqrt() as i64
    }

    /// The product, once the partial run has reached `bound`. The run then ends in α.
    #[inline(always)]
    pub(super) fn product(&self, run: &mut Euclid<S, S>, bound: i64) -> Product<S> {
        let Self { v1, v2, b1, b2, c2 } = *self;
        if v1 <= bound.into() {
            run.exchange();
        }
        let (Euclid { previous, current: Remainder { r, y }, is_odd }, s) = (*run, self.s());
        let is_square = v1 == v2 && b1 == b2;
        let m1 = if is_square { r } else { v1.quotient_of(v2.times(r) + y.times(b2 - s)) };
        let m2 = v1.quotient_of(s.times(r) + y.times_wide(c2));
        let half = (previous.r.times(m1) + previous.y.times(m2)).negated_if(!is_odd);
        Product { a: S::narrow(r.times(m1) + y.times(m2)), b: half + half - b1.into() }
    }
}

/// The product of two reduced forms with a > 0, and what it was divided by. `root` is √|Δ|.
#[inline(always)]
pub(super) fn nucomp<S: Width>(
    x: &Coefficients<S>,
    y: &Coefficients<S>,
    root: f64,
) -> (Product<S>, Divisor<S>) {
    let mut factors = Factors::new(x, y);
    let mut gcd = factors.gcd_run();
    gcd.descend(0);
    let mut run = factors.partial_run(gcd.previous);
    let bound = factors.bound(root);
    run.descend(bound);
    let product = factors.product(&mut run, bound);

    let (Factors { v1, v2, b2, .. }, Remainder { r, y }) = (factors, run.current);
    let norm = 4.0 * product.a.float().abs() * v1.float() * v2.float();
    (product, Divisor { u: (v2 + v2).times(r) + y.times(b2), v: y, norm })
}
