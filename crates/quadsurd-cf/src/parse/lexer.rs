//! Text to tokens. Every spelling of a symbol is made one token here.

use quadsurd_ring::Limits;
use quadsurd_ring::internal::Meter;

use super::literal::{self, Literal, OVERLINES, take};
use super::token::{Bracket, Kind, Token, Wanted};
use crate::{Error, SyntaxError};

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

const ELLIPSIS: &str =
    "dots do not say what repeats; put the period in brackets, as in [1; 2, (3, 4)] or 0.1(6)";
/// What programs write before `sqrt` and the like, with a dot.
const MODULES: [&str; 10] =
    ["math", "cmath", "mpmath", "mp", "numpy", "np", "sympy", "sp", "fractions", "qs"];

/// What a piece of text turns out to be.
enum Piece {
    Token(Kind),
    /// An integer under combining overlines.
    Overlined,
    Space,
    /// Markup that takes no room.
    Nothing,
}

struct Lexer {
    wanted: Wanted,
    /// Whether braces only group.
    is_latex: bool,
}

/// The tokens of `text`, the last of which is [`Kind::End`].
pub(super) fn tokens(text: &str, wanted: Wanted, limits: &Limits) -> Result<Vec<Token>, Error> {
    let lexer = Lexer { wanted, is_latex: text.contains('\\') };
    let (mut tokens, mut start, mut spaced) = (Vec::<Token>::new(), 0, false);
    while start < text.len() {
        let previous = tokens.last().map(|token| token.kind);
        let (piece, length) = lexer
            .next(&text[start..], previous)
            .map_err(|message| SyntaxError::new(text, start, message))?;
        let token = |kind| Token::new(kind, start, start + length, spaced);
        match piece {
            Piece::Token(kind) => tokens.push(token(kind)),
            Piece::Overlined => {
                let before_sign = tokens.len() - usize::from(previous == Some(Kind::Minus));
                tokens.insert(before_sign, token(Kind::Overline));
                tokens.push(token(Kind::Number));
            }
            Piece::Space | Piece::Nothing => {}
        }
        spaced = matches!(piece, Piece::Space) || spaced && matches!(piece, Piece::Nothing);
        start += length;
        if tokens.len() == tokens.capacity() {
            // The list doubles, and is there in both sizes while it does.
            limits.admit_memory(3.0 * size_of_val(&tokens[..]) as f64)?;
            tokens.reserve(8);
        }
    }
    tokens.push(Token::new(Kind::End, start, start, spaced));
    Ok(tokens)
}

impl Lexer {
    /// The first piece of `rest`, and its length.
    fn next(&self, rest: &str, previous: Option<Kind>) -> Result<(Piece, usize), String> {
        if literal::starts(rest) {
            let Literal { overlined, length, .. } = Literal::scan(rest, self.wanted)?;
            return Ok((
                if overlined { Piece::Overlined } else { Piece::Token(Kind::Number) },
                length,
            ));
        }
        // Between two operands, `+-` is a plus and a minus.
        let starts_operand = previous
            .is_none_or(|kind| kind.is_separator() || matches!(kind, Kind::Open(_) | Kind::Equals));
        let (kind, length) = match rest.as_bytes() {
            [b'.', b'.', ..] => return Err(ELLIPSIS.into()),
            [b'*', b'*', ..] => (Kind::Power, 2),
            [b'/', b'/', ..] => (Kind::DoubleOver, 2),
            [b'=', b'=', ..] => (Kind::Equals, 2),
            [b'+', b'/', b'-', ..] => (Kind::BothSigns { flipped: false }, 3),
            [b'+', b'-', ..] if starts_operand => (Kind::BothSigns { flipped: false }, 2),
            [b'\\', ..] => {
                return self.latex(&rest[1..]).map(|(piece, length)| (piece, length + 1));
            }
            [b'%', b'a'..=b'z', ..] if self.wanted != Wanted::Equation => {
                return self.word(&rest[1..]).map(|(piece, length)| (piece, length + 1));
            }
            [b'a'..=b'z' | b'A'..=b'Z', ..] => return self.word(rest),
            _ => return self.symbol(rest),
        };
        Ok((Piece::Token(kind), length))
    }

    fn symbol(&self, rest: &str) -> Result<(Piece, usize), String> {
        let first = rest.chars().next().unwrap_or(' ');
        let braces = if self.is_latex { Bracket::Hidden } else { Bracket::Curly };
        let kind = match first {
            '…' | '⋯' => return Err(ELLIPSIS.into()),
            '+' => Kind::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '±' | '∓' => Kind::BothSigns { flipped: first == '∓' },
            '*' | '×' | '·' | '⋅' | '∗' => Kind::Times,
            '/' | '÷' | '⁄' | '∕' => Kind::Over,
            '^' => Kind::Power,
            '√' => Kind::Sqrt,
            '=' => Kind::Equals,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '.' => Kind::FullStop,
            '(' => Kind::Open(Bracket::Round),
            ')' => Kind::Close(Bracket::Round),
            '[' | '⟨' => Kind::Open(Bracket::Square),
            ']' | '⟩' => Kind::Close(Bracket::Square),
            '{' => Kind::Open(braces),
            '}' => Kind::Close(braces),
            // The italic letters of typeset pages.
            '𝑎'..='𝑧' if self.wanted == Wanted::Equation => {
                Kind::Unknown(char::from(b'a' + (first as u32 - '𝑎' as u32) as u8))
            }
            'α'..='ω' if self.wanted == Wanted::Equation => Kind::Unknown(first),
            'ι' | 'ⅈ' | '𝑖' => Kind::Imaginary,
            'φ' | 'ϕ' | '𝜑' | '𝜙' => Kind::GoldenRatio,
            'π' => return Err(unknown("π")),
            _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => {
                let digits = take(&rest[first.len_utf8()..], |c| SUPERSCRIPTS.contains(&c)).0;
                return Ok((Piece::Token(Kind::Superscript), first.len_utf8() + digits.len()));
            }
            _ if OVERLINES.contains(&first) && leads_to_overlined_digit(rest) => {
                return Ok((Piece::Nothing, first.len_utf8()));
            }
            '&' if self.wanted == Wanted::Equation && rest[1..].starts_with('=') => {
                return Ok((Piece::Nothing, 1));
            }
            '$' | '\u{feff}' | '\u{200b}' | '\u{2060}'..='\u{2062}' => {
                return Ok((Piece::Nothing, first.len_utf8()));
            }
            _ if first == '~' || first.is_whitespace() => {
                return Ok((Piece::Space, first.len_utf8()));
            }
            _ => {
                return Err(format!(
                    "{first:?} has no meaning here; use numbers, + - * / ^, sqrt and i"
                ));
            }
        };
        Ok((Piece::Token(kind), first.len_utf8()))
    }

