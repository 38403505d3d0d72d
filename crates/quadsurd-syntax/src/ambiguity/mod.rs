//! Text that a person could have meant in two ways. It is refused, with what to write instead.
//!
//! The lexer and the parser have no such rule of their own: they ask here.

mod commas;
mod products;

use crate::Wanted;
use crate::literal::{Literal, OVERLINES};
use crate::token::Kind;

pub(crate) const ELLIPSIS: &str =
    "dots do not say what repeats; put the period in brackets, as in [1; 2, (3, 4)] or 0.1(6)";
/// Of `[(3)]` as an operand.
pub(crate) const NUMBER_OR_PERIOD: &str = "this may be a number or a period; write (3) or [3; (3)]";
const MISSING_COMMA: &str = "a comma may be missing; put one here, or write the term with * or ( )";

/// Refuses a number, which has the text `rest` after it, if it could be another.
pub(crate) fn check_literal(
    literal: &Literal,
    rest: &str,
    wanted: Wanted,
) -> Result<(), &'static str> {
    let is_short = |(_, after): (&str, &str)| after.len() < 3;
    if !literal.hexadecimal && literal.whole.split_once('_').is_some_and(is_short) {
        return Err("this may be a base or a subscript; write the number in plain digits");
    }
    if wanted == Wanted::Equation && literal.exponent.starts_with(['+', '-']) {
        return Err("e may be an unknown or a power of ten; write 2*e + 3 or 2*10^3");
    }
    let goes_on = literal.overlined && rest.starts_with(|c: char| c.is_ascii_digit());
    if goes_on || rest.starts_with(OVERLINES) {
        return Err("the overline covers part of a number; \
                    put what repeats in brackets, as in 0.1(6) or [1; (12)]");
    }
    Ok(())
}

/// Whether `+-` is ±. Between two operands it is a plus and a minus.
pub(crate) fn double_sign(previous: Option<Kind>) -> bool {
    previous.is_none_or(|kind| kind.starts_item() || kind == Kind::Equals)
}
