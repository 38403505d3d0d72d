//! How long a value or a polynomial will be, what it costs, and whether that is allowed.

use std::f64::consts::LOG2_10;

use quadsurd_ring::internal::{DIGITS_PER_WORD, product_cost};
use quadsurd_ring::{Error, Integer, Limits, Magnitude, Ring};

use crate::lucas::{Recurrence, minus_signed};
use crate::thresholds::SHORT_DIGITS;

/// A digit is 0.415 bytes in binary and 0.444 in base ten.
const BYTES_PER_DIGIT: f64 = 0.45;
/// The last doubling transforms two numbers, at three residues for each limb, and keeps its inputs.
const LADDER_COPIES: usize = 7;
/// Each sequence has its result, and a transform of its own if its seeds are long.
const COPIES_PER_SEQUENCE: usize = 3;
/// Two squares take turns at one transform, with some slack. Each sequence then has only its result.
const SQUARING_COPIES: f64 = 3.5;
/// What they need beside that: scratch for threads, and mappings rounded up to huge pages.
const SQUARING_SPARE_BYTES: f64 = 7e6;
/// A product of matrices holds twelve numbers, and eight of them transformed.
const MATRIX_COPIES: usize = 36;
/// The word operations that any step costs, however short its numbers are.
const STEP_OVERHEAD: f64 = 100.0;
const SMALLER: &str = "use a smaller index or smaller numbers";

/// What a method holds at its peak, which decides its memory.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Holding {
    /// The ladder's pair, and the results.
    Ladder,
    /// Whole matrices.
    Matrices,
}

impl<R: Ring> Recurrence<R> {
    /// The digits that each step adds, in the long run.
    pub fn growth(&self) -> f64 {
        // The trace of the n-th power has n times as many, give or take one.
        let (mut trace, mut n) = (self.trace.clone(), 1);
        while trace.digits() < 300.0 && n < 1 << 14 {
            trace = minus_signed(trace.squared(), &trace.small(2), self.odd && n == 1);
            n *= 2;
        }
        if trace.digits() < 1.0 { 0.0 } else { trace.digits() / f64::from(n) }
    }

    /// Refuses term `index` of sequences that start with `seeds` if it is past `limits`.
    /// Returns its estimated digits.
    pub fn admit_ladder(
        &self,
        index: &Integer,
        seeds: &[(R, R)],
        limits: &Limits,
    ) -> Result<f64, Error> {
        self.admit(index, seeds, Holding::Ladder, limits)
    }

    /// The same for a method that holds whole matrices.
    pub fn admit_matrices(
        &self,
        index: &Integer,
        seeds: &[(R, R)],
        limits: &Limits,
    ) -> Result<f64, Error> {
        self.admit(index, seeds, Holding::Matrices, limits)
    }

    pub(crate) fn admit(
        &self,
        index: &Integer,
        seeds: &[(R, R)],
        holding: Holding,
        limits: &Limits,
    ) -> Result<f64, Error> {
        let (mut digits, mut doublings) = (self.trace.digits(), index.digits() * LOG2_10);
        if matches!(holding, Holding::Ladder) && self.lift(index).is_some() {
            // `lucas_pair` admits its own work.
            return Ok(digits);
        }
        let profile = self.trace.profile();
        if !self.trace.is_bounded() {
            if let Some(most) = self.short_bound(index, seeds, limits) {
                return Ok(most);
            }
            let growth = self.growth();
            let start =
                seeds.iter().map(|(a, b)| a.digits().max(b.digits() - growth)).fold(0.0, f64::max);
            // Without growth, a sequence still climbs linearly.
            let climb = if growth > 0.0 { 1.0 } else { index.digits() };
            let estimate = Magnitude::linear(index, growth, start + climb);
            let copies = match holding {
                Holding::Ladder => self.ladder_copies(seeds, estimate.get()),
                Holding::Matrices => MATRIX_COPIES as f64,
            };
            // Gaussian numbers and fractions have two parts.
            limits.admit_digits(estimate, BYTES_PER_DIGIT * copies * profile.cost.min(2.0))?;
            digits = estimate.get();
            // With growth, the last doubling costs as much as all before it.
            doublings = if growth > 0.0 { 1.0 } else { doublings };
        }
        let work = 2.0 * doublings * profile.cost * product_cost(digits);
        limits.admit_work(Magnitude::new(work), SMALLER)?;
        Ok(digits)
    }

