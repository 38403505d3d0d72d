//! Distances along the cycle, in fixed point.
//!
//! # Why rounding decides nothing
//!
//! Floats are only added, multiplied and divided here, so each operation is off by at most 2⁻⁵³ of
//! its result. Errors below are in bits of distance.
//!
//! - [`log2`] sums nine terms of a series whose tail is below 2⁻⁵⁰, with some twenty roundings of
//!   numbers below 1. With the conversion to fixed point it is off by less than 2⁻³⁹.
//! - A baby step takes under ten roundings, so a walk of n steps is off by less than n·2⁻⁴⁹ and one
//!   logarithm. No walk between two anchors has 2³⁶ steps, which gives 2⁻¹³.
//! - A giant step adds the errors of its two forms, and under 200 logarithms with the baby steps
//!   that settle it, so under 2⁻³¹ for each 64 bits of Δ. Past a few thousand bits none is
//!   affordable, so call it 2⁻²⁴.
//! - Doubling would double the error, so the rungs of the ruler take their distances from exact
//!   generators (`chain`), and are off by less than 2⁻³⁷. Any place is a sum of under 128 rungs, so
//!   is off by less than 2⁻¹⁶, however far away it is.
//! - A scan starts again from the ruler after 2⁸ giant steps, so is off by less than 2⁻⁷. Up to
//!   256 bits in Δ, a giant step is off by less than 2⁻²⁹ and a place by less than 2⁻²¹, so there 2¹²
//!   giant steps keep that bound. A class adds two such distances and a regulator or two.
//!
//! So each distance is within 2⁻⁵ of the truth. Every comparison leaves [`TOLERANCE`] = 2⁻³ to
//! spare, and two units are at least log₂ φ > 2⁻¹ apart. A form is recognised by its integers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use quadsurd_ring::internal::Ball;
use rug::Integer;

use super::{Quotient, Word};

const FRACTION_BITS: u32 = 40;
const ONE: f64 = (1u64 << FRACTION_BITS) as f64;
/// The most that a distance is off by.
pub(crate) const ROUNDING: Distance = Distance(1 << (FRACTION_BITS - 5));
pub(crate) const TOLERANCE: Distance = Distance(1 << (FRACTION_BITS - 3));

/// A distance in bits.
///
/// Sums and products stop at ±2⁸⁷ and never wrap. No number is made at a distance past 2⁸³, so one
/// that has stopped is refused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Distance(i128);

impl Distance {
    /// No search gets this far, and a few of these can still be added.
    pub(crate) const FARTHEST: Self = Self(1 << 123);

    /// About `bits`.
    pub(crate) fn from_bits(bits: f64) -> Self {
        Self((bits * ONE) as i128).clamp(-Self::FARTHEST, Self::FARTHEST)
    }

    /// About how many bits it is.
    pub(crate) fn bits(self) -> f64 {
        self.0 as f64 / ONE
    }

    /// Its size.
    #[must_use]
    pub(crate) fn abs(self) -> Self {
        Self(self.0.saturating_abs())
    }

    /// How many whole `lap`s it holds, rounded down. `lap` is positive.
    pub(crate) fn laps(self, lap: Self) -> i128 {
        self.0.div_euclid(lap.0)
    }

    /// In one word, to 2⁻²⁰, for a distance below 2⁴³. A table that long would take terabytes.
    pub(crate) fn pack(self) -> i64 {
        (self.0 >> 20) as i64
    }

    pub(crate) fn unpack(packed: i64) -> Self {
        Self(i128::from(packed) << 20)
    }
}

impl Add for Distance {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Distance {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Neg for Distance {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

impl Mul<i128> for Distance {
    type Output = Self;

    fn mul(self, factor: i128) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

impl Div<i128> for Distance {
    type Output = Self;

