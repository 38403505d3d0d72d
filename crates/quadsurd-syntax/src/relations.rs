//! The spellings of what stands between the parts of a problem: relations, joints, moduli and domains.

use crate::lexer::{Lexed, Piece};
use crate::literal::take;
use crate::token::Kind;
use crate::{Relation, words};

const LESS: Kind = Kind::Relation(Relation::Less);
const AT_MOST: Kind = Kind::Relation(Relation::AtMost);
const GREATER: Kind = Kind::Relation(Relation::Greater);
const AT_LEAST: Kind = Kind::Relation(Relation::AtLeast);
const UNEQUAL: Kind = Kind::Relation(Relation::Unequal);

/// Each comes before those that start it.
#[rustfmt::skip]
const SYMBOLS: [(&str, Kind); 19] = [
    ("<=", AT_MOST), ("≤", AT_MOST), ("≦", AT_MOST), ("⩽", AT_MOST),
    (">=", AT_LEAST), ("≥", AT_LEAST), ("≧", AT_LEAST), ("⩾", AT_LEAST),
    ("!=", UNEQUAL), ("<>", UNEQUAL), ("≠", UNEQUAL), ("\\not=", UNEQUAL), ("=\u{338}", UNEQUAL),
    ("<", LESS), (">", GREATER), ("≡", Kind::Congruent),
    ("&&", Kind::And), ("&", Kind::And), ("∧", Kind::And),
];

#[rustfmt::skip]
const COMMANDS: [(&str, Kind); 17] = [
    ("le", AT_MOST), ("leq", AT_MOST), ("leqslant", AT_MOST), ("lt", LESS),
    ("ge", AT_LEAST), ("geq", AT_LEAST), ("geqslant", AT_LEAST), ("gt", GREATER),
    ("ne", UNEQUAL), ("neq", UNEQUAL), ("equiv", Kind::Congruent),
    ("mod", Kind::Mod), ("pmod", Kind::Mod), ("bmod", Kind::Mod),
    ("land", Kind::And), ("wedge", Kind::And), ("gcd", Kind::Gcd),
];

/// Each has three letters or more, so none is a product of two unknowns.
#[rustfmt::skip]
const WORDS: [(&str, Kind); 8] = [
    ("and", Kind::And), ("for", Kind::And), ("with", Kind::And), ("where", Kind::And),
    ("mod", Kind::Mod), ("modulo", Kind::Mod), ("gcd", Kind::Gcd), ("hcf", Kind::Gcd),
];

fn look_up(table: &[(&str, Kind)], name: &str) -> Option<Kind> {
    table.iter().find(|entry| name.eq_ignore_ascii_case(entry.0)).map(|entry| entry.1)
}

fn letters(text: &str) -> (&str, &str) {
    /// No word here is as long.
    const LONGEST: usize = 24;
    text.split_at(text.bytes().take(LONGEST).take_while(u8::is_ascii_alphabetic).count())
}

/// The piece that starts `text`, if it is one of these.
pub(crate) fn lex(text: &str) -> Option<Lexed> {
    let token = |kind, rest: &str| Some(Ok((Piece::Token(kind), text.len() - rest.len())));
    match text.as_bytes() {
        [b' ' | b'0'..=b'9' | b'+' | b'-' | b'*' | b'^' | b'(' | b')', ..] => return None,
        // LaTeX's mark of alignment.
        [b'&', b'=' | b'<' | b'>', ..] => return Some(Ok((Piece::Nothing, 1))),
        [b'&', b'\\', ..] if text[1..].starts_with("\\equiv") => {
            return Some(Ok((Piece::Nothing, 1)));
        }
        _ if after_any(text, &["|| ", "∨", "\\lor"]).is_some() => {
            return Some(Err("`or` is not solved; solve each case by itself".into()));
        }
        _ => {}
    }
    if let Some(lexed) = phrase(text).or_else(|| membership(text)) {
        return Some(lexed);
    }
    let (word, rest) = letters(text);
    if word == "Modulus"
        && let Some(rest) = after_any(rest.trim_start(), &["->", "→"])
    {
        return token(Kind::Mod, rest);
    }
    if !word.is_empty() {
        return token(look_up(&WORDS, word)?, rest);
    }
    if let Some((symbol, kind)) = SYMBOLS.iter().find(|entry| text.starts_with(entry.0)) {
        return token(*kind, &text[symbol.len()..]);
    }
    let (name, rest) = letters(text.strip_prefix('\\')?);
    if let Some(kind) = look_up(&COMMANDS, name) {
        return token(kind, rest);
    }
    // A word that is set upright, as in `\text{ and }`.
    let is_upright = ["text", "textrm", "mathrm", "mbox", "operatorname"].contains(&name);
    let (word, rest) = letters(rest.strip_prefix('{').filter(|_| is_upright)?.trim_start());
    token(look_up(&WORDS, word)?, rest.trim_start().strip_prefix('}')?)
}

