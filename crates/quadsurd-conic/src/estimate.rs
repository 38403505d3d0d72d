//! How many solutions and families an answer will have, and whether that is allowed.

use quadsurd_ring::internal::{NUMBER_BYTES, product_cost};
use quadsurd_ring::{Error, Integer, Limits, Magnitude, Ring, Stage};

use crate::algebra::Bivariate;
use crate::point::Point;

/// The word operations that it takes to try a short divisor.
const WORK_PER_DIVISOR: f64 = 1e3;
/// The same for a short solution, with its check and its place in the sorting.
const WORK_PER_SOLUTION: f64 = 2e4;
/// The same for a family of a parabola, with the pieces that its members are listed from.
const WORK_PER_FAMILY: f64 = 5e5;
/// The integers that a family keeps while its members are listed.
const FAMILY_NUMBERS: f64 = 60.0;
/// Peak memory for each digit of one solution of a hyperbola.
const BYTES_PER_DIGIT: f64 = 12.0;
/// The least that one solution in a list counts for, which keeps its memory in proportion.
const LEAST_LISTED_DIGITS: f64 = 100.0;
/// x and y, with the allocator's overhead.
const LIST_BYTES_PER_DIGIT: f64 = 1.5;
/// A list is admitted again when it has grown by this factor.
pub(crate) const LIST_GROWTH: f64 = 1.25;

