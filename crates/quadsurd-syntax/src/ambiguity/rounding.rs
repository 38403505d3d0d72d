//! Square brackets, which may be a floor, and braces, which may be a fractional part.

use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Error, Expr, Node};

/// Whether it is spelled as an integer is, so that rounding could not have been meant.
fn is_whole(expr: &Expr) -> bool {
    match &expr.node {
        Node::Integer(_) | Node::Unknown(_) | Node::ImaginaryUnit => true,
        Node::Floor(_) | Node::Ceiling(_) | Node::Binomial { .. } => true,
        Node::Numeral(n) => {
            n.places == 0
                && n.repeating.is_empty()
                && n.vulgar.is_none()
                && !n.exponent.starts_with('-')
        }
        Node::Signed(_, operand) | Node::Abs(operand) => is_whole(operand),
        Node::Sum(operands) | Node::Product(operands) => operands.iter().all(is_whole),
        Node::Power { base, exponent } => {
            is_whole(base) && matches!(exponent.node, Node::Integer(_))
        }
        _ => false,
    }
}

impl Parser<'_> {
    /// Refuses the brackets just read from `first` on, round `inner`, if they group nothing.
    pub(crate) fn check_rounding(&self, first: usize, inner: &Expr) -> Result<(), Error> {
        let reason = match self.kind(first) {
            Kind::Open(Bracket::Square) => {
                "these brackets group nothing, so they may be a floor; write floor(x) or (x)"
            }
            Kind::Open(Bracket::Curly) if !self.is_markup(first) => {
                "these braces group nothing, so they may be a fractional part; \
                 write x - floor(x) or (x)"
            }
            _ => return Ok(()),
        };
        if self.groups(first, inner) || is_whole(inner) {
            return Ok(());
        }
        Err(self.error_at(first, reason))
    }

    /// Whether the braces are those of LaTeX with no command, round an exponent or the whole text.
    fn is_markup(&self, first: usize) -> bool {
        let is_whole_text = matches!(self.before(first), None | Some(Kind::Open(Bracket::Curly)))
            && matches!(self.peek(), Kind::End | Kind::Close(Bracket::Curly));
        self.spelling(first) == "{" && (is_whole_text || self.before(first) == Some(Kind::Power))
    }

    /// Whether the text would read otherwise without the brackets.
    fn groups(&self, first: usize, inner: &Expr) -> bool {
        let (before, after) = (self.before(first), self.peek());
        let is_raised = matches!(after, Kind::Power | Kind::Superscript);
        let is_juxtaposed = before.is_some_and(Kind::ends_operand) || after.starts_factor();
        let is_below_or_above = matches!(before, Some(Kind::Over | Kind::DoubleOver | Kind::Power));
        let groups_product = is_raised || is_juxtaposed || is_below_or_above;
        match inner.node {
            Node::Sum(_) => {
                let is_scaled = matches!(before, Some(Kind::Times | Kind::Sign(_)));
                groups_product
                    || is_scaled && before != Some(Kind::PLUS)
                    || after.continues_product()
            }
            // `2[7/2]` is 2·7/2 with or without them. Brackets within brackets are only for the eye.
            Node::Product(_) if !is_raised && !is_below_or_above => {
                let is_quotient = |kind| matches!(kind, Kind::Over | Kind::Frac);
                let is_round = |kind| kind == Kind::Open(Bracket::Round);
                is_juxtaposed && (!self.holds(first, is_quotient) || self.holds(first, is_round))
            }
            Node::Product(_) | Node::Signed(..) => groups_product,
            Node::Power { .. } => is_raised,
            _ => false,
        }
    }
}
