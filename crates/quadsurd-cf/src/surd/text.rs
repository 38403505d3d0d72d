//! How a surd is shown: its closed form and minimal polynomial.

use std::borrow::Cow;
use std::fmt;

use quadsurd_ring::{Gaussian, Integer, Number, Rational, Ring};
use quadsurd_syntax::internal::{Formula, Spacing, Times};
use rug::ops::Pow;

use super::{Surd, over_common_denominator, plain_product};

/// Squares of numbers below this are taken out of a radicand for display.
const TIDY_BELOW: u32 = 1000;

/// The minimal polynomial of a [`Surd`], over ℚ for a real one and over ℚ(i) otherwise.
///
/// It is scaled so that its leading coefficient is the least positive integer that makes them all
/// integral. It prints as `x^2 - x - 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MinimalPolynomial {
    coefficients: Vec<Number>,
}

impl MinimalPolynomial {
    /// The two or three coefficients, from degree 0 up.
    pub fn coefficients(&self) -> &[Number] {
        &self.coefficients
    }
}

impl fmt::Display for MinimalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(power, c): (usize, &Number)| {
            term(c.clone().into_gaussian(), Formula::name("x").pow(power), Times::Implied)
        };
        Formula::sum(self.coefficients.iter().enumerate().rev().map(term)).fmt(f)
    }
}

/// As `3-2i`.
fn gaussian(Gaussian { re, im }: Gaussian) -> Formula {
    Formula::spaced_sum([(re, Formula::ONE), (im, Formula::name("i"))], Spacing::Tight)
}

/// `c`·`symbol` as a term of a sum, which takes an integer for its coefficient.
fn term(c: Gaussian, symbol: Formula, times: Times) -> (Integer, Formula) {
    if c.im.is_zero() {
        (c.re, symbol)
    } else if c.re.is_zero() {
        (c.im, Formula::product([Formula::name("i"), symbol], times))
    } else {
        (1.into(), Formula::product([gaussian(c), symbol], times))
    }
}

/// The same, over the greatest integer that divides them all. The last is positive.
fn primitive(mut coefficients: [Gaussian; 3]) -> [Gaussian; 3] {
    let [constant, linear, leading] = &coefficients;
    let parts = [&linear.re, &linear.im, &constant.re, &constant.im];
    let content = parts.into_iter().fold(leading.re.clone(), Integer::gcd);
    for Gaussian { re, im } in &mut coefficients {
        re.div_exact_mut(&content);
        im.div_exact_mut(&content);
    }
    coefficients
}

impl Surd {
    /// The polynomial of least degree that has this root.
    pub fn minimal_polynomial(&self) -> MinimalPolynomial {
        let ([a, b], c) = over_common_denominator([&self.a, &self.b]);
        let coefficients = if b.is_zero() {
            vec![a.negated(), Gaussian::from_real(c)]
        } else {
            // (cx − a)² = b²d
            let constant =
                plain_product(&a, &a).minus(&plain_product(&plain_product(&b, &b), &self.d));
            let linear = a.map(|part| Integer::from(part * &c) * -2);
            primitive([constant, linear, Gaussian::from_real(c.square())]).into()
        };
        let number = |c: Gaussian| if self.is_real() { Number::Real(c.re) } else { c.into() };
        MinimalPolynomial { coefficients: coefficients.into_iter().map(number).collect() }
    }

    /// The same value, with the square factors that are cheap to find moved out of the radicand.
    pub(super) fn tidied(&self) -> Cow<'_, Self> {
        let content = Integer::from(self.d.re.gcd_ref(&self.d.im)).max(1.into());
        let (mut rest, mut outside) = (content, Integer::from(1));
        for factor in [2].into_iter().chain((3..TIDY_BELOW).step_by(2)) {
            if rest < factor * factor {
                break;
            }
            if rest.is_divisible_u(factor) {
                let factor = Integer::from(factor);
                let multiplicity = rest.remove_factor_mut(&factor);
                outside *= factor.pow(multiplicity / 2);
            }
        }
        if rest.is_perfect_square() {
            outside *= rest.sqrt();
        }
        if outside == 1 {
            return Cow::Borrowed(self);
        }
        let square = Integer::from(outside.square_ref());
        let d = self.d.map(|part| Integer::from(part.div_exact_ref(&square)));
        let b = self.b.map(|part| Rational::from(part * &outside));
        Cow::Owned(Self::in_field(self.a.clone(), b, &d))
    }
}

#[doc(hidden)]
impl From<&Surd> for Formula {
    fn from(x: &Surd) -> Self {
        let tidy = x.tidied();
        let ([a, b], c) = over_common_denominator([&tidy.a, &tidy.b]);
        let root = Self::Root(Box::new(gaussian(tidy.d.clone())));
        Self::sum([term(a, Self::ONE, Times::Tight), term(b, root, Times::Tight)]).over(c)
    }
}

impl fmt::Display for Surd {
    /// As `(8 + sqrt(3))/6`, which parses back to the same value.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Formula::from(self).fmt(f)
    }
}
