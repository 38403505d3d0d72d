//! A Hurwitz step on integers that are short enough to be held exactly in floats.
//!
//! Let u = 2⁻⁵³, let r be the root as it is held, and let S be the sum of the sizes of the components
//! of P and r. Each component of r is within 2⁻¹⁶ and one rounding of that of √D.
//!
//! **The term.** The rounded N = P + r is within 2⁻¹⁶·√2 + 2.1uS of P + √D. A component of N·Q̄ is found
//! to within 2.1u·|N|·|Q|, the norm of Q to 2.1u of itself, and their quotient takes one more rounding.
//! So each component of the quotient is within (2⁻¹⁶·√2 + 8uS)/|Q| of the true one. The term is taken
//! only if both are further than (2⁻¹⁵ + 16uS)/max(|Re Q|, |Im Q|) from a half. That is over 1.4 times
//! the bound, which covers the roundings in the test itself.
//!
//! **The next state.** |c·Q| ≤ |P + √D| + |Q| < 2⁴⁷, so P′ is exact. Q′ is exact if |c·(P − P′)| < 2⁵².
//! Otherwise that product is still found to within 3u of its size, so a component of Q′ comes out
//! above 2⁵⁰, and the step is not taken.

use quadsurd_ring::{Gaussian, Integer};

/// The bits after the point in the approximation of the root.
pub(super) const FRACTION_BITS: usize = 16;
/// The most bits in a component of a state.
pub(super) const STATE_BITS: usize = 43;
/// The most bits in a component of the root, before the point.
const ROOT_BITS: usize = 43;
/// 2⁻¹⁵
const ROOT_DOUBT: f64 = 2.0 / (1u64 << FRACTION_BITS) as f64;
/// 16u
const ROUNDING_DOUBT: f64 = 8.0 * f64::EPSILON;
/// Adding this to a number below 2⁵¹ rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The bits of the longer component.
pub(super) fn bits(z: &Gaussian) -> usize {
    z.re.significant_digits::<bool>().max(z.im.significant_digits::<bool>())
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Complex {
    pub(super) re: f64,
    pub(super) im: f64,
}

impl Complex {
    /// The root from its floor after scaling by 2^[`FRACTION_BITS`], if it is short enough.
    pub(super) fn of_root(scaled: &Gaussian) -> Option<Self> {
        let (z, scale) = (Self::nearest_to(scaled), (1u64 << FRACTION_BITS) as f64);
        let root = Self { re: z.re / scale, im: z.im / scale };
        (bits(scaled) <= ROOT_BITS + FRACTION_BITS).then_some(root)
    }

    /// The components of `z` fit words.
    fn nearest_to(z: &Gaussian) -> Self {
        Self { re: z.re.to_i64_wrapping() as f64, im: z.im.to_i64_wrapping() as f64 }
    }

    fn plus(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    fn minus(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }

    fn times(self, other: Self) -> Self {
        let re = self.re * other.re - self.im * other.im;
        Self { re, im: self.re * other.im + self.im * other.re }
    }

    fn over(self, other: Self) -> Self {
        let norm = other.re * other.re + other.im * other.im;
        let product = self.times(Self { re: other.re, im: -other.im });
        Self { re: product.re / norm, im: product.im / norm }
    }

    fn rounded(self) -> Self {
        Self { re: self.re + ROUNDER - ROUNDER, im: self.im + ROUNDER - ROUNDER }
    }

    fn sum_of_sizes(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    /// `f64::max` would spend time on NaN, which [`Short::step`] refuses in any case.
    fn larger_size(self) -> f64 {
        let (re, im) = (self.re.abs(), self.im.abs());
        if re > im { re } else { im }
    }
}

/// P, Q and Q⁻, whose components are integers of at most [`STATE_BITS`] bits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Short {
    p: Complex,
    q: Complex,
    previous_q: Complex,
}

impl Short {
    pub(super) fn new(state: &[Gaussian; 3]) -> Option<Self> {
        let [p, q, previous_q] = state.each_ref().map(Complex::nearest_to);
        state.iter().all(|z| bits(z) <= STATE_BITS).then_some(Self { p, q, previous_q })
    }

    pub(super) fn widen(self) -> [Gaussian; 3] {
        let whole = |part: f64| Integer::from(part as i64);
        [self.p, self.q, self.previous_q].map(|z| Gaussian::new(whole(z.re), whole(z.im)))
    }

    /// Whether Q is 0.
    #[inline]
    pub(super) fn is_finished(&self) -> bool {
        self.q == Complex::default()
    }

    /// The term and the next state, unless the term is in doubt or that state is too long.
    #[inline(always)]
    pub(super) fn step(self, root: Complex) -> Option<(Complex, Self)> {
        let Self { p, q, previous_q } = self;
        let quotient = p.plus(root).over(q);
        let term = quotient.rounded();
        let next_p = term.times(q).minus(p);
        let next_q = term.times(p.minus(next_p)).plus(previous_q);

        let clearance = (0.5 - quotient.minus(term).larger_size()) * q.larger_size();
        let doubt = ROOT_DOUBT + ROUNDING_DOUBT * (p.sum_of_sizes() + root.sum_of_sizes());
        let past = (1u64 << STATE_BITS) as f64;
        // If Q is 0 the quotient is NaN, and this is false.
        let is_sure = clearance > doubt;
        let fits = next_p.larger_size() < past && next_q.larger_size() < past;
        (is_sure && fits).then_some((term, Self { p: next_p, q: next_q, previous_q: q }))
    }
}
