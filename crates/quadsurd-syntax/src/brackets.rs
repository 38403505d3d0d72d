//! Pairs brackets, and drops the tokens that change nothing.

use crate::token::{Bracket, Kind, Token};

/// Drops closing punctuation and needless LaTeX braces, and then tells each bracket what it holds.
/// Returns whether a comma or semicolon stands outside all brackets.
pub(crate) fn arrange(tokens: &mut Vec<Token>) -> bool {
    drop_closing_punctuation(tokens);
    let is_bare_list = pair(tokens);
    if tokens.iter().any(|token| token.kind == Kind::Open(Bracket::Hidden)) {
        drop_braces_round_items(tokens);
        return pair(tokens);
    }
    is_bare_list
}

/// A statement ends in `;`, and a typeset formula in the punctuation of its sentence.
fn drop_closing_punctuation(tokens: &mut Vec<Token>) {
    let shows = |token: &Token| !matches!(token.kind, Kind::End | Kind::Close(Bracket::Hidden));
    let Some(last) = tokens.iter().rposition(shows) else { return };
    let is_typeset = last + 2 < tokens.len();
    match tokens[last].kind {
        Kind::Semicolon | Kind::FullStop => drop(tokens.remove(last)),
        Kind::Comma if is_typeset => drop(tokens.remove(last)),
        _ => {}
    }
}

fn pair(tokens: &mut [Token]) -> bool {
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
