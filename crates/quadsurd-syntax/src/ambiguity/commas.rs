//! Commas, which separate items, group thousands or stand for a decimal point.

use super::MISSING_COMMA;
use crate::Error;
use crate::parser::Parser;
use crate::token::{Bracket, Kind};

impl Parser<'_> {
    /// Refuses the sign ahead if it could start the next term of a list, as in `2 -3`.
    pub(crate) fn check_sign(&self) -> Result<(), Error> {
        let leans_right = self.token(self.next).spaced && !self.token(self.next + 1).spaced;
        if leans_right && self.term_depth == Some(self.depth) {
            return Err(self.error(MISSING_COMMA));
        }
        Ok(())
    }

    /// Refuses a list with no brackets whose commas could be inside numbers: `1,234` or `1,5`.
    pub(crate) fn check_bare_list(&self) -> Result<(), Error> {
        let commas = || (0..self.tokens.len()).filter(|&index| self.kind(index) == Kind::Comma);
        let is_tight = |&comma: &usize| !self.token(comma + 1).spaced;
        let groups_thousands = |comma: usize| self.spelling(comma + 1).len() == 3;
        let is_plain = |index: usize| match self.kind(index) {
            Kind::Number | Kind::Comma | Kind::Overline | Kind::End => true,
            Kind::MINUS => index == 0 || self.kind(index - 1) == Kind::Comma,
            Kind::Open(bracket) | Kind::Close(bracket) => bracket != Bracket::Round,
            _ => false,
        };
        if let Some(first) = commas().find(is_tight)
            && self.tokens.iter().all(|token| token.kind != Kind::Semicolon)
            && (commas().count() == 1
                || commas().filter(is_tight).all(groups_thousands)
                || !(0..self.tokens.len()).all(is_plain))
        {
            return Err(self.error_at(
                first,
                "the comma is ambiguous; write a number as 1234 or 1.234, and terms as [1; 234]",
            ));
        }
        Ok(())
    }

    /// Refuses the term ahead if it is the `050` of `1,050`.
    pub(crate) fn check_thousands(&self) -> Result<(), Error> {
        let digits = self.spelling(self.next);
        if digits.len() == 3
            && digits.starts_with('0')
            && digits.bytes().all(|byte| byte.is_ascii_digit())
            && !self.token(self.next).spaced
        {
            return Err(self.error("commas separate terms here; write each number without them"));
        }
        Ok(())
    }
}