/// Refuses to list `count` solutions with about `digits` digits each.
pub(crate) fn admit_list(count: &Integer, digits: f64, limits: &Limits) -> Result<(), Error> {
    if *count <= 0 {
        return Ok(());
    }
    let all = Magnitude::from_log10(count.digits() + digits.max(LEAST_LISTED_DIGITS).log10());
    limits.admit_digits(all, LIST_BYTES_PER_DIGIT)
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

/// Refuses a grid of `count` numbers with `digits` digits. Returns the most rows that it is to have,
/// which are fewer than its columns, since each makes runs.
pub(crate) fn admit_grid(count: &Integer, digits: f64, limits: &Limits) -> Result<usize, Error> {
    let side = Magnitude::from_log10(count.digits() / 2.0).get().min(1e200);
    admit_set(8.0 * side, digits, limits)?;
    Ok((side as usize / 4).max(1))
}

/// Refuses to make `count` runs along the rows of a grid.
pub(crate) fn admit_runs(count: f64, limits: &Limits) -> Result<(), Error> {
    limits.admit_work(Magnitude::new(count * WORK_PER_SOLUTION), "use fewer conditions")
}

/// Refuses to try `count` divisors of a constant with `digits` digits.
pub(crate) fn admit_divisors(count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    let work = count * (WORK_PER_DIVISOR + 10.0 * product_cost(digits));
    limits.admit_work(Magnitude::new(work), "use a constant with fewer divisors")
}

/// Refuses to keep `count` integers of `digits` digits.
pub(crate) fn admit_numbers(count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    limits.admit_memory(count * (NUMBER_BYTES + digits / 2.0))
}

/// Refuses to check, sort and keep a finite set of `count` solutions with `digits` digits each.
/// The limit on digits is for the part of it that is asked for.
pub(crate) fn admit_set(count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    let work = count * (WORK_PER_SOLUTION + 10.0 * product_cost(digits));
    limits.admit_work(Magnitude::new(work), "use a constant or a modulus with fewer divisors")?;
    admit_numbers(2.0 * count, digits, limits)
}

/// Refuses `count` families of a parabola whose coefficients have `digits` digits.
pub(crate) fn admit_families(count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    let each = WORK_PER_FAMILY + 300.0 * product_cost(digits);
    limits.admit_work(Magnitude::new(count * each), "use coefficients with fewer prime factors")?;
    limits.admit_memory(count * FAMILY_NUMBERS * (NUMBER_BYTES + digits))
}

/// Refuses to follow the roots of a quadratic down `depth` powers of a prime, on numbers of `digits` digits.
pub(crate) fn admit_descent(depth: u32, digits: f64, limits: &Limits) -> Result<(), Error> {
    limits.admit_work(Magnitude::new(f64::from(depth) * (1e3 + digits)), "use a lower power")
}

/// Refuses to write out `count` orbits, whose step has `digits` digits.
pub(crate) fn admit_steps(count: f64, digits: Magnitude, limits: &Limits) -> Result<(), Error> {
    /// Each has its seed and the step.
    const NUMBERS: f64 = 8.0;
    limits.admit_digits(digits, BYTES_PER_DIGIT)?;
    limits.admit_digits(Magnitude::new(count * digits.get()), NUMBERS / 2.0)?;
    limits.admit_memory(count * NUMBERS * NUMBER_BYTES)
}

/// Refuses one solution of a hyperbola.
pub(crate) fn admit_solution(digits: Magnitude, limits: &Limits) -> Result<(), Error> {
    limits.admit_digits(digits, BYTES_PER_DIGIT)
}

/// Refuses to find the sizes of `count` far solutions, each by itself.
pub(crate) fn admit_sizes(count: &Integer, limits: &Limits) -> Result<(), Error> {
    limits.admit_work(Magnitude::linear(count, WORK_PER_FAMILY, 0.0), "ask for fewer solutions")
}

/// Refuses to raise a rotation to a power of `bits` bits, modulo a number of `digits` digits.
pub(crate) fn admit_power(bits: u32, digits: f64, limits: &Limits) -> Result<(), Error> {
    /// With their reductions.
    const PRODUCTS_PER_BIT: f64 = 50.0;
    let work = f64::from(bits) * PRODUCTS_PER_BIT * product_cost(digits);
    limits.admit_work(Magnitude::new(work), "ask for the solutions up to a bound")
}

/// Refuses to test and to order `count` rays, which start at `digits` digits.
pub(crate) fn admit_rays(count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    let each = WORK_PER_FAMILY + 300.0 * product_cost(4.0 * digits);
    limits.admit_work(Magnitude::new(count * each), "use a constant with fewer prime factors")?;
    admit_numbers(count * FAMILY_NUMBERS, 4.0 * digits, limits)
}

/// Refuses to write out `count` solutions of two unlike curves, only to pass them.
pub(crate) fn admit_merge(count: &Integer, limits: &Limits) -> Result<(), Error> {
    let remedy = "solve the equation with + and the one with - each by itself";
    limits.admit_work(Magnitude::linear(count, WORK_PER_FAMILY, 0.0), remedy)
}

/// Refuses to test `count` solutions for their gcd, one by one.
pub(crate) fn admit_tests(count: f64, limits: &Limits) -> Result<(), Error> {
    let work = count.min(1e200) * 3.0 * WORK_PER_DIVISOR;
    limits.admit_work(Magnitude::new(work), "leave the gcd out, or ask for fewer solutions")
}

/// Refuses a search for a solution that counts along a run `count` times, on numbers of `digits` digits.
pub(crate) fn admit_selection(count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    let work = count * (10.0 * WORK_PER_DIVISOR + 10.0 * product_cost(digits));
    limits.admit_work(Magnitude::new(work), "ask for an earlier solution")
}

/// Refuses to go `times` times through a sieve of `count` terms with moduli of `digits` digits.
pub(crate) fn admit_sieve(
    count: f64,
    times: f64,
    digits: f64,
    limits: &Limits,
) -> Result<(), Error> {
    let work = count * times * (WORK_PER_SOLUTION + 30.0 * product_cost(digits));
    let remedy = "leave the gcd out, or use a constant with fewer primes";
    limits.admit_work(Magnitude::new(work), remedy)?;
    admit_numbers(8.0 * count, digits, limits)
}

/// Refuses to find the real roots of a polynomial with `length` coefficients of `digits` digits.
pub(crate) fn admit_bisection(length: usize, digits: f64, limits: &Limits) -> Result<(), Error> {
    let length = length as f64;
    let work = length * length * digits * std::f64::consts::LOG2_10 * product_cost(length * digits);
    limits.admit_work(Magnitude::new(work), "use simpler denominators")
}

/// Refuses the gcd of two polynomials, whose remainders grow with the product of their degrees.
pub(crate) fn admit_gcd(p: &Bivariate, q: &Bivariate, limits: &Limits) -> Result<(), Error> {
    let degrees = f64::from(p.degree() * q.degree());
    let work = 30.0 * degrees.powi(3) * product_cost(degrees * (p.digits() + q.digits() + 1.0));
    limits.admit_work(Magnitude::new(work), "clear the denominators by hand")
}

/// Refuses the closed form of an orbit whose step has `digits` digits. It takes some dozens of gcds.
pub(crate) fn admit_closed_form(digits: f64, limits: &Limits) -> Result<(), Error> {
    limits.admit_work(Magnitude::new(2000.0 * product_cost(digits)), "use the recurrence")
}
