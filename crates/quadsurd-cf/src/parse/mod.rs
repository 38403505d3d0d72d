//! Reads expressions, continued fractions and equations. `docs/notations.md` lists the spellings.

mod ambiguity;
mod equation;
mod expression;
mod fraction;
mod groups;
mod lexer;
mod literal;
mod parser;
mod polynomial;
mod token;
mod tower;
mod value;

use quadsurd_ring::{Integer, Limits, Number};

use crate::{ContinuedFraction, Error, Surd};
pub use equation::{TypedEquation, parse_equation};
use parser::Parser;
use token::{Kind, Wanted};

pub(crate) enum Parsed {
    Value(Surd),
    Fraction(ContinuedFraction),
}

impl Parsed {
    pub(crate) fn value(self, limits: &Limits) -> Result<Surd, Error> {
        match self {
            Self::Value(x) => Ok(x),
            Self::Fraction(fraction) => fraction.value(limits),
        }
    }
}

/// Up to 19 digits and nothing else: what lists of inputs mostly hold.
fn plain_word(text: &str, limits: &Limits) -> Option<u64> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_plain && limits.max_expression_digits >= 20)
}

pub(crate) fn parse(text: &str, limits: &Limits) -> Result<Parsed, Error> {
    let radicand = text.strip_prefix("sqrt(").and_then(|rest| rest.strip_suffix(')'));
    if let Some(n) = radicand.and_then(|digits| plain_word(digits, limits))
        && limits.max_nesting > 0
    {
        return Ok(Parsed::Value(Surd::sqrt_of(n)));
    }
    let mut parser = Parser::new(text, Wanted::Value, limits)?;
    match parser.readings(Parser::whole)? {
        (only, None) => Ok(only),
        (first, Some(second)) => {
            Err(parser.two_values([first.value(limits)?, second.value(limits)?]))
        }
    }
}

pub(crate) fn parse_fraction(text: &str, limits: &Limits) -> Result<ContinuedFraction, Error> {
    Parser::new(text, Wanted::Value, limits)?.fraction()
}

/// Reads an expression where an integer is wanted, so commas may group its thousands.
/// `None` if its value is no integer.
pub fn parse_integer(text: &str, limits: &Limits) -> Result<Option<Integer>, Error> {
    Ok(integer(text, false, limits)?.map(|(n, _)| n))
}

/// [`parse_integer`], which also takes ±N, and says whether both signs were meant.
pub fn parse_signs(text: &str, limits: &Limits) -> Result<Option<(Integer, bool)>, Error> {
    integer(text, true, limits)
}

fn integer(text: &str, signs: bool, limits: &Limits) -> Result<Option<(Integer, bool)>, Error> {
    if let Some(n) = plain_word(text, limits) {
        return Ok(Some((n.into(), false)));
    }
    let mut parser = Parser::new(text, Wanted::Integer, limits)?;
    if parser.is_bare_list {
        let comma = parser.tokens.iter().position(|token| token.kind.is_separator());
        let why =
            "expected one integer, in which commas may only stand before groups of three digits";
        return Err(parser.error_at(comma.unwrap_or(0), why));
    }
    let (x, other) = parser.readings(|parser| parser.whole()?.value(limits))?;
    match (x.to_integer(), other) {
        (_, Some(other)) if !signs || other != -x.clone() => Err(parser.two_values([x, other])),
        (Some(Number::Real(n)), other) => Ok(Some((n, other.is_some()))),
        _ => Ok(None),
    }
}

impl Parser<'_> {
    fn whole(&mut self) -> Result<Parsed, Error> {
        if self.peek() == Kind::End {
            return Err(self.error("the text is empty; give a value such as sqrt(7) or [1; (2)]"));
        }
        if self.is_fraction() {
            return self.fraction().map(Parsed::Fraction);
        }
        let value = self.expression()?;
        self.expect(Kind::End, "an operator")?;
        self.arithmetic.surd(value.constant).map(Parsed::Value)
    }

    fn two_values(&self, values: [Surd; 2]) -> Error {
        /// Longer values would bury the message.
        const SHOWN_DIGITS: f64 = 100.0;
        let choice = match &values {
            [first, second] if first.digits().max(second.digits()) < SHOWN_DIGITS => {
                format!("{first} or {second}")
            }
            _ => "+ or -".into(),
        };
        self.error_at(
            self.both_signs().unwrap_or(0),
            format!("± gives two values; choose {choice}"),
        )
    }
}
