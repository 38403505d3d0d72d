//! What may have been meant otherwise in a problem.

use quadsurd::internal::Stray;
use quadsurd::syntax::{Expr, Root, Tree};
use quadsurd::{Integer, Limits, Problem, Ring};

use super::report::Report;
use crate::note::Note;

/// A longer modulus might not be factored, so its congruence is not said to be solved.
const MODULUS_DIGITS: f64 = 60.0;

pub(super) fn notes(tree: &Tree, report: &Report, limits: &Limits) -> Vec<Note> {
    let mut notes: Vec<Note> = tree.notes.iter().cloned().map(Note::Text).collect();
    notes.extend(Stray::find(tree, report.answer.problem()).map(Note::Stray));
    if let Some(ring) = &report.question.modulus
        && report.answer.problem().modulus().is_none()
    {
        if tree.unknowns.len() == 1 {
            notes.push(Note::Reduced(congruence(
                tree,
                report.answer.problem(),
                ring.modulus(),
                limits,
            )));
        } else if report.is_empty() {
            notes.push(Note::Reduced(None));
        }
    }
    notes
}

/// The `problem` of `tree` as a congruence, if it can be one. It keeps the typed sides, since a common
/// factor matters here.
fn congruence(
    tree: &Tree,
    problem: &Problem,
    modulus: &Integer,
    limits: &Limits,
) -> Option<String> {
    if modulus.digits() > MODULUS_DIGITS {
        return None;
    }
    let typed = |side: &Expr| &tree.text[side.span.start..side.span.end];
    let congruence = match &tree.root {
        Root::Equation { left, right } => {
            format!("{} = {} (mod {modulus})", typed(left), typed(right))
        }
        Root::Expression(left) => format!("{} = 0 (mod {modulus})", typed(left)),
        _ => return None,
    };
    let text = [vec![congruence], problem.conditions()].concat().join(", ");
    Problem::parse(&text, limits).is_ok().then_some(text)
}
