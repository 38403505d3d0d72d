//! Expressions, evaluated as they are read.
//!
//! Values are boxed, so that 200 levels of brackets fit the stack of any thread.

use quadsurd_ring::{Gaussian, Rational};

use super::fraction::Reading;
use super::lexer::SUPERSCRIPTS;
use super::literal::{self, Literal};
use super::parser::Parser;
use super::polynomial::{HIGHEST_DEGREE, Polynomial};
use super::token::{Bracket, Kind};
use super::value::Constant;
use crate::{Error, Surd};

type Value = Box<Polynomial>;

fn constant(x: impl Into<Surd>) -> Value {
    Box::new(Constant::Surd(x.into()).into())
}

impl Parser<'_> {
    /// An expression with no unknown.
    pub(super) fn surd(&mut self) -> Result<Surd, Error> {
        let value = self.expression()?;
        self.arithmetic.surd(value.constant)
    }

    pub(super) fn expression(&mut self) -> Result<Value, Error> {
        let sum = self.sum()?;
        if !self.accept(Kind::LatexOver) {
            return Ok(sum);
        }
        let divisor = self.sum()?;
        self.divide(&sum, &divisor)
    }

    fn sum(&mut self) -> Result<Value, Error> {
        let mut sum = self.product()?;
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            self.check_sign()?;
            // The sign is read with the product.
            let addend = self.product()?;
            sum = self.add(sum, &addend)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Value, Error> {
        let mut factor = self.next;
        let (mut product, mut divided) = (self.signed()?, false);
        loop {
            let (operator, start) = (self.peek(), self.next);
            let divides = matches!(operator, Kind::Over | Kind::DoubleOver);
            let operand = match operator {
                // Julia's `//` binds tighter than `/`, and Python's does not.
                Kind::DoubleOver if divided => {
                    return Err(self.error("a/b//c is ambiguous; put brackets round one quotient"));
                }
                Kind::Times | Kind::Over | Kind::DoubleOver => {
                    self.next += 1;
                    factor = self.next;
                    self.signed()?
                }
                Kind::Imaginary
                | Kind::GoldenRatio
                | Kind::Unknown(_)
                | Kind::Sqrt
                | Kind::LatexSqrt
                | Kind::Frac
                | Kind::Open(_) => {
                    self.check_juxtaposition(factor, divided)?;
                    let operand = self.power()?;
                    self.check_mixed_number(start)?;
                    factor = start;
                    operand
                }
                _ => return Ok(product),
            };
            product = if divides {
                self.divide(&product, &operand)
            } else {
                self.multiply(&product, &operand)
            }?;
            divided = divides;
        }
    }

    fn signed(&mut self) -> Result<Value, Error> {
        let negative = self.signs();
        self.power().map(|value| negated_if(value, negative))
    }

    /// Reads any signs, and says whether they make a minus.
    pub(super) fn signs(&mut self) -> bool {
        let mut negative = false;
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            negative ^= self.peek() == Kind::Minus;
            self.next += 1;
        }
        negative
    }

    fn power(&mut self) -> Result<Value, Error> {
        let base = self.atom()?;
        let exponent = match self.peek() {
            Kind::Power => {
                self.next += 1;
                self.nested(Self::signed)?
            }
            Kind::Superscript => self.superscript()?,
            _ => return Ok(base),
        };
        self.raise(&base, &exponent)
    }

    fn superscript(&mut self) -> Result<Value, Error> {
        let digit =
            |c| SUPERSCRIPTS.iter().position(|&s| s == c).map(|n| char::from(b'0' + n as u8));
        let text = self.span(self.next);
        let digits: String = text.chars().filter_map(digit).collect();
        if digits.is_empty() {
            return Err(self.error("expected raised digits after the raised minus"));
        }
        self.next += 1;
        Ok(negated_if(constant(literal::integer(&digits, 10, self.limits)?), text.starts_with('⁻')))
    }

    fn atom(&mut self) -> Result<Value, Error> {
        let kind = self.peek();
        if let Kind::Open(bracket) = kind {
            return match self.reading(self.next) {
                Reading::Group => self.group(bracket),
                reading => self.nested(|parser| parser.list_as_operand(bracket, reading)),
            };
        }
        self.next += 1;
        match kind {
            Kind::LatexSqrt if self.peek() == Kind::Open(Bracket::Square) => {
                let degree = self.group(Bracket::Square)?;
                let (radicand, exponent) = (self.argument()?, self.divide(&constant(1), &degree)?);
                self.raise(&radicand, &exponent)
            }
            Kind::Sqrt | Kind::LatexSqrt => {
                let negative = self.signs();
                let radicand = negated_if(self.argument()?, negative);
                self.sqrt(&radicand)
            }
            Kind::Frac => {
                let (dividend, divisor) = (self.latex_argument()?, self.latex_argument()?);
                self.divide(&dividend, &divisor)
            }
            Kind::Rational => match self.nested(Self::arguments)? {
                (dividend, Some(divisor)) => self.divide(&dividend, &divisor),
                (value, None) => Ok(value),
            },
            _ => self.leaf(self.next - 1),
        }
    }

    fn leaf(&self, index: usize) -> Result<Value, Error> {
        match self.kind(index) {
            Kind::Number => {
                let literal = Literal::scan(self.span(index), self.wanted);
                Ok(constant(literal.map_err(|why| self.error_at(index, why))?.value(self.limits)?))
            }
            Kind::Imaginary => Ok(constant(Gaussian::<Rational>::new(0.into(), 1.into()))),
            Kind::GoldenRatio => Ok(constant(Surd::golden_ratio())),
            Kind::Unknown(letter) => {
                Ok(Box::new(Polynomial::unknown(letter == self.first_unknown)))
            }
            Kind::Overline => Err(self.error_at(
                index,
                "an overline marks the period of a decimal or a list, as in 0.1\\overline{6}",
            )),
            _ => Err(self.error_at(index, "expected a number, i, sqrt or a bracket")),
        }
    }

    fn group(&mut self, bracket: Bracket) -> Result<Value, Error> {
        self.next += 1;
        let value = self.nested(Self::expression)?;
        self.close(bracket).map(|()| value)
    }

    fn list_as_operand(&mut self, bracket: Bracket, reading: Reading) -> Result<Value, Error> {
        if reading == Reading::List {
            return Ok(constant(self.bracketed_fraction()?.value(self.limits)?));
        }
        let (start, value) = (self.next, self.group(bracket)?);
        match &value.constant {
            Constant::Surd(x) if value.terms.is_empty() && x.to_integer().is_some() => {
                Err(self.error_at(start, "this may be a number or a period; write (3) or [3; (3)]"))
            }
            _ => Ok(value),
        }
    }

    /// One or two expressions in the brackets of a call.
    pub(super) fn arguments(&mut self) -> Result<(Value, Option<Value>), Error> {
        let Kind::Open(bracket) = self.peek() else {
            return Err(self.error("expected `(`, as in Rational(2, 3)"));
        };
        self.next += 1;
        let first = self.expression()?;
        let second = if self.accept(Kind::Comma) { Some(self.expression()?) } else { None };
        self.close(bracket).map(|()| (first, second))
    }

    /// A group, or one digit as in `\frac12`.
    fn latex_argument(&mut self) -> Result<Value, Error> {
        match (self.peek(), self.span(self.next).as_bytes()) {
            (Kind::Number, &[first @ b'0'..=b'9', b'0'..=b'9', ..]) => {
                self.tokens[self.next].start += 1;
                Ok(constant(i64::from(first - b'0')))
            }
            _ => self.argument(),
        }
    }

    /// An atom, one level deeper. Its bracket is no list unless it has a semicolon, as in √[1; 2].
    fn argument(&mut self) -> Result<Value, Error> {
        match self.peek() {
            Kind::Open(bracket) if self.kind(self.next + 2) != Kind::Semicolon => {
                self.group(bracket)
            }
            _ => self.nested(Self::atom),
        }
    }

    pub(super) fn add(&mut self, mut x: Value, y: &Polynomial) -> Result<Value, Error> {
        *x = x.plus(y, &mut self.arithmetic)?;
        Ok(x)
    }

    fn multiply(&mut self, x: &Polynomial, y: &Polynomial) -> Result<Value, Error> {
        x.times(y, &mut self.arithmetic).map(Box::new)
    }

    fn divide(&mut self, x: &Polynomial, y: &Polynomial) -> Result<Value, Error> {
        let y = self.known(y, "an unknown is in a denominator; multiply both sides by it")?;
        let reciprocal = self.arithmetic.reciprocal(y)?;
        self.multiply(x, &reciprocal.into())
    }

    fn sqrt(&mut self, x: &Polynomial) -> Result<Value, Error> {
        let x = self.known(x, "an unknown is under a root; square both sides")?;
        Ok(Box::new(self.arithmetic.sqrt(x)?.into()))
    }

    fn raise(&mut self, base: &Polynomial, exponent: &Polynomial) -> Result<Value, Error> {
        let exponent =
            self.known(exponent, "an unknown is in an exponent; use a polynomial")?.clone();
        if base.terms.is_empty() {
            return Ok(Box::new(self.arithmetic.raise(base.constant.clone(), exponent)?.into()));
        }
        let exponent = self.arithmetic.surd(exponent)?.to_integer().map(|n| n.into_parts());
        match exponent {
            Some((n, None)) if n > HIGHEST_DEGREE => Err(Error::HighDegree),
            Some((n, None)) if n >= 0 => (0..n.to_u32_wrapping())
                .try_fold(constant(1), |power, _| self.multiply(&power, base)),
            _ => Err(self.error_at(self.next - 1, "the power of an unknown must be 0, 1 or 2")),
        }
    }

    /// The operand just read, which must have no unknown.
    fn known<'x>(&self, x: &'x Polynomial, otherwise: &str) -> Result<&'x Constant, Error> {
        x.terms
            .is_empty()
            .then_some(&x.constant)
            .ok_or_else(|| self.error_at(self.next - 1, otherwise))
    }
}

pub(super) fn negated_if(mut x: Value, condition: bool) -> Value {
    if condition {
        *x = x.negated();
    }
    x
}
