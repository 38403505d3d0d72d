//! The lazy expansion of a value.

use std::iter::Take;
use std::sync::Arc;

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring, Stage};
use quadsurd_unit::internal::matrix_of_run;

use crate::store::{Store, Stored};
use crate::term::Term;
use crate::thresholds::DOUBLED_TERMS;
use crate::walk::{RealWalk, Walk};
use crate::{ContinuedFraction, Error, Shape, Surd, estimate, product};

/// The terms of a continued fraction, computed only as far as they are asked for.
///
/// It comes from a [`Surd`] under a rule, or from a [`ContinuedFraction`], whose terms it keeps.
///
/// ```
/// use quadsurd_cf::{Expansion, Limits};
///
/// let x: Expansion = "-16/7".parse()?;
/// assert_eq!(x.to_fraction(&Limits::default())?.to_string(), "[-3; 1, 2, 2]");
/// let x: Expansion = "sqrt(1000000007)".parse()?;
/// assert_eq!(x.shape(&Limits::default())?.period_length, 12352);
/// # Ok::<(), quadsurd_cf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expansion {
    source: Source,
    start: Walk,
}

#[derive(Clone, Debug)]
enum Source {
    Value(Arc<Surd>),
    Fraction(ContinuedFraction),
}

impl Expansion {
    /// Expands a real value by floor, and any other by Hurwitz's rule.
    pub fn new(x: &Surd) -> Self {
        x.clone().into()
    }

    /// Expands any value by Hurwitz's rule, equation (31): each term is the nearest Gaussian
    /// integer, and an exact half goes up.
    pub fn hurwitz(x: &Surd) -> Self {
        Self { source: Source::Value(Arc::new(x.clone())), start: Walk::hurwitz(x) }
    }

    /// Whether the terms, and so the convergents, are Gaussian numbers.
    pub fn is_gaussian(&self) -> bool {
        self.start.is_gaussian()
    }

    /// The exact value.
    pub fn value(&self, limits: &Limits) -> Result<Surd, Error> {
        match &self.source {
            Source::Value(x) => Ok(Surd::clone(x)),
            Source::Fraction(fraction) => fraction.value(limits),
        }
    }

    /// The terms from c₀ on. They end only if the fraction is finite.
    pub fn terms(&self) -> Terms {
        Terms { walk: self.start.clone() }
    }

