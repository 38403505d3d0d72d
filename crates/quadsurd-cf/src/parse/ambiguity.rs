//! Text that a person could have meant in two ways. It is refused, with what to write instead.

use super::parser::Parser;
use super::token::{Bracket, Kind};
use crate::Error;

const MISSING_COMMA: &str = "a comma may be missing; put one here, or write the term with * or ( )";

impl Parser<'_> {
    /// Whether the bracket at `index` holds digits and nothing else.
    fn holds_digits(&self, index: usize) -> bool {
        self.token(index).after == index + 3
            && self.span(index + 1).bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Refuses to supply a product before the next token, if there is another reading.
    /// `factor` is where the factor before it starts.
    pub(super) fn check_juxtaposition(&self, factor: usize, divided: bool) -> Result<(), Error> {
        let (previous, next) = (self.kind(self.next - 1), self.token(self.next));
        let is_bracket = matches!(next.kind, Kind::Open(_));
        let is_decimal = previous == Kind::Number
            && self
                .span(self.next - 1)
                .split_once('.')
                .is_some_and(|(_, places)| places.bytes().all(|byte| byte.is_ascii_digit()));
        // A period is the last item, and may have Sage's star.
        let ends_list = |after| {
            let after = after + usize::from(self.kind(after) == Kind::Times);
            matches!(self.kind(after), Kind::Close(_) | Kind::End)
        };
        let reason = if divided && !next.spaced {
            "a/bc is ambiguous; write a/(b*c) or a/b*c"
        } else if is_decimal && self.holds_digits(self.next) {
            "this may be a repeating decimal or a product; write 2.5(3) or 2.5*3"
        } else if previous == Kind::GoldenRatio && self.holds_digits(self.next) {
            "this may be Euler's function, which is not supported; for a product, put * here"
        } else if previous == Kind::Superscript && next.kind == Kind::Sqrt && !next.spaced {
            "the raised number may be the degree of the root; write a^3*sqrt(b) or a*b^(1/3)"
        } else if is_bracket
            && self.term_depth == Some(self.depth)
            && (self.holds_digits(self.next) || next.holds_list || ends_list(next.after))
        {
            MISSING_COMMA
        } else if is_bracket && (self.token(factor).holds_list || next.holds_list) {
            "this may be a product or more terms; put * here, or all terms in one bracket"
        } else {
            return Ok(());
        };
        Err(self.error(reason))
    }

    /// Refuses the factor just read from `start` on if it is a bare fraction after a number.
    pub(super) fn check_mixed_number(&self, start: usize) -> Result<(), Error> {
        let kinds = || self.tokens[start..self.next].iter().map(|token| token.kind);
        let is_bar = |kind| matches!(kind, Kind::Frac | Kind::LatexOver);
        let is_bare = |kind| {
            matches!(
                kind,
                Kind::Number | Kind::Open(Bracket::Hidden) | Kind::Close(Bracket::Hidden)
            )
        };
        if self.kind(start - 1) == Kind::Number
            && kinds().all(|kind| is_bar(kind) || is_bare(kind))
            && kinds().any(is_bar)
        {
            return Err(
                self.error_at(start, "this may be a mixed number; put + or \\cdot before \\frac")
            );
        }
        Ok(())
    }

    /// Refuses the sign ahead if it could start the next term of a list, as in `2 -3`.
    pub(super) fn check_sign(&self) -> Result<(), Error> {
        let leans_right = self.token(self.next).spaced && !self.token(self.next + 1).spaced;
        if leans_right && self.term_depth == Some(self.depth) {
            return Err(self.error(MISSING_COMMA));
        }
        Ok(())
    }

    /// Refuses a list with no brackets whose commas could be inside numbers: `1,234` or `1,5`.
    pub(super) fn check_bare_list(&self) -> Result<(), Error> {
        let commas = || (0..self.tokens.len()).filter(|&index| self.kind(index) == Kind::Comma);
        let is_tight = |&comma: &usize| !self.token(comma + 1).spaced;
        let groups_thousands = |comma: usize| self.span(comma + 1).len() == 3;
        let is_plain = |index: usize| match self.kind(index) {
            Kind::Number | Kind::Comma | Kind::Overline | Kind::End => true,
            Kind::Minus => index == 0 || self.kind(index - 1) == Kind::Comma,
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
    pub(super) fn check_thousands(&self) -> Result<(), Error> {
        let digits = self.span(self.next);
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
