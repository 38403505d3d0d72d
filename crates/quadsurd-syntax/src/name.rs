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

/// The name of an unknown: a letter of any alphabet, and perhaps a subscript.
///
/// `x_1`, `x_{1}` and `x₁` are one name, which prints as `x_1`. Names are ordered by letter, with a
/// capital just before its small letter, and then by subscript: x, x₂, x₁₀, xₙ, y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    letter: char,
    subscript: String,
}

impl Name {
    /// Its letter.
    pub fn letter(&self) -> char {
        self.letter
    }

    /// Its subscript: digits, one letter, or nothing.
    pub fn subscript(&self) -> &str {
        &self.subscript
    }

    /// The name of a token, which spells `letter` in some way and then any subscript.
    pub(crate) fn spelled(letter: char, spelling: &str) -> Self {
        let lowered = take(spelling, |c| c != '_' && raised(c).is_none()).1;
        let plain = lowered.chars().map(|c| raised(c).unwrap_or(c));
        Self { letter, subscript: plain.filter(char::is_ascii_alphanumeric).collect() }
    }

    fn rank(&self) -> impl Ord {
        let is_letter = self.subscript.starts_with(|c: char| c.is_ascii_alphabetic());
        let number = self.subscript.trim_start_matches('0');
        let small = self.letter.to_lowercase().next();
        (small, self.letter, is_letter, number.len(), number, &self.subscript)
    }
}

impl From<char> for Name {
    fn from(letter: char) -> Self {
        Self { letter, subscript: String::new() }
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
        if self.subscript.is_empty() {
            return self.letter.fmt(f);
        }
        f.pad(&format!("{}_{}", self.letter, self.subscript))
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
