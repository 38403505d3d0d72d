//! Quadratic surds and their field arithmetic.

mod decimals;
mod number;
mod operators;
mod power;
mod sign;
mod text;

use std::cmp::Ordering;

use quadsurd_ring::{Gaussian, Integer, Number, Rational, Ring};

use crate::Error;
pub(crate) use power::admit;
pub use power::{plain_norm, plain_product};
pub(crate) use sign::floor_twice_real_part;
pub use text::MinimalPolynomial;

/// An element of ℚ(i).
pub(crate) type Scalar = Gaussian<Rational>;

/// An exact number a + b√d, with a and b in ℚ(i), d a Gaussian integer, and √ the principal root.
///
/// The value decides everything, not its spelling: √8 equals 2√2, and (1 − i)√i is the real √2.
/// Real values are ordered.
///
/// `+`, `-`, `*` and `/` work with integers and fractions on either side. As with Rust's integers,
/// `/` panics if the divisor is 0. Two surds may have no quadratic sum or product, so those are
/// methods that can fail.
///
/// ```
/// use quadsurd_cf::Surd;
///
/// let x = (1 + Surd::sqrt_of(13)) / 2;
/// assert_eq!((x.floor().unwrap(), x.to_f64().unwrap()), (2.into(), 2.302775637731995));
///
/// let (a, b) = (Surd::sqrt_of(8), Surd::sqrt_of(18));
/// assert_eq!(a.try_add(&b)?.to_string(), "5*sqrt(2)");
/// assert!(a < b);
/// assert!(a.try_add(&Surd::sqrt_of(3)).is_err());
/// # Ok::<(), quadsurd_cf::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Surd {
    pub(crate) a: Scalar,
    pub(crate) b: Scalar,
    /// 0 when b is. Otherwise a positive non-square, or a Gaussian integer whose norm is no square.
    /// The other Gaussian radicands have a root in a field with a real radicand, and are rewritten.
    pub(crate) d: Gaussian,
}

/// The numerators of `values` over their least common denominator, which is positive.
pub fn over_common_denominator<const N: usize>(values: [&Scalar; N]) -> ([Gaussian; N], Integer) {
    let parts = values.iter().flat_map(|z| [&z.re, &z.im]);
    let denominator = parts.fold(Integer::from(1), |lcm, x| lcm.lcm(x.denom()));
    let scale = |x: &Rational| Integer::from(denominator.div_exact_ref(x.denom())) * x.numer();
    (values.map(|z| z.map(scale)), denominator)
}

pub(crate) fn scalar(z: &Gaussian) -> Scalar {
    z.map(|part| Rational::from(part))
}

pub(crate) fn divide(x: &Scalar, y: &Scalar) -> Result<Scalar, Error> {
    if y.is_zero() {
        Err(Error::DivisionByZero)
    } else if y.im.is_zero() {
        Ok(x.map(|part| Rational::from(part / &y.re)))
    } else {
        divide(&x.times(&y.clone().conjugate()), &Gaussian::from_real(y.norm()))
    }
}

impl Surd {
    fn in_field(a: Scalar, b: Scalar, d: &Gaussian) -> Self {
        let d = if b.is_zero() { Gaussian::default() } else { d.clone() };
        Self { a, b, d }
    }

    /// Whether the value is real.
    pub fn is_real(&self) -> bool {
        self.a.im.is_zero() && self.b.im.is_zero() && self.d.im.is_zero()
    }

    /// The value as a fraction, real or Gaussian, if it has no root in it.
    pub fn to_rational(&self) -> Option<Number<Rational>> {
        self.b.is_zero().then(|| match self.is_real() {
            true => Number::Real(self.a.re.clone()),
            false => Number::Gaussian(self.a.clone()),
        })
    }

    /// The value as an integer, real or Gaussian, if it is one.
    pub fn to_integer(&self) -> Option<Number> {
        self.to_rational()?.try_map(|x| x.is_integer().then(|| x.numer().clone()).ok_or(())).ok()
    }

