//! The step along a cycle, in machine words or beyond.
//!
//! The indefinite form (a, b, c) is kept as the complete quotient (b + √Δ)/2a of a continued
//! fraction, with Q⁻ = −2c. That drops the sign of a reduced form, so it stands for an ideal.
//!
//! After a term c the next quotient has P′ = c·Q − P and Q′ = Q⁻ + c·(P − P′), so no step needs a
//! long product. A reduced one has 0 < P ≤ s and s − P < Q ≤ s + P for s = ⌊√D⌋, and so have all
//! after it. So a walk in words can never overflow if 2s fits.

use std::fmt::Debug;
use std::mem;

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::{DivRounding, SubFrom};

use crate::nucomp::{Ideal, compose_schoolbook};
use crate::words::{WORD_BITS, giant_step};

/// (`p` + √D)/`q`, with `root` = ⌊√D⌋ and `q`·`previous_q` = D − `p`².
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quotient<W> {
    /// P
    pub p: W,
    /// Q
    pub q: W,
    /// Q⁻
    pub previous_q: W,
    /// s
    pub root: W,
}

/// What the parts of a quotient are stored in.
pub trait Word: Clone + Debug + Ord + From<u64> + Into<Integer> + Send + Sync + 'static {
    /// Moves to the next quotient. Returns the term, and whether P stayed the same.
    fn step(quotient: &mut Quotient<Self>) -> (Self, bool);
    /// `n`, which fits.
    fn narrow(n: &Integer) -> Self;
    /// Its lowest 64 bits.
    fn low(&self) -> u64;
    /// m and e with |m·2ᵉ| within 2⁻⁵² of its size, and m below 2¹²⁹.
    fn float(&self) -> (f64, i64);

    /// Its length, if that is over two words.
    fn long_words(&self) -> Option<usize> {
        None
    }

    /// The reduced product of two reduced forms, if this width has a fast way to it. Also |θ/θ̄| for
    /// the θ that the product was divided by, to within 2⁻⁴⁶ of it for each step of its reduction.
    ///
    /// `root` is √Δ.
    fn nucomp(_: &Quotient<Self>, _: &Quotient<Self>, _root: f64) -> Option<(Quotient<Self>, f64)> {
        None
    }
}

/// The methods that machine words share. `$signed` is as wide, and `$divide` gives a quotient and
/// its remainder.
macro_rules! machine_word {
    ($signed:ty, $narrow:ident, $divide:expr) => {
        #[inline(always)]
        fn step(x: &mut Quotient<Self>) -> (Self, bool) {
            let (term, rest) = $divide(x);
            let p = x.root - rest;
            // The true value fits, so the wrapped one is it.
            let q = x.previous_q.wrapping_add(term.wrapping_mul(x.p.wrapping_sub(p)));
            let same = p == x.p;
            (x.p, x.q, x.previous_q) = (p, q, x.q);
            (term, same)
        }

        #[inline]
        fn narrow(n: &Integer) -> Self {
            n.$narrow()
        }

        #[inline(always)]
        fn low(&self) -> u64 {
            *self as u64
        }

        fn nucomp(
            x: &Quotient<Self>,
            y: &Quotient<Self>,
            root: f64,
        ) -> Option<(Quotient<Self>, f64)> {
            let signed = |x: &Quotient<Self>| x.map(|&part| part as $signed);
            let (product, ratio) = giant_step(&signed(x), &signed(y), root);
            Some((product.map(|&part| part as Self), ratio))
        }
    };
}

#[inline(always)]
fn divide_word(x: &Quotient<u64>) -> (u64, u64) {
    ((x.p + x.root) / x.q, (x.p + x.root) % x.q)
}

/// The leading words give a term that is never too large, and is seldom too small.
#[inline(always)]
fn divide_double_word(x: &Quotient<u128>) -> (u128, u128) {
    // 2s is below 2⁶³ after this shift, which a walk does not change.
    let shift = 66u32.saturating_sub(x.root.leading_zeros());
    let dividend = x.p + x.root;
    let term = u128::from((dividend >> shift) as u64 / ((x.q >> shift) as u64 + 1));
    let rest = dividend - term * x.q;
    if rest < x.q {
        return (term, rest);
    }
    std::hint::cold_path();
    (dividend / x.q, dividend % x.q)
}

