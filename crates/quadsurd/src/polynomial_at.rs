//! A Chebyshev polynomial at a surd, which needs the two crates that know them.

use quadsurd_cf::Surd;
use quadsurd_chebyshev::Family;
use quadsurd_ring::internal::{Profile, quadratic_product};
use quadsurd_ring::{Integer, Limits, Number, Rational, Residue, Ring};

use crate::error::Error;

/// a + b√d
#[derive(Clone, Debug, PartialEq)]
struct Quadratic<'a, R> {
    parts: [R; 2],
    d: &'a R,
}

impl<R: Ring> Ring for Quadratic<'_, R> {
    fn embed(&self, n: &Integer) -> Self {
        Self { parts: [self.d.embed(n), self.d.small(0)], d: self.d }
    }

    fn is_zero(&self) -> bool {
        self.parts.iter().all(R::is_zero)
    }

    fn digits(&self) -> f64 {
        let [a, b] = &self.parts;
        if b.is_zero() { a.digits() } else { a.digits().max(b.digits() + self.d.digits() / 2.0) }
    }

    fn is_bounded(&self) -> bool {
        self.d.is_bounded()
    }

    fn plus(self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (self.parts, &other.parts);
        Self { parts: [a.plus(c), b.plus(d)], d: self.d }
    }

    fn minus(self, other: &Self) -> Self {
        self.negated().plus(other).negated()
    }

    fn negated(self) -> Self {
        Self { parts: self.parts.map(R::negated), d: self.d }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            parts: quadratic_product(self.parts.each_ref(), other.parts.each_ref(), self.d),
            d: self.d,
        }
    }

    fn profile(&self) -> Profile<'_> {
        /// A product is four in the parts.
        const PRODUCTS: f64 = 4.0;
        let mut profile = self.parts[0].profile();
        profile.cost *= PRODUCTS;
        profile
    }
}

/// Member `k` of `family` at the surd `x`.
///
/// With a `modulus`, the result is a + b√d with a and b reduced, and `k` may have any size.
///
/// ```
/// use quadsurd::chebyshev::{Family, Form};
/// use quadsurd::{Limits, Surd, chebyshev_at};
///
/// let value = chebyshev_at(Family::U(Form::Plain), 3, &(Surd::sqrt_of(5) / 2), None, &Limits::default())?;
/// assert_eq!(value.to_string(), "3*sqrt(5)");
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn chebyshev_at(
    family: Family,
    k: impl Into<Integer>,
    x: &Surd,
    modulus: Option<&Residue>,
    limits: &Limits,
) -> Result<Surd, Error> {
    let (a, b, d) = x.parts();
    let radicand = d.map(|part| Rational::from(part));
    let [a, b] = match modulus {
        None => family.value(k, &Quadratic { parts: [a, b], d: &radicand }, limits)?.parts,
        Some(ring) => {
            let reduced = |n: &Number<Rational>| n.try_map(|part| ring.embed_rational(part));
            let x = Quadratic { parts: [reduced(&a)?, reduced(&b)?], d: &reduced(&radicand)? };
            family.value(k, &x, limits)?.parts.map(|n| n.map(|part| part.value().into()))
        }
    };
    Ok(Surd::from_parts(a, b, d))
}
