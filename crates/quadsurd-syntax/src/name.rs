//! The names of unknowns.

use std::cmp::Ordering;
use std::fmt;

use crate::literal::take;

/// Each lowered character, and the plain one that it stands for.
#[rustfmt::skip]
const LOWERED: [(char, char); 15] = [
    ('₀', '0'), ('₁', '1'), ('₂', '2'), ('₃', '3'), ('₄', '4'), ('₅', '5'), ('₆', '6'), ('₇', '7'),
    ('₈', '8'), ('₉', '9'), ('ᵢ', 'i'), ('ⱼ', 'j'), ('ₖ', 'k'), ('ₘ', 'm'), ('ₙ', 'n'),
];

/// The name of an unknown: a letter of any alphabet, and perhaps a subscript of digits or one letter.
///
/// `x_1`, `x_{1}` and `x₁` are one name, which prints as `x_1`. Names are ordered by letter, with a
/// capital just before its small letter, and then by subscript: x, x₂, x₁₀, xₙ, y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name(String);

impl Name {
    /// As it prints.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Its letter.
    pub fn letter(&self) -> char {
        self.0.chars().next().unwrap_or_default()
    }

    /// The name of a token, which spells `letter` in some way and then any subscript.
    pub(crate) fn spelled(letter: char, spelling: &str) -> Self {
        let mut name = Self::from(letter);
        let subscript = take(spelling, |c| c != '_' && raised(c).is_none()).1;
        if !subscript.is_empty() {
            let plain = subscript.chars().map(|c| raised(c).unwrap_or(c));
            name.0.push('_');
            name.0.extend(plain.filter(char::is_ascii_alphanumeric));
        }
        name
    }

    fn rank(&self) -> impl Ord {
        let letter = self.letter();
        let subscript = self.0.get(letter.len_utf8() + 1..).unwrap_or_default();
        let is_letter = subscript.starts_with(|c: char| c.is_ascii_alphabetic());
        let number = subscript.trim_start_matches('0');
        (letter.to_lowercase().next(), letter, is_letter, number.len(), number, subscript)
    }
}

impl From<char> for Name {
    fn from(letter: char) -> Self {
        Self(letter.into())
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

fn raised(lowered: char) -> Option<char> {
    if lowered.is_ascii() {
        return None;
    }
    LOWERED.iter().find(|pair| pair.0 == lowered).map(|pair| pair.1)
}

/// The bytes of the subscript that starts `text`, or 0.
pub(crate) fn subscript_length(text: &str) -> usize {
    let Some(index) = text.strip_prefix('_') else {
        let digits = take(text, |c| matches!(c, '₀'..='₉')).0;
        let letter = text.chars().next().filter(|&c| raised(c).is_some());
        return digits.len().max(letter.map_or(0, char::len_utf8));
    };
    let rest = match index.strip_prefix('{') {
        Some(inside) => {
            skip_index(inside.trim_start()).and_then(|r| r.trim_start().strip_prefix('}'))
        }
        None => skip_index(index),
    };
    rest.map_or(0, |rest| text.len() - rest.len())
}

/// The text after the digits or the one letter that start `text`.
fn skip_index(text: &str) -> Option<&str> {
    let (digits, rest) = take(text, |c| c.is_ascii_digit());
    if digits.is_empty() {
        text.strip_prefix(|c: char| c.is_ascii_alphabetic())
    } else {
        Some(rest)
    }
}

/// The letter that `symbol` is in an equation, if it is one.
pub(crate) fn letter(symbol: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(symbol as u32 - from as u32 + to as u32);
    match symbol {
        // The italic letters of typeset pages.
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        'ℎ' => Some('h'),
        'ℓ' => Some(symbol),
        // The golden ratio, raised and lowered letters, and signs such as ℤ. From U+2E80 on are
        // scripts of words and syllables, and letters in other faces.
        'ϕ' | 'ª' | 'º' | '\u{2b0}'..='\u{36f}' | '\u{1d2c}'..='\u{1dff}' => None,
        '\u{2070}'..='\u{2bff}' | '\u{2c7c}' | '\u{2c7d}' | '\u{2e80}'.. => None,
        _ => symbol.is_alphabetic().then_some(symbol),
    }
}
