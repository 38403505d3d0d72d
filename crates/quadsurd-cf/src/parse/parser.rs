//! The parser's place in the tokens.

use quadsurd_ring::Limits;

use super::token::{Bracket, Kind, Token, Wanted};
use super::value::Arithmetic;
use super::{groups, lexer};
use crate::{Error, SyntaxError};

pub(super) struct Parser<'a> {
    text: &'a str,
    pub(super) wanted: Wanted,
    pub(super) tokens: Vec<Token>,
    /// Whether a comma or semicolon stands outside all brackets.
    pub(super) is_bare_list: bool,
    pub(super) next: usize,
    pub(super) depth: usize,
    /// The depth of the term of a list that is being read. A missing comma could hide there.
    pub(super) term_depth: Option<usize>,
    /// The letter that counts as the first unknown.
    pub(super) first_unknown: char,
    pub(super) arithmetic: Arithmetic<'a>,
    pub(super) limits: &'a Limits,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, wanted: Wanted, limits: &'a Limits) -> Result<Self, Error> {
        // A square bracket may hold a list, whose commas must stay.
        let wanted =
            if wanted == Wanted::Integer && text.contains('[') { Wanted::Value } else { wanted };
        let mut tokens = lexer::tokens(text, wanted, limits)?;
        let is_bare_list = groups::arrange(&mut tokens);
        Ok(Self {
            text,
            wanted,
            tokens,
            is_bare_list,
            next: 0,
            depth: 0,
            term_depth: None,
            first_unknown: 'x',
            arithmetic: Arithmetic::new(limits),
            limits,
        })
    }

    /// Reads the text with `read`, once for each sign if it has a ±.
    pub(super) fn readings<T>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<(T, Option<T>), Error> {
        if self.both_signs().is_none() {
            return Ok((read(self)?, None));
        }
        let typed = self.tokens.clone();
        let mut with_sign = |minus: bool| {
            for token in &mut self.tokens {
                if let Kind::BothSigns { flipped } = token.kind {
                    token.kind = if flipped == minus { Kind::Plus } else { Kind::Minus };
                }
            }
            let reading = read(self);
            (self.tokens, self.next) = (typed.clone(), 0);
            reading
        };
        Ok((with_sign(false)?, Some(with_sign(true)?)))
    }

    /// The first ±.
    pub(super) fn both_signs(&self) -> Option<usize> {
        self.tokens.iter().position(|token| matches!(token.kind, Kind::BothSigns { .. }))
    }

    /// Past the end, every token is the last.
    pub(super) fn token(&self, index: usize) -> Token {
        self.tokens[index.min(self.tokens.len() - 1)]
    }

    pub(super) fn kind(&self, index: usize) -> Kind {
        self.token(index).kind
    }

    pub(super) fn peek(&self) -> Kind {
        self.kind(self.next)
    }

    pub(super) fn span(&self, index: usize) -> &'a str {
        let token = self.token(index);
        &self.text[token.start..token.end]
    }

    pub(super) fn accept(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.next += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, kind: Kind, what: &str) -> Result<(), Error> {
        if self.accept(kind) { Ok(()) } else { Err(self.error(format!("expected {what}"))) }
    }

    pub(super) fn close(&mut self, bracket: Bracket) -> Result<(), Error> {
        if self.accept(Kind::Close(bracket)) {
            return Ok(());
        }
        let advice = match self.peek() {
            Kind::Comma => "; write numbers here without commas, and terms as in [1; 2, (3, 4)]",
            _ => "",
        };
        Err(self.error(format!("expected `{}`{advice}", bracket.closing())))
    }

    /// Runs `read` one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.depth >= self.limits.max_nesting {
            return Err(Error::TooDeep(self.limits.max_nesting));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        self.error_at(self.next, message)
    }

    pub(super) fn error_at(&self, index: usize, message: impl Into<String>) -> Error {
        SyntaxError::new(self.text, self.token(index).start, message).into()
    }
}
