//! An expression in the unknowns, multiplied out: a quotient of polynomials and one square root.

use quadsurd_cf::{Constant, Error, Evaluator, Surd};
use quadsurd_ring::{Integer, Number, Rational};
use quadsurd_syntax::{Expr, Node, Tree};

use super::polynomial::{HIGHEST_DEGREE, Polynomial};

/// `plain` + `of_root`·ρ, where ρ is that of [`Root`].
#[derive(Clone, Default)]
pub(super) struct Rooted {
    pub(super) plain: Polynomial,
    pub(super) of_root: Polynomial,
}

/// The one square root, of a quotient P/Q. It is ρ/Q, where ρ² = PQ.
pub(super) struct Root {
    /// PQ
    pub(super) square: Polynomial,
    /// Q, which has the sign of ρ.
    pub(super) below: Polynomial,
}

#[derive(Clone, Default)]
pub(super) struct Quotient {
    pub(super) above: Rooted,
    /// `None` for 1. Boxed, so that 200 levels of brackets fit the stack of any thread.
    pub(super) below: Option<Box<Rooted>>,
}

impl From<Polynomial> for Rooted {
    fn from(plain: Polynomial) -> Self {
        Self { plain, of_root: Polynomial::default() }
    }
}

impl From<Polynomial> for Quotient {
    fn from(plain: Polynomial) -> Self {
        Self { above: plain.into(), below: None }
    }
}

impl From<Constant> for Quotient {
    fn from(c: Constant) -> Self {
        Polynomial::constant(c).into()
    }
}

impl Quotient {
    fn number(n: impl Into<Rational>) -> Self {
        Constant::from(Surd::from(n.into())).into()
    }

    fn as_constant(&self) -> Option<&Constant> {
        let is_polynomial = self.below.is_none() && self.above.of_root.is_empty();
        self.above.plain.as_constant().filter(|_| is_polynomial)
    }

    pub(super) fn negated(self) -> Self {
        let Rooted { plain, of_root } = self.above;
        Self { above: Rooted { plain: plain.negated(), of_root: of_root.negated() }, ..self }
    }
}

pub(super) struct Expander<'a> {
    pub(super) tree: &'a Tree<'a>,
    pub(super) evaluator: Evaluator<'a>,
    /// Whether an unknown may be in a denominator or under a root.
    clears: bool,
    pub(super) root: Option<Root>,
    /// All that has been divided by.
    pub(super) divisors: Vec<Rooted>,
    /// How many ± or ∓ have been met outside exponents and constants.
    pub(super) double_signs: usize,
}

impl<'a> Expander<'a> {
    /// One that refuses what is no polynomial. `tree` has at most two unknowns.
    pub(super) fn new(tree: &'a Tree<'a>, evaluator: Evaluator<'a>) -> Self {
        Self { tree, evaluator, clears: false, root: None, divisors: Vec::new(), double_signs: 0 }
    }

    pub(super) fn clearing(self) -> Self {
        Self { clears: true, ..self }
    }

    pub(super) fn expand(&mut self, expr: &Expr) -> Result<Quotient, Error> {
        match &expr.node {
            Node::Unknown(0) => Ok(Polynomial::monomial([1, 0]).into()),
            Node::Unknown(_) => Ok(Polynomial::monomial([0, 1]).into()),
            Node::Sum(addends) => self.sum(addends),
            Node::Product(factors) => self.product(factors),
            Node::Signed(sign, operand) => {
                self.double_signs += usize::from(sign.double);
                let p = self.expand(operand)?;
                Ok(if self.evaluator.is_minus(*sign) { p.negated() } else { p })
            }
            Node::Reciprocal(divisor) => self.expand(divisor).and_then(|p| self.invert(p, expr)),
            Node::Sqrt(radicand) => self.expand(radicand).and_then(|p| self.sqrt(p, radicand)),
            Node::Power { base, exponent } => {
                let base = self.expand(base)?;
                let why = "an unknown is in an exponent; use a polynomial";
                let n = self.known(exponent, why)?;
                self.raise(base, n, exponent)
            }
            Node::Binomial { upper, lower } => {
                let upper = self.expand(upper)?;
                let k = self.known(lower, CHOSEN)?;
                self.binomial(&upper, k, lower)
            }
            Node::Abs(_) => {
                Err(self.error(expr, "an absolute value must be a whole side, as in |x - y| = 3"))
            }
            _ => self.evaluator.value(expr).map(Quotient::from),
        }
    }

