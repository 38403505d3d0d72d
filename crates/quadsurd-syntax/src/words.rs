//! The words and the LaTeX commands that have a meaning.

use crate::ambiguity::ELLIPSIS;
use crate::lexer::{Lexed, Piece};
use crate::literal::take;
use crate::token::{Bracket, Kind, Solver};
use crate::{Relation, Wanted};

/// What programs write before `sqrt` and the like, with a dot.
const MODULES: [&str; 10] =
    ["math", "cmath", "mpmath", "mp", "numpy", "np", "sympy", "sp", "fractions", "qs"];
/// The letters that LaTeX has a command for, less those that are constants.
#[rustfmt::skip]
const GREEK: [(&str, char); 23] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("varepsilon", 'ε'), ("eta", 'η'), ("theta", 'θ'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'),
    ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Delta", 'Δ'), ("ell", 'ℓ'),
];
/// What programs call a binary quadratic form.
const FORM_CALLS: [&str; 3] = ["qfb", "binaryqf", "form"];
/// No word that we know is as long, and no more of another is shown.
const LONGEST: usize = 24;

/// The word that starts `text`. In an equation, one with no meaning gives only its first letter.
pub(crate) fn word(text: &str, previous: Option<Kind>, wanted: Wanted) -> Lexed {
    let is_in_word = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'_';
    let (name, rest) = text.split_at(text.bytes().take(LONGEST).take_while(is_in_word).count());
    let is = |names: &[&str]| names.iter().any(|known| name.eq_ignore_ascii_case(known));
    let kind = match wanted {
        _ if is(&["sqrt"]) => Kind::Sqrt,
        _ if is(&MODULES) && matches!(rest.as_bytes(), [b'.', b'a'..=b'z' | b'A'..=b'Z', ..]) => {
            return Ok((Piece::Nothing, name.len() + 1));
        }
        _ if is(&["rational", "fraction"]) => Kind::Rational,
        _ if is(&["integer"]) => Kind::Integer,
        _ if is(&["floor"]) => Kind::Floor,
        _ if is(&["ceil", "ceiling"]) => Kind::Ceiling,
        Wanted::Equation if name == "Eq" && rest.starts_with('(') => Kind::Eq,
        Wanted::Equation if is(&["abs"]) => Kind::Abs,
        Wanted::Equation if is(&["binomial", "binom", "comb", "choose"]) => Kind::Binomial,
        Wanted::Equation => {
            let letter = (Piece::Token(Kind::Unknown(name.as_bytes()[0].into())), 1);
            return Ok(of_solver(name, rest, previous).unwrap_or(letter));
        }
        Wanted::Form if previous.is_none() && is(&FORM_CALLS) => Kind::Form,
        Wanted::Field if previous.is_none() && is(&["quadraticfield"]) => Kind::FieldOfRoot,
        _ if is(&["i", "j", "im"]) => Kind::Imaginary,
        _ if is(&["phi", "varphi", "golden", "goldenratio", "golden_ratio"]) => Kind::GoldenRatio,
        _ if name == "S" => Kind::Integer,
        _ if name == "QQ" => Kind::Rational,
        _ => return Err(unknown_name(name)),
    };
    Ok((Piece::Token(kind), name.len()))
}

/// `name` as a solver, or as part of a later argument of one.
fn of_solver(name: &str, rest: &str, previous: Option<Kind>) -> Option<(Piece, usize)> {
    let is = |names: &[&str]| names.iter().any(|known| name.eq_ignore_ascii_case(known));
    let kind = match previous {
        None if !rest.trim_start().starts_with(['(', '[']) => return None,
        None if is(&["solve", "reduce", "solve_diophantine"]) => Kind::Solver(Solver::Solve),
        None if is(&["findinstance"]) => Kind::Solver(Solver::FindInstance),
        None if is(&["isolve", "diophantine", "diop_solve"]) => Kind::Solver(Solver::Parametric),
        Some(Kind::Comma) if let Some(sign) = domain(name) => Kind::Domain(sign),
        Some(Kind::Comma) if is(&["syms", "param"]) && rest.starts_with('=') => {
            return Some((Piece::Nothing, name.len() + 1));
        }
        Some(Kind::Comma) if name == "permute" && rest.starts_with("=True") => {
            return Some((Piece::Token(Kind::Setting), "permute=True".len()));
        }
        _ => return None,
    };
    Some((Piece::Token(kind), name.len()))
}

/// How the members of the domain `name` compare with 0, if it is one of integers.
pub(crate) fn domain(name: &str) -> Option<Option<Relation>> {
    const DOMAINS: [(&str, Option<Relation>); 5] = [
        ("integers", None),
        ("positiveintegers", Some(Relation::Greater)),
        ("nonnegativeintegers", Some(Relation::AtLeast)),
        ("negativeintegers", Some(Relation::Less)),
        ("nonpositiveintegers", Some(Relation::AtMost)),
    ];
    DOMAINS.iter().find(|domain| name.eq_ignore_ascii_case(domain.0)).map(|domain| domain.1)
}

/// The length of the name of a form's call, such as `Qfb`, if one starts `text`.
pub(crate) fn form_call(text: &str) -> Option<usize> {
    let name = take(text, |c| c.is_ascii_alphabetic()).0;
    FORM_CALLS.iter().any(|known| name.eq_ignore_ascii_case(known)).then_some(name.len())
}

