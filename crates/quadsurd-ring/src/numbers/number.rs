//! A number that is real or Gaussian, whichever the input turned out to need.

use std::fmt;

use rug::Integer;

use super::gaussian::{Gaussian, Parts, sums_by_parts, trick_pays};
use crate::check::fingerprint::Fingerprint;
use crate::ring::{Product, Profile, Ring, each_combination, each_sum, words};
use crate::thresholds::GAUSSIAN_TRICK;

/// A real or a Gaussian number over the ring `R`.
///
/// Terms and convergents have this type, because text decides at run time which they are. An
/// operation is Gaussian if either operand is. Equality compares values, so `3` equals `3+0i`.
///
/// ```
/// use quadsurd_ring::{Gaussian, Integer, Number, Ring};
///
/// let two = Number::from(2);
/// let i = Number::from(Gaussian::new(Integer::from(0), Integer::from(1)));
/// assert_eq!(two.times(&i).to_string(), "2i");
/// assert_eq!(*two.squared().re(), 4);
/// ```
#[derive(Clone, Debug)]
pub enum Number<R = Integer> {
    /// A number with no imaginary part.
    Real(R),
    /// A number with both parts, of which either may be 0.
    Gaussian(Gaussian<R>),
}

impl<R> Number<R> {
    /// The real part.
    pub fn re(&self) -> &R {
        self.parts().0
    }

    /// The imaginary part, if this is a Gaussian number.
    pub fn im(&self) -> Option<&R> {
        self.parts().1
    }

    /// Applies `change` to each part.
    pub fn map<S>(&self, mut change: impl FnMut(&R) -> S) -> Number<S> {
        Number::from_parts((change(self.re()), self.im().map(change)))
    }

    /// Applies `change` to each part, and stops at its first error.
    pub fn try_map<S, E>(
        &self,
        mut change: impl FnMut(&R) -> Result<S, E>,
    ) -> Result<Number<S>, E> {
        Ok(Number::from_parts((change(self.re())?, self.im().map(change).transpose()?)))
    }

    /// The real part, and the imaginary part if there is one.
    pub fn into_parts(self) -> (R, Option<R>) {
        match self {
            Self::Real(re) => (re, None),
            Self::Gaussian(Gaussian { re, im }) => (re, Some(im)),
        }
    }

    fn parts(&self) -> Parts<'_, R> {
        match self {
            Self::Real(re) => (re, None),
            Self::Gaussian(z) => z.parts(),
        }
    }

    fn from_parts((re, im): (R, Option<R>)) -> Self {
        match im {
            None => Self::Real(re),
            Some(im) => Self::Gaussian(Gaussian::new(re, im)),
        }
    }
}

impl<R: Ring> Number<R> {
    /// The same value with both parts.
    pub fn into_gaussian(self) -> Gaussian<R> {
        match self {
            Self::Real(re) => Gaussian::from_real(re),
            Self::Gaussian(z) => z,
        }
    }
}

impl<R: Ring> Ring for Number<R> {
    /// Real or Gaussian as `self` is.
    fn embed(&self, n: &Integer) -> Self {
        Self::from_parts((self.re().embed(n), self.im().map(|im| im.small(0))))
    }

    fn is_zero(&self) -> bool {
        self.re().is_zero() && self.im().is_none_or(R::is_zero)
    }

    fn digits(&self) -> f64 {
        self.re().digits().max(self.im().map_or(0.0, R::digits))
    }

    fn is_bounded(&self) -> bool {
        self.re().is_bounded()
    }

    fn plus(self, other: &Self) -> Self {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => Self::Real(a.plus(b)),
            (Self::Gaussian(a), Self::Real(b)) => Gaussian::new(a.re.plus(b), a.im).into(),
            (a, Self::Gaussian(b)) => a.into_gaussian().plus(b).into(),
        }
    }

    fn minus(self, other: &Self) -> Self {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => Self::Real(a.minus(b)),
            (a, b) => a.negated().plus(b).negated(),
        }
    }

    fn negated(self) -> Self {
        let (re, im) = self.into_parts();
        Self::from_parts((re.negated(), im.map(R::negated)))
    }

    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => Self::Real(a.times(b)),
            (Self::Gaussian(a), Self::Gaussian(b)) => a.times(b).into(),
            (Self::Real(a), z) | (z, Self::Real(a)) => z.map(|part| part.times(a)),
        }
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        match (self, a, b) {
            (Self::Real(sum), Self::Real(a), Self::Real(b)) => Self::Real(sum.plus_product(a, b)),
            (sum, Self::Gaussian(a), Self::Gaussian(b)) => {
                sum.into_gaussian().plus_product(a, b).into()
            }
            (sum, a, b) => a.times(b).plus(&sum),
        }
    }

    fn minus_product(self, a: &Self, b: &Self) -> Self {
        self.negated().plus_product(a, b).negated()
    }

    fn sums(sums: &[&[Product<'_, Self>]]) -> Vec<Self> {
        let by_trick = |term: &Product<Self>| matches!((term.left, term.right), (Self::Gaussian(a), Self::Gaussian(b)) if trick_pays(a, b));
        let terms = || sums.iter().copied().flatten();
        let is_short =
            |term: &Product<Self>| words(term.left).max(words(term.right)) < GAUSSIAN_TRICK.start;
        if terms().all(is_short) || terms().any(by_trick) {
            return each_sum(sums);
        }
        sums_by_parts(sums, Self::parts).into_iter().map(Self::from_parts).collect()
    }

    fn combined_squares(pair: [Self; 2], rows: &[[Self; 2]], digits: usize) -> Vec<Self> {
        if pair.iter().chain(rows.as_flattened()).any(|x| x.im().is_some()) {
            return each_combination(pair, rows);
        }
        let rows: Vec<[R; 2]> =
            rows.iter().map(|[x, y]| [x.re().clone(), y.re().clone()]).collect();
        let [a, b] = pair;
        let sums = R::combined_squares([a.into_parts().0, b.into_parts().0], &rows, digits);
        sums.into_iter().map(Self::Real).collect()
    }

    fn profile(&self) -> Profile<'_> {
        match self {
            Self::Real(re) => re.profile(),
            Self::Gaussian(z) => z.profile(),
        }
    }

    fn exact_quotient(self, divisor: &Self) -> Option<Self> {
        match (self, divisor) {
            (Self::Real(re), Self::Real(divisor)) => re.exact_quotient(divisor).map(Self::Real),
            _ => None,
        }
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
        match self {
            Self::Real(re) => re.fingerprint(),
            Self::Gaussian(z) => z.fingerprint(),
        }
    }
}

impl<R: Ring> PartialEq for Number<R> {
    fn eq(&self, other: &Self) -> bool {
        self.re() == other.re()
            && match (self.im(), other.im()) {
                (Some(a), Some(b)) => a == b,
                (a, b) => a.or(b).is_none_or(R::is_zero),
            }
    }
}

impl<R: Ring + Eq> Eq for Number<R> {}

impl<R> From<Gaussian<R>> for Number<R> {
    fn from(z: Gaussian<R>) -> Self {
        Self::Gaussian(z)
    }
}

impl From<Integer> for Number {
    fn from(n: Integer) -> Self {
        Self::Real(n)
    }
}

impl From<i64> for Number {
    fn from(n: i64) -> Self {
        Self::Real(Integer::from(n))
    }
}

impl<R: Ring + fmt::Display> fmt::Display for Number<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real(re) => fmt::Display::fmt(re, f),
            Self::Gaussian(z) => fmt::Display::fmt(z, f),
        }
    }
}