    /// The value of `operand`, which is refused if it has an unknown.
    pub(super) fn known(&mut self, operand: &Expr, refusal: &str) -> Result<Constant, Error> {
        self.expand(operand)?.as_constant().cloned().ok_or_else(|| self.error(operand, refusal))
    }

    fn sum(&mut self, addends: &[Expr]) -> Result<Quotient, Error> {
        let mut sum = Quotient::default();
        for addend in addends {
            let addend = self.expand(addend)?;
            sum = self.add(sum, addend)?;
        }
        Ok(sum)
    }

    fn product(&mut self, factors: &[Expr]) -> Result<Quotient, Error> {
        let mut product = None;
        for factor in factors {
            let factor = self.expand(factor)?;
            product = Some(match product {
                Some(so_far) => self.multiply(&so_far, &factor)?,
                None => factor,
            });
        }
        Ok(product.unwrap_or_default())
    }

    #[inline(never)]
    fn invert(&mut self, divisor: Quotient, at: &Expr) -> Result<Quotient, Error> {
        if let Some(divisor) = divisor.as_constant() {
            return self.evaluator.reciprocal(divisor).map(Quotient::from);
        }
        if !self.clears {
            return Err(self.error(at, "an unknown is in a denominator; multiply both sides by it"));
        }
        self.divisors.push(divisor.above.clone());
        let above = divisor.below.map_or_else(|| Polynomial::monomial([0, 0]).into(), |p| *p);
        Ok(Quotient { above, below: Some(divisor.above.into()) })
    }

    #[inline(never)]
    fn sqrt(&mut self, radicand: Quotient, at: &Expr) -> Result<Quotient, Error> {
        const ONE_ROOT: &str = "only one square root of the unknowns is cleared; square by hand";
        if let Some(radicand) = radicand.as_constant() {
            return self.evaluator.sqrt(radicand).map(Quotient::from);
        }
        if !self.clears {
            return Err(self.error(at, "an unknown is under a root; square both sides"));
        }
        let Quotient { above, below } = radicand;
        if !above.of_root.is_empty() || below.as_ref().is_some_and(|q| !q.of_root.is_empty()) {
            return Err(self.error(at, ONE_ROOT));
        }
        let one = Polynomial::monomial([0, 0]);
        let sign = below.as_ref().map_or_else(|| one.clone(), |q| q.plain.clone());
        let root = Root { square: above.plain.times(&sign, &mut self.evaluator)?, below: sign };
        if let Some(earlier) = self.root.take()
            && !(self.are_equal(earlier.square, &root.square)?
                && self.are_equal(earlier.below, &root.below)?)
        {
            return Err(self.error(at, ONE_ROOT));
        }
        self.root = Some(root);
        Ok(Quotient { above: Rooted { plain: Polynomial::default(), of_root: one }, below })
    }

    fn are_equal(&mut self, p: Polynomial, q: &Polynomial) -> Result<bool, Error> {
        p.negated().plus(q.clone(), &mut self.evaluator)?.is_zero(&mut self.evaluator)
    }

    #[inline(never)]
    fn raise(&mut self, mut base: Quotient, n: Constant, at: &Expr) -> Result<Quotient, Error> {
        if let Some(base) = base.as_constant() {
            return self.evaluator.raise(base.clone(), n).map(Quotient::from);
        }
        let n = match self.evaluator.surd(n)?.to_rational() {
            Some(Number::Real(n)) if n.is_integer() && n >= 0 => n,
            Some(Number::Real(n)) if self.clears && *n.denom() <= 2 => n,
            _ => return Err(self.error(at, "the power of an unknown must be 0, 1 or 2")),
        };
        let count = n.numer().as_abs().to_u32().filter(|count| *count <= HIGHEST_DEGREE);
        let count = count.ok_or(Error::HighDegree)?;
        if !n.is_integer() {
            base = self.sqrt(base, at)?;
        }
        if n < 0 {
            base = self.invert(base, at)?;
        }
        let mut power = if count == 0 { Quotient::number(1) } else { base.clone() };
        for _ in 1..count {
            power = self.multiply(&power, &base)?;
        }
        Ok(power)
    }

