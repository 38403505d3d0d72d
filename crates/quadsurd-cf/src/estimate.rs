//! How long a product of terms will be, what taking them costs, and whether that is allowed.

use quadsurd_ring::{Error, Integer, Limits, Magnitude, Ring};

use crate::term::Term;
use crate::walk::Walk;

/// The terms whose growth is measured before that of the rest is extrapolated.
const SAMPLE: u64 = 4000;
/// Peak memory for each digit of an entry: twelve numbers, and eight of them transformed.
const PRODUCT_BYTES_PER_DIGIT: f64 = 15.0;
/// A stored term takes two bytes, and as many again while its list grows.
const BYTES_PER_TERM: f64 = 4.0;
/// Word operations in the cheapest step.
const STEP_COST: f64 = 50.0;
/// Word operations for each digit of the matrices, in the gcds that bring a value to lowest terms.
const REDUCTION_COST: f64 = 5000.0;

/// A Gaussian number is two real ones.
fn parts(walk: &Walk) -> f64 {
    if walk.is_gaussian() { 2.0 } else { 1.0 }
}

/// Refuses the product of the next `count` terms if its entries would be too long.
/// Returns their estimated digits.
pub(crate) fn admit_product(start: &Walk, count: &Integer, limits: &Limits) -> Result<f64, Error> {
    let sample = count.to_u64().unwrap_or(u64::MAX).min(SAMPLE).min(start.allowance(limits).max(2));
    let (mut walk, mut growth) = (start.clone(), Growth::default());
    let [half, whole] = [sample / 2, sample - sample / 2].map(|terms| {
        walk.by_ref().take(terms as usize).for_each(|term| growth.push(&term));
        growth.digits()
    });
    // The first terms may be far larger than the rest, so the rate comes from the second half.
    let rate = (whole - half) / (sample - sample / 2).max(1) as f64;
    let estimate = Magnitude::linear(&Integer::from(count - sample), rate, whole);
    limits.admit_digits(estimate, PRODUCT_BYTES_PER_DIGIT * parts(start))?;
    Ok(estimate.get())
}

/// Refuses to take `count` terms if that would take too long.
pub(crate) fn admit_terms(start: &Walk, count: Magnitude, limits: &Limits) -> Result<(), Error> {
    let work = count.log10() + (STEP_COST * start.step_cost() as f64).log10();
    limits.admit_work(Magnitude::from_log10(work), "ask for fewer terms")
}

/// Refuses to keep `count` terms, of which the long ones have `digits` digits so far.
pub(crate) fn admit_store(
    start: &Walk,
    count: u64,
    digits: f64,
    limits: &Limits,
) -> Result<(), Error> {
    limits.admit_digits(Magnitude::new(count as f64 + digits), BYTES_PER_TERM * parts(start))
}

/// Refuses to bring a value with entries of `digits` digits to lowest terms.
pub(crate) fn admit_reduction(digits: f64, limits: &Limits) -> Result<(), Error> {
    limits.admit_work(Magnitude::new(digits * REDUCTION_COST), "give fewer terms")
}

/// Follows xₙ = cₙ·xₙ₋₁ + xₙ₋₂ from x₋₁ = 1 and x₋₂ = 0 in floats, for estimates of size.
#[derive(Clone, Debug)]
struct Growth {
    current: (f64, f64),
    previous: (f64, f64),
    /// The digits that have been divided out of both.
    removed: f64,
}

impl Default for Growth {
    fn default() -> Self {
        Self { current: (1.0, 0.0), previous: (0.0, 0.0), removed: 0.0 }
    }
}

impl Growth {
    fn push(&mut self, term: &Term) {
        let ((x, y), (u, v)) = (self.current, self.previous);
        match term {
            &Term::Small(a, b) => {
                let (a, b) = (a as f64, b as f64);
                (self.current, self.previous) = ((a * x - b * y + u, a * y + b * x + v), (x, y));
                if self.current.0.abs() + self.current.1.abs() > 1e100 {
                    for z in [&mut self.current, &mut self.previous] {
                        *z = (z.0 * 1e-100, z.1 * 1e-100);
                    }
                    self.removed += 100.0;
                }
            }
            // Beside such a term, the one before is lost in rounding.
            Term::Large(z) => {
                *self = Self { removed: self.digits() + z.digits(), ..Self::default() }
            }
        }
    }

    /// log₁₀ of the larger of the last two values.
    fn digits(&self) -> f64 {
        let size = |(x, y): (f64, f64)| x.hypot(y);
        self.removed + size(self.current).max(size(self.previous)).max(1e-100).log10()
    }
}
