//! Best approximations of a real value.
//!
//! Floats estimate an index a little short of the answer, and the ladder jumps there. Exact tests
//! then confirm that it is short, and take the last few steps.

use std::cmp::Ordering;

use quadsurd_cf::internal::Growth;
use quadsurd_cf::{Expansion, Surd};
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::{Meter, log10};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring, Stage};

use crate::iterate::step_on;
use crate::place::{Period, Periodic};
use crate::{Convergent, Error, Options, range};

/// Peak memory for each digit of a denominator.
const BYTES_PER_DIGIT: f64 = 15.0;

/// A fraction p/q near some value.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(
        try_from = "json::Stored<R>",
        bound(
            serialize = "R: std::fmt::Display",
            deserialize = "R: Ring + quadsurd_ring::internal::Text"
        )
    )
)]
#[non_exhaustive]
pub struct Approximation<R = Integer> {
    /// The numerator.
    pub p: Number<R>,
    /// The denominator.
    pub q: Number<R>,
    /// The index of the convergent that this is, if it is known to be one.
    #[cfg_attr(feature = "serde", serde(with = "quadsurd_ring::internal::optional_text"))]
    pub index: Option<Integer>,
}

impl<R> Approximation<R> {
    /// p/q, with no claim to be a convergent.
    pub fn new(p: Number<R>, q: Number<R>) -> Self {
        Self { p, q, index: None }
    }
}

impl<R> From<Convergent<R>> for Approximation<R> {
    fn from(Convergent { p, q, index, .. }: Convergent<R>) -> Self {
        Self { p, q, index: Some(index) }
    }
}

impl<R: Ring> PartialEq for Approximation<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.p, &self.q, &self.index) == (&other.p, &other.q, &other.index)
    }
}

/// The first convergent of `x` with |x − p/q| < 10^−`digits`.
///
/// Costs a few times what that convergent does.
///
/// ```
/// use quadsurd_convergent::{Limits, first_within};
///
/// let a = first_within(&"sqrt(2)".parse()?, 6, &Limits::default())?;
/// assert_eq!(format!("{}/{}", a.p, a.q), "1393/985");
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn first_within(
    x: &Surd,
    digits: impl Into<Integer>,
    limits: &Limits,
) -> Result<Approximation, Error> {
    let digits = digits.into();
    if digits < 0 {
        return Err(Error::BadBound);
    }
    // A fraction is its own first convergent within any distance below 1/q².
    let digits = match x.to_rational() {
        Some(fraction) => digits.min(Integer::from(2 * fraction.digits() as u64 + 3)),
        None => digits,
    };
    limits.admit_digits(Magnitude::linear(&digits, 0.5, 0.0), BYTES_PER_DIGIT)?;
    let half = Integer::from(&digits / 2).to_u32().unwrap_or(u32::MAX);
    let scale = Integer::from(10).pow(half).square() * if digits.is_odd() { 10 } else { 1 };

    // The error of convergent n lies between 1/(qₙ(qₙ + qₙ₊₁)) and 1/(qₙqₙ₊₁).
    let previous_is_within = |psi: &Matrix<Number>| {
        let (p, q, next_q) = (psi.b.re(), psi.d.re(), psi.c.re());
        let bits = |n: &Integer| n.significant_digits::<bool>();
        if q.is_zero() || bits(q) + bits(next_q) + 1 < bits(&scale) {
            return false;
        }
        let product = Integer::from(q * next_q);
        if product > scale {
            return true;
        }
        if product + q * q <= scale {
            return false;
        }
        let (centre, denominator) = (Integer::from(p * &scale), Integer::from(q * &scale));
        x.cmp_fraction(&Integer::from(&centre - q), &denominator).is_gt()
            && x.cmp_fraction(&(centre + q), &denominator).is_lt()
    };
    Ok(search(x, f64::from(half), previous_is_within, limits)?.0)
}

