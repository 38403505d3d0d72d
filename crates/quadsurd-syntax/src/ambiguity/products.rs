//! Two operands side by side, which may be no product.

use super::MISSING_COMMA;
use super::labels::LABEL;
use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Error, Wanted};

pub(super) fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Parser<'_> {
    /// Whether `index` is a bracket with one token in it.
    pub(super) fn holds_one(&self, index: usize) -> bool {
        self.token(index).after == index + 3
    }

    /// Whether `index` is a bracket with digits in it and nothing else.
    fn holds_digits(&self, index: usize) -> bool {
        self.holds_one(index) && is_digits(self.spelling(index + 1))
    }

    /// Refuses to supply a product before the next token, if there is another reading.
    /// `factor` is where the factor before it starts, and `divided` whether that is a divisor.
    pub(crate) fn check_juxtaposition(&self, factor: usize, divided: bool) -> Result<(), Error> {
        let next = self.token(self.next);
        let is_raised = self.kind(self.next - 1) == Kind::Superscript;
        let reason = match next.kind {
            _ if divided && !next.spaced => Some("a/bc is ambiguous; write a/(b*c) or a/b*c"),
            Kind::Sqrt if is_raised && !next.spaced => Some(
                "the raised number may be the degree of the root; write a^3*sqrt(b) or a*b^(1/3)",
            ),
            Kind::Open(bracket) => self
                .as_part_of_operand(factor)
                .or_else(|| self.as_terms(factor))
                .or_else(|| self.as_mark(factor, bracket)),
            _ => None,
        };
        reason.map_or(Ok(()), |reason| Err(self.error(reason)))
    }

    /// How the bracket ahead could belong to the factor before it.
    fn as_part_of_operand(&self, factor: usize) -> Option<&'static str> {
        let (previous, bracket) = (self.next - 1, self.next);
        let places = self.spelling(previous).split_once('.').map(|(_, places)| places);
        if places.is_some_and(is_digits) && self.holds_digits(bracket) {
            return Some("this may be a repeating decimal or a product; write 2.5(3) or 2.5*3");
        }
        let is_whole = |inside| match self.kind(inside) {
            Kind::Number => is_digits(self.spelling(inside)),
            kind => matches!(kind, Kind::PLUS | Kind::MINUS | Kind::Times | Kind::Power),
        };
        if self.kind(previous) == Kind::GoldenRatio
            && self.kind(bracket + 1) == Kind::Number
            && self.token(bracket).after > 0
            && (bracket + 1..self.token(bracket).after - 1).all(is_whole)
        {
            return Some(
                "this may be Euler's function, which is not supported; for a product, put * here",
            );
        }
        let is_brace = matches!(self.peek(), Kind::Open(Bracket::Curly | Bracket::Hidden));
        if self.kind(factor) == Kind::Sqrt
            && self.kind(factor + 1) == Kind::Open(Bracket::Square)
            && self.holds_digits(factor + 1)
            && bracket == factor + 4
            && (is_brace || self.holds_digits(bracket))
        {
            return Some(
                "the number before may be the degree of the root; write b^(1/3), or put * here",
            );
        }
        None
    }

    /// How the bracket ahead could hold more of a list.
    fn as_terms(&self, factor: usize) -> Option<&'static str> {
        let bracket = self.token(self.next);
        // A period is the last item, and may have Sage's star.
        let after_star = bracket.after + usize::from(self.kind(bracket.after) == Kind::Times);
        let ends_list = matches!(self.kind(after_star), Kind::Close(_) | Kind::End);
        if self.term_depth == Some(self.depth)
            && (self.holds_digits(self.next) || bracket.holds_list || ends_list)
        {
            return Some(MISSING_COMMA);
        }
        if self.token(factor).holds_list || bracket.holds_list {
            return Some(
                "this may be a product or more terms; put * here, or all terms in one bracket",
            );
        }
        None
    }

    /// How the bracket ahead could be a subscript, a modulus, a period, a label or more digits.
    fn as_mark(&self, factor: usize, bracket: Bracket) -> Option<&'static str> {
        let (previous, next) = (self.kind(self.next - 1), self.token(self.next));
        let may_be_modulus =
            (next.spaced || previous == Kind::Number) && self.ends_formula(next.after);
        match bracket {
            Bracket::Square
                if previous.is_unknown() && !next.spaced && self.holds_one(self.next) =>
            {
                Some("this may be a subscript or a product; write x_1, or put * here")
            }
            Bracket::Square
                if self.holds_digits(self.next) || may_be_modulus && self.is_modulus() =>
            {
                Some(
                    "this may be a modulus, a period or a label; put * here for a product, \
                     and write a continued fraction as [2; (4)]",
                )
            }
            Bracket::Curly | Bracket::Hidden
                if previous == Kind::Number && self.holds_digits(self.next) =>
            {
                Some(
                    "this may be more digits, a period or a product; leave the braces out, or put * here",
                )
            }
            Bracket::Round if self.is_closing_label(factor) => Some(LABEL),
            _ => None,
        }
    }

    /// Whether the bracket ahead holds what a modulus is written as: `[p]`, `[2n]` or `[10^9 + 7]`.
    fn is_modulus(&self) -> bool {
        let holds = |test: fn(Kind) -> bool| self.holds(self.next, test);
        let is_monomial =
            !holds(|kind| !matches!(kind, Kind::Number | Kind::Unknown(_) | Kind::Close(_)));
        let has_power = holds(|kind| matches!(kind, Kind::Power | Kind::Superscript));
        self.wanted == Wanted::Equation && (is_monomial || has_power && !holds(Kind::is_unknown))
    }

    /// Refuses the factor just read from `start` on if it is a bare fraction after a number.
    pub(crate) fn check_mixed_number(&self, start: usize) -> Result<(), Error> {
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
            let why = "this may be a mixed number; put + or \\cdot before \\frac";
            return Err(self.error_at(start, why));
        }
        Ok(())
    }

    /// Refuses the operator ahead if it is Julia's `//`, which binds tighter than `/`, or Python's,
    /// which does not.
    pub(crate) fn check_operator(&self, divided: bool) -> Result<(), Error> {
        if divided && self.peek() == Kind::DoubleOver {
            return Err(self.error("a/b//c is ambiguous; put brackets round one quotient"));
        }
        Ok(())
    }
}
