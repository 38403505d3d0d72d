//! Composition and powers of forms of any length, each in the narrowest numbers that hold it.

use quadsurd_ring::internal::bits;
use quadsurd_ring::{Integer, Limits, Ring};

use crate::estimate::{admit_composition, admit_power};
use crate::nucomp::nucomp;
use crate::power::sliding_window;
use crate::reduce::Walk;
use crate::words::{DOUBLE_WORD_BITS, IndefiniteGroup};
use crate::{Error, Form, WordForm};

/// The product of two reduced forms with a > 0, as another.
fn long_product(
    x: &Form,
    y: &Form,
    discriminant: &Integer,
    limits: &Limits,
) -> Result<Form, Error> {
    let walk = Walk::without_matrix(nucomp(x, y, discriminant, limits)?);
    Ok(walk.reduced(discriminant).with_positive_a(discriminant))
}

impl Walk {
    /// Its reduced form, or the next in the cycle.
    fn with_positive_a(mut self, discriminant: &Integer) -> Form {
        if self.form.0[0] < 0 {
            self.step(&mut self.form.quotient(discriminant));
        }
        self.form
    }
}

impl Form {
    /// A reduced form of its class with a > 0, if the class is in the group of its `discriminant`.
    pub(crate) fn in_group(&self, discriminant: &Integer, limits: &Limits) -> Result<Self, Error> {
        if self.content() != 1 {
            return Err(Error::NotPrimitive);
        }
        if self.0[0] < 0 && *discriminant < 0 {
            return Err(Error::NegativeDefinite);
        }
        Ok(Walk::without_matrix(self.reduced(discriminant, limits)?).with_positive_a(discriminant))
    }

    /// A reduced form of the product of the two classes.
    ///
    /// Both forms are primitive, of one discriminant, and positive if they are definite. Costs
    /// O(n²) for coefficients of n words.
    pub fn compose(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        let discriminant = self.discriminant();
        if other.discriminant() != discriminant {
            return Err(Error::DifferentDiscriminants);
        }
        admit_composition(discriminant.digits(), limits)?;
        let (x, y) =
            (self.in_group(&discriminant, limits)?, other.in_group(&discriminant, limits)?);
        if bits(&discriminant) > DOUBLE_WORD_BITS {
            return long_product(&x, &y, &discriminant, limits);
        }
        if discriminant > 0 {
            return Ok(IndefiniteGroup::new(&discriminant).compose(&x, &y));
        }
        let [x, y] = [x, y].map(|form| WordForm::of_reduced(&form, &discriminant));
        Ok(x.times(&y).into())
    }

    /// A reduced form of its class to the power `exponent`, which is any integer.
    ///
    /// It is a form that [`compose`](Self::compose) takes. Costs O(log |`exponent`|) compositions.
    pub fn pow(&self, exponent: impl Into<Integer>, limits: &Limits) -> Result<Self, Error> {
        self.power(&exponent.into(), limits)
    }

    fn power(&self, exponent: &Integer, limits: &Limits) -> Result<Self, Error> {
        let discriminant = self.discriminant();
        if discriminant < 0 && bits(&discriminant) <= DOUBLE_WORD_BITS {
            return Ok(WordForm::new(self, limits)?.pow(exponent, limits)?.into());
        }
        admit_power(exponent, discriminant.digits(), limits)?;
        let base = if *exponent < 0 { &self.inverse() } else { self };
        let base = base.in_group(&discriminant, limits)?;
        let power = if bits(&discriminant) <= DOUBLE_WORD_BITS {
            IndefiniteGroup::new(&discriminant).power(&base, exponent, limits)?
        } else {
            let multiply = |x: &Self, y: &Self| long_product(x, y, &discriminant, limits);
            sliding_window(base, exponent, &multiply, limits)?
        };
        match power {
            Some(power) => Ok(power),
            None => Self::principal(&discriminant),
        }
    }
}
