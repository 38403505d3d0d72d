//! What each kind of work costs, and whether that is allowed.

use quadsurd_ring::internal::{NUMBER_BYTES, product_cost};
use quadsurd_ring::{Error, Integer, Limits, Magnitude, Ring, Stage};

use crate::point::Point;

/// Peak memory for each digit of one solution of a hyperbola.
pub(crate) const BYTES_PER_DIGIT: f64 = 12.0;
/// The least that one solution in a list counts for, which keeps its memory in proportion.
const LEAST_LISTED_DIGITS: f64 = 100.0;
/// The same for one that is not kept, which keeps its time in proportion.
const LEAST_STREAMED_DIGITS: f64 = 10.0;
/// x and y, with the allocator's overhead.
const LIST_BYTES_PER_DIGIT: f64 = 1.5;
/// A list is admitted again when it has grown by this factor.
pub(crate) const LIST_GROWTH: f64 = 1.25;

/// The cost of one item of some work.
pub(crate) struct Work {
    /// The word operations beside its products.
    words: f64,
    products: f64,
    /// The integers that it keeps.
    numbers: f64,
    remedy: &'static str,
}

const fn work(words: f64, products: f64, numbers: f64, remedy: &'static str) -> Work {
    Work { words, products, numbers, remedy }
}

/// A divisor of the constant, which is tried.
pub(crate) const DIVISOR: Work = work(1e3, 10.0, 0.0, "use a constant with fewer divisors");
/// A solution in a finite set, which is checked, sorted and kept.
pub(crate) const SOLUTION: Work = work(2e4, 10.0, 2.0, "use a constant with fewer divisors");
/// A family of a parabola, with the runs that its members are listed from.
pub(crate) const FAMILY: Work = work(5e5, 300.0, 60.0, "use coefficients with fewer prime factors");
/// A ray, which is tested and ordered.
pub(crate) const RAY: Work = work(5e5, 300.0, 60.0, "use a constant with fewer prime factors");
/// A run along a row of divisors or of roots.
pub(crate) const ROW_RUN: Work = work(2e4, 0.0, 0.0, "use fewer conditions");
/// The size of a far solution.
pub(crate) const FAR_SIZE: Work = work(5e5, 0.0, 0.0, "ask for fewer solutions");
/// A solution that is tested for its gcd, or passed.
pub(crate) const GCD_TEST: Work = work(3e3, 0.0, 0.0, "leave the gcd out, or ask for less");
/// A solution of one of two unlike curves, which is written out only to be passed.
pub(crate) const UNLIKE_MEMBER: Work = work(5e5, 0.0, 0.0, "solve with + and with - separately");
/// A count along one run, in the search for a solution by its number.
pub(crate) const PROBE: Work = work(1e4, 10.0, 0.0, "ask for an earlier solution");
/// A bit of the power of a rotation modulo a number.
pub(crate) const POWER_BIT: Work = work(0.0, 50.0, 0.0, "ask for the solutions up to a bound");
/// The closed form of an orbit, which takes some dozens of gcds.
pub(crate) const CLOSED_FORM: Work = work(0.0, 2000.0, 0.0, "use the recurrence");
/// A product in the search for the real roots of a polynomial.
pub(crate) const BISECTION: Work = work(0.0, 1.0, 0.0, "use simpler denominators");
/// A step in the gcd of two polynomials.
pub(crate) const REMAINDER: Work = work(0.0, 30.0, 0.0, "clear the denominators by hand");

impl Work {
    /// Refuses `count` items on numbers of `digits` digits.
    pub(crate) fn admit(&self, count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
        let (count, each) = (count.min(1e200), self.words + self.products * product_cost(digits));
        limits.admit_work(Magnitude::new(count * each), self.remedy)?;
        limits.admit_memory(count * self.numbers * (NUMBER_BYTES + digits / 2.0))
    }
}

/// What becomes of a list of solutions.
#[derive(Clone, Copy)]
pub(crate) enum List {
    Kept,
    Streamed,
}

impl List {
    /// Refuses one of `count` solutions with about `digits` digits each.
    pub(crate) fn admit(self, count: &Integer, digits: f64, limits: &Limits) -> Result<(), Error> {
        let (least, bytes) = match self {
            _ if *count <= 0 => return Ok(()),
            Self::Kept => (LEAST_LISTED_DIGITS, LIST_BYTES_PER_DIGIT),
            Self::Streamed => (LEAST_STREAMED_DIGITS, 0.0),
        };
        limits
            .admit_digits(Magnitude::from_log10(count.digits() + digits.max(least).log10()), bytes)
    }
}

/// A list as it grows, which is reported on and admitted on the digits that it really has.
#[derive(Clone)]
pub(crate) struct Tally {
    length: u64,
    expected: u64,
    digits: f64,
    /// The digits at which it is admitted again.
    admitted: f64,
}

impl Tally {
    pub(crate) fn new(expected: &Integer) -> Self {
        Self { length: 0, expected: expected.to_u64_wrapping(), digits: 0.0, admitted: 0.0 }
    }

    pub(crate) fn add(&mut self, point: &Point, limits: &Limits) -> Result<(), Error> {
        /// The digits between two reports.
        const BATCH: f64 = 1e5;
        let digits = point.larger().digits();
        self.length += 1;
        self.digits += digits;
        if self.digits > self.admitted {
            self.admitted = LIST_GROWTH * self.digits;
            // Two coordinates take about a byte for each digit of the larger.
            limits.admit_digits(Magnitude::new(self.digits), LIST_GROWTH - 1.0)?;
        }
        if self.length.is_multiple_of((BATCH / (digits + LEAST_LISTED_DIGITS)) as u64 + 1) {
            limits.report(Stage::Solving, self.length, self.expected.max(self.length))?;
        }
        Ok(())
    }
}

/// Refuses to write out `count` orbits, whose step has `digits` digits.
pub(crate) fn admit_steps(count: f64, digits: Magnitude, limits: &Limits) -> Result<(), Error> {
    /// Each has its seed and the step.
    const NUMBERS: f64 = 8.0;
    limits.admit_digits(digits, BYTES_PER_DIGIT)?;
    limits.admit_digits(Magnitude::new(count * digits.get()), NUMBERS / 2.0)?;
    limits.admit_memory(count * NUMBERS * NUMBER_BYTES)
}