/// The fraction closest to `x` whose denominator is at most `max_denominator`.
///
/// It is a convergent, or a semiconvergent with no index. A tie, which only a rational `x` can
/// have, goes to the convergent. Costs a few times what that convergent does.
pub fn closest_fraction(
    x: &Surd,
    max_denominator: impl Into<Integer>,
    limits: &Limits,
) -> Result<Approximation, Error> {
    let bound = max_denominator.into();
    if bound < 1 {
        return Err(Error::BadBound);
    }
    let (convergent, next) = search(x, log10(&bound), |psi| *psi.c.re() > bound, limits)?;
    let Some((next_p, next_q)) = next else {
        return Ok(convergent);
    };
    // The other candidate is the last semiconvergent in bounds, on the other side of x.
    let (p, q) = (convergent.p.re(), convergent.q.re());
    let (back, _) = Integer::from(&next_q - &bound).div_rem_ceil(q.clone());
    let (other_p, other_q) = (next_p - &back * p, next_q - &back * q);
    let middle = (Integer::from(p * &other_q) + &other_p * q, Integer::from(q * &other_q) * 2);
    let is_even = convergent.index.as_ref().is_some_and(Integer::is_even);
    let far_side = if is_even { Ordering::Greater } else { Ordering::Less };
    Ok(match x.cmp_fraction(&middle.0, &middle.1) == far_side {
        true => Approximation::new(other_p.into(), other_q.into()),
        false => convergent,
    })
}

/// The first convergent n for which `is_past` holds of Ψₙ₊₁, with pₙ₊₁ and qₙ₊₁. If there is none,
/// the last convergent. `is_past` stays true once it is, and turns so near `digits` digits in q.
fn search(
    x: &Surd,
    digits: f64,
    is_past: impl Fn(&Matrix<Number>) -> bool,
    limits: &Limits,
) -> Result<(Approximation, Option<(Integer, Integer)>), Error> {
    if !x.is_real() {
        return Err(Error::NotReal);
    }
    let x = Expansion::new(x);
    let mut index = estimate_index(&x, digits - 2.0, limits)?;
    let (mut psi, terms) = loop {
        match range::start(&Integer::ZERO, &x, &index.into(), Options::default(), limits)? {
            (psi, _) if index > 0 && is_past(&psi) => index /= 2,
            start => break start,
        }
    };
    let found = |p, q, index: u64| Approximation { p, q, index: Some(index.into()) };
    for term in terms {
        psi = step_on(psi, &term)?;
        if is_past(&psi) {
            return Ok((
                found(psi.b, psi.d, index),
                Some((psi.a.into_parts().0, psi.c.into_parts().0)),
            ));
        }
        index += 1;
    }
    Ok((found(psi.a, psi.c, index), None))
}

/// About the last index whose denominator has at most `digits` digits.
fn estimate_index(x: &Expansion, digits: f64, limits: &Limits) -> Result<u64, Error> {
    // Lévy's constant gives a typical term half a digit.
    let typical = 2.0 * digits.max(0.0);
    let shape = match x.shape_within(typical as u64 / 2, limits) {
        Err(quadsurd_cf::Error::Work(quadsurd_ring::Error::PeriodTooLong { .. })) => None,
        shape => shape?,
    };
    if shape.is_none() {
        x.admit_terms(Magnitude::new(typical), limits)?;
    }
    let (mut growth, mut index, mut skipped_digits) = (Growth::default(), 0, 0.0);
    for term in x.terms().skip(1) {
        growth.step(term);
        if growth.digits() + skipped_digits > digits {
            break;
        }
        index += 1;
        if index % (1 << 20) == 0 {
            limits.report(Stage::Searching, index, typical as u64)?;
        }
        if let Some(shape) = shape
            .filter(|s| s.period_length > 0 && index + 1 == s.preperiod_length + s.period_length)
        {
            let (r, l) = (shape.preperiod_length - 1, shape.period_length);
            let place = Periodic { r, l, m0: r, h: 1.into() };
            let each_lap = Period::new(&Integer::ZERO, x, &place, limits)?.recurrence.growth();
            let laps = ((digits - growth.digits()) / each_lap).floor();
            (index, skipped_digits) = (index + laps as u64 * l, laps * each_lap);
        }
    }
    Ok(index)
}

#[cfg(feature = "serde")]
mod json {
    use quadsurd_ring::internal::{Text, optional_text};
    use quadsurd_ring::{Integer, Number, Ring};

    use super::Approximation;

    #[derive(serde::Deserialize)]
    #[serde(rename = "Approximation", bound = "R: Text")]
    pub(super) struct Stored<R> {
        p: Number<R>,
        q: Number<R>,
        #[serde(with = "optional_text")]
        index: Option<Integer>,
    }

    impl<R: Ring> TryFrom<Stored<R>> for Approximation<R> {
        type Error = &'static str;

        fn try_from(Stored { p, q, index }: Stored<R>) -> Result<Self, Self::Error> {
            if q.is_zero() {
                Err("the denominator is 0")
            } else if index.as_ref().is_some_and(Integer::is_negative) {
                Err("the index is negative")
            } else {
                Ok(Self { p, q, index })
            }
        }
    }
}
