//! Expressions, evaluated as they are read.

use quadsurd_ring::{Gaussian, Integer, Magnitude, Number, Rational};
use rug::ops::Pow;

use super::Parser;
use super::lexer::{Kind, SUPERSCRIPTS};
use crate::surd::admit;
use crate::{Error, Surd};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Surd, Error> {
        let mut sum = self.product()?;
        while matches!(self.peek(), Kind::Plus | Kind::Minus) {
            // The sign is read with the product.
            sum = sum.try_add(&self.product()?)?;
            self.admit(&sum)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Surd, Error> {
        let mut product = self.signed()?;
        let mut after_division = false;
        loop {
            let operator = self.peek();
            product = match operator {
                Kind::Times | Kind::Over => {
                    self.next += 1;
                    let operand = self.signed()?;
                    if operator == Kind::Over {
                        product.try_div(&operand)?
                    } else {
                        product.try_mul(&operand)?
                    }
                }
                Kind::Imaginary | Kind::Sqrt | Kind::LatexSqrt | Kind::Frac | Kind::Open(_) => {
                    let previous = self.token(self.next - 1);
                    if after_division && previous.end == self.token(self.next).start {
                        return Err(self.error("a/bc is ambiguous; write a/(b*c) or a/b*c"));
                    }
                    if operator == Kind::Frac
                        && previous.kind == Kind::Number
                        && self.is_plain_fraction()
                    {
                        return Err(
                            self.error("this may be a mixed number; put + or \\cdot before \\frac")
                        );
                    }
                    product.try_mul(&self.power()?)?
                }
                _ => return Ok(product),
            };
            self.admit(&product)?;
            after_division = operator == Kind::Over;
        }
    }

    /// Whether the `\frac` ahead has a bare number for its numerator and for its denominator.
    fn is_plain_fraction(&self) -> bool {
        let group = [Kind::Open('}'), Kind::Number, Kind::Close('}')];
        (0..6).all(|n| self.token(self.next + 1 + n).kind == group[n % 3])
    }

    fn signed(&mut self) -> Result<Surd, Error> {
        let negative = self.signs();
        self.power().map(|value| if negative { -value } else { value })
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

    fn power(&mut self) -> Result<Surd, Error> {
        let base = self.atom()?;
        let exponent = match self.peek() {
            Kind::Power => {
                self.next += 1;
                self.nested(Self::signed)?
            }
            Kind::Superscript => {
                let digit = |c| {
                    SUPERSCRIPTS.iter().position(|&s| s == c).map(|n| char::from(b'0' + n as u8))
                };
                let digits: String = self.span().chars().filter_map(digit).collect();
                let exponent = self.integer(&digits, 10)?;
                self.next += 1;
                exponent.into()
            }
            _ => return Ok(base),
        };
        self.raise(&base, &exponent)
    }

    fn raise(&self, base: &Surd, exponent: &Surd) -> Result<Surd, Error> {
        let Some(Number::Real(exponent)) = exponent.to_rational() else {
            return Err(Error::NotQuadratic);
        };
        let power = base.root(exponent.denom())?.pow(exponent.numer(), self.limits)?;
        self.admit(&power)?;
        Ok(power)
    }

    fn atom(&mut self) -> Result<Surd, Error> {
        let kind = self.peek();
        if kind == Kind::Number {
            let number = self.number()?;
            return Ok(number.into());
        }
        self.next += 1;
        match kind {
            Kind::Imaginary => Ok(Gaussian::<Rational>::new(0.into(), 1.into()).into()),
            Kind::Open(bracket) => {
                let value = self.nested(Self::expression)?;
                self.close(bracket)?;
                Ok(value)
            }
            Kind::LatexSqrt if self.peek() == Kind::Open(']') => {
                let degree = self.atom()?;
                let radicand = self.argument()?;
                self.raise(&radicand, &Surd::from(1).try_div(&degree)?)
            }
            Kind::Sqrt | Kind::LatexSqrt => {
                let negative = self.signs();
                let radicand = self.argument()?;
                let root = if negative { -radicand } else { radicand }.sqrt()?;
                self.admit(&root)?;
                Ok(root)
            }
            Kind::Frac => {
                let quotient = self.latex_argument()?.try_div(&self.latex_argument()?)?;
                self.admit(&quotient)?;
                Ok(quotient)
            }
            _ => {
                self.next -= 1;
                Err(self.error("expected a number, i, sqrt or a bracket"))
            }
        }
    }

    /// A group, or one digit as in `\frac12`.
    fn latex_argument(&mut self) -> Result<Surd, Error> {
        match (self.peek(), self.span().as_bytes()) {
            (Kind::Number, &[first @ b'0'..=b'9', b'0'..=b'9', ..]) => {
                self.tokens[self.next].start += 1;
                Ok(i64::from(first - b'0').into())
            }
            _ => self.argument(),
        }
    }

    /// An atom, one level deeper. A bracket counts its own level.
    fn argument(&mut self) -> Result<Surd, Error> {
        if matches!(self.peek(), Kind::Open(_)) { self.atom() } else { self.nested(Self::atom) }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Surd, Error>) -> Result<Surd, Error> {
        if self.depth >= self.limits.max_nesting {
            return Err(Error::TooDeep(self.limits.max_nesting));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn admit(&self, value: &Surd) -> Result<(), Error> {
        admit(Magnitude::new(value.digits()), self.limits)
    }

    pub(super) fn span(&self) -> &str {
        let token = self.token(self.next);
        &self.text[token.start..token.end]
    }

    fn integer(&self, digits: &str, radix: i32) -> Result<Integer, Error> {
        let length = digits.trim_start_matches('0').len().saturating_sub(1);
        admit(Magnitude::new(length as f64 * f64::from(radix).log10()), self.limits)?;
        Integer::from_str_radix(digits, radix).map_err(|_| self.error("expected digits"))
    }

    fn number(&mut self) -> Result<Rational, Error> {
        let text = self.span().replace('_', "").to_ascii_lowercase();
        let value = if let Some(digits) = text.strip_prefix("0x") {
            self.integer(digits, 16)?.into()
        } else {
            let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let digits = self.integer(&[whole, fraction].concat(), 10)?;
            let shift = self.integer(exponent, 10)? - fraction.len();
            admit(Magnitude::linear(&shift, 1.0, 0.0), self.limits)?;
            let shift = shift.to_i32().ok_or_else(|| self.error("the exponent is too large"))?;
            Rational::from(10).pow(shift) * digits
        };
        admit(Magnitude::new(quadsurd_ring::Ring::digits(&value)), self.limits)?;
        self.next += 1;
        Ok(value)
    }
}
