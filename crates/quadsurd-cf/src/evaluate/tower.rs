//! Exact arithmetic with several square roots, for the values on the way to a quadratic one.
//!
//! Level 0 is ℚ. Level k + 1 is level k with the positive root of a number of level k that is no
//! square there. So each number has one form, and is 0 only if that form is.

use std::cmp::Ordering;

use quadsurd_ring::{Gaussian, Rational, Ring};

use crate::surd::{Scalar, divide};
use crate::{Error, Surd};

/// The levels of a tower. A root of a number that is not real may take two.
pub(crate) const MOST_ROOTS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Real {
    Rational(Rational),
    /// a + b·√r for the radicand r of this level. a and b lie below it, and b is not 0.
    Sum(usize, Box<[Real; 2]>),
}

pub(super) type Complex = Gaussian<Real>;

fn zero() -> Real {
    Real::Rational(Rational::new())
}

impl Real {
    fn new(level: usize, a: Self, b: Self) -> Self {
        if b.is_zero() { a } else { Self::Sum(level, Box::new([a, b])) }
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Rational(x) if x.is_zero())
    }

    fn level(&self) -> usize {
        match self {
            Self::Rational(_) => 0,
            Self::Sum(level, _) => *level,
        }
    }

    /// a, and b unless it is 0, at a level that is not below this number's.
    fn split(&self, at: usize) -> (&Self, Option<&Self>) {
        match self {
            Self::Sum(level, parts) if *level == at => (&parts[0], Some(&parts[1])),
            _ => (self, None),
        }
    }

    /// The coefficient of the product of the roots whose levels are the bits of `roots`.
    fn coefficient(&self, roots: usize) -> Rational {
        match self {
            _ if roots >> self.level() != 0 => Rational::new(),
            Self::Rational(x) => x.clone(),
            Self::Sum(level, parts) => {
                let bit = 1 << (level - 1);
                parts[usize::from(roots & bit != 0)].coefficient(roots & !bit)
            }
        }
    }

    fn digits(&self) -> f64 {
        match self {
            Self::Rational(x) => x.digits(),
            Self::Sum(_, parts) => parts[0].digits().max(parts[1].digits()),
        }
    }

    fn scaled(&self, factor: &Rational) -> Self {
        match self {
            Self::Rational(x) => Self::Rational(x.times(factor)),
            Self::Sum(level, parts) => {
                Self::new(*level, parts[0].scaled(factor), parts[1].scaled(factor))
            }
        }
    }

    pub(super) fn negated(&self) -> Self {
        self.scaled(Rational::NEG_ONE)
    }

    fn halved(&self) -> Self {
        self.scaled(&Rational::from((1, 2)))
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        if let (Self::Rational(x), Self::Rational(y)) = (self, other) {
            return Self::Rational(Rational::from(x + y));
        }
        let level = self.level().max(other.level());
        let ((a, b), (c, d)) = (self.split(level), other.split(level));
        let second = b.into_iter().chain(d).fold(zero(), |sum, part| sum.plus(part));
        Self::new(level, a.plus(c), second)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }
}

/// The radicands of levels 1 and up.
#[derive(Default)]
pub(super) struct Tower(Vec<Real>);

impl Tower {
    pub(super) fn levels(&self) -> usize {
        self.0.len()
    }

    /// The digits of the longest integer in `x` or under a root.
    pub(super) fn digits(&self, x: &Complex) -> f64 {
        self.0.iter().chain([&x.re, &x.im]).map(Real::digits).fold(0.0, f64::max)
    }

    fn product(&self, x: &Real, y: &Real) -> Real {
        if let (Real::Rational(factor), other) | (other, Real::Rational(factor)) = (x, y) {
            return other.scaled(factor);
        }
        let level = x.level().max(y.level());
        match (x.split(level), y.split(level)) {
            ((a, Some(b)), (c, Some(d))) => {
                let roots = self.product(&self.product(b, d), &self.0[level - 1]);
                let mixed = self.product(a, d).plus(&self.product(b, c));
                Real::new(level, self.product(a, c).plus(&roots), mixed)
            }
            ((a, Some(b)), (c, None)) | ((c, None), (a, Some(b))) => {
                Real::new(level, self.product(a, c), self.product(b, c))
            }
            ((a, None), (c, None)) => self.product(a, c),
        }
    }

    /// a² − b²r
    fn norm(&self, level: usize, [a, b]: &[Real; 2]) -> Real {
        self.product(a, a).minus(&self.product(&self.product(b, b), &self.0[level - 1]))
    }

    /// `x` is not 0.
    fn inverse(&self, x: &Real) -> Real {
        match x {
            Real::Rational(x) => Real::Rational(x.clone().recip()),
            Real::Sum(level, parts) => {
                let conjugate = Real::new(*level, parts[0].clone(), parts[1].negated());
                self.product(&conjugate, &self.inverse(&self.norm(*level, parts)))
            }
        }
    }

    fn sign(&self, x: &Real) -> Ordering {
        match x {
            Real::Rational(x) => x.cmp0(),
            Real::Sum(level, parts) => match (self.sign(&parts[0]), self.sign(&parts[1])) {
                (a, b) if a != b.reverse() => b,
                (a, _) if self.sign(&self.norm(*level, parts)).is_gt() => a,
                (_, b) => b,
            },
        }
    }