/// The length of the | that starts `text`, in any of its spellings.
pub(crate) fn bar_length(text: &str) -> Option<usize> {
    if text.starts_with('|') {
        return Some(1);
    }
    let name = letters(text.strip_prefix('\\')?).0;
    ["vert", "lvert", "rvert"].contains(&name).then_some(1 + name.len())
}

fn after_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

/// `in positive integers`, `coprime` and their kin, as one token.
fn phrase(text: &str) -> Option<Lexed> {
    const SIGNS: [(&str, Option<Relation>); 5] = [
        ("integers", None),
        ("positive integers", Some(Relation::Greater)),
        ("nonnegative integers", Some(Relation::AtLeast)),
        ("non-negative integers", Some(Relation::AtLeast)),
        ("negative integers", Some(Relation::Less)),
    ];
    let token = |kind, rest: &str| Some(Ok((Piece::Token(kind), text.len() - rest.len())));
    let words = after_any(text, &["in the ", "in ", "over the ", "over ", "are "]).unwrap_or(text);
    if let Some(rest) = after_any(words, &["coprime", "relatively prime"]) {
        return token(Kind::Coprime, rest);
    }
    let (name, sign) = SIGNS.iter().find(|(name, _)| words.starts_with(name))?;
    token(Kind::Member(*sign), &words[name.len()..])
}

/// `∈ ℤ`, `\in \mathbb{Z}^+` or `in Integers`, as one token.
fn membership(text: &str) -> Option<Lexed> {
    const FACES: [&str; 4] = ["\\mathbb", "\\Bbb", "\\mathbf", "\\"];
    const POSITIVE: [&str; 8] = ["^+", "^{+}", "⁺", "+", "_+", "_{+}", "_{>0}", ">0"];
    const NOT_NEGATIVE: [&str; 5] = ["_{\\ge 0}", "_{\\geq 0}", "_{≥0}", "≥0", ">=0"];
    const PAIRS: [&str; 3] = ["^2", "^{2}", "²"];

    let set = after_any(text, &["∈", "\\in", "in "])?.trim_start();
    let token = |sign, rest: &str| {
        let rest = after_any(rest, &PAIRS).unwrap_or(rest);
        Some(Ok((Piece::Token(Kind::Member(sign)), text.len() - rest.len())))
    };
    let (name, rest) = take(set, |c| c.is_ascii_alphabetic());
    if let Some(sign) = words::domain(name) {
        return token(sign, rest);
    }
    let set = after_any(set, &FACES).unwrap_or(set).trim_start();
    if let Some(rest) = after_any(set, &["{Z}", "Z", "ℤ"]) {
        if let Some(rest) = after_any(rest, &POSITIVE) {
            return token(Some(Relation::Greater), rest);
        }
        let not_negative = after_any(rest, &NOT_NEGATIVE);
        return token(not_negative.map(|_| Relation::AtLeast), not_negative.unwrap_or(rest));
    }
    match after_any(set, &["{N}", "N", "ℕ"]) {
        Some(_) => Some(Err("ℕ may or may not hold 0; write x > 0 or x >= 0".into())),
        None if text.starts_with('∈') || text.starts_with("\\in ") || set.starts_with('[') => {
            Some(Err("the domain must be the integers; write a range as 1 <= x <= 10".into()))
        }
        None => None,
    }
}
