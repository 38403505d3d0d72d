//! Reads expressions and continued fractions. `docs/notations.md` lists the spellings.

mod expression;
mod fraction;
mod lexer;

use quadsurd_ring::Limits;

use crate::{ContinuedFraction, Error, Surd, SyntaxError};
use lexer::{Kind, Token};

pub(crate) enum Parsed {
    Value(Surd),
    Fraction(ContinuedFraction),
}

pub(crate) fn parse(text: &str, limits: &Limits) -> Result<Parsed, Error> {
    let mut parser = Parser::new(text, limits)?;
    if parser.peek() == Kind::End {
        return Err(parser.error("the text is empty; give a value such as sqrt(7) or [1; (2)]"));
    }
    if parser.is_fraction() {
        return parser.fraction().map(Parsed::Fraction);
    }
    let value = parser.expression()?;
    parser.expect(Kind::End, "an operator")?;
    Ok(Parsed::Value(value))
}

pub(crate) fn parse_fraction(text: &str, limits: &Limits) -> Result<ContinuedFraction, Error> {
    Parser::new(text, limits)?.fraction()
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    depth: usize,
    limits: &'a Limits,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, limits: &'a Limits) -> Result<Self, Error> {
        Ok(Self { text, tokens: lexer::tokens(text)?, next: 0, depth: 0, limits })
    }

    /// Past the end, every token is the last.
    fn token(&self, index: usize) -> Token {
        self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Kind {
        self.token(self.next).kind
    }

    fn accept(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, kind: Kind, what: &str) -> Result<(), Error> {
        if self.accept(kind) { Ok(()) } else { Err(self.error(format!("expected {what}"))) }
    }

    fn close(&mut self, bracket: char) -> Result<(), Error> {
        self.expect(Kind::Close(bracket), &format!("`{bracket}`"))
    }

    fn error(&self, message: impl Into<String>) -> Error {
        SyntaxError::new(self.text, self.token(self.next).start, message).into()
    }

    /// The token after the bracket that closes the one at `index`, if that opens one.
    fn after_group(&self, index: usize) -> Option<usize> {
        let mut depth = 0;
        for (index, token) in self.tokens.iter().enumerate().skip(index) {
            match token.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth == 1 => return Some(index + 1),
                Kind::Close(_) if depth > 1 => depth -= 1,
                _ if depth == 0 => return None,
                _ => {}
            }
        }
        None
    }
}
