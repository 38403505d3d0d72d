//! Expressions, from the loosest operator to the atoms.

use crate::ambiguity::{NUMBER_OR_PERIOD, ONE_OR_TWO};
use crate::fraction::Reading;
use crate::lexer::SUPERSCRIPTS;
use crate::literal::Literal;
use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Error, Expr, Name, Node, Sign, Span};

impl Parser<'_> {
    pub(crate) fn expression(&mut self) -> Result<Expr, Error> {
        let first = self.next;
        let sum = self.sum()?;
        if self.accept(Kind::Choose) {
            let lower = self.sum()?;
            return self.binomial(first, sum, lower);
        }
        if !self.accept(Kind::LatexOver) {
            return Ok(sum);
        }
        let divisor = self.sum()?;
        self.quotient(first, sum, divisor)
    }

    /// The expression after `kind`, if that is next.
    pub(crate) fn expression_after(&mut self, kind: Kind) -> Result<Option<Expr>, Error> {
        self.accept(kind).then(|| self.expression()).transpose()
    }

    fn sum(&mut self) -> Result<Expr, Error> {
        let first = self.next;
        let addend = self.product()?;
        if !matches!(self.peek(), Kind::Sign(_)) {
            return Ok(addend);
        }
        let mut addends = Vec::with_capacity(2);
        addends.push(addend);
        while matches!(self.peek(), Kind::Sign(_)) {
            self.check_sign()?;
            addends.push(self.product()?);
        }
        self.expr(first, Node::Sum(addends))
    }

    fn product(&mut self) -> Result<Expr, Error> {
        let first = self.next;
        let factor = self.signed()?;
        if !self.peek().continues_product() {
            return Ok(factor);
        }
        let mut factors = Vec::with_capacity(2);
        factors.push(factor);
        // Where the factor just read starts, and whether it divides.
        let (mut previous, mut divided) = (first, false);
        while self.peek().continues_product() {
            let (operator, start) = (self.peek(), self.next);
            let factor = if operator.starts_factor() {
                self.check_juxtaposition(previous, divided)?;
                let factor = self.power()?;
                self.check_mixed_number(start)?;
                previous = start;
                factor
            } else {
                self.check_operator(divided)?;
                self.next += 1;
                previous = self.next;
                self.signed()?
            };
            divided = matches!(operator, Kind::Over | Kind::DoubleOver);
            factors.push(if divided { self.reciprocal(start, factor)? } else { factor });
        }
        self.expr(first, Node::Product(factors))
    }

    fn reciprocal(&mut self, first: usize, divisor: Expr) -> Result<Expr, Error> {
        self.expr(first, Node::Reciprocal(divisor.into()))
    }

    fn quotient(&mut self, first: usize, dividend: Expr, divisor: Expr) -> Result<Expr, Error> {
        let reciprocal = self.reciprocal(first, divisor)?;
        self.expr(first, Node::Product(vec![dividend, reciprocal]))
    }

    fn signed(&mut self) -> Result<Expr, Error> {
        self.after_signs(Self::power)
    }

    fn after_signs(&mut self, read: fn(&mut Self) -> Result<Expr, Error>) -> Result<Expr, Error> {
        let (first, sign) = (self.next, self.signs());
        let operand = read(self)?;
        if sign == Sign::default() {
            return Ok(operand);
        }
        self.expr(first, Node::Signed(sign, operand.into()))
    }

    /// Reads any signs.
    pub(crate) fn signs(&mut self) -> Sign {
        let mut product = Sign::default();
        while let Kind::Sign(sign) = self.peek() {
            product.negative ^= sign.negative;
            product.double ^= sign.double;
            self.next += 1;
        }
        product
    }

    fn power(&mut self) -> Result<Expr, Error> {
        let first = self.next;
        let base = self.atom()?;
        let exponent = if self.accept(Kind::Power) {
            self.nested(Self::signed)?
        } else if self.peek() == Kind::Superscript {
            self.superscript()?
        } else {
            return Ok(base);
        };
        self.expr(first, Node::Power { base: base.into(), exponent: exponent.into() })
    }

    fn superscript(&mut self) -> Result<Expr, Error> {
        let (first, raised) = (self.next, self.spelling(self.next));
        let lowered = |c| SUPERSCRIPTS.iter().zip('0'..).find(|pair| *pair.0 == c);
        let digits: String = raised.chars().filter_map(lowered).map(|pair| pair.1).collect();
        if digits.is_empty() {
            return Err(self.error("expected raised digits after the raised minus"));
        }
        self.next += 1;
        let size = self.expr(first, self.number(&digits))?;
        if !raised.starts_with('⁻') {
            return Ok(size);
        }
        self.expr(first, Node::Signed(Sign { negative: true, double: false }, size.into()))
    }

    fn atom(&mut self) -> Result<Expr, Error> {
        let (first, kind) = (self.next, self.peek());
        if let Kind::Open(bracket) = kind {
            return self.bracketed(bracket);
        }
        self.next += 1;
        let node = match kind {
            Kind::LatexSqrt if self.peek() == Kind::Open(Bracket::Square) => self.root(first)?,
            Kind::Sqrt | Kind::LatexSqrt => Node::Sqrt(self.after_signs(Self::argument)?.into()),
            Kind::Frac => return self.latex_fraction(first),
            Kind::Rational | Kind::Integer => return self.rational(first),
            Kind::Floor => Node::Floor(self.call("floor(7/2)")?.into()),
            Kind::Ceiling => Node::Ceiling(self.call("ceil(7/2)")?.into()),
            Kind::Abs => Node::Abs(self.call("abs(x)")?.into()),
            Kind::Binomial => return self.binomial_call(first),
            Kind::LatexBinomial => return self.latex_binomial(first),
            _ => self.leaf(first)?,
        };
        self.expr(first, node)
    }

    fn leaf(&self, index: usize) -> Result<Node, Error> {
        match self.kind(index) {
            Kind::Number => Ok(self.number(self.spelling(index))),
            Kind::Imaginary => Ok(Node::ImaginaryUnit),
            Kind::GoldenRatio => Ok(Node::GoldenRatio),
            Kind::Unknown(letter) => Ok(Node::Unknown(self.unknown(letter, index))),
            Kind::Overline => Err(self.error_at(
                index,
                "an overline marks the period of a decimal or a list, as in 0.1\\overline{6}",
            )),
            Kind::Gcd => Err(self.error_at(index, "a gcd stands alone, as in gcd(x, y) = 1")),
            _ => Err(self.error_at(index, "expected a number, i, sqrt or a bracket")),
        }
    }

    /// Which of the unknowns the token at `index` is, which has this `letter`.
    pub(crate) fn unknown(&self, letter: char, index: usize) -> usize {
        let name = Name::spelled(letter, self.spelling(index));
        self.unknowns.partition_point(|known| *known < name)
    }

    fn number(&self, spelling: &str) -> Node {
        match spelling.parse() {
            Ok(n) => Node::Integer(n),
            Err(_) => Node::Numeral(Literal::scan(spelling, self.wanted).numeral().into()),
        }
    }

    /// The rest of `\sqrt[n]{x}`.
    fn root(&mut self, first: usize) -> Result<Node, Error> {
        let degree = self.group(Bracket::Square)?;
        let base = self.argument()?.into();
        Ok(Node::Power { base, exponent: self.reciprocal(first, degree)?.into() })
    }

    fn latex_fraction(&mut self, first: usize) -> Result<Expr, Error> {
        let dividend = self.latex_argument()?;
        let divisor = self.latex_argument()?;
        self.quotient(first, dividend, divisor)
    }

    fn binomial(&mut self, first: usize, upper: Expr, lower: Expr) -> Result<Expr, Error> {
        self.expr(first, Node::Binomial { upper: upper.into(), lower: lower.into() })
    }

    fn binomial_call(&mut self, first: usize) -> Result<Expr, Error> {
        match self.nested(Self::arguments)? {
            (upper, Some(lower)) => self.binomial(first, upper, lower),
            _ => Err(self.error_at(first, "expected two arguments, as in binomial(n, 2)")),
        }
    }

    fn latex_binomial(&mut self, first: usize) -> Result<Expr, Error> {
        let upper = self.latex_argument()?;
        let lower = self.latex_argument()?;
        self.binomial(first, upper, lower)
    }

    /// The rest of `Rational(p, q)` or `Integer(n)`.
    fn rational(&mut self, first: usize) -> Result<Expr, Error> {
        match self.nested(Self::arguments)? {
            (dividend, Some(divisor)) => {
                self.check_second_argument(first, &divisor)?;
                self.quotient(first, dividend, divisor)
            }
            (value, None) => self.expr(first, value.node),
        }
    }

    /// An operand in brackets, which may be a list.
    fn bracketed(&mut self, bracket: Bracket) -> Result<Expr, Error> {
        let first = self.next;
        let reading = self.reading(first);
        if reading == Reading::List {
            let list = self.nested(Self::bracketed_fraction)?;
            return self.expr(first, Node::Fraction(list.into()));
        }
        let group = match reading {
            Reading::Either => self.nested(|parser| parser.group(bracket))?,
            _ => self.group(bracket)?,
        };
        self.check_rounding(first, &group)?;
        if reading == Reading::Group || self.holds(first, Kind::is_unknown) {
            return Ok(group);
        }
        self.expr(first, Node::UnlessInteger(group.into(), NUMBER_OR_PERIOD))
    }

    /// The one argument of a call such as `example`.
    pub(crate) fn call(&mut self, example: &str) -> Result<Expr, Error> {
        match self.peek() {
            Kind::Open(bracket) => self.group(bracket),
            _ => Err(self.error(format!("expected a bracket, as in {example}"))),
        }
    }

    fn group(&mut self, bracket: Bracket) -> Result<Expr, Error> {
        let first = self.next;
        self.next += 1;
        let inner = self.nested(Self::expression)?;
        self.close(bracket)?;
        self.expr(first, inner.node)
    }

    /// One or two expressions in the brackets of a call.
    pub(crate) fn arguments(&mut self) -> Result<(Expr, Option<Expr>), Error> {
        let Kind::Open(bracket) = self.peek() else {
            return Err(self.error("expected `(`, as in Rational(2, 3)"));
        };
        self.next += 1;
        let arguments = (self.expression()?, self.expression_after(Kind::Comma)?);
        self.close(bracket)?;
        Ok(arguments)
    }

    /// A group, or one digit as in `\frac12`.
    fn latex_argument(&mut self) -> Result<Expr, Error> {
        let spelling = self.spelling(self.next);
        if spelling.starts_with(|c: char| c.is_ascii_digit()) && spelling.contains("\\,") {
            return Err(self.error(ONE_OR_TWO));
        }
        let &[digit @ b'0'..=b'9', b'0'..=b'9', ..] = spelling.as_bytes() else {
            return self.argument();
        };
        let start = self.token(self.next).start;
        let span = Span { start, last: start, end: start + 1 };
        self.tokens[self.next].start += 1;
        self.shortened = Some(self.next);
        Ok(Expr { node: Node::Integer((digit - b'0').into()), span })
    }

    /// An atom, one level deeper. Its bracket is no list unless it has a semicolon, as in √[1; 2].
    fn argument(&mut self) -> Result<Expr, Error> {
        match self.peek() {
            Kind::Open(bracket) if self.kind(self.next + 2) != Kind::Semicolon => {
                self.group(bracket)
            }
            _ => self.nested(Self::atom),
        }
    }
}
