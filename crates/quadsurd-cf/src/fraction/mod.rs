//! A continued fraction with all its terms written out.

mod limit;
mod notation;

use quadsurd_ring::{Limits, Number};

use crate::Error;
use crate::store::{Store, Stored};
use crate::term::Term;
pub use notation::Notation;

/// A finite or periodic continued fraction, equation (1), that converges.
///
/// The preperiod always holds c₀, and both it and the period are as short as they can be. A term
/// takes about two bytes, and clones share them.
///
/// ```
/// use quadsurd_cf::ContinuedFraction;
///
/// let x: ContinuedFraction = "[2; 1, (1, 1, 4, 1, 1, 1, 4, 1)]".parse()?;
/// assert_eq!(x.to_string(), "[2; (1, 1, 1, 4)]");
/// assert_eq!(x.period().len(), 4);
/// # Ok::<(), quadsurd_cf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContinuedFraction(pub(crate) Stored);

impl ContinuedFraction {
    /// The fraction with these terms, which may be negative or Gaussian, cut to its shortest form.
    ///
    /// Either part may be empty, but not both. A zero after c₀ is refused, and so is a fraction
    /// that does not converge. If any term is Gaussian, all become so.
    pub fn new(
        preperiod: impl IntoIterator<Item = Number>,
        period: impl IntoIterator<Item = Number>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let mut gaussian = false;
        let mut convert = |term: Number| {
            gaussian |= term.im().is_some();
            Term::from(term.into_gaussian())
        };
        let mut terms: Vec<Term> = preperiod.into_iter().map(&mut convert).collect();
        let preperiod_length = terms.len();
        terms.extend(period.into_iter().map(convert));
        Self::from_terms(terms, preperiod_length, gaussian, limits)
    }

    pub(crate) fn from_terms(
        mut terms: Vec<Term>,
        mut preperiod_length: usize,
        gaussian: bool,
        limits: &Limits,
    ) -> Result<Self, Error> {
        if preperiod_length == 0 {
            terms.push(terms.first().ok_or(Error::NoTerms)?.clone());
            preperiod_length = 1;
        }
        if let Some(index) = terms.iter().skip(1).position(|term| *term == Term::Small(0, 0)) {
            return Err(Error::ZeroTerm(index as u64 + 1));
        }
        let l = shortest_period(&terms[preperiod_length..]);
        while l > 0
            && preperiod_length > 1
            && terms[preperiod_length - 1] == terms[preperiod_length - 1 + l]
        {
            preperiod_length -= 1;
        }
        let mut store = Store::new(gaussian);
        terms[..preperiod_length + l].iter().for_each(|term| store.push(term));
        let fraction = Self(Stored::new(store, preperiod_length));
        if !terms[1..].iter().all(Term::is_positive) {
            fraction.limit(limits)?;
        }
        Ok(fraction)
    }

    /// The terms c₀, …, cᵣ.
    pub fn preperiod(&self) -> impl DoubleEndedIterator<Item = Number> + ExactSizeIterator {
        (0..self.0.preperiod_length).map(|index| self.number(index))
    }

    /// The terms that repeat. A finite fraction has none.
    pub fn period(&self) -> impl DoubleEndedIterator<Item = Number> + ExactSizeIterator {
        (self.0.preperiod_length..self.0.terms.len()).map(|index| self.number(index))
    }

    /// Whether the terms are Gaussian numbers.
    pub fn is_gaussian(&self) -> bool {
        self.0.terms.is_gaussian()
    }

    fn number(&self, index: usize) -> Number {
        self.0.terms.get(index).into_number(self.is_gaussian())
    }
}

/// The length of the shortest block that `period` is made of.
fn shortest_period(period: &[Term]) -> usize {
    let (mut length, mut unfactored, mut factor) = (period.len(), period.len(), 2);
    while unfactored > 1 {
        if unfactored.is_multiple_of(factor) {
            unfactored /= factor;
            let shorter = length / factor;
            if period[shorter..length] == period[..length - shorter] {
                length = shorter;
            }
        } else {
            factor += 1;
        }
    }
    length
}