    /// A bound on the digits of term `index`, if it is so short that no closer estimate is needed.
    fn short_bound(&self, index: &Integer, seeds: &[(R, R)], limits: &Limits) -> Option<f64> {
        let start = seeds.iter().map(|(a, b)| a.digits().max(b.digits())).fold(0.0, f64::max);
        // A step multiplies by at most |t| + 1, and by any denominator of t.
        let most = start + f64::from(index.to_u16()?) * (2.0 * self.trace.digits() + 1.0);
        let is_short =
            most < SHORT_DIGITS && limits.admit_digits(Magnitude::new(most), 0.0).is_ok();
        is_short.then_some(most)
    }

    /// The memory of the ladder to terms of `digits` digits, in numbers of that length.
    fn ladder_copies(&self, seeds: &[(R, R)], digits: f64) -> f64 {
        let most = (LADDER_COPIES + COPIES_PER_SEQUENCE * seeds.len()) as f64;
        if !self.ends_in_squares(seeds, digits) {
            return most;
        }
        let spare = SQUARING_SPARE_BYTES / (BYTES_PER_DIGIT * digits);
        most.min(SQUARING_COPIES + seeds.len() as f64 + spare)
    }

    /// Refuses `count` squares of numbers as long as the trace.
    pub(crate) fn admit_squares(&self, count: u32, limits: &Limits) -> Result<(), Error> {
        let square = self.trace.profile().cost * product_cost(self.trace.digits());
        limits.admit_work(Magnitude::new(f64::from(count) * square), SMALLER)
    }

    /// Refuses to take `index` single steps to a term of `digits` digits.
    pub(crate) fn admit_steps(
        &self,
        index: &Integer,
        digits: f64,
        limits: &Limits,
    ) -> Result<(), Error> {
        let (mean_words, trace_words) =
            (digits / 2.0 / DIGITS_PER_WORD, 1.0 + self.trace.digits() / DIGITS_PER_WORD);
        let step = (STEP_OVERHEAD + mean_words * trace_words) * self.trace.profile().cost;
        limits.admit_work(Magnitude::linear(index, step, 0.0), "use the default evaluation")
    }
}

/// Refuses a polynomial of degree `k` whose coefficients have `density`·k² digits together.
pub(crate) fn admit_coefficients(k: &Integer, density: f64, limits: &Limits) -> Result<(), Error> {
    /// The allocator's overhead on many numbers of all sizes.
    const SLACK: f64 = 1.35;
    limits.admit_digits(
        Magnitude::from_log10(2.0 * k.digits() + density.log10()),
        SLACK * BYTES_PER_DIGIT,
    )
}

/// The number of coefficients of a polynomial, and the digits of its longest.
pub(crate) type Outline = (f64, f64);

/// Refuses Horner's rule at `x`.
pub(crate) fn admit_horner<R: Ring>(
    (steps, own): Outline,
    x: &R,
    limits: &Limits,
) -> Result<(), Error> {
    /// Up to this many digits, a step costs what a product by x alone does.
    const FREE_DIGITS: f64 = 2000.0;
    let digits = if x.is_bounded() { x.digits() } else { steps * x.digits() + own };
    limits.admit_digits(Magnitude::new(digits), BYTES_PER_DIGIT * (LADDER_COPIES + 2) as f64)?;
    let step = product_cost(x.digits()) * (1.0 + digits / (x.digits() + FREE_DIGITS));
    limits.admit_work(Magnitude::new(steps * step * x.profile().cost), "use Family::value")
}

/// Refuses a composition by Horner's rule, whose long products take a third of length² steps.
pub(crate) fn admit_composition(
    outer: Outline,
    inner: Outline,
    limits: &Limits,
) -> Result<(), Error> {
    /// The word operations in a product of two short coefficients.
    const CALL: f64 = 20.0;
    let length = outer.0 * inner.0;
    let digits = outer.0 * (inner.1 + inner.0.max(1.0).log10()) + outer.1;
    limits.admit_digits(Magnitude::new(length * digits), 1.0)?;
    let product = CALL + (1.0 + digits / DIGITS_PER_WORD) * (1.0 + inner.1 / DIGITS_PER_WORD);
    limits.admit_work(Magnitude::new(length * length * product / 3.0), "compose lower degrees")
}