impl Word for u64 {
    machine_word!(i64, to_u64_wrapping, divide_word);

    #[inline(always)]
    fn float(&self) -> (f64, i64) {
        (*self as f64, 0)
    }
}

impl Word for u128 {
    machine_word!(i128, to_u128_wrapping, divide_double_word);

    /// The cast would be a call. Each half is rounded once, and then their sum.
    #[inline(always)]
    fn float(&self) -> (f64, i64) {
        ((self >> 64) as u64 as f64 * 2f64.powi(64) + *self as u64 as f64, 0)
    }
}

impl Quotient<u64> {
    /// The most bits in Δ for [`Word::nucomp`] in one word. In two they are 252.
    pub const COMPOSED_BITS: usize = WORD_BITS;
}

impl Word for Integer {
    /// Also before the period, where P and Q may have either sign.
    fn step(x: &mut Quotient<Self>) -> (Self, bool) {
        // √D lies strictly between s and s + 1. Which end gives the floor depends on the sign of Q.
        let term = (Self::from(&x.p + &x.root) + u32::from(x.q < 0)).div_floor(&x.q);
        let p = Self::from(&term * &x.q) - &x.p;
        let mut drop = mem::replace(&mut x.p, p);
        drop.sub_from(&x.p);
        x.previous_q -= &term * &drop;
        mem::swap(&mut x.q, &mut x.previous_q);
        (term, drop.is_zero())
    }

    fn narrow(n: &Integer) -> Self {
        n.clone()
    }

    fn low(&self) -> u64 {
        self.to_u64_wrapping()
    }

    fn float(&self) -> (f64, i64) {
        match self.as_limbs() {
            [] => (0.0, 0),
            [only] => (*only as f64, 0),
            [rest @ .., low, high] => {
                ((u128::from(*high) << 64 | u128::from(*low)) as f64, 64 * rest.len() as i64)
            }
        }
    }

    fn long_words(&self) -> Option<usize> {
        Some(self.as_limbs().len()).filter(|&words| words > 2)
    }
}

impl<W> Quotient<W> {
    /// Applies `change` to each part.
    pub fn map<V>(&self, change: impl Fn(&W) -> V) -> Quotient<V> {
        let Self { p, q, previous_q, root } = self;
        Quotient { p: change(p), q: change(q), previous_q: change(previous_q), root: change(root) }
    }

    /// Steps from here run the cycle backwards.
    pub fn reverse(&mut self) {
        mem::swap(&mut self.q, &mut self.previous_q);
    }
}

impl<W: Word> Quotient<W> {
    /// The same in long integers.
    pub fn widen(&self) -> Quotient<Integer> {
        self.map(|part| part.clone().into())
    }

    /// D
    pub fn radicand(&self) -> Integer {
        let Quotient { p, q, previous_q, .. } = self.widen();
        p.square() + q * previous_q
    }

    /// Whether this is the form with a = 1.
    pub fn is_unit(&self) -> bool {
        self.q.low() == 2 && self.q == W::from(2)
    }
}

impl Quotient<Integer> {
    /// Whether it is on its cycle.
    pub fn is_reduced(&self) -> bool {
        self.p > 0
            && self.q > 0
            && self.p <= self.root
            && self.q > Integer::from(&self.root - &self.p)
            && self.q <= Integer::from(&self.root + &self.p)
    }

    /// Steps on until it is reduced. `follow` sees each new quotient, and the term that led to it.
    pub fn reduce(&mut self, mut follow: impl FnMut(&Self, &Integer)) {
        while !self.is_reduced() {
            let (term, _) = Integer::step(self);
            follow(self, &term);
        }
    }

    /// The product of the ideals of two reduced forms, not reduced.
    pub fn compose_schoolbook(&self, other: &Self) -> Ideal {
        let [a1, a2, c2] = [&self.q, &other.q, &other.previous_q].map(|n| Integer::from(n >> 1));
        compose_schoolbook([&a1, &self.p], [&a2, &other.p, &-c2])
    }
}
