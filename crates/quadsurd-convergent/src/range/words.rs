//! Consecutive convergents modulo a machine word, as plain words.

use std::iter::Skip;

use quadsurd_cf::Terms;
use quadsurd_matrix::Matrix;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Number, Residue, Stage};

use super::Convergents;
use crate::Error;

/// The convergents between two reports.
const REPORTED: u64 = 1 << 13;

impl Convergents<Residue> {
    /// Ψ of equation (3) for each convergent that is left, if they are real and the modulus fits a
    /// word. This is several times as fast as the range itself, and also ends after an error.
    ///
    /// ```
    /// use quadsurd_convergent::{Options, Prepared, Residue};
    ///
    /// let x: Prepared = "sqrt(2)".parse()?;
    /// let range = x.convergents(&Residue::zero(10)?, 0..=4, Options::default())?;
    /// let numerators = range.word_matrices().unwrap().map(|psi| psi.map(|psi| psi.a));
    /// assert_eq!(numerators.collect::<Result<Vec<u64>, _>>()?, [1, 3, 7, 7, 1]);
    /// # Ok::<(), quadsurd_convergent::Error>(())
    /// ```
    pub fn word_matrices(
        &self,
    ) -> Option<impl Iterator<Item = Result<Matrix<u64>, Error>> + use<>> {
        let psi = self.psi.as_ref()?;
        let word = |entry: &Number<Residue>| match entry {
            Number::Real(residue) => residue.to_u64().ok_or(()),
            Number::Gaussian(_) => Err(()),
        };
        Some(WordMatrices {
            modulus: psi.a.re().modulus().to_u64()?,
            psi: psi.try_map(word).ok()?,
            terms: self.terms.clone(),
            given: self.given,
            count: self.count.unwrap_or(u64::MAX),
            limits: self.limits.clone(),
        })
    }
}

/// Its fields are as those of [`Convergents`].
struct WordMatrices {
    modulus: u64,
    psi: Matrix<u64>,
    terms: Skip<Terms>,
    given: u64,
    count: u64,
    limits: Limits,
}

impl WordMatrices {
    fn step(&mut self, term: &Integer) {
        let term = match term.to_u64() {
            Some(word) => word,
            None => term.clone().rem_euc(Integer::from(self.modulus)).to_u64_wrapping(),
        };
        let next = |entry: u64, before: u64| {
            let sum = u128::from(term) * u128::from(entry) + u128::from(before);
            (sum % u128::from(self.modulus)) as u64
        };
        let Matrix { a, b, c, d } = self.psi;
        self.psi = Matrix::new(next(a, b), a, next(c, d), c);
    }
}

impl Iterator for WordMatrices {
    type Item = Result<Matrix<u64>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.given == self.count {
            return None;
        }
        if self.given > 0 {
            let term = self.terms.next()?;
            self.step(term.re());
        }
        self.given += 1;
        if self.given.is_multiple_of(REPORTED)
            && let Err(error) = self.limits.report(Stage::Multiplying, self.given, self.count)
        {
            self.count = self.given;
            return Some(Err(error.into()));
        }
        Some(Ok(self.psi.clone()))
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::{Options, Prepared};

    fn range(x: &Prepared, modulus: u128, first: i32, last: i32) -> Convergents<Residue> {
        let ring = Residue::zero(modulus).unwrap();
        x.convergents(&ring, first..=last, Options::default().with_matrix()).unwrap()
    }

    #[test]
    fn words_match_the_range_from_any_point_of_it() {
        let texts =
            ["-sqrt(94)/7", "sqrt(4^64 + 1)", "[-10^30; (2^64 - 1, -3)]", "[1; 2, 3, 4, 5, 6]"];
        for x in texts.map(|text| text.parse::<Prepared>().unwrap()) {
            for modulus in [1, 2, 1_000_000_007, u64::MAX.into()] {
                for (first, last, taken) in [(-1, 5, 0), (0, 0, 0), (2, 5, 1), (-1, 5, 3)] {
                    let mut range = range(&x, modulus, first, last);
                    range.by_ref().take(taken).for_each(drop);
                    let words: Vec<_> =
                        range.word_matrices().unwrap().map(Result::unwrap).collect();
                    let matrices = range.map(|c| c.unwrap().into_matrix().unwrap());
                    let expected = matrices.map(|psi| psi.map(|n| n.re().to_u64().unwrap()));
                    assert_eq!(words, expected.collect::<Vec<_>>());
                }
            }
        }
    }

    #[test]
    fn longer_moduli_and_gaussian_terms_have_no_words() {
        assert!(range(&"sqrt(2)".parse().unwrap(), 1 << 64, 0, 3).word_matrices().is_none());
        for first in [-1, 0, 5] {
            let x = "sqrt(9 + 10i)".parse().unwrap();
            assert!(range(&x, 7, first, 9).word_matrices().is_none());
        }
    }

    #[test]
    fn words_end_when_they_are_cancelled() {
        let limits = Limits::default().on_progress(|progress| match progress.done {
            ..REPORTED => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        });
        let x = Prepared::parse("sqrt(2)", &limits).unwrap();
        let last = range(&x, 7, 0, 100_000).word_matrices().unwrap().last();
        assert_eq!(last, Some(Err(quadsurd_ring::Error::Cancelled.into())));
    }
}