    /// A root of `x` of either sign, if `level` has one.
    fn root_within(&self, x: &Real, level: usize) -> Option<Real> {
        let Some(below) = level.checked_sub(1) else {
            let x = x.coefficient(0);
            let is_square = x.numer().is_perfect_square() && x.denom().is_perfect_square();
            let (p, q) = x.into_numer_denom();
            return is_square.then(|| Real::Rational((p.sqrt(), q.sqrt()).into()));
        };
        match x {
            // If (u + v√r)² = a + b√r, then u² = (a ± √(a² − b²r))/2 and v = b/2u.
            Real::Sum(at, parts) if *at == level => {
                let norm = self.root_within(&self.norm(level, parts), below)?;
                let u = [norm.negated(), norm]
                    .iter()
                    .find_map(|norm| self.root_within(&parts[0].plus(norm).halved(), below))?;
                let v = self.product(&parts[1].halved(), &self.inverse(&u));
                Some(Real::new(level, u, v))
            }
            _ => self.root_within(x, below).or_else(|| {
                let v = self.root_within(&self.product(x, &self.inverse(&self.0[below])), below)?;
                Some(Real::new(level, zero(), v))
            }),
        }
    }

    /// The root of `x` ≥ 0, on a new level if need be.
    fn root(&mut self, x: &Real) -> Result<Real, Error> {
        match self.root_within(x, self.levels()) {
            Some(root) if self.sign(&root).is_lt() => Ok(root.negated()),
            Some(root) => Ok(root),
            None if self.levels() == MOST_ROOTS => Err(Error::TooManyRoots(MOST_ROOTS)),
            None => {
                self.0.push(x.clone());
                Ok(Real::new(self.levels(), zero(), Real::Rational(1.into())))
            }
        }
    }

    pub(super) fn times(&self, x: &Complex, y: &Complex) -> Complex {
        let re = self.product(&x.re, &y.re).minus(&self.product(&x.im, &y.im));
        Complex::new(re, self.product(&x.re, &y.im).plus(&self.product(&x.im, &y.re)))
    }

    fn modulus_squared(&self, x: &Complex) -> Real {
        self.product(&x.re, &x.re).plus(&self.product(&x.im, &x.im))
    }

    pub(super) fn reciprocal(&self, x: &Complex) -> Result<Complex, Error> {
        match (x.re.is_zero(), x.im.is_zero()) {
            (true, true) => Err(Error::DivisionByZero),
            (false, true) => Ok(Complex::new(self.inverse(&x.re), zero())),
            _ => {
                let scale = self.inverse(&self.modulus_squared(x));
                Ok(Complex::new(self.product(&x.re, &scale), self.product(&x.im, &scale).negated()))
            }
        }
    }

    /// The principal root.
    pub(super) fn sqrt(&mut self, x: &Complex) -> Result<Complex, Error> {
        if x.im.is_zero() {
            return Ok(match self.sign(&x.re) {
                Ordering::Less => Complex::new(zero(), self.root(&x.re.negated())?),
                _ => Complex::new(self.root(&x.re)?, zero()),
            });
        }
        let modulus = self.root(&self.modulus_squared(x))?;
        let re = self.root(&modulus.plus(&x.re).halved())?;
        let im = self.product(&x.im.halved(), &self.inverse(&re));
        Ok(Complex::new(re, im))
    }

    pub(super) fn embed(&mut self, x: &Surd) -> Result<Complex, Error> {
        let lift = |z: &Scalar| z.map(|part| Real::Rational(part.clone()));
        let root = self.sqrt(&x.d.map(|part| Real::Rational(part.into())))?;
        let (a, rest) = (lift(&x.a), self.times(&lift(&x.b), &root));
        Ok(Complex::new(a.re.plus(&rest.re), a.im.plus(&rest.im)))
    }

    /// `x` as a surd. It is one just when (x − a)² lies in ℚ(i), for a constant a.
    pub(super) fn quadratic(&self, x: &Complex) -> Result<Surd, Error> {
        let at = |z: &Complex, roots| z.map(|part| part.coefficient(roots));
        let Some(roots) = (1..1 << self.levels()).find(|&roots| !at(x, roots).is_zero()) else {
            return Ok(at(x, 0).into());
        };
        // x² − 2ax is constant, so any other coefficient gives a.
        let twice = at(x, roots).plus(&at(x, roots));
        let a = divide(&at(&self.times(x, x), roots), &twice)?;
        let shift = |part: &Real, by: &Rational| part.minus(&Real::Rational(by.clone()));
        let root = Complex::new(shift(&x.re, &a.re), shift(&x.im, &a.im));
        let square = self.times(&root, &root);
        if square.re.level().max(square.im.level()) > 0 {
            return Err(Error::NotQuadratic);
        }
        let principal = Surd::from(at(&square, 0)).sqrt()?;
        let is_principal = self.sign(&root.re).then_with(|| self.sign(&root.im)).is_gt();
        Surd::from(a).try_add(&if is_principal { principal } else { -principal })
    }
}
