//! The value of a syntax tree.

mod arithmetic;
mod numeral;
mod tower;

use quadsurd_ring::{Gaussian, Limits, Magnitude, Rational, Ring};
use quadsurd_syntax::{self as syntax, Expr, Fraction, Node, Sign, Tree};

use crate::term::Term;
use crate::{ContinuedFraction, Error, Surd};
pub use arithmetic::Constant;
use tower::Tower;

/// Exact arithmetic on the expressions of one syntax tree, within the limits.
///
/// A [`Constant`] may have several square roots in it, so long as what is made a [`Surd`] has one.
///
/// ```
/// use quadsurd_cf::{Evaluator, Limits};
/// use quadsurd_syntax::{Root, Wanted, parse};
///
/// let limits = Limits::default();
/// let tree = parse("√2 + √3", Wanted::Value, &limits)?;
/// let Root::Expression(sum) = &tree.root else { panic!("it is no list") };
/// let mut evaluator = Evaluator::new(&tree, &limits);
/// let x = evaluator.value(sum)?;
/// let square = evaluator.multiply(&x, &x)?;
/// assert_eq!(evaluator.surd(square)?.to_string(), "5 + 2*sqrt(6)");
/// # Ok::<(), quadsurd_cf::Error>(())
/// ```
pub struct Evaluator<'a> {
    tree: &'a Tree<'a>,
    limits: &'a Limits,
    has_lower_signs: bool,
    tower: Tower,
    /// The word operations spent in the tower, by estimate.
    work: f64,
}

type Operation<'a> = fn(&mut Evaluator<'a>, &Constant, &Constant) -> Result<Constant, Error>;

impl<'a> Evaluator<'a> {
    /// One that reads ± as +.
    pub fn new(tree: &'a Tree<'a>, limits: &'a Limits) -> Self {
        Self { tree, limits, has_lower_signs: false, tower: Tower::default(), work: 0.0 }
    }

    /// The same, which reads ± as −.
    #[must_use]
    pub fn with_lower_signs(self) -> Self {
        Self { has_lower_signs: true, ..self }
    }

    /// Whether it reads `sign` as −.
    pub fn is_minus(&self, sign: Sign) -> bool {
        sign.negative != (sign.double && self.has_lower_signs)
    }

    /// The value of a part of the tree that has no unknown.
    pub fn value(&mut self, expr: &Expr) -> Result<Constant, Error> {
        match &expr.node {
            Node::Sum(addends) => self.fold(addends, Self::add),
            Node::Product(factors) => self.fold(factors, Self::multiply),
            Node::Signed(sign, operand) => {
                let x = self.value(operand)?;
                Ok(if self.is_minus(*sign) { -x } else { x })
            }
            Node::Reciprocal(divisor) => self.value(divisor).and_then(|x| self.reciprocal(&x)),
            Node::Sqrt(radicand) => self.value(radicand).and_then(|x| self.sqrt(&x)),
            Node::Floor(operand) => self.value(operand).and_then(|x| self.floor(x, expr)),
            Node::Ceiling(operand) => self.value(operand).and_then(|x| Ok(-self.floor(-x, expr)?)),
            Node::Power { base, exponent } => {
                let (base, exponent) = (self.value(base)?, self.value(exponent)?);
                self.raise(base, exponent)
            }
            Node::UnlessInteger(operand, refusal) => {
                let x = self.value(operand)?;
                if x.is_integer() { Err(self.error(operand, refusal)) } else { Ok(x) }
            }
            _ => self.leaf(expr),
        }
    }

    /// Apart from `value`, so that its surds are not on the stack at every level of the tree.
    #[inline(never)]
    fn leaf(&mut self, expr: &Expr) -> Result<Constant, Error> {
        let x: Surd = match &expr.node {
            Node::Integer(n) => return self.admitted(Surd::from(*n).into()),
            Node::Numeral(numeral) => numeral::value(numeral, self.limits)?.into(),
            Node::ImaginaryUnit => Gaussian::<Rational>::new(0.into(), 1.into()).into(),
            Node::GoldenRatio => Surd::golden_ratio(),
            Node::Fraction(fraction) => self.fraction(fraction, false)?.value(self.limits)?,
            _ => return Err(self.error(expr, "only a number can stand here")),
        };
        Ok(x.into())
    }

    #[inline(never)]
    fn floor(&mut self, x: Constant, expr: &Expr) -> Result<Constant, Error> {
        match self.surd(x)?.floor() {
            Some(floor) => self.admitted(Surd::from(floor).into()),
            None => Err(self.error(expr, "only a real number has a floor or a ceiling")),
        }
    }

    fn fold(&mut self, operands: &[Expr], operation: Operation<'a>) -> Result<Constant, Error> {
        let mut result = None;
        for operand in operands {
            let x = self.value(operand)?;
            result = Some(match result {
                Some(so_far) => operation(self, &so_far, &x)?,
                None => x,
            });
        }
        result.ok_or(Error::NoTerms)
    }

    /// If `list` is the whole text, no constant outlives a term, so each may have its own roots.
    pub(crate) fn fraction(
        &mut self,
        list: &Fraction,
        is_whole_text: bool,
    ) -> Result<ContinuedFraction, Error> {
        let mut terms = Vec::with_capacity(list.terms.len());
        let (mut digits, mut gaussian) = (0.0, false);
        for term in &list.terms {
            let expr = match term {
                syntax::Term::Integer(n) => {
                    terms.push(Term::Small(*n, 0));
                    continue;
                }
                syntax::Term::Expr(expr) => expr,
            };
            let value = self.value(expr)?;
            let Some(term) = self.surd(value)?.to_integer() else {
                return Err(self.error(expr, "a term must be an integer or a Gaussian integer"));
            };
            if is_whole_text {
                self.tower = Tower::default();
            }
            digits += term.digits();
            gaussian |= term.im().is_some();
            self.limits.admit_digits(Magnitude::new(digits), 1.0)?;
            terms.push(term.into_gaussian().into());
        }
        ContinuedFraction::from_terms(terms, list.preperiod_length, gaussian, self.limits)
    }

    fn error(&self, expr: &Expr, message: &str) -> Error {
        self.tree.error(expr.span.start, message).into()
    }
}
