//! Polynomials with integer coefficients.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};

use quadsurd_ring::internal::{Fingerprint, verify};
use quadsurd_ring::{Error, Integer, Limits, Ring};
use quadsurd_syntax::internal::{Formula, Style};

use crate::estimate::{Outline, admit_composition, admit_horner};

/// A polynomial in x with integer coefficients. It prints as `4x^3 - 3x`.
///
/// `+`, `-` and `*` are the long methods, and like GMP's own they take no limits.
///
/// ```
/// use quadsurd_chebyshev::{Family, Form, Limits};
///
/// let limits = Limits::default();
/// let t = |k: i64| Family::T(Form::Plain).polynomial(k, &limits);
/// // Equation (8).
/// assert_eq!(t(2)?.compose(&t(3)?, &limits)?, t(6)?);
/// assert_eq!((&t(2)? * &t(1)?).to_string(), "2x^3 - x");
/// # Ok::<(), quadsurd_chebyshev::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// The last is not 0.
    coefficients: Vec<Integer>,
}

impl Polynomial {
    /// The polynomial with these coefficients, from degree 0 up.
    pub fn new<N: Into<Integer>>(coefficients: impl IntoIterator<Item = N>) -> Self {
        let mut coefficients: Vec<Integer> = coefficients.into_iter().map(N::into).collect();
        coefficients.truncate(coefficients.iter().rposition(|c| *c != 0).map_or(0, |top| top + 1));
        Self { coefficients }
    }

    /// The coefficients from degree 0 up. The zero polynomial has none.
    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// The degree, which the zero polynomial lacks.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The value at `x`, by Horner's rule.
    pub fn value<R: Ring>(&self, x: &R, limits: &Limits) -> Result<R, Error> {
        admit_horner(self.outline(), x, limits)?;
        let value = self.horner(x)?;
        verify(&[&value], || Some(vec![self.horner::<Fingerprint>(&x.fingerprint()?).ok()?]))?;
        Ok(value)
    }

    fn horner<R: Ring>(&self, x: &R) -> Result<R, Error> {
        self.coefficients
            .iter()
            .rev()
            .try_fold(x.small(0), |sum, c| Ok(x.try_embed(c)?.plus_product(&sum, x)))
    }

    /// `self(inner(x))`
    pub fn compose(&self, inner: &Self, limits: &Limits) -> Result<Self, Error> {
        admit_composition(self.outline(), inner.outline(), limits)?;
        let step = |sum: Self, c: &Integer| &(&sum * inner) + &Self::new([c]);
        Ok(self.coefficients.iter().rev().fold(Self::default(), step))
    }

    fn outline(&self) -> Outline {
        (
            self.coefficients.len() as f64,
            self.coefficients.iter().map(Ring::digits).fold(0.0, f64::max),
        )
    }

    /// Writes the polynomial, with `digits` writing the size of each coefficient. So they can be in
    /// another base, or abridged.
    pub fn write(
        &self,
        to: &mut dyn fmt::Write,
        digits: impl Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result,
    ) -> fmt::Result {
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let terms = terms.map(|(power, c)| (c, Formula::name("x").pow(power)));
        Style::plain(&digits).write_sum(to, terms)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Style::PLAIN.digits)
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(self.coefficients.into_iter().map(Neg::neg))
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), Integer::ZERO);
        sum.iter_mut().zip(&other.coefficients).for_each(|(sum, c)| *sum += c);
        Polynomial::new(sum)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other.clone()
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut product = vec![Integer::ZERO; self.coefficients.len()];
        product.extend(other.coefficients.iter().map(|_| Integer::ZERO));
        for (power, a) in self.coefficients.iter().enumerate() {
            for (sum, b) in product[power..].iter_mut().zip(&other.coefficients) {
                sum.add_assign(a * b);
            }
        }
        Polynomial::new(product)
    }
}

#[cfg(feature = "serde")]
mod json {
    use quadsurd_ring::Integer;
    use quadsurd_ring::json::text;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Polynomial;

    #[derive(Serialize, Deserialize)]
    struct Coefficient(#[serde(with = "text")] Integer);

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "Polynomial")]
    struct Stored {
        coefficients: Vec<Coefficient>,
    }

    impl Serialize for Polynomial {
        /// As `coefficients`, from degree 0 up.
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            Stored { coefficients: self.coefficients.iter().cloned().map(Coefficient).collect() }
                .serialize(to)
        }
    }

    impl<'de> Deserialize<'de> for Polynomial {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            Ok(Self::new(Stored::deserialize(from)?.coefficients.into_iter().map(|c| c.0)))
        }
    }
}
