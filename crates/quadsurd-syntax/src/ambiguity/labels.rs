//! The number of a formula or an exercise, pasted along with it.

use super::products::is_digits;
use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Error, Wanted};

pub(super) const LABEL: &str =
    "the number may be a label; leave it out, or put * here for a product";

/// What parts a label from its formula, and never a factor from another.
const GAPS: [&str; 8] = ["  ", "\t", "quad", "$", "\\[", "\\]", "\\(", "\\)"];

impl Parser<'_> {
    /// Whether `index` is a bracket that could number a formula: `(5)`, `(2.3)` or `[5]`.
    pub(super) fn is_label(&self, index: usize) -> bool {
        let inside = self.spelling(index + 1);
        matches!(self.kind(index), Kind::Open(Bracket::Round | Bracket::Square))
            && self.holds_one(index)
            && inside.starts_with(|c| matches!(c, '1'..='9'))
            && inside.split('.').all(is_digits)
    }

    /// Whether `index` is a bracket that could be a label if it is set off: also `(3-12)`, `(2a)` or `(i)`.
    fn is_tag(&self, index: usize) -> bool {
        let after = self.token(index).after;
        if self.kind(index) != Kind::Open(Bracket::Round) || after == 0 {
            return false;
        }
        let inside = &self.text[self.token(index).end..self.token(after - 1).start];
        let numbers = inside.strip_suffix(|c: char| c.is_ascii_lowercase()).unwrap_or(inside);
        let is_number = |part: &str| !part.is_empty() && is_digits(part);
        self.wanted == Wanted::Equation
            && (inside.len() == 1 || numbers.split(['.', '-', '–']).all(is_number))
    }

    /// Whether a wide space, or the edge of a typeset formula, comes before the token at `index`.
    fn is_set_off(&self, index: usize) -> bool {
        let between = self.text.get(self.token(index - 1).end..self.token(index).start);
        between.is_some_and(|between| GAPS.iter().any(|gap| between.contains(gap)))
    }

    /// Whether a later term is written as `+ (5) y` or `+ (-5) y`, so that the first is such a term too.
    fn brackets_its_coefficients(&self) -> bool {
        (1..self.tokens.len()).any(|index| {
            let digits = index + 1 + usize::from(self.kind(index + 1) == Kind::MINUS);
            matches!(self.kind(index - 1), Kind::Sign(_))
                && self.kind(index) == Kind::Open(Bracket::Round)
                && self.kind(digits) == Kind::Number
                && self.token(index).after == digits + 2
                && self.kind(digits + 2).is_unknown()
        })
    }

    /// Whether the token at `index` ends the text, or an equation or a condition in it.
    pub(super) fn ends_formula(&self, index: usize) -> bool {
        match self.kind(index) {
            Kind::End => true,
            kind => self.wanted == Wanted::Equation && self.depth == 0 && kind.ends_clause(),
        }
    }

    /// Whether the bracket ahead ends a formula and may be its label. `factor` starts what is before it.
    pub(super) fn is_closing_label(&self, factor: usize) -> bool {
        let bracket = self.token(self.next);
        // In `(2) (3)` each factor has its brackets.
        let stands_apart = bracket.spaced && self.is_label(self.next) && !self.is_label(factor);
        self.ends_formula(bracket.after)
            && (stands_apart || self.is_set_off(self.next) && self.is_tag(self.next))
    }

    /// Refuses a text that may start with its label: `(3) x^2`, `(a) a + b` or `3. x^2`.
    pub(crate) fn check_opening_label(&self) -> Result<(), Error> {
        let next = self.token(0).after.max(1);
        let is_bracket_next = matches!(self.kind(next), Kind::Open(_));
        let is_label = match self.kind(0) {
            // Mathematica writes `3. x^2 == 1.`
            Kind::Number => {
                self.wanted == Wanted::Equation
                    && self.spelling(0).ends_with('.')
                    && !self.text.contains("==")
            }
            Kind::Open(Bracket::Round) if self.holds_one(0) && self.kind(1).is_unknown() => {
                !is_bracket_next
            }
            _ => self.is_label(0) && !self.is_label(next) && !self.brackets_its_coefficients(),
        };
        let starts_formula = match self.kind(next) {
            Kind::MINUS => !self.token(next + 1).spaced,
            kind => kind == Kind::Number || kind.starts_factor(),
        };
        let is_set_off = self.is_set_off(next)
            && self.is_tag(0)
            && (starts_formula || self.kind(next) == Kind::MINUS);
        if is_set_off || is_label && starts_formula && self.token(next).spaced {
            let why = "what comes before may be a label; leave it out, or put an operator here";
            return Err(self.error_at(next, why));
        }
        Ok(())
    }
}
