//! The name that someone puts in front of a field or a form, as in `K = …` or `f(x, y) = …`.

use std::ops::Range;

use crate::name::{self, Name};
use crate::words;

/// What may come before a formula, and does not show.
const MARKUP: [&str; 7] = ["$", "{", "\u{feff}", "\\(", "\\[", "\\displaystyle", "\\textstyle"];
const FACES: [&str; 4] = ["\\mathcal", "\\mathscr", "\\mathfrak", "\\mathbb"];

pub(crate) struct Heading {
    /// Its bytes, up to what it names.
    pub(crate) span: Range<usize>,
    pub(crate) name: Name,
    /// The x and y of `f(x, y)`.
    pub(crate) arguments: Option<[Name; 2]>,
}

/// Where the first thing that shows in `text` starts.
pub(crate) fn visible_start(text: &str) -> usize {
    let mut rest = text.trim_start();
    while let Some(after) = MARKUP.iter().find_map(|markup| rest.strip_prefix(markup)) {
        rest = after.trim_start();
    }
    text.len() - rest.len()
}

impl Heading {
    /// The one that starts `text`, if any does.
    pub(crate) fn find(text: &str) -> Option<Self> {
        let start = visible_start(text);
        let (name, mut rest) = take_name(&text[start..])?;
        let mut arguments = None;
        if let Some((names, after)) = take_arguments(rest) {
            (arguments, rest) = (Some(names), after);
        }
        rest = skip_generator(rest).unwrap_or(rest);
        rest = after(rest, ":=").or(after(rest, "="))?;
        Some(Self { span: start..text.len() - rest.len(), name, arguments })
    }
}

/// The text after `mark`, with no space on either side of that.
fn after<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    Some(text.trim_start().strip_prefix(mark)?.trim_start())
}

/// A letter in any spelling, and the text after it.
fn take_letter(text: &str) -> Option<(char, &str)> {
    if let Some(inside) = FACES.iter().find_map(|face| after(after(text, face)?, "{")) {
        let mut rest = inside.chars();
        return Some((rest.next()?, after(rest.as_str(), "}")?));
    }
    if let Some(rest) = text.strip_prefix("Delta") {
        return Some(('Δ', rest));
    }
    if let Some(command) = text.strip_prefix('\\') {
        return words::greek(command).map(|(letter, length)| (letter, &command[length..]));
    }
    let first = text.chars().next().filter(|first| first.is_alphabetic())?;
    Some((name::letter(first).unwrap_or(first), &text[first.len_utf8()..]))
}

fn take_name(text: &str) -> Option<(Name, &str)> {
    let (letter, rest) = take_letter(text)?;
    let (subscript, rest) = rest.split_at(name::subscript_length(rest));
    Some((Name::spelled(letter, subscript), rest))
}

fn take_arguments(text: &str) -> Option<([Name; 2], &str)> {
    let inside = after(after(text, "\\left").unwrap_or(text), "(")?;
    let (first, rest) = take_name(inside)?;
    let (second, rest) = take_name(after(rest, ",")?)?;
    Some(([first, second], after(after(rest, "\\right").unwrap_or(rest), ")")?))
}

/// The text after the `.<a>` of Sage or the `<a>` of Magma, which names a field's generator.
fn skip_generator(text: &str) -> Option<&str> {
    let inside = after(text, ".<").or(after(text, "<"))?;
    after(inside.trim_start_matches(char::is_alphanumeric), ">")
}