    fn word(&self, text: &str) -> Result<(Piece, usize), String> {
        let (name, rest) = take(text, |c| c.is_ascii_alphabetic() || c == '_');
        let is = |names: &[&str]| names.iter().any(|known| name.eq_ignore_ascii_case(known));
        let kind = match self.wanted {
            _ if is(&["sqrt"]) => Kind::Sqrt,
            _ if rest.starts_with('.') && is(&MODULES) => {
                return Ok((Piece::Nothing, name.len() + 1));
            }
            _ if is(&["rational", "fraction", "integer"]) => Kind::Rational,
            Wanted::Equation if name == "Eq" && rest.starts_with('(') => Kind::Eq,
            Wanted::Equation => {
                return Ok((Piece::Token(Kind::Unknown(char::from(name.as_bytes()[0]))), 1));
            }
            _ if is(&["i", "j", "im"]) => Kind::Imaginary,
            _ if is(&["phi", "varphi", "golden", "goldenratio", "golden_ratio"]) => {
                Kind::GoldenRatio
            }
            _ if name == "S" || name == "QQ" => Kind::Rational,
            _ => return Err(unknown(name)),
        };
        Ok((Piece::Token(kind), name.len()))
    }

    /// What follows a backslash.
    fn latex(&self, text: &str) -> Result<(Piece, usize), String> {
        let name = take(text, |c| c.is_ascii_alphabetic()).0;
        let kind = match name.to_ascii_lowercase().as_str() {
            "" => {
                let piece = match text.chars().next() {
                    Some(',' | ';' | ':' | ' ') => Piece::Space,
                    Some('!' | '(' | ')' | '[' | ']') => Piece::Nothing,
                    Some('{') => Piece::Token(Kind::Open(Bracket::Curly)),
                    Some('}') => Piece::Token(Kind::Close(Bracket::Curly)),
                    _ => return Err("expected a LaTeX command, such as \\sqrt or \\frac".into()),
                };
                return Ok((piece, 1));
            }
            "sqrt" => Kind::LatexSqrt,
            "frac" | "dfrac" | "tfrac" | "cfrac" => Kind::Frac,
            "overline" | "bar" => Kind::Overline,
            "cdot" | "times" => Kind::Times,
            "div" => Kind::Over,
            "over" => Kind::LatexOver,
            "pm" | "mp" => Kind::BothSigns { flipped: name == "mp" },
            "imath" | "jmath" | "iota" => Kind::Imaginary,
            // With a capital it is as often the reciprocal.
            "phi" | "varphi" if name != "Phi" => Kind::GoldenRatio,
            "langle" | "lbrack" => Kind::Open(Bracket::Square),
            "rangle" | "rbrack" => Kind::Close(Bracket::Square),
            "dots" | "ldots" | "cdots" | "dotsc" | "dot" => return Err(ELLIPSIS.into()),
            "quad" | "qquad" => return Ok((Piece::Space, name.len())),
            "left" | "right" | "big" | "bigl" | "bigr" | "bigg" | "biggl" | "biggr"
            | "displaystyle" | "textstyle" | "mathrm" => return Ok((Piece::Nothing, name.len())),
            _ => return Err(unknown(&format!("\\{name}"))),
        };
        Ok((Piece::Token(kind), name.len()))
    }
}

/// Whether a combining overline that is on no digit only joins up with one that is.
fn leads_to_overlined_digit(text: &str) -> bool {
    let joins = |c: char| OVERLINES.contains(&c) || matches!(c, ',' | ';' | ' ' | '-' | '−');
    let mut after = text.chars().take(16).skip_while(|&c| joins(c));
    after.next().is_some_and(|c| c.is_ascii_digit())
        && after.next().is_some_and(|c| OVERLINES.contains(&c))
}

fn unknown(name: &str) -> String {
    let remedy = match name.trim_start_matches('\\').to_ascii_lowercase().as_str() {
        "pi" | "π" | "e" | "exp" | "log" | "ln" | "gamma" | "zeta" => {
            "it is not quadratic, so paste as many of its decimals as you need, as in 3.14159265"
        }
        _ => "a value must be quadratic, so the only names are sqrt, i and phi",
    };
    format!("unknown name `{name:.24}`; {remedy}")
}
