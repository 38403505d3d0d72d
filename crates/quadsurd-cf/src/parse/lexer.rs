//! Text to tokens. Every spelling of a symbol is made one token here.

use crate::SyntaxError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Its text is the token's span.
    Number,
    /// A run of superscript digits.
    Superscript,
    Imaginary,
    Sqrt,
    /// `\sqrt`, after which square brackets hold the degree.
    LatexSqrt,
    Frac,
    Overline,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Comma,
    Semicolon,
    /// Holds the bracket that closes it.
    Open(char),
    Close(char),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
}

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

const ELLIPSIS: &str = "dots do not say what repeats; put the period in brackets, as in \
                        [1; 2, (3, 4)], or write a repeating decimal as a fraction";

/// The tokens of `text`, the last of which is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, SyntaxError> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let (kind, length) =
            next(&text[start..]).map_err(|message| SyntaxError::new(text, start, message))?;
        tokens.extend(kind.map(|kind| Token { kind, start, end: start + length }));
        start += length;
    }
    tokens.push(Token { kind: Kind::End, start, end: start });
    Ok(tokens)
}

/// The bytes at the start of `text` whose characters pass `test`.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(test).len()
}

/// The first token of `rest` and its length. `None` is space.
fn next(rest: &str) -> Result<(Option<Kind>, usize), String> {
    let mut chars = rest.chars();
    let (first, second) = (chars.next().unwrap_or(' '), chars.next());
    let kind = match first {
        '.' if second == Some('.') => return Err(ELLIPSIS.into()),
        '…' | '⋯' => return Err(ELLIPSIS.into()),
        '0'..='9' => return Ok((Some(Kind::Number), number_length(rest))),
        '.' if second.is_some_and(|c| c.is_ascii_digit()) => {
            return Ok((Some(Kind::Number), number_length(rest)));
        }
        '*' if second == Some('*') => return Ok((Some(Kind::Power), 2)),
        '\\' => return latex(&rest[1..]).map(|(kind, length)| (kind, length + 1)),
        'a'..='z' | 'A'..='Z' => return word(rest).map(|(kind, length)| (Some(kind), length)),
        _ if SUPERSCRIPTS.contains(&first) => {
            return Ok((Some(Kind::Superscript), run(rest, |c| SUPERSCRIPTS.contains(&c))));
        }
        '+' => Kind::Plus,
        '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
        '*' | '×' | '·' | '⋅' | '∗' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Over,
        '^' => Kind::Power,
        '√' => Kind::Sqrt,
        'ι' | 'ⅈ' | '𝑖' => Kind::Imaginary,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '(' => Kind::Open(')'),
        '[' => Kind::Open(']'),
        '{' => Kind::Open('}'),
        ')' | ']' | '}' => Kind::Close(first),
        '$' | '~' | '\u{feff}' | '\u{200b}' | '\u{2060}'..='\u{2062}' => {
            return Ok((None, first.len_utf8()));
        }
        _ if first.is_whitespace() => return Ok((None, first.len_utf8())),
        _ => {
            return Err(format!(
                "{first:?} has no meaning here; use numbers, + - * / ^, sqrt and i"
            ));
        }
    };
    Ok((Some(kind), first.len_utf8()))
}

/// Covers `0x1f`, `1_000`, `1.25` and `1e-3`.
fn number_length(text: &str) -> usize {
    if let [b'0', b'x' | b'X', digit, ..] = text.as_bytes()
        && digit.is_ascii_hexdigit()
    {
        return 2 + run(&text[2..], |c| c.is_ascii_hexdigit() || c == '_');
    }
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit() || c == '_');
    let mut length = digits(0);
    if text[length..].starts_with('.') && !text[length..].starts_with("..") {
        length = digits(length + 1);
    }
    match text.as_bytes()[length..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(length + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(length + 2),
        _ => length,
    }
}

fn word(text: &str) -> Result<(Kind, usize), String> {
    let name = &text[..run(text, |c| c.is_ascii_alphabetic())];
    let kind = match name.to_ascii_lowercase().as_str() {
        "i" | "j" => Kind::Imaginary,
        "sqrt" => Kind::Sqrt,
        _ => return Err(unknown(name)),
    };
    Ok((kind, name.len()))
}

fn unknown(name: &str) -> String {
    format!(
        "unknown name `{name:.24}`; a value must be quadratic, so the only names are sqrt and i"
    )
}

/// What follows a backslash.
fn latex(text: &str) -> Result<(Option<Kind>, usize), String> {
    let name = &text[..run(text, |c| c.is_ascii_alphabetic())];
    let kind = match name.to_ascii_lowercase().as_str() {
        "" => {
            return match text.chars().next() {
                Some(',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']') => Ok((None, 1)),
                Some('{' | '}') => Ok((None, 0)),
                _ => Err("expected a LaTeX command, such as \\sqrt or \\frac".into()),
            };
        }
        "sqrt" => Some(Kind::LatexSqrt),
        "frac" | "dfrac" | "tfrac" | "cfrac" => Some(Kind::Frac),
        "overline" | "bar" => Some(Kind::Overline),
        "cdot" | "times" => Some(Kind::Times),
        "div" => Some(Kind::Over),
        "imath" | "jmath" | "iota" => Some(Kind::Imaginary),
        "dots" | "ldots" | "cdots" | "dotsc" => return Err(ELLIPSIS.into()),
        "left" | "right" | "big" | "bigl" | "bigr" | "displaystyle" | "mathrm" | "quad" => None,
        _ => return Err(unknown(&format!("\\{name}"))),
    };
    Ok((kind, name.len()))
}