    /// `divisor` is positive.
    fn div(self, divisor: i128) -> Self {
        Self(self.0 / divisor)
    }
}

/// x as m·2ᵉ with m in [√½, √2), for a positive normal x.
fn split(x: f64) -> (f64, i64) {
    let exponent = (x.to_bits() as i64 - std::f64::consts::FRAC_1_SQRT_2.to_bits() as i64) >> 52;
    (f64::from_bits((x.to_bits() as i64 - (exponent << 52)) as u64), exponent)
}

/// log₂(x·2^`exponent`), by ln m = 2·artanh z with |z| = |m − 1|/(m + 1) < 0.172.
pub(super) fn log2((x, exponent): (f64, i64)) -> Distance {
    const WEIGHTS: [f64; 9] =
        [1. / 17., 1. / 15., 1. / 13., 1. / 11., 1. / 9., 1. / 7., 1. / 5., 1. / 3., 1.];
    let (m, shift) = split(x);
    let z = (m - 1.0) / (m + 1.0);
    let series = WEIGHTS.iter().fold(0.0, |sum, weight| sum * (z * z) + weight);
    let fraction = (z * series * (2.0 * std::f64::consts::LOG2_E * ONE)) as i64;
    Distance((i128::from(exponent + shift) << FRACTION_BITS) + i128::from(fraction))
}

/// log₂|x|, if the ball is narrow enough to give it within the error of [`log2`].
pub(super) fn log2_of_ball(x: &Ball) -> Option<Distance> {
    let [middle, radius, exponent] = x.parts();
    let is_narrow = Integer::from(radius << 50).cmp_abs(middle).is_lt();
    let exponent = exponent.to_i128()?.checked_mul(1 << FRACTION_BITS)?;
    is_narrow.then(|| log2(middle.float()) + Distance(exponent))
}

/// Δ, and √Δ as distances need it.
#[derive(Clone, Debug)]
pub(crate) struct Geometry {
    pub(crate) discriminant: Integer,
    /// ⌊2⁶⁴·√Δ⌋
    scaled_root: Integer,
    pub(super) root: (f64, i64),
}

impl Geometry {
    pub(crate) fn new(discriminant: Integer) -> Self {
        let scaled_root = Integer::from(&discriminant << 128).sqrt();
        let (m, exponent) = scaled_root.float();
        let root = if exponent == 0 { (m * 0.5f64.powi(64), 0) } else { (m, exponent - 64) };
        Self { discriminant, scaled_root, root }
    }

    pub(crate) fn bits(&self) -> usize {
        self.discriminant.significant_digits::<bool>()
    }

    /// The form (a, b, ·), whose third part must be whole.
    pub(crate) fn form(&self, a: Integer, b: Integer) -> Quotient<Integer> {
        let q = a * 2u32;
        let previous_q = (&self.discriminant - Integer::from(b.square_ref())).div_exact(&q);
        Quotient { p: b, q, previous_q, root: Integer::from(&self.scaled_root >> 64) }
    }

    /// The reduced form with a = 1.
    pub(crate) fn unit(&self) -> Quotient<Integer> {
        let root = Integer::from(&self.scaled_root >> 64);
        let parity = u32::from(root.is_odd() != self.discriminant.is_odd());
        self.form(1.into(), root - parity)
    }

    /// The distance of u + v√Δ, which is not 0. Its larger conjugate is a sum, so nothing cancels.
    pub(crate) fn distance(&self, u: &Integer, v: &Integer) -> Distance {
        let norm =
            Integer::from(u.square_ref()) - Integer::from(v.square_ref()) * &self.discriminant;
        let (larger, exponent) =
            ((u.clone().abs() << 64u32) + &*v.as_abs() * &self.scaled_root).float();
        let size = log2((larger, exponent - 64)) - log2(norm.float()) / 2;
        if (*u < 0) == (*v < 0) { size } else { -size }
    }

    /// The distance of the baby step that arrives at the reduced form `x`.
    pub(crate) fn step_length<W: Word>(&self, x: &Quotient<W>) -> Distance {
        let mut odometer = Odometer::default();
        odometer.add(self, x);
        odometer.distance()
    }
}

/// Adds up baby steps as the product of their (√Δ + P)²/QQ⁻, with one logarithm at the end.
pub(crate) struct Odometer(f64, i64);

impl Default for Odometer {
    fn default() -> Self {
        Self(1.0, 0)
    }
}

impl Odometer {
    /// Counts the step that arrived at `x`.
    #[inline(always)]
    pub(crate) fn add<W: Word>(&mut self, geometry: &Geometry, x: &Quotient<W>) {
        let ((root, scale), (p, p_scale)) = (geometry.root, x.p.float());
        let ((q, q_scale), (r, r_scale)) = (x.q.float(), x.previous_q.float());
        // A P that is 2⁻⁹⁰⁰ of √Δ or less is lost in the sum either way.
        let sum = root + p * f64::from_bits(((1023 + (p_scale - scale).max(-1000)) as u64) << 52);
        self.0 *= sum * sum / (q * r);
        self.1 += 2 * scale - q_scale - r_scale;
        if !(1e-100..1e100).contains(&self.0) {
            let (m, shift) = split(self.0);
            *self = Self(m, self.1 + shift);
        }
    }

    pub(crate) fn distance(&self) -> Distance {
        log2((self.0, self.1)) / 2
    }
}
