//! Quadratic surds.

mod decimals;
mod field;
mod number;
mod operators;
mod power;
mod sign;
mod text;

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
    if parts.clone().all(Rational::is_integer) {
        return (values.map(|z| z.map(|part| part.numer().clone())), 1.into());
    }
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

    /// a² − b²d
    pub(crate) fn scalar_norm(&self) -> Scalar {
        self.a.squared().minus_product(&self.b.squared(), &scalar(&self.d))
    }

    pub(crate) fn scaled(&self, factor: &Scalar) -> Self {
        Self::in_field(self.a.times(factor), self.b.times(factor), &self.d)
    }

    /// About how many decimal digits the longest integer in it has. It is for estimates.
    pub fn digits(&self) -> f64 {
        self.a.digits().max(self.b.digits()).max(self.d.digits())
    }
}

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
