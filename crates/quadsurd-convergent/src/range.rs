//! Consecutive convergents.

use std::iter::Skip;
use std::ops::RangeInclusive;

use quadsurd_cf::{Expansion, Terms};
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::Meter;
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring};

use crate::convergent::wanted_entries;
use crate::iterate::step_on;
use crate::place::Place;
use crate::{Convergent, Error, Options, convergent_in};

/// The convergents with indices in `range`: the first by `options.method`, the rest one step each.
///
/// The range is refused before any of it is computed if its last convergent does not exist or is
/// too long, or if it has more than `limits.max_digits` members.
///
/// ```
/// use quadsurd_convergent::{Integer, Limits, Options, convergents};
///
/// let (x, limits) = ("sqrt(2)".parse()?, Limits::default());
/// let mut numerators = Vec::new();
/// for c in convergents(&Integer::ZERO, &x, 2..=4, Options::default(), &limits)? {
///     numerators.push(c?.p.to_string());
/// }
/// assert_eq!(numerators, ["7", "17", "41"]);
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn convergents<R: Ring>(
    ring: &R,
    x: &Expansion,
    range: RangeInclusive<impl Into<Integer>>,
    options: Options,
    limits: &Limits,
) -> Result<Convergents<R>, Error> {
    let (first, last) = range.into_inner();
    let (first, last): (Integer, Integer) = (first.into(), last.into());
    if last < first {
        return Err(Error::EmptyRange);
    }
    let end = Place::of(x, &last, 1, ring.is_bounded(), limits)?;
    if !ring.is_bounded() {
        end.admit(x, limits)?;
    }
    limits.admit_digits(Magnitude::linear(&Integer::from(&last - &first), 1.0, 0.0), 0.0)?;
    let (psi, terms) = start(ring, x, &first, options, limits)?;
    Ok(Convergents {
        psi: Some(psi),
        terms,
        index: first,
        last,
        started: false,
        matrix: options.matrix,
    })
}

/// Ψₘ, and the terms after cₘ.
pub(crate) fn start<R: Ring>(
    ring: &R,
    x: &Expansion,
    m: &Integer,
    options: Options,
    limits: &Limits,
) -> Result<(Matrix<Number<R>>, Skip<Terms>), Error> {
    let psi = convergent_in(ring, x, m, options.with_matrix(), limits)?.into_matrix();
    let behind = Place::of(x, m, 1, true, limits)?.terms_behind();
    Ok((psi.expect("the matrix was asked for"), x.terms().skip(behind)))
}

/// The iterator of [`convergents`]. It ends after an error.
#[derive(Clone, Debug)]
pub struct Convergents<R = Integer> {
    /// Ψ at `index`.
    psi: Option<Matrix<Number<R>>>,
    terms: Skip<Terms>,
    index: Integer,
    last: Integer,
    started: bool,
    matrix: bool,
}

impl<R: Ring> Convergents<R> {
    fn advance(&mut self, mut psi: Matrix<Number<R>>) -> Result<Convergent<R>, Error> {
        if std::mem::replace(&mut self.started, true) {
            let end = quadsurd_cf::Error::PastTheEnd(self.index.to_u64_wrapping());
            psi = step_on(psi, &self.terms.next().ok_or(end)?)?;
            self.index += 1;
        }
        let entries =
            wanted_entries(psi.entries().into(), self.matrix).into_iter().cloned().collect();
        self.psi = (self.index < self.last).then_some(psi);
        Ok(Convergent::new(self.index.clone(), entries))
    }
}

impl<R: Ring> Iterator for Convergents<R> {
    type Item = Result<Convergent<R>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let psi = self.psi.take()?;
        Some(self.advance(psi))
    }
}
