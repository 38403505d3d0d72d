//! Commas, which separate items, group thousands or stand for a decimal point.

use std::iter;
use std::ops::Range;

use crate::literal::take;
use crate::parser::Parser;
use crate::token::{Bracket, Kind, Token};
use crate::{Error, Expr, SyntaxError, brackets};

const NUMBER_OR_TERMS: &str =
    "the comma is ambiguous; write a number as 1234 or 1.234, and terms as [1; 234]";

/// A comma that the lexer has taken into a number.
#[derive(Clone, Copy)]
struct Inner {
    /// The index of the number.
    number: usize,
    /// Its byte in the text.
    offset: usize,
}

impl Parser<'_> {
    /// Takes out of numbers the commas that a call or a list needs. The rest group thousands.
    pub(crate) fn reclaim_commas(&mut self) -> Result<(), Error> {
        if !self.wanted.groups_thousands() || !self.text.contains(',') {
            return Ok(());
        }
        let (mut separators, mut index) = (Vec::new(), 0);
        while index < self.tokens.len() {
            let after = self.token(index).after;
            if after > 0 && self.is_list(index) {
                separators.extend((index..after).flat_map(|inside| self.inner_commas(inside)));
                index = after;
                continue;
            }
            if after > 0 {
                self.check_grouping_bracket(index)?;
                separators.extend(self.comma_of_call(index)?);
            }
            index += 1;
        }
        if !separators.is_empty() {
            separators.sort_by_key(|comma| comma.offset);
            self.split_numbers(&separators);
        }
        Ok(())
    }

    /// The plain commas of the token at `index`. LaTeX's `{,}` and `\,` separate nothing.
    fn inner_commas(&self, index: usize) -> impl Iterator<Item = Inner> {
        let start = self.token(index).start;
        let is_plain = |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b',', b'0'..=b'9']);
        let windows = self.spelling(index).as_bytes().windows(3).enumerate();
        windows
            .filter(move |(_, bytes)| is_plain(bytes))
            .map(move |(at, _)| Inner { number: index, offset: start + at + 1 })
    }

    fn is_list(&self, bracket: usize) -> bool {
        let is_call = self.before(bracket).is_some_and(Kind::is_function);
        self.token(bracket).holds_list && !is_call || self.kind(bracket + 1) == Kind::Overline
    }

    /// The tokens in the bracket at `bracket`, less those inside other brackets.
    fn own_tokens(&self, bracket: usize) -> impl Iterator<Item = usize> {
        let following = |&index: &usize| Some(self.token(index).after.max(index + 1));
        let after = self.token(bracket).after;
        iter::successors(Some(bracket + 1), following).take_while(move |&index| index < after)
    }

    /// Whether a 0 follows. No argument or term of three digits starts with one.
    fn must_group(&self, comma: &Inner) -> bool {
        self.text[comma.offset..].starts_with(",0")
    }

    /// Refuses the tokens `middle`, between two relations, if they may be parts of two conditions,
    /// as in `0 < x < 10,100 < y`.
    pub(super) fn check_commas_between(&self, middle: Range<usize>) -> Result<(), Error> {
        let mut commas = middle.flat_map(|index| self.inner_commas(index));
        let Some(comma) = commas.find(|comma| !self.must_group(comma)) else { return Ok(()) };
        let why = "the comma may end a condition or group thousands; \
                   put a space after it, or leave it out";
        Err(SyntaxError::new(self.text, comma.offset, why).into())
    }

    /// Refuses `[1,200]` and `{1,200 + 1}`, which may be lists.
    fn check_grouping_bracket(&self, bracket: usize) -> Result<(), Error> {
        let takes_one = |kind: Kind| kind.is_function() || matches!(kind, Kind::Sqrt | Kind::Power);
        if !matches!(self.kind(bracket), Kind::Open(Bracket::Square | Bracket::Curly))
            || self.before(bracket).is_some_and(takes_one)
            || self.own_tokens(bracket).any(|index| self.kind(index).is_unknown())
        {
            return Ok(());
        }
        let commas = || self.own_tokens(bracket).flat_map(|index| self.inner_commas(index));
        match commas().next() {
            Some(first) if !commas().any(|comma| self.must_group(&comma)) => {
                Err(SyntaxError::new(self.text, first.offset, NUMBER_OR_TERMS).into())
            }
            _ => Ok(()),
        }
    }

    /// Refuses `Integer(1,200)` as a quotient. `function` is the index of the name.
    pub(crate) fn check_second_argument(
        &self,
        function: usize,
        second: &Expr,
    ) -> Result<(), Error> {
        let (before, after) = self.text.split_at(second.span.start);
        if self.kind(function) == Kind::Integer
            && before.ends_with(',')
            && take(after, |c| c.is_ascii_digit()).0.len() == 3
        {
            let why = "the comma is ambiguous; write 1200, or Rational(1, 200)";
            return Err(SyntaxError::new(self.text, before.len() - 1, why).into());
        }
        Ok(())
    }

    /// The comma between two arguments, if `bracket` is that of a call which lacks it.
    fn comma_of_call(&self, bracket: usize) -> Result<Option<Inner>, Error> {
        let takes_two =
            matches!(self.before(bracket), Some(Kind::Eq | Kind::Rational | Kind::Binomial));
        if !takes_two || self.token(bracket).holds_list {
            return Ok(None);
        }
        let mut commas: Vec<Inner> =
            self.own_tokens(bracket).flat_map(|index| self.inner_commas(index)).collect();
        let Some(&first) = commas.first() else { return Ok(None) };
        // No exponent has thousands.
        let after_exponent = commas.iter().find(|comma| self.kind(comma.number - 1) == Kind::Power);
        if let Some(&comma) = after_exponent {
            return Ok(Some(comma));
        }
        commas.retain(|comma| !self.must_group(comma));
        if let [only] = commas[..] {
            return Ok(Some(only));
        }
        let why = "the comma may end an argument or group thousands; \
                   put a space after the one between the arguments";
        Err(SyntaxError::new(self.text, first.offset, why).into())
    }

    /// `commas` are in the order of the text.
    fn split_numbers(&mut self, commas: &[Inner]) {
        let mut tokens = Vec::with_capacity(self.tokens.len() + 2 * commas.len());
        let mut commas = commas.iter().peekable();
        for (index, mut token) in self.tokens.iter().copied().enumerate() {
            while let Some(&Inner { offset, .. }) = commas.next_if(|comma| comma.number == index) {
                tokens.push(Token { end: offset, ..token });
                tokens.push(Token::new(Kind::Comma, offset, offset + 1, false));
                token = Token::new(Kind::Number, offset + 1, token.end, false);
            }
            tokens.push(token);
        }
        brackets::pair(&mut tokens);
        self.tokens = tokens;
    }

    /// Refuses a list with no brackets whose commas could be inside numbers: `1,234` or `1,5`.
    pub(crate) fn check_bare_list(&self) -> Result<(), Error> {
        let commas = || (0..self.tokens.len()).filter(|&index| self.kind(index) == Kind::Comma);
        let is_tight = |&comma: &usize| !self.token(comma + 1).spaced;
        let Some(first) = commas().find(is_tight) else { return Ok(()) };
        if self.tokens.iter().any(|token| token.kind == Kind::Semicolon) {
            return Ok(());
        }
        // The sentence may go on after the number.
        let groups_thousands = |comma: usize| {
            take(self.spelling(comma + 1), |c| c.is_ascii_digit()).0.len() == 3
                || comma != first && self.kind(comma + 1) == Kind::End
        };
        let is_plain = |index: usize| match self.kind(index) {
            Kind::Number | Kind::Comma | Kind::Overline | Kind::End => true,
            Kind::MINUS => matches!(self.before(index), None | Some(Kind::Comma)),
            Kind::Open(bracket) | Kind::Close(bracket) => bracket != Bracket::Round,
            _ => false,
        };
        if commas().filter(|&comma| self.kind(comma + 1) != Kind::End).count() == 1
            || commas().filter(is_tight).all(groups_thousands)
            || !(0..self.tokens.len()).all(is_plain)
        {
            return Err(self.error_at(first, NUMBER_OR_TERMS));
        }
        Ok(())
    }

    /// Refuses the term ahead if it is the `050` of `1,050`.
    pub(crate) fn check_thousands(&self) -> Result<(), Error> {
        let is_group =
            matches!(self.spelling(self.next).as_bytes(), [b'0', b'0'..=b'9', b'0'..=b'9']);
        if is_group && !self.token(self.next).spaced {
            return Err(self.error("commas separate terms here; write each number without them"));
        }
        Ok(())
    }
}
