//! Exact signs, floors and order.

use std::cmp::Ordering;

use quadsurd_ring::{Gaussian, Integer, Ring};

use super::power::{plain_norm, plain_product};
use super::{Surd, over_common_denominator};

/// The sign of u + v√n, for n ≥ 0.
fn sign_with_root(u: &Integer, v: &Integer, n: &Integer) -> Ordering {
    let (first, second) = (u.cmp0(), if n.is_zero() { Ordering::Equal } else { v.cmp0() });
    if first != second.reverse() {
        return first.then(second);
    }
    let larger = Integer::from(u.square_ref()).cmp(&(Integer::from(v.square_ref()) * n));
    if first == Ordering::Less { larger.reverse() } else { larger }
}

/// ⌊2·Re(z√d)⌋, and whether that is its exact value. `d` is not a negative integer.
///
/// With w = z√d and w² = E, (2·Re w)² = 2|E| + 2·Re E. Floors pass through both square roots.
pub(crate) fn floor_twice_real_part(z: &Gaussian, d: &Gaussian) -> (Integer, bool) {
    let (square, whole, sign) = if d.im.is_zero() {
        (Integer::from(z.re.square_ref()) * &d.re * 4, true, z.re.cmp0())
    } else {
        let zd = plain_product(z, d);
        let e = plain_product(z, &zd);
        let (modulus, rest) = (plain_norm(&e) * 4u32).sqrt_rem(Integer::new());
        // √d is a positive multiple of d + |d|.
        (modulus + e.re * 2u32, rest.is_zero(), sign_with_root(&zd.re, &z.re, &plain_norm(d)))
    };
    let (size, rest) = Integer::sqrt_rem(square, Integer::new());
    let exact = whole && rest.is_zero();
    (if sign == Ordering::Less { -size - u32::from(!exact) } else { size }, exact)
}

impl Surd {
    /// ⌊`scale`·Re x⌋, and whether that is its exact value.
    pub(crate) fn scaled_floor(&self, scale: &Integer) -> (Integer, bool) {
        let ([a, b], c) = over_common_denominator([&self.a, &self.b]);
        let (root, exact) = floor_twice_real_part(&b.map(|part| part.clone() * scale), &self.d);
        let (floor, rest) = (a.re * scale * 2u32 + root).div_rem_floor(c * 2u32);
        (floor, exact && rest.is_zero())
    }

    /// The sign of the real part.
    pub(crate) fn real_sign(&self) -> Ordering {
        let (of_a, of_b) = (self.a.re.cmp0(), self.b.re.cmp0());
        if self.d.im.is_zero() && of_a != of_b.reverse() {
            return of_a.then(of_b);
        }
        let (floor, exact) = self.scaled_floor(&Integer::from(1));
        floor.cmp0().then(if exact { Ordering::Equal } else { Ordering::Greater })
    }

    /// How a real value compares with p/q, for q > 0. It takes no gcd of the two.
    #[doc(hidden)]
    pub fn cmp_fraction(&self, p: &Integer, q: &Integer) -> Ordering {
        let ([a, b], c) = over_common_denominator([&self.a, &self.b]);
        sign_with_root(&(a.re * q - c * p), &(b.re * q), &self.d.re)
    }
}

impl PartialOrd for Surd {
    /// Any two real values are ordered, in different fields too. Others are only equal or not.
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if !self.is_real() || !other.is_real() {
            return (self == other).then_some(Ordering::Equal);
        }
        // Compare x = self − other.a with y = other.b·√d, by their squares if their signs agree.
        let x = Self::in_field(self.a.clone().minus(&other.a), self.b.clone(), &self.d);
        let (x_sign, y_sign) = (x.real_sign(), other.b.re.cmp0());
        if x_sign != y_sign {
            return Some(x_sign.cmp(&y_sign));
        }
        let y_squared = Self::from(other.b.re.squared() * &other.d.re);
        let larger = x.try_mul(&x).ok()?.try_sub(&y_squared).ok()?.real_sign();
        Some(if x_sign == Ordering::Less { larger.reverse() } else { larger })
    }
}