    /// n(n − 1)…(n − k + 1)/k!, for any n.
    #[inline(never)]
    fn binomial(&mut self, n: &Quotient, k: Constant, at: &Expr) -> Result<Quotient, Error> {
        let k = match self.evaluator.surd(k)?.to_integer() {
            Some(Number::Real(k)) if (0..=HIGHEST_DEGREE).contains(&k) => k.to_i32_wrapping(),
            _ => return Err(self.error(at, CHOSEN)),
        };
        let mut product =
            Quotient::number(Rational::from((1, Integer::from(Integer::factorial(k as u32)))));
        for less in 0..k {
            let factor = self.add(n.clone(), Quotient::number(-less))?;
            product = self.multiply(&product, &factor)?;
        }
        Ok(product)
    }

    #[inline(never)]
    pub(super) fn add(&mut self, p: Quotient, q: Quotient) -> Result<Quotient, Error> {
        let (first, second, below) = if self.are_alike(&p.below, &q.below)? {
            (p.above, q.above, p.below)
        } else {
            let below = self.denominator(&p, &q)?;
            (self.scaled(p.above, &q.below)?, self.scaled(q.above, &p.below)?, below)
        };
        let plain = first.plain.plus(second.plain, &mut self.evaluator)?;
        let of_root = first.of_root.plus(second.of_root, &mut self.evaluator)?;
        Ok(Quotient { above: Rooted { plain, of_root }, below })
    }

    fn are_alike(
        &mut self,
        p: &Option<Box<Rooted>>,
        q: &Option<Box<Rooted>>,
    ) -> Result<bool, Error> {
        let (Some(p), Some(q)) = (p, q) else { return Ok(p.is_none() && q.is_none()) };
        Ok(self.are_equal(p.plain.clone(), &q.plain)?
            && self.are_equal(p.of_root.clone(), &q.of_root)?)
    }

    fn scaled(&mut self, p: Rooted, factor: &Option<Box<Rooted>>) -> Result<Rooted, Error> {
        match factor {
            Some(factor) => self.multiply_rooted(&p, factor),
            None => Ok(p),
        }
    }

    /// The product of their denominators.
    fn denominator(&mut self, p: &Quotient, q: &Quotient) -> Result<Option<Box<Rooted>>, Error> {
        let Some(first) = p.below.clone() else { return Ok(q.below.clone()) };
        Ok(Some(self.scaled(*first, &q.below)?.into()))
    }

    #[inline(never)]
    fn multiply(&mut self, p: &Quotient, q: &Quotient) -> Result<Quotient, Error> {
        let above = self.multiply_rooted(&p.above, &q.above)?;
        Ok(Quotient { above, below: self.denominator(p, q)? })
    }

    fn multiply_rooted(&mut self, p: &Rooted, q: &Rooted) -> Result<Rooted, Error> {
        let evaluator = &mut self.evaluator;
        let plain = p.plain.times(&q.plain, evaluator)?;
        let Some(root) = &self.root else { return Ok(plain.into()) };
        let squared = p.of_root.times(&q.of_root, evaluator)?.times(&root.square, evaluator)?;
        let first = p.plain.times(&q.of_root, evaluator)?;
        let second = p.of_root.times(&q.plain, evaluator)?;
        Ok(Rooted {
            plain: plain.plus(squared, evaluator)?,
            of_root: first.plus(second, evaluator)?,
        })
    }

    pub(super) fn error(&self, expr: &Expr, message: &str) -> Error {
        self.tree.error(expr.span.last, message).into()
    }
}

const CHOSEN: &str = "the lower number of a binomial must be 0, 1 or 2";
