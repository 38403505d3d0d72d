//! The form, its values, and a change of its unknowns.

use std::fmt;

use quadsurd_matrix::Matrix;
use quadsurd_ring::Integer;

use crate::Error;

/// ax² + bxy + cy², whose discriminant Δ = b² − 4ac is not 0.
///
/// It is definite if Δ < 0, and indefinite if Δ > 0. Equality compares the coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Form(pub(crate) [Integer; 3]);

impl Form {
    /// `a`·x² + `b`·xy + `c`·y²
    pub fn new(
        a: impl Into<Integer>,
        b: impl Into<Integer>,
        c: impl Into<Integer>,
    ) -> Result<Self, Error> {
        let form = Self([a.into(), b.into(), c.into()]);
        if form.discriminant() == 0 { Err(Error::Degenerate) } else { Ok(form) }
    }

    /// a, b and c.
    pub fn coefficients(&self) -> &[Integer; 3] {
        &self.0
    }

    /// b² − 4ac
    pub fn discriminant(&self) -> Integer {
        let [a, b, c] = &self.0;
        Integer::from(a * c) * -4 + b * b
    }

    /// The greatest common divisor of the coefficients. The form is primitive if it is 1.
    pub fn content(&self) -> Integer {
        let [a, b, c] = &self.0;
        Integer::from(a.gcd_ref(b)).gcd(c)
    }

    /// The value at (`x`, `y`).
    pub fn at(&self, x: &Integer, y: &Integer) -> Integer {
        let [a, b, c] = &self.0;
        (Integer::from(a * x) + b * y) * x + Integer::from(c * y) * y
    }

    /// F(px + qy, rx + sy), for the `matrix` with rows (p, q) and (r, s), which is not singular.
    pub fn transform(&self, matrix: &Matrix) -> Result<Self, Error> {
        let [p, q, r, s] = matrix.entries();
        let (a, c) = (self.at(p, r), self.at(q, s));
        let b = self.at(&(p + q).into(), &(r + s).into()) - &a - &c;
        Self::new(a, b, c)
    }

    /// (a, −b, c), whose class is the inverse of this one's.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let [a, b, c] = self.0.clone();
        Self([a, -b, c])
    }

    /// The form over `divisor`, which divides its content.
    pub(crate) fn divided(&self, divisor: &Integer) -> Self {
        Self(self.0.each_ref().map(|n| n.div_exact_ref(divisor).into()))
    }
}

impl fmt::Display for Form {
    /// As `(a, b, c)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c] = &self.0;
        write!(f, "({a}, {b}, {c})")
    }
}
