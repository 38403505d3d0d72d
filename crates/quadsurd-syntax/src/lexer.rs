//! Text to tokens. Every spelling of a symbol is made one token here, of a word in `words`, and of
//! a relation in `relations`.

use std::ops::Range;

use quadsurd_ring::Limits;

use crate::ambiguity::{ELLIPSIS, check_literal, double_sign};
use crate::literal::{self, Literal, OVERLINES, take};
use crate::token::{Bracket, Kind, Token};
use crate::{Error, SyntaxError, Wanted, name, relations, words};

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// What a piece of text turns out to be.
pub(crate) enum Piece {
    Token(Kind),
    /// An integer under combining overlines.
    Overlined,
    /// ⌊, ⌈ or |: a function and its opening bracket in one.
    Opening(Kind, Bracket),
    Space,
    /// Markup that takes no room.
    Nothing,
}

/// The first piece of a text and its length in bytes, or why it is refused.
pub(crate) type Lexed = Result<(Piece, usize), String>;

struct Lexer {
    wanted: Wanted,
    /// What `{` and `}` are.
    braces: Bracket,
    /// How many | wait for their second.
    open_bars: usize,
}

/// The tokens of `text` but for the bytes `skipped`. The last is [`Kind::End`].
pub(crate) fn tokens(
    text: &str,
    skipped: Range<usize>,
    wanted: Wanted,
    limits: &Limits,
) -> Result<Vec<Token>, Error> {
    let braces = if text.contains('\\') { Bracket::Hidden } else { Bracket::Curly };
    let mut lexer = Lexer { wanted, braces, open_bars: 0 };
    let mut tokens = Vec::<Token>::with_capacity(16);
    let (mut start, mut spaced) = (0, false);
    while start < text.len() {
        if skipped.contains(&start) {
            start = skipped.end;
            continue;
        }
        let previous = tokens.last().map(|token| token.kind);
        let (piece, mut length) = lexer
            .next(&text[start..], previous)
            .map_err(|message| SyntaxError::new(text, start, message))?;
        if let Piece::Token(Kind::Unknown(_)) = piece {
            length += name::subscript_length(&text[start + length..]);
        }
        let token = |kind| Token::new(kind, start, start + length, spaced);
        match piece {
            Piece::Token(kind) => tokens.push(token(kind)),
            Piece::Overlined => {
                let before_sign = tokens.len() - usize::from(previous == Some(Kind::MINUS));
                tokens.insert(before_sign, token(Kind::Overline));
                tokens.push(token(Kind::Number));
            }
            Piece::Opening(function, bracket) => {
                tokens.extend([token(function), token(Kind::Open(bracket))]);
            }
            Piece::Space | Piece::Nothing => {}
        }
        if !matches!(piece, Piece::Nothing) {
            spaced = matches!(piece, Piece::Space);
        }
        start += length;
        if tokens.capacity() - tokens.len() < 2 {
            // The list doubles, and is there in both sizes while it does.
            limits.admit_memory(3.0 * size_of_val(&tokens[..]) as f64)?;
            tokens.reserve(2);
        }
    }
    tokens.push(Token::new(Kind::End, start, start, spaced));
    Ok(tokens)
}

impl Lexer {
    fn next(&mut self, rest: &str, previous: Option<Kind>) -> Lexed {
        if self.wanted == Wanted::Equation {
            if let Some(lexed) = relations::lex(rest) {
                return lexed;
            }
            if let Some(length) = relations::bar_length(rest) {
                return Ok((self.bar(previous), length));
            }
        }
        if self.wanted == Wanted::Field
            && matches!(previous, None | Some(Kind::Open(Bracket::Hidden)))
            && let Some((kind, length)) = words::base_ring(rest)
        {
            return Ok((Piece::Token(kind), length));
        }
        if self.wanted == Wanted::Field
            && let Some(length) = words::generator_name(rest)
        {
            return Ok((Piece::Token(Kind::Setting), length));
        }
        let (kind, length) = match rest.as_bytes() {
            [b' ', ..] => return Ok((Piece::Space, 1)),
            [b',', ..] => (Kind::Comma, 1),
            _ if literal::starts(rest) => return self.number(rest, previous),
            [b'.', b'.', ..] => return Err(ELLIPSIS.into()),
            [b'*', b'*', ..] => (Kind::Power, 2),
            [b'/', b'/', ..] => (Kind::DoubleOver, 2),
            [b'=', b'=', ..] => (Kind::Equals, 2),
            [b'+', b'/', b'-', ..] => (Kind::PLUS_MINUS, 3),
            [b'-', b'/', b'+', ..] => (Kind::MINUS_PLUS, 3),
            [b'\\', ..] => return after_prefix(words::command(&rest[1..], self.wanted)),
            [b'%', b'a'..=b'z', ..] if self.wanted != Wanted::Equation => {
                return after_prefix(words::word(&rest[1..], previous, self.wanted));
            }
            [b'a'..=b'z' | b'A'..=b'Z', ..] => return words::word(rest, previous, self.wanted),
            _ => match double_sign(rest, previous, self.wanted) {
                Some(sign) => sign,
                None => return self.symbol(rest),
            },
        };
        Ok((Piece::Token(kind), length))
    }

