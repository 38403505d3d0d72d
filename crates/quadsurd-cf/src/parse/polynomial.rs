//! Polynomials in two unknowns, which is what every expression is read as.

use super::value::{Arithmetic, Constant};
use crate::Error;

/// Higher powers may cancel, as in (x + 1)³ − x³, so they are kept up to this degree.
pub(super) const HIGHEST_DEGREE: u32 = 12;

/// A constant, and the coefficients of the other powers of the two unknowns.
#[derive(Clone, Debug)]
pub(super) struct Polynomial {
    pub(super) constant: Constant,
    pub(super) terms: Vec<([u32; 2], Constant)>,
}

impl<C: Into<Constant>> From<C> for Polynomial {
    fn from(constant: C) -> Self {
        Self { constant: constant.into(), terms: Vec::new() }
    }
}

impl Polynomial {
    /// The first unknown, or else the second.
    pub(super) fn unknown(is_first: bool) -> Self {
        let powers = [u32::from(is_first), u32::from(!is_first)];
        Self { constant: 0.into(), terms: vec![(powers, 1.into())] }
    }

    pub(super) fn negated(self) -> Self {
        let terms = self.terms.into_iter().map(|(powers, c)| (powers, c.negated())).collect();
        Self { constant: self.constant.negated(), terms }
    }

    pub(super) fn plus(mut self, other: &Self, arithmetic: &mut Arithmetic) -> Result<Self, Error> {
        self.constant = arithmetic.add(&self.constant, &other.constant)?;
        for (powers, c) in &other.terms {
            self.add_term(*powers, c.clone(), arithmetic)?;
        }
        Ok(self)
    }

    pub(super) fn times(&self, other: &Self, arithmetic: &mut Arithmetic) -> Result<Self, Error> {
        let mut product = Self::from(arithmetic.multiply(&self.constant, &other.constant)?);
        for (first, a) in self.all_terms() {
            for (second, b) in other.all_terms() {
                let powers = [first[0] + second[0], first[1] + second[1]];
                if powers != [0, 0] {
                    product.add_term(powers, arithmetic.multiply(a, b)?, arithmetic)?;
                }
            }
        }
        Ok(product)
    }

    fn all_terms(&self) -> impl Iterator<Item = ([u32; 2], &Constant)> {
        self.terms.iter().map(|(powers, c)| (*powers, c)).chain([([0, 0], &self.constant)])
    }

    fn add_term(
        &mut self,
        powers: [u32; 2],
        coefficient: Constant,
        arithmetic: &mut Arithmetic,
    ) -> Result<(), Error> {
        match self.terms.iter_mut().find(|term| term.0 == powers) {
            Some((_, sum)) => *sum = arithmetic.add(sum, &coefficient)?,
            None if powers[0] + powers[1] > HIGHEST_DEGREE => return Err(Error::HighDegree),
            None => self.terms.push((powers, coefficient)),
        }
        Ok(())
    }
}
