//! A number as it is typed: `0x1f`, `1_000`, `1.25e-3`, `41.(6)`, `0.1\overline{6}` or `1½`.

use quadsurd_ring::{Integer, Limits, Magnitude, Rational, Ring};
use rug::ops::Pow;

use super::token::Wanted;
use crate::Error;
use crate::surd::admit;

/// The combining overline and macron.
pub(super) const OVERLINES: [char; 2] = ['\u{305}', '\u{304}'];
/// What may stand between thousands where an integer is wanted.
const SEPARATORS: [&str; 9] = [",", "{,}", "\\,", "'", "’", " ", "\u{a0}", "\u{2009}", "\u{202f}"];
#[rustfmt::skip]
const VULGAR: [(char, u32, u32); 18] = [
    ('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅕', 1, 5), ('⅖', 2, 5),
    ('⅗', 3, 5), ('⅘', 4, 5), ('⅙', 1, 6), ('⅚', 5, 6), ('⅐', 1, 7), ('⅛', 1, 8), ('⅜', 3, 8),
    ('⅝', 5, 8), ('⅞', 7, 8), ('⅑', 1, 9), ('⅒', 1, 10),
];

const PART_OVERLINED: &str =
    "the overline covers part of a number; put what repeats in brackets, as in 0.1(6) or [1; (12)]";

/// The parts of a number, with any marks between their digits left in.
#[derive(Default)]
pub(super) struct Literal<'a> {
    hexadecimal: bool,
    whole: &'a str,
    fraction: &'a str,
    repeating: &'a str,
    exponent: &'a str,
    vulgar: Option<(u32, u32)>,
    /// Whether it is an integer under combining overlines, and so a term of a period.
    pub(super) overlined: bool,
    /// Its bytes in the text.
    pub(super) length: usize,
}

/// Splits `text` after the characters at its start that pass `test`.
pub(super) fn take(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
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

/// The text after the groups of three digits that start `text`, each behind the same separator.
fn skip_thousands(mut text: &str) -> &str {
    if let Some(separator) = SEPARATORS.iter().find(|separator| text.starts_with(**separator)) {
        while let Some((group, rest)) = text.strip_prefix(separator).map(take_digits)
            && group.len() == 3
        {
            text = rest;
        }
    }
    text
}

/// Whether a number starts `text`.
pub(super) fn starts(text: &str) -> bool {
    match text.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => true,
        [b'.', ..] => take_repeating(&text[1..]).is_some(),
        _ => take_vulgar(text).is_some(),
    }
}

impl<'a> Literal<'a> {
    /// The number that starts `text`, or why it has two readings.
    pub(super) fn scan(text: &'a str, wanted: Wanted) -> Result<Self, &'static str> {
        let mut literal = Self::default();
        let rest = match text.as_bytes() {
            [b'0', b'x' | b'X', digit, ..]
                if digit.is_ascii_hexdigit() && wanted != Wanted::Equation =>
            {
                let rest;
                (literal.whole, rest) = take(&text[2..], |c| c.is_ascii_hexdigit() || c == '_');
                literal.hexadecimal = true;
                rest
            }
            _ => literal.scan_decimal(text, wanted)?,
        };
        if rest.starts_with(OVERLINES) {
            return Err(PART_OVERLINED);
        }
        literal.length = text.len() - rest.len();
        Ok(literal)
    }

    fn scan_decimal(&mut self, text: &'a str, wanted: Wanted) -> Result<&'a str, &'static str> {
        let (digits, mut rest) = take_digits(text);
        if rest.starts_with(OVERLINES) {
            (self.whole, rest) = take_overlined(text);
            self.overlined = true;
            let is_whole = !rest.starts_with(|c: char| c.is_ascii_digit());
            return if is_whole { Ok(rest) } else { Err(PART_OVERLINED) };
        }
        if digits.split_once('_').is_some_and(|(_, after)| after.len() < 3) {
            return Err("this may be a base or a subscript; write the number in plain digits");
        }
        if wanted != Wanted::Value && (1..=3).contains(&digits.len()) && !digits.starts_with('0') {
            rest = skip_thousands(rest);
        }
        self.whole = &text[..text.len() - rest.len()];

        if let Some((vulgar, after)) = take_vulgar(rest.trim_start()) {
            self.vulgar = Some(vulgar);
            return Ok(after);
        }
        if let Some(places) = rest.strip_prefix('.').filter(|after| !after.starts_with('.')) {
            (self.fraction, rest) = take_digits(places);
            if rest.starts_with(OVERLINES) && !self.fraction.is_empty() {
                self.fraction = &self.fraction[..self.fraction.len() - 1];
                (self.repeating, rest) = take_overlined(&places[self.fraction.len()..]);
            } else if let Some(repeating) = take_repeating(rest) {
                (self.repeating, rest) = repeating;
            }
        }
        let signs = match rest.as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..] => 0,
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] if wanted == Wanted::Equation => {
                return Err("e may be an unknown or a power of ten; write 2*e + 3 or 2*10^3");
            }
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 1,
            _ => return Ok(rest),
        };
        let after = take_digits(&rest[1 + signs..]).1;
        self.exponent = &rest[1..rest.len() - after.len()];
        Ok(after)
    }

    /// The exact value.
    pub(super) fn value(&self, limits: &Limits) -> Result<Rational, Error> {
        if self.hexadecimal {
            return Ok(integer(&digits_of(self.whole, 16), 16, limits)?.into());
        }
        let [whole, fraction, repeating] =
            [self.whole, self.fraction, self.repeating].map(|part| digits_of(part, 10));
        let mut value = Rational::from(integer(&(whole + &fraction), 10, limits)?);
        if let Some(vulgar) = self.vulgar {
            value += Rational::from(vulgar);
        }
        if !repeating.is_empty() {
            let nines = integer(&"9".repeat(repeating.len()), 10, limits)?;
            value += Rational::from((integer(&repeating, 10, limits)?, nines));
        }
        let exponent = integer(&digits_of(self.exponent, 10), 10, limits)?;
        let shift =
            if self.exponent.starts_with('-') { -exponent } else { exponent } - fraction.len();
        if shift != 0 {
            let estimate = Magnitude::linear(&shift, 1.0, 0.0);
            admit(estimate, limits)?;
            let too_large = Error::ValueTooLarge { estimate, limit: i32::MAX as u64 };
            value *= Rational::from(10).pow(shift.to_i32().ok_or(too_large)?);
        }
        admit(Magnitude::new(value.digits()), limits)?;
        Ok(value)
    }
}

fn digits_of(text: &str, radix: u32) -> String {
    text.chars().filter(|c| c.is_digit(radix)).collect()
}

/// The value of `digits`, and 0 for none.
pub(super) fn integer(digits: &str, radix: i32, limits: &Limits) -> Result<Integer, Error> {
    let length = digits.trim_start_matches('0').len().saturating_sub(1);
    admit(Magnitude::new(length as f64 * f64::from(radix).log10()), limits)?;
    Ok(Integer::from_str_radix(digits, radix).unwrap_or_default())
}
