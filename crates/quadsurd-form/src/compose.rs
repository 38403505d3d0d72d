//! Composition, and powers.
//!
//! The form (a, b, c) with a > 0 stands for the ideal [a, (b + √Δ)/2]. With s = (b₁ + b₂)/2 and
//! d = gcd(a₁, a₂, s) = X·a₁ + Y·a₂ + Z·s, the product of two is d times that of (v₁v₂, b₂ + 2v₂K),
//! where vᵢ = aᵢ/d and K ≡ Y·(s − b₂) − Z·c₂ (mod v₁).

use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Stage};

use crate::estimate::admit_compositions;
use crate::euclid::bits;
use crate::ideals::Ideal;
use crate::nucomp::{WORD_BITS, WordForm, nucomp};
use crate::reduce::Walk;
use crate::{Error, Form};

/// The product of two ideals, not reduced. One of them is invertible.
pub(crate) fn compose_schoolbook([a1, b1]: [&Integer; 2], [a2, b2, c2]: [&Integer; 3]) -> Ideal {
    let s = Integer::from(b1 + b2) >> 1u32;
    let (mut d, y): (Integer, Integer) = a2.extended_gcd_ref(a1).into();
    let mut k = y * Integer::from(&s - b2);
    if d != 1 {
        let (scale, z);
        (d, scale, z) = d.extended_gcd(s, Integer::new());
        k = k * scale - z * c2;
    }
    let [v1, v2] = [a1, a2].map(|a| Integer::from(a.div_exact_ref(&d)));
    Ideal { f: d, b: k.rem_euc(&v1) * &v2 * 2u32 + b2, a: v1 * v2 }
}

/// The product of two reduced forms with a > 0, as another.
fn multiply(x: &Form, y: &Form, discriminant: &Integer, limits: &Limits) -> Result<Form, Error> {
    let (a, b) = if bits(discriminant) <= WORD_BITS {
        let product =
            nucomp(WordForm::new(x), WordForm::new(y), discriminant.to_f64().abs().sqrt());
        (product.a.into(), product.b.into())
    } else {
        let Ideal { a, b, .. } = compose_schoolbook([&x.0[0], &x.0[1]], y.0.each_ref());
        (a, b)
    };
    Walk::reduce(&a, &b, discriminant, limits)?.form.with_positive_a()
}

impl Form {
    /// This reduced form, or the next in its cycle.
    fn with_positive_a(self) -> Result<Self, Error> {
        if self.0[0] > 0 { Ok(self) } else { Ok(self.step()?.form) }
    }

    /// A reduced form of its class with a > 0, if the class is in the group.
    fn in_group(&self, limits: &Limits) -> Result<Self, Error> {
        if self.content() != 1 {
            return Err(Error::NotPrimitive);
        }
        if self.0[0] < 0 && self.discriminant() < 0 {
            return Err(Error::NegativeDefinite);
        }
        self.reduce(limits)?.form.with_positive_a()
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
        let (x, y) = (self.in_group(limits)?, other.in_group(limits)?);
        admit_compositions(1, &discriminant, limits)?;
        multiply(&x, &y, &discriminant, limits)
    }

    /// A reduced form of its class to the power `exponent`, which is any integer.
    ///
    /// It is a form that [`compose`](Self::compose) takes. Costs O(log |`exponent`|) compositions.
    pub fn pow(&self, exponent: impl Into<Integer>, limits: &Limits) -> Result<Self, Error> {
        let (exponent, discriminant) = (exponent.into(), self.discriminant());
        if exponent == 0 {
            return self.compose(&self.inverse(), limits);
        }
        let base = if exponent < 0 { self.inverse() } else { self.clone() };
        let base = base.in_group(limits)?;
        let (exponent, length) = (exponent.as_abs(), bits(&exponent));
        admit_compositions(2 * length, &discriminant, limits)?;
        let mut power = base.clone();
        for (done, bit) in (0..length - 1).rev().enumerate() {
            limits.report(Stage::Doubling, done as u64, length as u64)?;
            power = multiply(&power, &power, &discriminant, limits)?;
            if exponent.get_bit(bit as u32) {
                power = multiply(&power, &base, &discriminant, limits)?;
            }
        }
        Ok(power)
    }
}
