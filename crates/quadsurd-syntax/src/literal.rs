//! A number as it is typed: `0x1f`, `1_000`, `1.25e-3`, `41.(6)`, `0.1\overline{6}` or `1½`.

use crate::lexer::SUPERSCRIPTS;
use crate::{Numeral, Wanted};

/// The combining overline and macron.
pub(crate) const OVERLINES: [char; 2] = ['\u{305}', '\u{304}'];
/// What may stand between groups of digits in any number.
const THIN_SPACES: [&str; 3] = ["\\,", "\u{2009}", "\u{202f}"];
/// What may also stand between thousands where an integer is wanted.
const SEPARATORS: [&str; 9] = [",\\!", ",", "{,}", "'", "’", " ", "\u{a0}", "\\;", "\\ "];
#[rustfmt::skip]
const VULGAR: [(char, u32, u32); 18] = [
    ('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅕', 1, 5), ('⅖', 2, 5),
    ('⅗', 3, 5), ('⅘', 4, 5), ('⅙', 1, 6), ('⅚', 5, 6), ('⅐', 1, 7), ('⅛', 1, 8), ('⅜', 3, 8),
    ('⅝', 5, 8), ('⅞', 7, 8), ('⅑', 1, 9), ('⅒', 1, 10),
];

/// The parts of a number, with any marks between their digits left in.
#[derive(Default)]
pub(crate) struct Literal<'a> {
    pub(crate) hexadecimal: bool,
    pub(crate) whole: &'a str,
    fraction: &'a str,
    repeating: &'a str,
    pub(crate) exponent: &'a str,
    vulgar: Option<(u32, u32)>,
    /// Whether it is an integer under combining overlines, and so a term of a period.
    pub(crate) overlined: bool,
    /// Its bytes in the text.
    pub(crate) length: usize,
}

/// Splits `text` after the characters at its start that pass `test`.
pub(crate) fn take(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(test).len())
}

fn take_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&c| c.is_ascii_digit() || c == b'_').count())
}

fn take_vulgar(text: &str) -> Option<((u32, u32), &str)> {
    let first = text.chars().next().filter(|first| !first.is_ascii())?;
    VULGAR
        .iter()
        .find(|entry| entry.0 == first)
        .map(|&(_, p, q)| ((p, q), &text[first.len_utf8()..]))
}

/// The digits at the start of `text` that each have a combining overline.
fn take_overlined(text: &str) -> (&str, &str) {
    let mut rest = text;
    while let Some(after) = rest.strip_prefix(|c: char| c.is_ascii_digit())
        && let Some(after) = after.strip_prefix(OVERLINES)
    {
        rest = after;
    }
    text.split_at(text.len() - rest.len())
}

/// Digits in the given brackets, and the text after them.
fn take_bracketed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let (digits, rest) = take(text.strip_prefix(open)?, |c| c.is_ascii_digit());
    Some((digits, rest.strip_prefix(close)?)).filter(|_| !digits.is_empty())
}

/// The digits of `(6)`, `\overline{6}`, `\bar 6` or `{\overline {6}}`, and the text after them.
fn take_repeating(text: &str) -> Option<(&str, &str)> {
    fn overline(text: &str) -> Option<(&str, &str)> {
        let text = text.trim_start();
        let text = text.strip_prefix("\\overline").or(text.strip_prefix("\\bar"))?.trim_start();
        let lone =
            || Some(take(text, |c| c.is_ascii_digit())).filter(|(digit, _)| digit.len() == 1);
        take_bracketed(text, '{', '}').or_else(lone)
    }
    let grouped = || {
        let (digits, rest) = overline(text.strip_prefix('{')?)?;
        Some((digits, rest.trim_start().strip_prefix('}')?))
    };
    take_bracketed(text, '(', ')').or_else(|| overline(text)).or_else(grouped)
}

/// The text after `separator`, if it starts with that. LaTeX ignores the spaces round a command.
fn after_separator<'a>(text: &'a str, separator: &str) -> Option<&'a str> {
    if !separator.starts_with(['\\', '{']) {
        return text.strip_prefix(separator);
    }
    Some(text.trim_start_matches(' ').strip_prefix(separator)?.trim_start_matches(' '))
}

/// The text after the groups of `size` digits that start `text`, each behind the same one of
/// `separators`.
fn skip_groups<'a>(text: &'a str, separators: &[&str], size: usize) -> &'a str {
    for separator in separators {
        let mut rest = text;
        while let Some((group, after)) = after_separator(rest, separator).map(take_digits)
            && group.len() == size
        {
            rest = after;
        }
        if rest.len() < text.len() {
            return rest;
        }
    }
    text
}

