//! The rule for a number that is written out.

use std::borrow::Cow;

use quadsurd_ring::Limits;

/// `limits`, with room for whatever `text` writes out in full, however long that is.
///
/// [`Limits::max_expression_digits`] is there for what powers make of a short text. The command and
/// the Python package read all text under this rule.
///
/// ```
/// use quadsurd::{Limits, Surd, limits_for_text};
///
/// let mut limits = Limits::default();
/// limits.max_expression_digits = 5;
/// let read = |text| Surd::parse(text, &limits_for_text(text, &limits));
/// assert!(read("100000000000000000000").is_ok());
/// assert!(read("10^20").is_err());
/// ```
pub fn limits_for_text<'a>(text: &str, limits: &'a Limits) -> Cow<'a, Limits> {
    let written = 2 * text.len() as u64;
    let mut limits = Cow::Borrowed(limits);
    if written > limits.max_expression_digits {
        limits.to_mut().max_expression_digits = written;
    }
    limits
}