    /// A | closes another after an operand, and otherwise opens.
    fn bar(&mut self, previous: Option<Kind>) -> Piece {
        if self.open_bars > 0 && previous.is_some_and(Kind::ends_operand) {
            self.open_bars -= 1;
            return Piece::Token(Kind::Close(Bracket::Bar));
        }
        self.open_bars += 1;
        Piece::Opening(Kind::Abs, Bracket::Bar)
    }

    fn number(&self, rest: &str, previous: Option<Kind>) -> Lexed {
        if let Some(length) = literal::plain_length(rest, self.wanted) {
            return Ok((Piece::Token(Kind::Number), length));
        }
        let literal = Literal::scan(rest, self.wanted);
        check_literal(&literal, rest, previous, self.wanted)?;
        let piece = if literal.overlined { Piece::Overlined } else { Piece::Token(Kind::Number) };
        Ok((piece, literal.length))
    }

    fn symbol(&self, rest: &str) -> Lexed {
        let first = rest.chars().next().unwrap_or(' ');
        let (length, is_equation) = (first.len_utf8(), self.wanted == Wanted::Equation);
        let kind = match first {
            '…' | '⋯' => return Err(ELLIPSIS.into()),
            '+' => Kind::PLUS,
            '-' | '−' | '–' | '‐' | '‑' => Kind::MINUS,
            '±' => Kind::PLUS_MINUS,
            '∓' => Kind::MINUS_PLUS,
            '*' | '×' | '·' | '⋅' | '∗' => Kind::Times,
            '/' | '÷' | '⁄' | '∕' => Kind::Over,
            '^' => Kind::Power,
            '√' => Kind::Sqrt,
            '=' => Kind::Equals,
            ';' => Kind::Semicolon,
            '.' => Kind::FullStop,
            '?' => Kind::QuestionMark,
            '(' => Kind::Open(Bracket::Round),
            ')' => Kind::Close(Bracket::Round),
            '[' | '⟨' | '\u{2329}' | '\u{3008}' => Kind::Open(Bracket::Square),
            ']' | '⟩' | '\u{232a}' | '\u{3009}' => Kind::Close(Bracket::Square),
            '<' if self.wanted == Wanted::Form => Kind::Open(Bracket::Square),
            '>' if self.wanted == Wanted::Form => Kind::Close(Bracket::Square),
            '{' => Kind::Open(self.braces),
            '}' => Kind::Close(self.braces),
            '⌊' => return Ok((Piece::Opening(Kind::Floor, Bracket::Floor), length)),
            '⌈' => return Ok((Piece::Opening(Kind::Ceiling, Bracket::Ceiling), length)),
            '⌋' => Kind::Close(Bracket::Floor),
            '⌉' => Kind::Close(Bracket::Ceiling),
            _ if is_equation && let Some(letter) = name::letter(first) => Kind::Unknown(letter),
            '_' if is_equation => {
                return Err(
                    "a subscript is digits or one letter, right after its unknown, as in x_1^2"
                        .into(),
                );
            }
            'ι' | 'ⅈ' | '𝑖' => Kind::Imaginary,
            'φ' | 'ϕ' | '𝜑' | '𝜙' => Kind::GoldenRatio,
            'π' => return Err(words::unknown_name("π")),
            _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => {
                let digits = take(&rest[length..], |c| SUPERSCRIPTS.contains(&c)).0;
                return Ok((Piece::Token(Kind::Superscript), length + digits.len()));
            }
            _ if OVERLINES.contains(&first) && leads_to_overlined_digit(rest) => {
                return Ok((Piece::Nothing, length));
            }
            // Maple ends a statement with it.
            ':' if is_equation && rest.trim_end() == ":" => Kind::Semicolon,
            '$' | '\u{feff}' | '\u{200b}' | '\u{2060}'..='\u{2062}' => {
                return Ok((Piece::Nothing, length));
            }
            _ if first == '~' || first.is_whitespace() => return Ok((Piece::Space, length)),
            _ => return Err(meaningless(first)),
        };
        Ok((Piece::Token(kind), length))
    }
}

pub(crate) fn meaningless(symbol: char) -> String {
    format!("{symbol:?} has no meaning here; use numbers, + - * / ^, sqrt and i")
}

/// The same piece, with the one byte before it.
fn after_prefix(lexed: Lexed) -> Lexed {
    lexed.map(|(piece, length)| (piece, length + 1))
}

/// Whether a combining overline that is on no digit only joins up with one that is.
fn leads_to_overlined_digit(text: &str) -> bool {
    let joins = |c: char| OVERLINES.contains(&c) || matches!(c, ',' | ';' | ' ' | '-' | '−');
    let mut after = text.chars().take(16).skip_while(|&c| joins(c));
    after.next().is_some_and(|c| c.is_ascii_digit())
        && after.next().is_some_and(|c| OVERLINES.contains(&c))
}
