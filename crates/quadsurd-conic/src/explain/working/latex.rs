//! The lines of a working as LaTeX.

use std::fmt::Write;

/// What plain formulas write, and what LaTeX does. Each comes before those that start it.
#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 11] = [
    ("<->", "\\leftrightarrow "), ("<=", "\\le "), (">=", "\\ge "), ("!=", "\\ne "), ("≡", "\\equiv "),
    ("±", "\\pm "), ("*", "\\cdot "), ("...", "\\ldots "), (", ", ",\\ "), ("gcd", "\\gcd"), ("; ", ";\\ "),
];

/// A character that stands for itself. Those that LaTeX acts on can only be in a name.
fn push_escaped(latex: &mut String, c: char) {
    match c {
        '\\' | '{' | '}' | '$' | '%' | '#' | '&' | '_' | '^' | '~' => latex.push(' '),
        _ => latex.push(c),
    }
}

/// The text in the bracket that was just opened, and what follows it.
fn bracket(text: &str, closing: char) -> (&str, &str) {
    text.split_once(closing).unwrap_or((text, ""))
}

fn formula(mut text: &str) -> String {
    let mut latex = String::new();
    while let Some(first) = text.chars().next() {
        let mut command = |name: &str, (inside, rest): (&str, _)| {
            let _ = write!(latex, "{name}{{{}}}", formula(inside));
            rest
        };
        text = if let Some(rest) = text.strip_prefix("sqrt(") {
            command("\\sqrt", bracket(rest, ')'))
        } else if let Some(rest) = text.strip_prefix("(mod ") {
            command("\\pmod", bracket(rest, ')'))
        } else if let Some(rest) = text.strip_prefix('[') {
            let (length, rest) = bracket(rest, ']');
            let _ = write!(latex, "\\text{{[{length}]}}");
            rest
        } else if let Some(rest) = text.strip_prefix(['^', '_']) {
            // An exponent is digits or one letter, and so is a subscript.
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let letter = rest.chars().next().map_or(0, char::len_utf8);
            command(&text[..1], rest.split_at(digits.max(letter)))
        } else if let Some((plain, symbol)) = SYMBOLS.iter().find(|pair| text.starts_with(pair.0)) {
            latex += symbol;
            &text[plain.len()..]
        } else {
            push_escaped(&mut latex, first);
            &text[first.len_utf8()..]
        };
    }
    latex
}

/// A line in which formulas stand between backticks.
pub(super) fn line(text: &str) -> String {
    let mut latex = String::new();
    for (number, part) in text.split('`').enumerate().filter(|(_, part)| !part.is_empty()) {
        if number % 2 == 1 {
            latex += &formula(part);
            continue;
        }
        latex += "\\text{";
        part.chars().for_each(|c| push_escaped(&mut latex, c));
        latex += "}";
    }
    latex
}