/// The ℚ or the ℤ that starts `text`, in any of its spellings, and its length.
pub(crate) fn base_ring(text: &str) -> Option<(Kind, usize)> {
    const RATIONALS: [&str; 7] = ["{Q}", "QQ", "Q", "ℚ", "𝐐", "\\QQ", "\\Q"];
    const INTEGERS: [&str; 7] = ["{Z}", "ZZ", "Z", "ℤ", "𝐙", "\\ZZ", "\\Z"];
    // Sage's QQ(7) is the number 7.
    let head = &text[..text.floor_char_boundary(LONGEST)];
    if head.starts_with("QQ") && !head.contains("sqrt") && !head.contains('√') {
        return None;
    }
    if let Some(length) = letter_in_any_face(text, &RATIONALS) {
        return Some((Kind::Field, length));
    }
    Some((Kind::Ring, letter_in_any_face(text, &INTEGERS)?))
}

/// The length of the one of `spellings` that starts `text`, with its face and its braces.
fn letter_in_any_face(text: &str, spellings: &[&str]) -> Option<usize> {
    const FACES: [&str; 5] = ["\\mathbb", "\\Bbb", "\\mathbf", "\\mathrm", "\\bf"];
    let in_braces = text.strip_prefix('{').filter(|inside| inside.starts_with('\\'));
    let mut rest = in_braces.unwrap_or(text);
    rest = FACES.iter().find_map(|face| rest.strip_prefix(face)).unwrap_or(rest).trim_start();
    rest = spellings.iter().find_map(|letter| rest.strip_prefix(letter))?;
    if in_braces.is_some() {
        rest = rest.strip_prefix('}')?;
    }
    (!rest.starts_with(char::is_alphabetic)).then_some(text.len() - rest.len())
}

/// The length of the `, 'a'` or `, names='a'` that starts `text`, by which Sage names a generator.
pub(crate) fn generator_name(text: &str) -> Option<usize> {
    const QUOTES: [char; 4] = ['\'', '"', '‘', '’'];
    let mut rest = text.strip_prefix(',')?.trim_start();
    if let Some(after) = rest.strip_prefix("names").or(rest.strip_prefix("name")) {
        rest = after.trim_start().strip_prefix('=')?.trim_start();
    }
    rest = take(rest.strip_prefix(QUOTES)?, |c| c.is_alphanumeric() || c == '_').1;
    Some(text.len() - rest.strip_prefix(QUOTES)?.len())
}

/// The letter whose LaTeX command starts `text`, after the backslash, and the command's length.
pub(crate) fn greek(text: &str) -> Option<(char, usize)> {
    let name = take(text, |c| c.is_ascii_alphabetic()).0;
    GREEK.iter().find(|pair| pair.0 == name).map(|pair| (pair.1, name.len()))
}

/// What follows a backslash.
pub(crate) fn command(text: &str, wanted: Wanted) -> Lexed {
    let name = take(text, |c| c.is_ascii_alphabetic()).0;
    if wanted == Wanted::Equation
        && let Some((letter, length)) = greek(text)
    {
        return Ok((Piece::Token(Kind::Unknown(letter)), length));
    }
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
        "lfloor" => return Ok((Piece::Opening(Kind::Floor, Bracket::Floor), name.len())),
        "lceil" => return Ok((Piece::Opening(Kind::Ceiling, Bracket::Ceiling), name.len())),
        "rfloor" => Kind::Close(Bracket::Floor),
        "rceil" => Kind::Close(Bracket::Ceiling),
        "dots" | "ldots" | "cdots" | "dotsc" | "dot" => return Err(ELLIPSIS.into()),
        "quad" | "qquad" => return Ok((Piece::Space, name.len())),
        "left" | "right" | "big" | "bigl" | "bigr" | "bigg" | "biggl" | "biggr"
        | "displaystyle" | "textstyle" | "mathrm" => return Ok((Piece::Nothing, name.len())),
        "binom" | "dbinom" | "tbinom" if wanted == Wanted::Equation => Kind::LatexBinomial,
        "choose" if wanted == Wanted::Equation => Kind::Choose,
        "tag" | "label" | "text" | "eqno" if wanted == Wanted::Equation => {
            return Err(format!("unknown word `\\{name}`; give only the equation"));
        }
        _ => return Err(unknown_name(&format!("\\{name}"))),
    };
    Ok((Piece::Token(kind), name.len()))
}

/// A command of one character that is no letter.
fn escaped(text: &str) -> Lexed {
    let piece = match text.chars().next() {
        Some(',' | ';' | ':' | ' ') => Piece::Space,
        Some('!' | '(' | ')' | '[' | ']') => Piece::Nothing,
        // gp's product.
        Some('*') => Piece::Token(Kind::Times),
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
        "q" | "z" | "mathbb" | "bbb" | "quadraticfield" => {
            "a field or a ring stands alone, and only for a unit or a class group"
        }
        _ => "a value must be quadratic, so the only names are sqrt, floor, ceil, i and phi",
    };
    format!("unknown name `{name:.LONGEST$}`; {remedy}")
}
