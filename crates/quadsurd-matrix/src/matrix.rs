//! The matrix and its arithmetic.

use std::fmt;

use quadsurd_ring::{Integer, Product, Ring, sum_of_products};

/// Up to this many words in an entry, a product is done in place, with no batch to set up.
const SMALL_ENTRY: usize = 16;

/// The matrix with rows (`a`, `b`) and (`c`, `d`).
///
/// In a matrix of convergents, equation (3), they are (pₘ, pₘ₋₁) and (qₘ, qₘ₋₁).
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<R = Integer> {
    /// The top left entry.
    pub a: R,
    /// The top right entry.
    pub b: R,
    /// The bottom left entry.
    pub c: R,
    /// The bottom right entry.
    pub d: R,
}

impl<R> Matrix<R> {
    /// The matrix with rows (`a`, `b`) and (`c`, `d`).
    pub fn new(a: R, b: R, c: R, d: R) -> Self {
        Self { a, b, c, d }
    }

    /// The entries, row by row.
    pub fn entries(&self) -> [&R; 4] {
        [&self.a, &self.b, &self.c, &self.d]
    }

    /// Applies `change` to each entry.
    pub fn map<S>(&self, change: impl FnMut(&R) -> S) -> Matrix<S> {
        self.entries().map(change).into()
    }

    /// Applies `change` to each entry, and stops at its first error.
    pub fn try_map<S, E>(
        &self,
        mut change: impl FnMut(&R) -> Result<S, E>,
    ) -> Result<Matrix<S>, E> {
        Ok(Matrix::new(change(&self.a)?, change(&self.b)?, change(&self.c)?, change(&self.d)?))
    }
}

impl<R: Ring> Matrix<R> {
    /// The identity, over the ring that `ring` is an element of.
    pub fn identity(ring: &R) -> Self {
        Self::new(ring.small(1), ring.small(0), ring.small(0), ring.small(1))
    }

    /// The factor of equation (3) for one term c, with rows (c, 1) and (1, 0).
    pub fn from_term(term: R) -> Self {
        let (one, zero) = (term.small(1), term.small(0));
        Self::new(term, one.clone(), one, zero)
    }

    /// `self` times [`from_term`](Self::from_term): one step of the recurrence, in place.
    #[must_use]
    pub fn with_term(self, term: &R) -> Self {
        let (p, q) = (self.b.plus_product(&self.a, term), self.d.plus_product(&self.c, term));
        Self::new(p, self.a, q, self.c)
    }

    /// `a + d`
    pub fn trace(&self) -> R {
        self.a.clone().plus(&self.d)
    }

    /// `a·d − b·c`
    pub fn determinant(&self) -> R {
        let [determinant] =
            sum_of_products([&[Product::plus(&self.a, &self.d), Product::minus(&self.b, &self.c)]]);
        determinant
    }

    /// `self · other`: eight products, or twelve transforms when the entries are large.
    #[must_use]
    pub fn times(&self, other: &Self) -> Self {
        let (Self { a, b, c, d }, x) = (self, other);
        if a.profile().words.max(x.a.profile().words) <= SMALL_ENTRY {
            let dot = |p: &R, q: &R, r: &R, s: &R| p.times(q).plus_product(r, s);
            let (top_left, top_right) = (dot(a, &x.a, b, &x.c), dot(a, &x.b, b, &x.d));
            return Self::new(top_left, top_right, dot(c, &x.a, d, &x.c), dot(c, &x.b, d, &x.d));
        }
        sum_of_products([
            &[Product::plus(a, &x.a), Product::plus(b, &x.c)],
            &[Product::plus(a, &x.b), Product::plus(b, &x.d)],
            &[Product::plus(c, &x.a), Product::plus(d, &x.c)],
            &[Product::plus(c, &x.b), Product::plus(d, &x.d)],
        ])
        .into()
    }

    /// `self²`: five products, or eight transforms when the entries are large.
    #[must_use]
    pub fn squared(&self) -> Self {
        let Self { a, b, c, d } = self;
        if !a.profile().prefers_squares() {
            return self.times(self);
        }
        let (bc, trace) = (b.times(c), self.trace());
        Self::new(a.squared().plus(&bc), b.times(&trace), c.times(&trace), d.squared().plus(&bc))
    }

    /// `self` to the power |`exponent`|, by squaring. No limit is checked, so it suits residues.
    #[must_use]
    pub fn pow(&self, exponent: &Integer) -> Self {
        let exponent = exponent.as_abs();
        let mut power = Self::identity(&self.a);
        for bit in (0..exponent.significant_bits()).rev() {
            power = power.squared();
            if exponent.get_bit(bit) {
                power = power.times(self);
            }
        }
        power
    }

    /// The matrix with rows (d, −b) and (−c, a), which is the inverse times the determinant.
    #[must_use]
    pub fn adjugate(self) -> Self {
        Self::new(self.d, self.b.negated(), self.c.negated(), self.a)
    }

    /// `−self`
    #[must_use]
    pub fn negated(self) -> Self {
        Self::new(self.a.negated(), self.b.negated(), self.c.negated(), self.d.negated())
    }

    /// The inverse, if the determinant is 1 or −1.
    pub fn unimodular_inverse(&self) -> Option<Self> {
        let determinant = self.determinant();
        if determinant == determinant.small(1) {
            Some(self.clone().adjugate())
        } else {
            (determinant == determinant.small(-1)).then(|| self.clone().adjugate().negated())
        }
    }

    /// `s·self + t·other`, as in equation (16). A large `s` is transformed once for all entries.
    #[must_use]
    pub fn linear_combination(&self, s: &R, other: &Self, t: &R) -> Self {
        let (x, y) = (self.entries(), other.entries());
        let terms = [0, 1, 2, 3].map(|n| [Product::plus(s, x[n]), Product::plus(t, y[n])]);
        sum_of_products(terms.each_ref().map(|terms| &terms[..])).into()
    }
}

impl<R> From<[R; 4]> for Matrix<R> {
    /// From the entries, row by row.
    fn from([a, b, c, d]: [R; 4]) -> Self {
        Self::new(a, b, c, d)
    }
}

impl<R: fmt::Display> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[[{}, {}], [{}, {}]]", self.a, self.b, self.c, self.d)
    }
}