    /// a − b√d: the other root of the minimal polynomial.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self::in_field(self.a.clone(), self.b.clone().negated(), &self.d)
    }

    /// `self + other`, if the two lie in one field.
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        let (b, other_b, d) = self.in_one_field(other).ok_or(Error::NotQuadratic)?;
        Ok(Self::in_field(self.a.clone().plus(&other.a), b.plus(&other_b), d))
    }

    /// `self − other`, if the two lie in one field.
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.try_add(&-other.clone())
    }

    /// `self · other`, if the two lie in one field or are both multiples of a root, as √2 and √3 are.
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        match self.in_one_field(other) {
            Some((b, other_b, d)) => Ok(Self::in_field(
                self.a.times(&other.a).plus_product(&b.times(&other_b), &scalar(d)),
                self.a.times(&other_b).plus_product(&b, &other.a),
                d,
            )),
            None if self.a.is_zero() && other.a.is_zero() => {
                Ok(product_of_roots(&self.d, &other.d).scaled(&self.b.times(&other.b)))
            }
            None => Err(Error::NotQuadratic),
        }
    }

    /// `self / other`, wherever [`try_mul`](Self::try_mul) works and `other` is not 0.
    pub fn try_div(&self, other: &Self) -> Result<Self, Error> {
        if other.b.is_zero() {
            return Ok(Self::in_field(
                divide(&self.a, &other.a)?,
                divide(&self.b, &other.a)?,
                &self.d,
            ));
        }
        self.try_mul(&other.conjugate())?.try_div(&other.scalar_norm().into())
    }

    /// a² − b²d
    pub(crate) fn scalar_norm(&self) -> Scalar {
        self.a.squared().minus_product(&self.b.squared(), &scalar(&self.d))
    }

    pub(crate) fn scaled(&self, factor: &Scalar) -> Self {
        Self::in_field(self.a.times(factor), self.b.times(factor), &self.d)
    }

    /// The digits of the longest integer in it.
    #[doc(hidden)]
    pub fn digits(&self) -> f64 {
        self.a.digits().max(self.b.digits()).max(self.d.digits())
    }

    /// Both coefficients of one root, and its radicand. √d and √e share a field when d·e is a square.
    fn in_one_field<'a>(&'a self, other: &'a Self) -> Option<(Scalar, Scalar, &'a Gaussian)> {
        if self.d == other.d || other.b.is_zero() {
            return Some((self.b.clone(), other.b.clone(), &self.d));
        }
        if self.b.is_zero() || other.d.digits() < self.d.digits() {
            let (other_b, b, d) = other.in_one_field(self)?;
            return Some((b, other_b, d));
        }
        // √e = (√d·√e / d)·√d
        let product = product_of_roots(&self.d, &other.d);
        let ratio = divide(&product.a, &scalar(&self.d)).ok().filter(|_| product.b.is_zero())?;
        Some((self.b.clone(), other.b.times(&ratio), &self.d))
    }
}

/// √d·√e, which is √(d·e) or its negative. Neither radicand is 0 or negative.
fn product_of_roots(d: &Gaussian, e: &Gaussian) -> Surd {
    let product = power::plain_product(d, e);
    // The arguments add up past the branch cut when both are on one side and the product is not.
    // The cut itself belongs to the upper side.
    let wraps = match (d.im.cmp0(), e.im.cmp0()) {
        (Ordering::Greater, Ordering::Greater) => product.im < 0,
        (Ordering::Less, Ordering::Less) => product.im >= 0,
        _ => false,
    };
    let root = power::integer_root(product);
    if wraps { -root } else { root }
}

impl PartialEq for Surd {
    fn eq(&self, other: &Self) -> bool {
        self.a == other.a && self.in_one_field(other).is_some_and(|(b, other_b, _)| b == other_b)
    }
}

impl Eq for Surd {}

impl From<Scalar> for Surd {
    fn from(a: Gaussian<Rational>) -> Self {
        Self { a, ..Self::default() }
    }
}

impl From<Rational> for Surd {
    fn from(x: Rational) -> Self {
        Gaussian::from_real(x).into()
    }
}

impl From<Number> for Surd {
    fn from(n: Number) -> Self {
        scalar(&n.into_gaussian()).into()
    }
}

impl From<Integer> for Surd {
    fn from(n: Integer) -> Self {
        Rational::from(n).into()
    }
}

impl From<i64> for Surd {
    fn from(n: i64) -> Self {
        Rational::from(n).into()
    }
}
