//! All positive solutions, from the classes and the unit.
//!
//! With ε the least solution for N = 1, the least members of the classes lie in (√|N|, ε√|N|]. So
//! the solutions in order are those, then each of them times ε, then times ε², and so on.

use std::borrow::Cow;

use quadsurd_ring::internal::embed;
use quadsurd_ring::{Integer, Limits, Ring};

use crate::{Error, Solution};

/// The least solution for N = ±1, from convergent l − 1.
#[derive(Clone, Debug)]
pub(crate) struct Unit<R> {
    pub(crate) least: Solution<R>,
    pub(crate) period_length: u64,
}

impl<R: Ring> Unit<R> {
    /// Whether it is for N = −1, equation (6).
    pub(crate) fn is_negative(&self) -> bool {
        self.period_length % 2 == 1
    }

    /// ε
    pub(crate) fn positive(&self, d: &R, limits: &Limits) -> Result<Cow<'_, Solution<R>>, Error> {
        Ok(match self.is_negative() {
            true => Cow::Owned(self.least.times(&self.least, d, limits)?),
            false => Cow::Borrowed(&self.least),
        })
    }
}

/// The iterator of [`Equation::solutions`](crate::Equation::solutions).
///
/// It is empty or endless, except that it ends after an error, as when it passes the digit limit.
#[derive(Clone, Debug)]
pub struct Solutions<R = Integer> {
    d: R,
    unit: Unit<R>,
    /// The latest member of each class.
    pub(crate) classes: Vec<Solution<R>>,
    given: usize,
    limits: Limits,
}

impl<R: Ring> Solutions<R> {
    pub(crate) fn new(d: R, unit: Unit<R>, classes: Vec<Solution<R>>, limits: &Limits) -> Self {
        Self { d, unit, classes, given: 0, limits: limits.clone() }
    }

    /// The digits of ε.
    pub(crate) fn growth(&self) -> f64 {
        (self.unit.least.x.digits() + 0.3) * if self.unit.is_negative() { 2.0 } else { 1.0 }
    }

    /// ε, which is not computed until a class needs its second member.
    pub(crate) fn positive_unit(&mut self) -> Result<&Solution<R>, Error> {
        if self.unit.is_negative() {
            let least = self.unit.positive(&self.d, &self.limits)?.into_owned();
            self.unit = Unit { least, period_length: 2 * self.unit.period_length };
        }
        Ok(&self.unit.least)
    }

    /// The member of `class` after its latest.
    pub(crate) fn successor(&mut self, class: usize) -> Result<Solution<R>, Error> {
        self.positive_unit()?;
        self.classes[class].times(&self.unit.least, &self.d, &self.limits)
    }
}

impl<R: Ring> Iterator for Solutions<R> {
    type Item = Result<Solution<R>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let class = self.given.checked_rem(self.classes.len())?;
        if self.given >= self.classes.len() {
            match self.successor(class) {
                Ok(solution) => self.classes[class] = solution,
                Err(error) => {
                    self.classes.clear();
                    return Some(Err(error));
                }
            }
        }
        self.given += 1;
        Some(Ok(self.classes[class].clone()))
    }
}

impl Solutions {
    pub(crate) fn embed<R: Ring>(&self, ring: &R) -> Result<Solutions<R>, Error> {
        let unit =
            Unit { least: self.unit.least.embed(ring)?, period_length: self.unit.period_length };
        let classes =
            self.classes.iter().map(|class| class.embed(ring)).collect::<Result<_, _>>()?;
        Ok(Solutions::new(embed(ring, &self.d)?, unit, classes, &self.limits))
    }
}
