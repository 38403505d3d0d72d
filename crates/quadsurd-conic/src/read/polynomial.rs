//! Polynomials whose coefficients are the exact constants of one text.

use quadsurd_cf::{Constant, Error, Evaluator, Surd};

use crate::algebra::Powers;

/// Higher powers may cancel, as in (x + 1)³ − x³, so they are kept up to this degree.
pub(super) const HIGHEST_DEGREE: u32 = 12;

/// A coefficient for each of the powers that have occurred, even if it has become 0.
#[derive(Clone, Default)]
pub(super) struct Polynomial(Vec<(Powers, Constant)>);

impl Polynomial {
    pub(super) fn constant(c: Constant) -> Self {
        Self(vec![([0, 0], c)])
    }

    pub(super) fn monomial(powers: Powers) -> Self {
        Self(vec![(powers, Surd::from(1).into())])
    }

    /// Whether no term has occurred.
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn as_constant(&self) -> Option<&Constant> {
        if let [([0, 0], c)] = &self.0[..] { Some(c) } else { None }
    }

    pub(super) fn negated(self) -> Self {
        Self(self.0.into_iter().map(|(powers, c)| (powers, -c)).collect())
    }

    pub(super) fn plus(mut self, addend: Self, evaluator: &mut Evaluator) -> Result<Self, Error> {
        for (powers, c) in addend.0 {
            self.add_term(powers, c, evaluator)?;
        }
        Ok(self)
    }

    pub(super) fn times(&self, other: &Self, evaluator: &mut Evaluator) -> Result<Self, Error> {
        let mut product = Self::default();
        for ([i, j], a) in &self.0 {
            for ([k, l], b) in &other.0 {
                let coefficient = evaluator.multiply(a, b)?;
                product.add_term([i + k, j + l], coefficient, evaluator)?;
            }
        }
        Ok(product)
    }

    fn add_term(
        &mut self,
        powers: Powers,
        c: Constant,
        evaluator: &mut Evaluator,
    ) -> Result<(), Error> {
        match self.0.iter_mut().find(|term| term.0 == powers) {
            Some((_, so_far)) => *so_far = evaluator.add(so_far, &c)?,
            None if powers[0] + powers[1] > HIGHEST_DEGREE => return Err(Error::HighDegree),
            None => self.0.push((powers, c)),
        }
        Ok(())
    }

    /// The terms that are not 0.
    pub(super) fn into_terms(
        self,
        evaluator: &mut Evaluator,
    ) -> Result<Vec<(Powers, Surd)>, Error> {
        let mut terms = Vec::with_capacity(self.0.len());
        for (powers, c) in self.0 {
            let c = evaluator.surd(c)?;
            if c != Surd::default() {
                terms.push((powers, c));
            }
        }
        Ok(terms)
    }

    pub(super) fn is_zero(&self, evaluator: &mut Evaluator) -> Result<bool, Error> {
        Ok(self.clone().into_terms(evaluator)?.is_empty())
    }
}
