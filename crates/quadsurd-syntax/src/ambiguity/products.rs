//! Two operands side by side, which may be no product.

use super::MISSING_COMMA;
use crate::Error;
use crate::parser::Parser;
use crate::token::{Bracket, Kind};

impl Parser<'_> {
    /// Whether the bracket at `index` holds digits and nothing else.
    fn holds_digits(&self, index: usize) -> bool {
        self.token(index).after == index + 3
            && self.spelling(index + 1).bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Refuses to supply a product before the next token, if there is another reading.
    /// `factor` is where the factor before it starts.
    pub(crate) fn check_juxtaposition(&self, factor: usize, divided: bool) -> Result<(), Error> {
        let (previous, next) = (self.kind(self.next - 1), self.token(self.next));
        let is_bracket = matches!(next.kind, Kind::Open(_));
        let is_decimal = previous == Kind::Number
            && self
                .spelling(self.next - 1)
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
            return Err(
                self.error_at(start, "this may be a mixed number; put + or \\cdot before \\frac")
            );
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
