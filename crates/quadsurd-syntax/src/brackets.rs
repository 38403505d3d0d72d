//! Pairs brackets, and drops the tokens that change nothing.

use crate::Wanted;
use crate::token::{Bracket, Kind, Token};

/// Drops closing punctuation and needless LaTeX braces, and then tells each bracket what it holds.
/// Returns whether a comma or semicolon stands outside all brackets.
pub(crate) fn arrange(tokens: &mut Vec<Token>, wanted: Wanted) -> bool {
    drop_closing_punctuation(tokens, wanted);
    let is_bare_list = pair(tokens);
    if !tokens.iter().any(|token| token.kind == Kind::Open(Bracket::Hidden)) {
        return is_bare_list;
    }
    move_overlines_into_lists(tokens);
    drop_braces_round_items(tokens);
    pair(tokens)
}

/// A statement ends in `;`, and a formula in the punctuation of its sentence.
fn drop_closing_punctuation(tokens: &mut Vec<Token>, wanted: Wanted) {
    let shows = |token: &Token| !matches!(token.kind, Kind::End | Kind::Close(Bracket::Hidden));
    let Some(last) = tokens.iter().rposition(shows) else { return };
    let is_typeset = last + 2 < tokens.len();
    let ends_formula = last > 0 && tokens[last - 1].kind.ends_operand();
    // A list with no brackets may end in a comma of its own, and one of one term must.
    let is_one_term = wanted == Wanted::Fraction && !matches!(tokens[0].kind, Kind::Open(_));
    let is_closing = match tokens[last].kind {
        Kind::Semicolon | Kind::FullStop => true,
        Kind::QuestionMark => ends_formula,
        Kind::Comma => is_typeset || ends_formula && !is_one_term && !pair(&mut tokens[..last]),
        _ => false,
    };
    if is_closing {
        tokens.remove(last);
    }
}

/// Tells each bracket what it holds. Returns whether a comma or semicolon is in none.
pub(crate) fn pair(tokens: &mut [Token]) -> bool {
    let (mut open, mut is_bare_list) = (Vec::new(), false);
    for index in 0..tokens.len() {
        (tokens[index].after, tokens[index].holds_list) = (0, false);
        match (tokens[index].kind, open.last().copied()) {
            (Kind::Open(_), _) => open.push(index),
            (Kind::Close(_), Some(opening)) => {
                tokens[opening].after = index + 1;
                open.pop();
            }
            (Kind::Comma | Kind::Semicolon, Some(opening)) => tokens[opening].holds_list = true,
            (Kind::Comma | Kind::Semicolon, None) => is_bare_list = true,
            _ => {}
        }
    }
    is_bare_list
}

/// Makes `\overline{[2, 1]}` the same as `[\overline{2, 1}]`, and keeps the brackets paired.
fn move_overlines_into_lists(tokens: &mut [Token]) {
    for index in 0..tokens.len().saturating_sub(2) {
        let [overline, brace, bracket] = [index, index + 1, index + 2].map(|at| tokens[at]);
        if overline.kind == Kind::Overline
            && brace.kind == Kind::Open(Bracket::Hidden)
            && bracket.kind == Kind::Open(Bracket::Square)
            && brace.after == bracket.after + 1
        {
            tokens[index] = Token { kind: bracket.kind, after: brace.after, ..overline };
            tokens[index + 1] = Token { kind: overline.kind, after: 0, ..brace };
            tokens[index + 2].kind = brace.kind;
            let (inner, outer) = (tokens[bracket.after - 1].kind, tokens[bracket.after].kind);
            (tokens[bracket.after - 1].kind, tokens[bracket.after].kind) = (outer, inner);
        }
    }
}

/// Braces round a whole item, or round all that a bracket holds, neither show nor group. Left in,
/// they would be taken for the brackets of a period.
fn drop_braces_round_items(tokens: &mut Vec<Token>) {
    let mut kept = vec![true; tokens.len()];
    for (index, token) in tokens.iter().enumerate() {
        if token.kind == Kind::Open(Bracket::Hidden)
            && (index == 0 || tokens[index - 1].kind.starts_item())
            && token.after > 0
            && tokens[token.after - 1].kind == Kind::Close(Bracket::Hidden)
            && tokens[token.after].kind.ends_item()
        {
            (kept[index], kept[token.after - 1]) = (false, false);
        }
    }
    let mut kept = kept.into_iter();
    tokens.retain(|_| kept.next() == Some(true));
}
