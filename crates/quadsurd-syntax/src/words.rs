//! The words and the LaTeX commands that have a meaning.

use crate::Wanted;
use crate::ambiguity::ELLIPSIS;
use crate::lexer::{Lexed, Piece};
use crate::literal::take;
use crate::token::{Bracket, Kind};

/// What programs write before `sqrt` and the like, with a dot.
const MODULES: [&str; 10] =
    ["math", "cmath", "mpmath", "mp", "numpy", "np", "sympy", "sp", "fractions", "qs"];
/// No word that we know is as long, and no more of another is shown.
const LONGEST: usize = 24;

/// The word that starts `text`. In an equation, one with no meaning gives only its first letter.
pub(crate) fn word(text: &str, wanted: Wanted) -> Lexed {
    let is_in_word = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'_';
    let (name, rest) = text.split_at(text.bytes().take(LONGEST).take_while(is_in_word).count());
    let is = |names: &[&str]| names.iter().any(|known| name.eq_ignore_ascii_case(known));
    let kind = match wanted {
        _ if is(&["sqrt"]) => Kind::Sqrt,
        _ if rest.starts_with('.') && is(&MODULES) => return Ok((Piece::Nothing, name.len() + 1)),
        _ if is(&["rational", "fraction", "integer"]) => Kind::Rational,
        Wanted::Equation if name == "Eq" && rest.starts_with('(') => Kind::Eq,
        Wanted::Equation => return Ok((Piece::Token(Kind::Unknown(name.as_bytes()[0].into())), 1)),
        _ if is(&["i", "j", "im"]) => Kind::Imaginary,
        _ if is(&["phi", "varphi", "golden", "goldenratio", "golden_ratio"]) => Kind::GoldenRatio,
        _ if name == "S" || name == "QQ" => Kind::Rational,
        _ => return Err(unknown_name(name)),
    };
    Ok((Piece::Token(kind), name.len()))
}

/// What follows a backslash.
pub(crate) fn command(text: &str) -> Lexed {
    let name = take(text, |c| c.is_ascii_alphabetic()).0;
    let kind = match name.to_ascii_lowercase().as_str() {
        "" => return escaped(text),
        "sqrt" => Kind::LatexSqrt,
        "frac" | "dfrac" | "tfrac" | "cfrac" => Kind::Frac,
        "overline" | "bar" => Kind::Overline,
        "cdot" | "times" => Kind::Times,
        "div" => Kind::Over,
        "over" => Kind::LatexOver,
        "pm" => Kind::PLUS_MINUS,
        "mp" => Kind::MINUS_PLUS,
        "imath" | "jmath" | "iota" => Kind::Imaginary,
        // With a capital it is as often the reciprocal.
        "phi" | "varphi" if name != "Phi" => Kind::GoldenRatio,
        "langle" | "lbrack" => Kind::Open(Bracket::Square),
        "rangle" | "rbrack" => Kind::Close(Bracket::Square),
        "dots" | "ldots" | "cdots" | "dotsc" | "dot" => return Err(ELLIPSIS.into()),
        "quad" | "qquad" => return Ok((Piece::Space, name.len())),
        "left" | "right" | "big" | "bigl" | "bigr" | "bigg" | "biggl" | "biggr"
        | "displaystyle" | "textstyle" | "mathrm" => return Ok((Piece::Nothing, name.len())),
        _ => return Err(unknown_name(&format!("\\{name}"))),
    };
    Ok((Piece::Token(kind), name.len()))
}

/// A command of one character that is no letter.
fn escaped(text: &str) -> Lexed {
    let piece = match text.chars().next() {
        Some(',' | ';' | ':' | ' ') => Piece::Space,
        Some('!' | '(' | ')' | '[' | ']') => Piece::Nothing,
        Some('{') => Piece::Token(Kind::Open(Bracket::Curly)),
        Some('}') => Piece::Token(Kind::Close(Bracket::Curly)),
        _ => return Err("expected a LaTeX command, such as \\sqrt or \\frac".into()),
    };
    Ok((piece, 1))
}

pub(crate) fn unknown_name(name: &str) -> String {
    let remedy = match name.trim_start_matches('\\').to_ascii_lowercase().as_str() {
        "pi" | "π" | "e" | "exp" | "log" | "ln" | "gamma" | "zeta" => {
            "it is not quadratic, so paste as many of its decimals as you need, as in 3.14159265"
        }
        _ => "a value must be quadratic, so the only names are sqrt, i and phi",
    };
    format!("unknown name `{name:.LONGEST$}`; {remedy}")
}
