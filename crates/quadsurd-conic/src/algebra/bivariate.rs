//! Polynomials in x and y with integer coefficients.

use std::cmp::Reverse;

use quadsurd_ring::{Integer, Ring};

/// The exponents of x and y.
pub(crate) type Powers = [u32; 2];

/// What a, b, c, d, e and f multiply in ax² + bxy + cy² + dx + ey + f.
const CONIC: [Powers; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];

/// Terms that are not 0, by falling degree and then by falling power of x.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bivariate(Vec<(Powers, Integer)>);

fn rank([i, j]: Powers) -> impl Ord {
    Reverse((i + j, i))
}

impl Bivariate {
    pub(crate) fn term(powers: Powers, coefficient: Integer) -> Self {
        let mut only = Self::default();
        only.add_term(powers, coefficient);
        only
    }

    pub(crate) fn constant(c: impl Into<Integer>) -> Self {
        Self::term([0, 0], c.into())
    }

    /// x for 0 and y for 1, to the `power`.
    pub(crate) fn unknown(which: usize, power: u32) -> Self {
        Self::term(if which == 0 { [power, 0] } else { [0, power] }, 1.into())
    }

    /// ux + vy + k
    pub(crate) fn linear([u, v, k]: [Integer; 3]) -> Self {
        Self::of_conic(&[0.into(), 0.into(), 0.into(), u, v, k])
    }

    pub(crate) fn of_conic(coefficients: &[Integer; 6]) -> Self {
        let terms = CONIC.into_iter().zip(coefficients.iter().cloned());
        Self(terms.filter(|(_, c)| *c != 0).collect())
    }

    /// The polynomial in x with these coefficients, from degree 0 up.
    pub(crate) fn in_x(coefficients: &[Integer]) -> Self {
        let term = |(power, c): (usize, &Integer)| ([power as u32, 0], c.clone());
        Self(coefficients.iter().enumerate().rev().map(term).filter(|(_, c)| *c != 0).collect())
    }

    /// a, b, c, d, e and f, if the degree is at most 2.
    pub(crate) fn to_conic(&self) -> Option<[Integer; 6]> {
        (self.degree() <= 2).then(|| CONIC.map(|powers| self.coefficient(powers)))
    }

    /// u, v and k, if it is ux + vy + k.
    pub(crate) fn to_linear(&self) -> Option<[Integer; 3]> {
        (self.degree() <= 1)
            .then(|| [[1, 0], [0, 1], [0, 0]].map(|powers| self.coefficient(powers)))
    }

    /// The coefficients from degree 0 up, of a polynomial in x alone.
    pub(crate) fn to_list(&self) -> Vec<Integer> {
        (0..=self.degree()).map(|power| self.coefficient([power, 0])).collect()
    }

    pub(crate) fn add_term(&mut self, powers: Powers, coefficient: Integer) {
        match self.0.binary_search_by_key(&rank(powers), |term| rank(term.0)) {
            Ok(place) => {
                self.0[place].1 += coefficient;
                if self.0[place].1 == 0 {
                    self.0.remove(place);
                }
            }
            Err(place) if coefficient != 0 => self.0.insert(place, (powers, coefficient)),
            Err(_) => {}
        }
    }

    pub(crate) fn terms(&self) -> &[(Powers, Integer)] {
        &self.0
    }

    pub(crate) fn coefficient(&self, powers: Powers) -> Integer {
        self.0.iter().find(|term| term.0 == powers).map(|term| term.1.clone()).unwrap_or_default()
    }

    /// The first coefficient, or 0.
    pub(crate) fn leading(&self) -> Integer {
        self.0.first().map(|term| term.1.clone()).unwrap_or_default()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for any constant.
    pub(crate) fn degree(&self) -> u32 {
        self.0.first().map_or(0, |([i, j], _)| i + j)
    }

    pub(crate) fn degree_in(&self, which: usize) -> u32 {
        self.0.iter().map(|term| term.0[which]).max().unwrap_or(0)
    }

    /// The digits of the longest coefficient.
    pub(crate) fn digits(&self) -> f64 {
        self.0.iter().map(|term| term.1.digits()).fold(0.0, f64::max)
    }

    /// What multiplies the unknown `which` to the `power`.
    pub(crate) fn slice(&self, which: usize, power: u32) -> Self {
        let mut slice = Self::default();
        for (mut powers, c) in self.0.iter().filter(|term| term.0[which] == power).cloned() {
            powers[which] = 0;
            slice.add_term(powers, c);
        }
        slice
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        other.0.iter().for_each(|(powers, c)| self.add_term(*powers, c.clone()));
        self
    }

    pub(crate) fn negated(self) -> Self {
        Self(self.0.into_iter().map(|(powers, c)| (powers, -c)).collect())
    }

    pub(crate) fn minus(self, other: &Self) -> Self {
        self.negated().plus(other).negated()
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for ([i, j], a) in &self.0 {
            for ([k, l], b) in &other.0 {
                product.add_term([i + k, j + l], Integer::from(a * b));
            }
        }
        product
    }

    /// The gcd of the coefficients.
    pub(crate) fn content(&self) -> Integer {
        self.0.iter().fold(Integer::new(), |common, term| common.gcd(&term.1))
    }

    /// Divided by a number that divides every coefficient.
    pub(crate) fn divided(self, divisor: &Integer) -> Self {
        Self(self.0.into_iter().map(|(powers, c)| (powers, c.div_exact(divisor))).collect())
    }

    /// Divided by its content, so that no sign changes.
    pub(crate) fn primitive(self) -> Self {
        let content = self.content();
        self.divided(&content)
    }

    pub(crate) fn at<R: Ring>(&self, x: &R, y: &R) -> R {
        let mut sum = x.small(0);
        for ([i, j], c) in &self.0 {
            let factors = (0..*i).map(|_| x).chain((0..*j).map(|_| y));
            sum = sum.plus(&factors.fold(x.embed(c), |product, factor| product.times(factor)));
        }
        sum
    }

    /// With `x`/`z` and `y`/`z` in place of x and y, times `z` to its degree.
    pub(crate) fn substituted(&self, x: &Self, y: &Self, z: &Self) -> Self {
        let mut sum = Self::default();
        for ([i, j], c) in &self.0 {
            let factors = (0..*i).map(|_| x).chain((0..*j).map(|_| y));
            let factors = factors.chain((i + j..self.degree()).map(|_| z));
            sum = sum.plus(&factors.fold(Self::constant(c), |product, f| product.times(f)));
        }
        sum
    }
}
