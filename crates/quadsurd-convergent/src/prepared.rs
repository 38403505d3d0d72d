//! A value that is ready for any number of questions.

use std::ops::RangeInclusive;
use std::str::FromStr;

use quadsurd_cf::{ContinuedFraction, Expansion, Shape};
use quadsurd_ring::{Integer, Limits, Ring};

use crate::period::Period;
use crate::{
    Approximation, Convergent, Convergents, Error, Explanation, Options, best, closest, range,
    solve,
};

/// A number with its limits, which finds its period and the period's matrices once, when a question
/// first needs them. Threads can share it.
///
/// ```
/// use quadsurd_convergent::{Options, Prepared, Residue};
///
/// let x: Prepared = "sqrt(2)".parse()?;
/// assert_eq!(x.convergent(3)?.p.to_string(), "17");
/// assert_eq!(x.convergent_in(&Residue::zero(10)?, u64::MAX, Options::default())?.q.to_string(), "2");
/// assert_eq!(x.closest_fraction(100)?.q.to_string(), "99");
/// assert_eq!(x.shape()?.period_length, 1);
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
#[derive(Debug)]
pub struct Prepared(Period);

impl Prepared {
    /// From a `Surd`, an `Expansion` or a `ContinuedFraction`. No work is done yet.
    pub fn new(x: impl Into<Expansion>, limits: &Limits) -> Self {
        Self(Period::new(x.into(), limits.clone()))
    }

    /// Reads an expression or a continued fraction. `str::parse` does so under the default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        Ok(Self::new(Expansion::parse(text, limits)?, limits))
    }

    /// Its terms and its value.
    pub fn expansion(&self) -> &Expansion {
        &self.0.x
    }

    /// The lengths of the shortest preperiod and period.
    pub fn shape(&self) -> Result<Shape, Error> {
        self.0.shape()
    }

    /// All the terms of the preperiod and the period. It does not search again for a period that is known.
    pub fn to_fraction(&self) -> Result<ContinuedFraction, Error> {
        self.0.to_fraction()
    }

    /// As [`convergent`](crate::convergent).
    pub fn convergent(&self, index: impl Into<Integer>) -> Result<Convergent, Error> {
        self.convergent_in(&Integer::ZERO, index, Options::default())
    }

    /// As [`convergent_in`](crate::convergent_in).
    pub fn convergent_in<R: Ring>(
        &self,
        ring: &R,
        index: impl Into<Integer>,
        options: Options,
    ) -> Result<Convergent<R>, Error> {
        solve::convergent(&self.0, ring, index.into(), options)
    }

    /// As [`explain`](crate::explain).
    pub fn explain<R: Ring>(
        &self,
        ring: &R,
        index: impl Into<Integer>,
        options: Options,
    ) -> Result<Explanation<R>, Error> {
        solve::explain(&self.0, ring, index.into(), options, true)
    }

    /// As [`convergents`](crate::convergents).
    pub fn convergents<R: Ring>(
        &self,
        ring: &R,
        range: RangeInclusive<impl Into<Integer>>,
        options: Options,
    ) -> Result<Convergents<R>, Error> {
        let (first, last) = range.into_inner();
        range::convergents(&self.0, ring, first.into(), Some(last.into()), options)
    }

    /// The convergents from `first` on. They end with a finite fraction, or with an error at the
    /// limit on digits.
    pub fn convergents_from<R: Ring>(
        &self,
        ring: &R,
        first: impl Into<Integer>,
        options: Options,
    ) -> Result<Convergents<R>, Error> {
        range::convergents(&self.0, ring, first.into(), None, options)
    }

    /// As [`first_within`](crate::first_within).
    pub fn first_within(&self, digits: impl Into<Integer>) -> Result<Approximation, Error> {
        self.first_within_in(&Integer::ZERO, digits)
    }

    /// [`first_within`](Self::first_within), in the ring that `ring` is an element of.
    pub fn first_within_in<R: Ring>(
        &self,
        ring: &R,
        digits: impl Into<Integer>,
    ) -> Result<Approximation<R>, Error> {
        self.by_floor(|x| best::first_within(x, ring, digits.into()))
    }

    /// As [`closest_fraction`](crate::closest_fraction).
    pub fn closest_fraction(
        &self,
        max_denominator: impl Into<Integer>,
    ) -> Result<Approximation, Error> {
        self.closest_in(&Integer::ZERO, None, Some(&max_denominator.into()))
    }

    /// The closest fraction p/q with |p| ≤ `max_numerator`, and q ≤ `max_denominator` if that is given.
    pub fn closest_with_numerator(
        &self,
        max_numerator: impl Into<Integer>,
        max_denominator: Option<&Integer>,
    ) -> Result<Approximation, Error> {
        self.closest_in(&Integer::ZERO, Some(&max_numerator.into()), max_denominator)
    }

    /// The closest fraction within the bounds on |p| and q, of which at least one must be given,
    /// in the ring that `ring` is an element of.
    pub fn closest_in<R: Ring>(
        &self,
        ring: &R,
        max_numerator: Option<&Integer>,
        max_denominator: Option<&Integer>,
    ) -> Result<Approximation<R>, Error> {
        let bounds = closest::Bounds { p: max_numerator, q: max_denominator };
        self.by_floor(|x| closest::closest(x, ring, bounds))
    }

    /// Best approximations come from the expansion by floor, whatever terms this one has.
    fn by_floor<T>(&self, question: impl FnOnce(&Period) -> Result<T, Error>) -> Result<T, Error> {
        let Period { x, limits, .. } = &self.0;
        if x.is_by_floor() {
            return question(&self.0);
        }
        match x.value(limits)? {
            value if value.is_real() => question(&Period::new(value.into(), limits.clone())),
            _ => Err(Error::NotReal),
        }
    }
}

impl FromStr for Prepared {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}
