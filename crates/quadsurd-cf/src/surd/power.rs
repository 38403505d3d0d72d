//! Roots and powers of surds.

use std::cmp::Ordering;

use quadsurd_ring::{Gaussian, Integer, Limits, Magnitude, Rational, Ring};
use rug::ops::Pow;

use super::{Scalar, Surd, divide, over_common_denominator};
use crate::Error;

/// `x·y` by GMP alone. What surds and walks compute is not checked modulo a prime, so it must not
/// come from the transform.
pub fn plain_product(x: &Gaussian, y: &Gaussian) -> Gaussian {
    let re = Integer::from(&x.re * &y.re) - &x.im * &y.im;
    Gaussian::new(re, Integer::from(&x.re * &y.im) + &x.im * &y.re)
}

/// re² + im², by GMP alone.
pub fn plain_norm(z: &Gaussian) -> Integer {
    Integer::from(z.re.square_ref()) + &z.im * &z.im
}

/// The principal square root of a Gaussian integer.
pub(super) fn integer_root(z: Gaussian) -> Surd {
    let one = Scalar::from_real(1.into());
    if z.im.is_zero() {
        return if z.re < 0 {
            integer_root(z.negated()).scaled(&Gaussian::new(0.into(), 1.into()))
        } else if z.re.is_perfect_square() {
            z.re.sqrt().into()
        } else {
            Surd::in_field(Scalar::default(), one, &z)
        };
    }
    let norm = plain_norm(&z);
    if !norm.is_perfect_square() {
        return Surd::in_field(Scalar::default(), one, &z);
    }
    // (z + |z|)² = z·k with k = 2(|z| + Re z), and Re(z + |z|) > 0.
    let sum = Gaussian::new(norm.sqrt() + z.re, z.im);
    let k = Integer::from(&sum.re * 2);
    let factor = sum.map(|part| Rational::from((part, &k)));
    integer_root(Gaussian::from_real(k)).scaled(&factor)
}

fn scalar_root(x: &Scalar) -> Surd {
    if x.re.is_integer() && x.im.is_integer() {
        return integer_root(x.map(|part| part.numer().clone()));
    }
    let ([z], n) = over_common_denominator([x]);
    let (z, n) =
        if n.is_perfect_square() { (z, n.sqrt()) } else { (z.map(|part| part.clone() * &n), n) };
    integer_root(z).scaled(&Gaussian::from_real(Rational::from((1, n))))
}

/// Refuses a value of about `digits` digits inside an expression.
pub(crate) fn admit(estimate: Magnitude, limits: &Limits) -> Result<(), Error> {
    let limit = limits.max_expression_digits;
    // The margin keeps rounding from refusing 10^limit.
    if estimate.get() > limit as f64 + 0.01 {
        return Err(Error::ValueTooLarge { estimate, limit });
    }
    Ok(())
}

impl Surd {
    /// The principal square root of the fraction `x`.
    ///
    /// ```
    /// use quadsurd_cf::Surd;
    ///
    /// assert_eq!(((1 + Surd::sqrt_of(13)) / 2).to_string(), "(1 + sqrt(13))/2");
    /// assert_eq!(Surd::sqrt_of(-8).to_string(), "2i*sqrt(2)");
    /// ```
    pub fn sqrt_of(x: impl Into<Rational>) -> Self {
        match x.into().into_numer_denom() {
            (p, q) if q == 1 => integer_root(Gaussian::new(p, Integer::new())),
            fraction => scalar_root(&Gaussian::from_real(fraction.into())),
        }
    }

    /// (1 + √5)/2
    pub(crate) fn golden_ratio() -> Self {
        let half = Scalar::from_real((1, 2).into());
        Self::in_field(half.clone(), half, &Gaussian::from_real(5.into()))
    }

    /// The principal square root, if it is quadratic: that of any fraction, or of 3 + 2√2.
    ///
    /// Its real part is positive, or is 0 with an imaginary part that is not negative.
    pub fn sqrt(&self) -> Result<Self, Error> {
        if self.b.is_zero() {
            return Ok(scalar_root(&self.a));
        }
        // If (u + v√d)² = a + b√d, then u² = (a ± √(a² − b²d))/2 and v = b/2u.
        let exact_root =
            |x: &Scalar| Some(scalar_root(x)).filter(|root| root.b.is_zero()).map(|root| root.a);
        let (two, norm) =
            (self.a.small(2), exact_root(&self.scalar_norm()).ok_or(Error::NotQuadratic)?);
        let u = [norm.clone().negated(), norm]
            .into_iter()
            .find_map(|norm| exact_root(&divide(&norm.plus(&self.a), &two).ok()?))
            .ok_or(Error::NotQuadratic)?;
        let v = divide(&self.b, &u.times(&two))?;
        let root = Self::in_field(u, v, &self.d);
        let side = root.real_sign().then_with(|| root.imaginary_part_as_real().real_sign());
        Ok(if side == Ordering::Less { -root } else { root })
    }

    /// −i·`self`, whose real part is the imaginary part of `self`.
    pub(crate) fn imaginary_part_as_real(&self) -> Self {
        self.scaled(&Gaussian::new(0.into(), (-1).into()))
    }

    /// `self` to any integer power, within `limits.max_expression_digits`. 0⁰ is 1.
    pub fn pow(&self, exponent: &Integer, limits: &Limits) -> Result<Self, Error> {
        if *exponent < 0 {
            return Self::from(1).try_div(self)?.pow(&Integer::from(-exponent), limits);
        }
        // Only 0 and roots of unity never grow. In degree 4, their orders divide 24.
        let exponent = match self.digits() < 2.0 && *exponent > 48 {
            true if self.pow(&25.into(), limits)? == *self => {
                Integer::from(exponent.mod_u(24) + 24)
            }
            _ => exponent.clone(),
        };
        if self.b.is_zero() && self.is_real() {
            admit(Magnitude::linear(&exponent, self.digits(), 0.0), limits)?;
            if let Some(exponent) = exponent.to_u32() {
                return Ok(self.a.re.clone().pow(exponent).into());
            }
        }
        let mut power = Self::from(1);
        for bit in (0..exponent.significant_bits()).rev() {
            // Once it has a few digits, each squaring that is left doubles them.
            let digits = power.a.digits().max(power.b.digits());
            if digits > 50.0 {
                admit(Magnitude::linear(&(Integer::from(2) << bit), digits, 0.0), limits)?;
            }
            power = power.try_mul(&power)?;
            if exponent.get_bit(bit) {
                power = power.try_mul(self)?;
            }
        }
        Ok(power)
    }

    /// The root of an odd `degree`, if this is that power of a fraction that is not negative.
    pub(crate) fn odd_root(&self, degree: &Integer) -> Result<Self, Error> {
        if !self.b.is_zero() || !self.is_real() || self.a.re < 0 {
            return Err(Error::NotQuadratic);
        }
        let exact = |n: &Integer| match degree.to_u32() {
            _ if *n <= 1 => Some(n.clone()),
            Some(degree) if degree <= n.significant_bits() => {
                let (root, rest) = n.clone().root_rem(Integer::new(), degree);
                rest.is_zero().then_some(root)
            }
            _ => None,
        };
        let parts = exact(self.a.re.numer()).zip(exact(self.a.re.denom()));
        Ok(Rational::from(parts.ok_or(Error::NotQuadratic)?).into())
    }
}