/// The text after the groups that go on from the leading digits `head`. Tables print them in fives.
fn skip_whole_groups<'a>(head: &str, text: &'a str, wanted: Wanted) -> &'a str {
    let styles: [(bool, &[&str], usize); 3] = [
        (wanted.groups_thousands(), &SEPARATORS, 3),
        (true, &THIN_SPACES, 3),
        (true, &THIN_SPACES, 5),
    ];
    for (is_allowed, separators, size) in styles {
        if is_allowed && (1..=size).contains(&head.len()) && !head.starts_with('0') {
            let rest = skip_groups(text, separators, size);
            if rest.len() < text.len() {
                return rest;
            }
        }
    }
    text
}

/// The same for the first decimal places, where the last group may be short.
fn skip_place_groups<'a>(head: &str, text: &'a str) -> &'a str {
    if !matches!(head.len(), 3 | 5) {
        return text;
    }
    let rest = skip_groups(text, &THIN_SPACES, head.len());
    let last = THIN_SPACES.iter().find_map(|space| after_separator(rest, space)).map(take_digits);
    match last {
        Some((group, after)) if (1..head.len()).contains(&group.len()) && !is_raised(after) => {
            after
        }
        _ => rest,
    }
}

/// Whether an exponent starts `text`. What stands before may then be a factor, as in `1.414\,10^3`.
fn is_raised(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("**") || text.starts_with(['^', '⁻']) || text.starts_with(SUPERSCRIPTS)
}

/// The length of the digits that start `text`, if what follows shows that they are a whole number.
pub(crate) fn plain_length(text: &str, wanted: Wanted) -> Option<usize> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    match text.as_bytes()[length..] {
        [] | [b')' | b']' | b'}' | b';' | b'+' | b'-' | b'*' | b'/' | b'^' | b'=', ..] => {
            Some(length)
        }
        [b',', ..] if !wanted.groups_thousands() => Some(length),
        _ => None,
    }
}

/// Whether a number starts `text`.
pub(crate) fn starts(text: &str) -> bool {
    match text.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => true,
        [b'.', ..] => take_repeating(&text[1..]).is_some(),
        _ => take_vulgar(text).is_some(),
    }
}

impl<'a> Literal<'a> {
    /// The number that starts `text`.
    pub(crate) fn scan(text: &'a str, wanted: Wanted) -> Self {
        let has_prefix =
            matches!(text.as_bytes(), [b'0', b'x' | b'X', c, ..] if c.is_ascii_hexdigit());
        // In an equation, x is an unknown.
        let hexadecimal = has_prefix && wanted != Wanted::Equation;
        let mut literal = Self { hexadecimal, ..Self::default() };
        let rest;
        if hexadecimal {
            (literal.whole, rest) = take(&text[2..], |c| c.is_ascii_hexdigit() || c == '_');
        } else {
            rest = literal.scan_decimal(text, wanted);
        }
        literal.length = text.len() - rest.len();
        literal
    }

    /// Returns the text after the number, as the next two do.
    fn scan_decimal(&mut self, text: &'a str, wanted: Wanted) -> &'a str {
        let (digits, mut rest) = take_digits(text);
        if rest.starts_with(OVERLINES) {
            self.overlined = true;
            (self.whole, rest) = take_overlined(text);
            return rest;
        }
        rest = skip_whole_groups(digits, rest, wanted);
        self.whole = &text[..text.len() - rest.len()];
        if let Some((vulgar, after)) = take_vulgar(rest.trim_start()) {
            self.vulgar = Some(vulgar);
            return after;
        }
        if rest.starts_with('.') && !rest.starts_with("..") {
            rest = self.scan_places(&rest[1..]);
        }
        self.scan_exponent(rest)
    }

    fn scan_places(&mut self, text: &'a str) -> &'a str {
        let (head, rest) = take_digits(text);
        let mut rest = skip_place_groups(head, rest);
        self.fraction = &text[..text.len() - rest.len()];
        if rest.starts_with(OVERLINES) && !self.fraction.is_empty() {
            // The overline is on the digit before it.
            self.fraction = &self.fraction[..self.fraction.len() - 1];
            (self.repeating, rest) = take_overlined(&text[self.fraction.len()..]);
        } else if let Some(repeating) = take_repeating(rest) {
            (self.repeating, rest) = repeating;
        }
        rest
    }

    fn scan_exponent(&mut self, text: &'a str) -> &'a str {
        let first_digit = match text.as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..] => 1,
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 2,
            _ => return text,
        };
        let end = first_digit + take_digits(&text[first_digit..]).0.len();
        self.exponent = &text[1..end];
        &text[end..]
    }

    pub(crate) fn numeral(&self) -> Numeral {
        let kept = |part: &'a str| part.chars().filter(|&c| c.is_ascii_hexdigit() || c == '-');
        let mut digits = String::with_capacity(self.whole.len() + self.fraction.len());
        digits.extend(kept(self.whole));
        let point = digits.len();
        digits.extend(kept(self.fraction));
        Numeral {
            radix: if self.hexadecimal { 16 } else { 10 },
            places: digits.len() - point,
            digits,
            repeating: kept(self.repeating).collect(),
            exponent: kept(self.exponent).collect(),
            vulgar: self.vulgar,
        }
    }
}
