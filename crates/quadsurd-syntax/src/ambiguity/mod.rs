//! Text that a person could have meant in two ways. It is refused, with what to write instead,
//! unless one of the ways is what nobody writes.
//!
//! The lexer and the parser ask here, and have no such rule of their own.

mod chains;
mod commas;
mod labels;
mod letters;
mod products;
mod rounding;
mod signs;

use crate::Wanted;
use crate::literal::{Literal, OVERLINES, take};
use crate::token::Kind;
pub(crate) use signs::double_sign;

pub(crate) const ONE_OR_TWO: &str =
    "this may be one number or two; put braces round the one that is meant";

pub(crate) const ELLIPSIS: &str =
    "dots do not say what repeats; put the period in brackets, as in [1; 2, (3, 4)] or 0.1(6)";
/// Of `[(3)]` as an operand.
pub(crate) const NUMBER_OR_PERIOD: &str = "this may be a number or a period; write (3) or [3; (3)]";
const MISSING_COMMA: &str = "a comma may be missing; put one here, or write the term with * or ( )";
const POWER_OF_TEN: &str = "e may be an unknown or a power of ten; write 2*e + 3 or 2*10^3";

/// Refuses the number that starts `text`, after a token of the kind `previous`, if it could be
/// another.
pub(crate) fn check_literal(
    literal: &Literal,
    text: &str,
    previous: Option<Kind>,
    wanted: Wanted,
) -> Result<(), &'static str> {
    let (spelling, rest) = text.split_at(literal.length);
    let head = take(literal.whole, |c| c.is_ascii_digit() || c == '_').0;
    let is_short = |(_, after): (&str, &str)| after.len() < 3;
    if !literal.hexadecimal && head.split_once('_').is_some_and(is_short) {
        return Err(match previous {
            Some(Kind::Power) => "a subscript goes before the power, as in x_1^2",
            _ => "this may be a base or a subscript; write the number in plain digits",
        });
    }
    if wanted == Wanted::Equation && literal.exponent.starts_with(['+', '-']) {
        return Err(POWER_OF_TEN);
    }
    let goes_on = literal.overlined && rest.starts_with(|c: char| c.is_ascii_digit());
    if goes_on || rest.starts_with(OVERLINES) {
        return Err("the overline covers part of a number; \
                    put what repeats in brackets, as in 0.1(6) or [1; (12)]");
    }
    // With no braces, LaTeX's argument ends before a space.
    let is_broken = match previous {
        Some(Kind::Frac) => literal.whole.contains(|c: char| !c.is_ascii_digit()),
        Some(Kind::LatexSqrt | Kind::Power) => spelling.contains("\\,"),
        _ => false,
    };
    if is_broken {
        return Err(ONE_OR_TWO);
    }
    Ok(())
}