    /// The first `count` terms, or all of a shorter fraction. Refused if they would take too long,
    /// or are more than `limits.max_digits`.
    pub fn first_terms(
        &self,
        count: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Take<Terms>, Error> {
        let mut count = count.into().max(Integer::ZERO);
        if count > limits.max_digits.min(limits.max_period)
            && let Ok(Some(Shape { preperiod_length, period_length: 0 })) =
                self.shape_within(1 << 16, limits)
        {
            count = count.min(preperiod_length.into());
        }
        let estimate = Magnitude::linear(&count, 1.0, 0.0);
        limits.admit_digits(estimate, 0.0)?;
        self.admit_terms(estimate, limits)?;
        Ok(self.terms().take(count.to_usize().unwrap_or(usize::MAX)))
    }

    /// The lengths of the shortest preperiod and period.
    ///
    /// Costs O(l) steps and constant memory; for the square root of a rational above 1, l/2 steps.
    /// A long real period is walked in several lanes on all cores.
    pub fn shape(&self, limits: &Limits) -> Result<Shape, Error> {
        let too_long = quadsurd_ring::Error::PeriodTooLong { searched: limits.max_period };
        self.start.shape(u64::MAX, limits)?.ok_or(too_long.into())
    }

    /// [`shape`](Self::shape), or `None` if it takes more than about `bound` terms to see.
    pub fn shape_within(&self, bound: u64, limits: &Limits) -> Result<Option<Shape>, Error> {
        self.start.shape(bound, limits)
    }

    /// Refuses to take `count` terms if that is past `limits`.
    #[doc(hidden)]
    pub fn admit_terms(&self, count: Magnitude, limits: &Limits) -> Result<(), Error> {
        Ok(estimate::admit_terms(&self.start, count, limits)?)
    }

    /// Refuses the product of the first `count` terms if it is too long. Returns about its digits.
    #[doc(hidden)]
    pub fn admit_product(&self, count: &Integer, limits: &Limits) -> Result<f64, Error> {
        Ok(estimate::admit_product(&self.start, count, limits)?)
    }

    /// The terms from c₀ on, for as long as they are real and fit a word.
    #[doc(hidden)]
    pub fn word_terms(&self) -> impl Iterator<Item = i64> + Clone + use<> {
        self.start
            .clone()
            .map_while(|term| if let Term::Small(re, 0) = term { Some(re) } else { None })
    }

    /// Whether it expands a real value by floor, so that its convergents are best approximations.
    /// One that keeps the terms of a typed fraction does not.
    pub fn is_by_floor(&self) -> bool {
        matches!(self.source, Source::Value(_)) && !self.is_gaussian()
    }

    /// Whether the product of `terms` terms is mostly built by doubling, which works in any ring.
    #[doc(hidden)]
    pub fn is_doubled(&self, terms: u64) -> bool {
        matches!(&self.start, Walk::Real(walk) if walk.fits_words() && terms > DOUBLED_TERMS)
    }

    /// All the terms of the preperiod and the period.
    pub fn to_fraction(&self, limits: &Limits) -> Result<ContinuedFraction, Error> {
        fraction_with(self, || self.shape(limits), limits)
    }
}

impl From<Surd> for Expansion {
    /// As [`Expansion::new`].
    fn from(x: Surd) -> Self {
        let start = if x.is_real() { Walk::floor(&x) } else { Walk::hurwitz(&x) };
        Self { source: Source::Value(Arc::new(x)), start }
    }
}

impl From<ContinuedFraction> for Expansion {
    fn from(fraction: ContinuedFraction) -> Self {
        Self { start: Walk::Stored(fraction.0.clone(), 0), source: Source::Fraction(fraction) }
    }
}

/// [`Expansion::to_fraction`], for a caller that may already know the `shape` of `x`.
pub fn fraction_with<E: From<quadsurd_ring::Error>>(
    x: &Expansion,
    shape: impl FnOnce() -> Result<Shape, E>,
    limits: &Limits,
) -> Result<ContinuedFraction, E> {
    if let Walk::Stored(stored, _) = &x.start {
        return Ok(ContinuedFraction(stored.clone()));
    }
    let shape = shape()?;
    let length = shape.preperiod_length + shape.period_length;
    estimate::admit_store(&x.start, length, 0.0, limits)?;
    let (mut store, mut digits, mut admitted) = (Store::new(x.is_gaussian()), 0.0, 0.0);
    for (done, term) in (0..length).zip(x.start.clone()) {
        store.push(&term);
        if let Term::Large(term) = &term {
            digits += term.digits();
            if digits > admitted {
                admitted = 1.25 * digits;
                estimate::admit_store(&x.start, length, digits, limits)?;
            }
        }
        if (done + 1).is_multiple_of(1 << 20) {
            limits.report(Stage::Searching, done, length)?;
        }
    }
    Ok(ContinuedFraction(Stored::new(store, shape.preperiod_length as usize)))
}

/// The matrices of consecutive runs of terms from c₀ on, with the given lengths, over `ring`.
pub fn products<R: Ring, const N: usize>(
    ring: &R,
    x: &Expansion,
    lengths: [u64; N],
    limits: &Limits,
) -> Result<[Matrix<Number<R>>; N], Error> {
    product::products(ring, &x.start, lengths, limits)
}

/// The iterator of [`Expansion::terms`].
#[derive(Clone, Debug)]
pub struct Terms {
    walk: Walk,
}

impl Terms {
    /// Takes the next `count` terms, or all that are left, and gives their matrix of equation (3) in
    /// the ring that `ring` is an element of.
    ///
    /// A long real run is counted on all cores and built by doubling.
    ///
    /// ```
    /// use quadsurd_cf::{Expansion, Integer, Limits};
    ///
    /// let mut terms = "[3; 7, 15, 1, 292]".parse::<Expansion>()?.terms();
    /// let matrix = terms.take_matrix(&Integer::ZERO, 4, &Limits::default())?;
    /// assert_eq!((matrix.a, matrix.c), (355.into(), 113.into()));
    /// assert_eq!(terms.next(), Some(292.into()));
    /// # Ok::<(), quadsurd_cf::Error>(())
    /// ```
    pub fn take_matrix<R: Ring>(
        &mut self,
        ring: &R,
        count: u64,
        limits: &Limits,
    ) -> Result<Matrix<Number<R>>, Error> {
        let mut end = self.walk.clone();
        if let Walk::Real(RealWalk::Word(x)) = &mut end {
            estimate::admit_terms(&self.walk, Magnitude::new(count as f64), limits)?;
            if !ring.is_bounded() {
                estimate::admit_product(&self.walk, &count.into(), limits)?;
            }
            if let Some(entries) = matrix_of_run(ring, x, count, limits)? {
                self.walk = end;
                return Ok(entries.map(Number::Real).into());
            }
        }
        let taken = end.pass(count, limits)?;
        let [matrix] = product::products(ring, &self.walk, [taken], limits)?;
        self.walk = end;
        Ok(matrix)
    }
}

impl Iterator for Terms {
    type Item = Number;

    fn next(&mut self) -> Option<Number> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Number> {
        Some(self.walk.nth(n)?.into_number(self.walk.is_gaussian()))
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::Residue;

    use super::*;

    #[test]
    fn a_taken_matrix_is_that_of_single_terms() {
        let (ring, limits) = (Residue::zero(u64::MAX).unwrap(), Limits::default());
        for text in ["sqrt(10^18+3)", "sqrt(94)", "sqrt(10^50+7)", "sqrt(9+10i)", "-355/113"] {
            let mut terms = text.parse::<Expansion>().unwrap().terms();
            let mut single = terms.clone();
            // The last long run is counted in lanes.
            for count in [0, 1, 7, 0, 1 << 15, (1 << 15) + 1, 2] {
                let mut expected = Matrix::identity(&Number::Real(ring.clone()));
                for term in single.by_ref().take(count) {
                    expected = expected.with_term(&term.embed_in(&ring).unwrap());
                }
                assert_eq!(terms.take_matrix(&ring, count as u64, &limits), Ok(expected), "{text}");
            }
            assert_eq!(terms.next(), single.next());
        }
    }

    #[test]
    fn too_long_a_run_is_refused() {
        for text in ["sqrt(10^18+3)", "sqrt(9+10i)"] {
            let mut terms = text.parse::<Expansion>().unwrap().terms();
            terms.nth(3);
            let refused = terms.take_matrix(&Integer::ZERO, u64::MAX, &Limits::default());
            assert_eq!(refused.unwrap_err().kind(), quadsurd_ring::ErrorKind::Limit);
        }
    }
}
