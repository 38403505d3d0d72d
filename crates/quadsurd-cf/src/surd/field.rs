//! Sums, products and equality of two surds, however each spells its field.

use std::cmp::Ordering;

use quadsurd_ring::{Gaussian, Ring};

use super::power::{integer_root, plain_product};
use super::{Scalar, Surd, divide, scalar};
use crate::Error;

impl Surd {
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
    let product = plain_product(d, e);
    // The arguments add up past the branch cut when both are on one side and the product is not.
    // The cut itself belongs to the upper side.
    let wraps = match (d.im.cmp0(), e.im.cmp0()) {
        (Ordering::Greater, Ordering::Greater) => product.im < 0,
        (Ordering::Less, Ordering::Less) => product.im >= 0,
        _ => false,
    };
    let root = integer_root(product);
    if wraps { -root } else { root }
}

impl PartialEq for Surd {
    fn eq(&self, other: &Self) -> bool {
        self.a == other.a && self.in_one_field(other).is_some_and(|(b, other_b, _)| b == other_b)
    }
}

impl Eq for Surd {}
