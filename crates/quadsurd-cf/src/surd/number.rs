//! A surd as a number: its parts, its floor, its norm and trace, and the nearest double.

use std::hash::{Hash, Hasher};

use quadsurd_ring::{Gaussian, Integer, Number, Rational, Ring};

use super::power::integer_root;
use super::{Scalar, Surd, scalar};

/// The bits after the point that tell every double from the middles between them, and two more.
const DOUBLE_PLACES: usize = 1077;

impl Surd {
    /// a + b√d
    ///
    /// ```
    /// use quadsurd_cf::Surd;
    ///
    /// let x = Surd::new((1, 2), (1, 4), 52);
    /// assert_eq!(x.to_string(), "(1 + sqrt(13))/2");
    /// let (a, b, d) = x.parts();
    /// assert_eq!(format!("{a} {b} {d} {} {}", x.norm(), x.trace()), "1/2 1/2 13 -3 1");
    /// ```
    pub fn new(a: impl Into<Rational>, b: impl Into<Rational>, d: impl Into<Integer>) -> Self {
        Self::from_parts(Number::Real(a.into()), Number::Real(b.into()), Number::Real(d.into()))
    }

    /// a + b√d, where any of the three may be Gaussian.
    pub fn from_parts(a: Number<Rational>, b: Number<Rational>, d: Number) -> Self {
        let mut x = integer_root(d.into_gaussian()).scaled(&b.into_gaussian());
        x.a = x.a.plus(&a.into_gaussian());
        x
    }

    /// a, b and d as it prints them. They are real if it is, and b and d are 0 if it has no root.
    ///
    /// d is not factored, so it may keep the square of a number above 1000.
    pub fn parts(&self) -> (Number<Rational>, Number<Rational>, Number) {
        let Self { a, b, d } = self.tidied().into_owned();
        (self.number(a), self.number(b), self.number(d))
    }

    /// The value times its conjugate: a² − b²d.
    pub fn norm(&self) -> Number<Rational> {
        self.number(self.scalar_norm())
    }

    /// The value plus its conjugate: 2a.
    pub fn trace(&self) -> Number<Rational> {
        self.number(self.a.clone().plus(&self.a))
    }

    /// The greatest integer that is not above it, if it is real.
    pub fn floor(&self) -> Option<Integer> {
        self.is_real().then(|| self.scaled_floor(&1.into()).0)
    }

    /// The nearest double, with a tie going to the even one, if it is real.
    pub fn to_f64(&self) -> Option<f64> {
        self.is_real().then(|| self.nearest_double())
    }

    /// The nearest doubles to its real and imaginary parts.
    pub fn to_complex(&self) -> Gaussian<f64> {
        Gaussian::new(self.nearest_double(), self.imaginary_part_as_real().nearest_double())
    }

    fn nearest_double(&self) -> f64 {
        if self.real_sign().is_lt() {
            return -(-self).nearest_double();
        }
        let (scaled, exact) = self.scaled_floor(&(Integer::from(1) << DOUBLE_PLACES));
        // The last place of the least double is 3 bits up, and a double has 53.
        let dropped = scaled.significant_digits::<bool>().saturating_sub(53).max(3);
        let kept = Integer::from(&scaled >> dropped).to_u64_wrapping();
        let half = Integer::from(&scaled >> (dropped - 1)).is_odd();
        let is_tie =
            exact && scaled.find_one(0).is_some_and(|lowest| lowest as usize == dropped - 1);
        let rounded = kept + u64::from(half && (!is_tie || kept % 2 == 1));
        // The leading bit of the significand adds the last 1 to the exponent.
        f64::from_bits(
            (((dropped as u64 - 3).min(2047) << 52) + rounded).min(f64::INFINITY.to_bits()),
        )
    }

    fn number<R>(&self, z: Gaussian<R>) -> Number<R> {
        if self.is_real() { Number::Real(z.re) } else { z.into() }
    }
}

impl Hash for Surd {
    /// Of a and b²d, which no spelling changes.
    fn hash<H: Hasher>(&self, state: &mut H) {
        let square: Scalar = self.b.squared().times(&scalar(&self.d));
        (&self.a, square).hash(state);
    }
}
