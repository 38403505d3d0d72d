//! Signs: `+-` is ± to people, and a plus and a minus to programs.

use super::MISSING_COMMA;
use crate::parser::Parser;
use crate::token::Kind;
use crate::{Error, Note, Wanted};

/// The ± or ∓ that starts `text` as two signs, and its length.
pub(crate) fn double_sign(
    text: &str,
    previous: Option<Kind>,
    wanted: Wanted,
) -> Option<(Kind, usize)> {
    const MINUS: [char; 2] = ['-', '−'];
    let (kind, rest) = match text.strip_prefix('+') {
        Some(rest) => (Kind::PLUS_MINUS, rest.strip_prefix(MINUS)?),
        None => (Kind::MINUS_PLUS, text.strip_prefix(MINUS)?.strip_prefix('+')?),
    };
    // No program writes a plus before its first operand, or a space after a sign of one operand.
    let is_first = previous.is_none_or(|kind| kind.starts_item() || kind.makes_clause());
    let has_space = rest.starts_with(char::is_whitespace)
        || ["\\,", "\\;", "\\:", "\\ ", "~"].iter().any(|space| rest.starts_with(space));
    let is_spaced = wanted == Wanted::Equation && has_space;
    (is_first && text.starts_with("+-") || is_spaced).then_some((kind, text.len() - rest.len()))
}

impl Parser<'_> {
    /// Notes the first plus and minus that touch, and were read as a minus.
    pub(crate) fn note_touching_signs(&mut self) {
        let touching = self.tokens.windows(2).find(|pair| {
            let kinds = [pair[0].kind, pair[1].kind];
            pair[0].end == pair[1].start
                && matches!(kinds, [Kind::PLUS, Kind::MINUS] | [Kind::MINUS, Kind::PLUS])
        });
        if let Some([first, second]) = touching {
            let signs = &self.text[first.start..second.end];
            let message = format!("`{signs}` is read as a minus; for both signs, write ±");
            self.notes.push(Note::new(self.text, first.start, message));
        }
    }

    /// Refuses the sign ahead if it could start the next term of a list, as in `2 -3`, or a
    /// rule that leads to a label, as in `x = y --- (1)`.
    pub(crate) fn check_sign(&self) -> Result<(), Error> {
        let leans_right = self.token(self.next).spaced && !self.token(self.next + 1).spaced;
        if leans_right && self.term_depth == Some(self.depth) {
            return Err(self.error(MISSING_COMMA));
        }
        let dashes = self.tokens[self.next..].iter().take_while(|token| token.kind == Kind::MINUS);
        let label = self.next + dashes.count();
        let ends_with_label = match self.kind(label) {
            Kind::Number => label >= self.next + 3 && self.ends_formula(label + 1),
            _ => self.is_label(label) && self.ends_formula(label + 3),
        };
        if label >= self.next + 2
            && self.token(self.next).spaced
            && !self.token(self.next + 1).spaced
            && ends_with_label
        {
            return Err(
                self.error("the dashes may lead to a label; leave both out, or write one sign")
            );
        }
        Ok(())
    }
}
