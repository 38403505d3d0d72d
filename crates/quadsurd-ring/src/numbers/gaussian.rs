//! Numbers a + bi over any ring.

use std::fmt;

use rug::Integer;

use crate::check::fingerprint::Fingerprint;
use crate::ring::{Product, Profile, Ring, sum_of_products, words};
use crate::thresholds::GAUSSIAN_TRICK;

/// `re + im·i`. Over [`Integer`] it is a Gaussian integer, and over `Rational` an element of ℚ(i).
///
/// ```
/// use quadsurd_ring::{Gaussian, Integer, Ring};
///
/// let z = Gaussian::new(Integer::from(2), Integer::from(-1));
/// assert_eq!(z.to_string(), "2-i");
/// assert_eq!(z.times(&z.clone().conjugate()).to_string(), "5");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian<R = Integer> {
    /// The real part.
    pub re: R,
    /// The imaginary part.
    pub im: R,
}

impl<R> Gaussian<R> {
    /// `re + im·i`
    pub fn new(re: R, im: R) -> Self {
        Self { re, im }
    }

    /// Applies `change` to both parts.
    pub fn map<S>(&self, mut change: impl FnMut(&R) -> S) -> Gaussian<S> {
        Gaussian::new(change(&self.re), change(&self.im))
    }

    pub(crate) fn parts(&self) -> Parts<'_, R> {
        (&self.re, Some(&self.im))
    }
}

impl<R: Ring> Gaussian<R> {
    /// `re + 0i`
    pub fn from_real(re: R) -> Self {
        Self { im: re.small(0), re }
    }

    /// `re − im·i`
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self::new(self.re, self.im.negated())
    }

    /// `re² + im²`
    pub fn norm(&self) -> R {
        self.re.squared().plus_product(&self.im, &self.im)
    }
}

/// The parts of a number that may be real.
pub(crate) type Parts<'a, R> = (&'a R, Option<&'a R>);

/// [`Ring::sums`] for numbers `N` with parts in `R`: every real product goes into one batch.
pub(crate) fn sums_by_parts<N, R: Ring>(
    sums: &[&[Product<'_, N>]],
    parts: impl Fn(&N) -> Parts<'_, R>,
) -> Vec<(R, Option<R>)> {
    let mut lists: Vec<Vec<Product<R>>> = Vec::with_capacity(2 * sums.len());
    for terms in sums {
        let (mut re, mut im) = (Vec::new(), Vec::new());
        for term in *terms {
            let ((a, b), (c, d)) = (parts(term.left), parts(term.right));
            let signed = |x, y| Product::plus(x, y).negated_if(term.negative);
            re.push(signed(a, c));
            re.extend(b.zip(d).map(|(b, d)| signed(b, d).negated_if(true)));
            im.extend(d.map(|d| signed(a, d)));
            im.extend(b.map(|b| signed(b, c)));
        }
        lists.extend([re, im]);
    }
    let batch: Vec<&[Product<R>]> =
        lists.iter().map(Vec::as_slice).filter(|l| !l.is_empty()).collect();
    let mut values = R::sums(&batch).into_iter();
    let mut next = |list: &Vec<_>| if list.is_empty() { None } else { values.next() };
    (lists.chunks(2))
        .map(|pair| (next(&pair[0]).expect("a sum has at least one product"), next(&pair[1])))
        .collect()
}

/// Whether the parts are in the range where saving a product is worth the additions.
/// Past it, the transform shares the work of all four products.
pub(crate) fn trick_pays<R: Ring>(x: &Gaussian<R>, y: &Gaussian<R>) -> bool {
    let shortest = [&x.re, &x.im, &y.re, &y.im].map(words).into_iter().min().unwrap_or(0);
    GAUSSIAN_TRICK.contains(&shortest) && x.re.profile().prefers_squares()
}

impl<R: Ring> Ring for Gaussian<R> {
    fn embed(&self, n: &Integer) -> Self {
        Self::from_real(self.re.embed(n))
    }

    fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    fn digits(&self) -> f64 {
        self.re.digits().max(self.im.digits())
    }

    fn is_bounded(&self) -> bool {
        self.re.is_bounded()
    }

    fn plus(self, other: &Self) -> Self {
        Self::new(self.re.plus(&other.re), self.im.plus(&other.im))
    }

    fn minus(self, other: &Self) -> Self {
        Self::new(self.re.minus(&other.re), self.im.minus(&other.im))
    }

    fn negated(self) -> Self {
        Self::new(self.re.negated(), self.im.negated())
    }

    fn times(&self, other: &Self) -> Self {
        let (Self { re: a, im: b }, Self { re: c, im: d }) = (self, other);
        if b.is_zero() && d.is_zero() {
            Self::new(a.times(c), b.clone())
        } else if !trick_pays(self, other) {
            let [re, im] = sum_of_products([
                &[Product::plus(a, c), Product::minus(b, d)],
                &[Product::plus(a, d), Product::plus(b, c)],
            ]);
            Self::new(re, im)
        } else if std::ptr::eq(self, other) {
            let ab = a.times(b);
            Self::new(a.clone().plus(b).times(&a.clone().minus(b)), ab.clone().plus(&ab))
        } else {
            let (ac, bd) = (a.times(c), b.times(d));
            let im = a.clone().plus(b).times(&c.clone().plus(d)).minus(&ac).minus(&bd);
            Self::new(ac.minus(&bd), im)
        }
    }

    fn plus_product(self, x: &Self, y: &Self) -> Self {
        if words(x).min(words(y)) >= GAUSSIAN_TRICK.start {
            return self.plus(&x.times(y));
        }
        let re = self.re.plus_product(&x.re, &y.re).minus_product(&x.im, &y.im);
        Self::new(re, self.im.plus_product(&x.re, &y.im).plus_product(&x.im, &y.re))
    }

    fn minus_product(self, x: &Self, y: &Self) -> Self {
        self.negated().plus_product(x, y).negated()
    }

    fn sums(sums: &[&[Product<'_, Self>]]) -> Vec<Self> {
        if sums.iter().copied().flatten().any(|term| trick_pays(term.left, term.right)) {
            return crate::ring::each_sum(sums);
        }
        let whole =
            |(re, im): (R, Option<R>)| Self::new(re, im.expect("every factor has two parts"));
        sums_by_parts(sums, Self::parts).into_iter().map(whole).collect()
    }

    fn profile(&self) -> Profile<'_> {
        let re = self.re.profile();
        Profile { words: re.words.max(words(&self.im)), cost: 3.0 * re.cost, gaussian: true, ..re }
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
        Some(self.re.fingerprint()?.plus_product(&self.im.fingerprint()?, &Fingerprint::I))
    }
}

impl<R: Ring + fmt::Display> fmt::Display for Gaussian<R> {
    /// As `3-2i`, `i` or `5`. A fractional imaginary part is written `3/2*i`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.im.is_zero() {
            return fmt::Display::fmt(&self.re, f);
        }
        let im = self.im.to_string();
        let (sign, size) = im.strip_prefix('-').map_or(("+", im.as_str()), |size| ("-", size));
        if !self.re.is_zero() {
            write!(f, "{}{sign}", self.re)?;
        } else if sign == "-" {
            f.write_str(sign)?;
        }
        match size {
            "1" => f.write_str("i"),
            _ if size.contains('/') => write!(f, "{size}*i"),
            _ => write!(f, "{size}i"),
        }
    }
}
