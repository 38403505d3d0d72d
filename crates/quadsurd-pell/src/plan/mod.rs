//! The order in which to try a scan, the factors and the unit. `quadsurd-conic` follows it too.
//!
//! The plan is data. Each way gives the exact answer or none, so the plan decides only the time.

mod effort;

use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{ErrorKind, Integer, Limits, Ring};

pub use effort::Effort;

/// From this many digits in Δ, the unit takes so long that short solutions are looked for first.
const SLOW_UNIT_DIGITS: f64 = 20.0;
/// The same for a modulus under which a power of the unit must keep the solutions.
const SLOW_CONGRUENCE_DIGITS: f64 = 6.0;
/// From this many digits in the constant, the small primes are tried before it is factored.
const LONG_CONSTANT_DIGITS: f64 = 25.0;
/// A short solution has at most this many digits more than the coefficients.
const SHORT_DIGITS: f64 = 100.0;
/// The height that is scanned for a first look at an equation.
pub const GLANCE: u64 = 1000;

/// Which solutions are needed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Need {
    /// All that the bounds allow.
    All,
    /// This many from the start.
    First(Integer),
    /// All, or if that is slow, those up to a height that has any.
    Glance,
    /// All, or a refusal if that is slow.
    IfQuick,
}

/// A way to the solutions.
#[derive(Clone, Debug, PartialEq)]
pub enum Way {
    /// Find that the powers of a small prime rule them out.
    SmallPrimes,
    /// Try each value that the bounds allow, if the effort covers them all.
    Scan(Effort),
    /// Try up to this many small values, which may hold enough solutions.
    Look(u64),
    /// Factor, and search the classes up to this height, which may hold enough. It needs no unit.
    Short(Integer),
    /// Factor, and find the unit unless a bound spares it.
    Solve,
    /// The same, with a brief search for factors and for the unit.
    SolveBriefly,
    /// Try each small modulus.
    AnyModulus,
}

/// What makes an equation slow to solve. By default, nothing does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Costs {
    /// The digits of its coefficients.
    pub digits: f64,
    /// Those of the number that is factored.
    pub constant_digits: f64,
    /// What a scan may take in place of factoring that.
    pub effort: Effort,
    /// Whether the factoring is sure to take about a second or less.
    pub factors_soon: bool,
    /// Whether the unit, or its way round the congruences, may take long.
    pub has_slow_unit: bool,
}

impl Costs {
    /// For coefficients of `digits` digits, a `constant` to factor, and no unit.
    pub fn new(digits: f64, constant: &Integer, limits: &Limits) -> Self {
        let effort = Effort::before_factoring(constant, limits);
        let (constant_digits, factors_soon) = (constant.digits(), effort.is_slight());
        Self { digits, constant_digits, effort, factors_soon, has_slow_unit: false }
    }

    /// The same with the unit of a discriminant, and congruences under a modulus, by their digits.
    #[must_use]
    pub fn with_unit(self, discriminant: f64, modulus: f64) -> Self {
        let has_slow_unit = discriminant >= SLOW_UNIT_DIGITS || modulus >= SLOW_CONGRUENCE_DIGITS;
        Self { has_slow_unit, ..self }
    }

    /// Those of solving both of two equations.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self {
            digits: self.digits.max(other.digits),
            constant_digits: self.constant_digits.max(other.constant_digits),
            effort: if self.effort < other.effort { other.effort } else { self.effort },
            factors_soon: self.factors_soon && other.factors_soon,
            has_slow_unit: self.has_slow_unit || other.has_slow_unit,
        }
    }

    /// The ways that are worth trying for `need`, the cheapest first.
    pub fn plan(&self, need: &Need) -> Vec<Way> {
        let mut ways = Vec::with_capacity(8);
        if self.has_slow_unit || self.constant_digits >= LONG_CONSTANT_DIGITS {
            ways.push(Way::SmallPrimes);
        }
        if *need == Need::IfQuick {
            ways.extend([Way::SolveBriefly, Way::AnyModulus]);
            return ways;
        }
        let (is_first, is_glance) = (matches!(need, Need::First(_)), *need == Need::Glance);
        if !self.effort.is_none() {
            ways.push(Way::Scan(self.effort));
            if is_first {
                ways.push(Way::Look(self.effort.on_chance(self.digits)));
            }
        }
        if self.has_slow_unit && (is_first || is_glance && self.factors_soon) {
            ways.push(Way::Short(Integer::from(10).pow((SHORT_DIGITS + self.digits) as u32)));
        }
        if is_glance && (self.has_slow_unit || !self.effort.is_slight()) {
            ways.push(Way::Look(GLANCE));
        }
        // What follows `Solve` is reached only if that is refused.
        ways.extend([Way::Solve, Way::AnyModulus, Way::Scan(Effort::LAST)]);
        if is_first {
            ways.push(Way::Look(Effort::LAST.on_chance(self.digits)));
        }
        ways
    }
}

/// Whether the plan for x² − `d`·y² = `n` starts with the small primes, which `quadsurd-conic` tries.
pub fn starts_with_small_primes(d: &Integer, n: &Integer) -> bool {
    d.digits() >= SLOW_UNIT_DIGITS || n.digits() >= LONG_CONSTANT_DIGITS
}

/// The first answer that `attempt` has by one of `ways`, or else the refusal of the way that solves.
/// `kind` tells a refusal from a failure.
pub fn follow<T, E: From<quadsurd_ring::Error>>(
    ways: &[Way],
    kind: fn(&E) -> ErrorKind,
    mut attempt: impl FnMut(&Way) -> Result<Option<T>, E>,
) -> Result<T, E> {
    let mut refusal = None;
    for way in ways {
        match attempt(way) {
            Ok(Some(answer)) => return Ok(answer),
            Err(error) if kind(&error) != ErrorKind::Limit => return Err(error),
            Err(error) if matches!(way, Way::Solve | Way::SolveBriefly) => refusal = Some(error),
            Ok(None) | Err(_) => {}
        }
    }
    Err(refusal.unwrap_or(quadsurd_ring::Error::CheckFailed.into()))
}
