//! What is said on standard error of an answer that may not be to the question that was meant.

use std::{fmt, mem};

use quadsurd::internal::{Improper, Stray};
use quadsurd::syntax;

use crate::failure::tell;
use crate::suggestion::command;

pub(crate) enum Note {
    /// On a place in the text.
    Text(syntax::Note),
    /// D was taken for its field, though it is the discriminant of another order.
    OtherOrder,
    /// A letter stands only in a condition.
    Stray(Stray),
    /// `--mod` may have been meant to make a congruence: this one, if the equation can be one.
    Reduced(Option<String>),
    /// Two forms are not properly equivalent.
    Improper(Improper),
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(note) => note.fmt(f),
            Self::OtherOrder => f.write_str(
                "this is for the field of sqrt(D), but D is also the discriminant of a smaller order; \
                 for that order, add --discriminant",
            ),
            Self::Stray(stray) => stray.fmt(f),
            Self::Reduced(congruence) => {
                f.write_str("--mod reduces the solutions in integers, and solves no congruence; ")?;
                let (lead, text) = match congruence {
                    Some(congruence) => ("this solves it", congruence.as_str()),
                    None => ("one in a single unknown is asked like this", "x^2 = 1 (mod 24)"),
                };
                write!(f, "{lead}: {}", command(&["solve", text]))
            }
            Self::Improper(relation) => relation.fmt(f),
        }
    }
}

impl Note {
    fn is_like(&self, other: &Self) -> bool {
        if let (Self::Improper(first), Self::Improper(second)) = (self, other) {
            return first == second;
        }
        mem::discriminant(self) == mem::discriminant(other)
    }
}

/// The first note of one kind in a list.
struct Kind {
    note: Note,
    line: u64,
    /// The later lines that have one like it.
    more: u64,
}

/// The notes of a list, which are told at its end and once for each kind.
#[derive(Default)]
pub(crate) struct Tally(Vec<Kind>);

impl Tally {
    /// The lines come in order.
    pub(crate) fn add(&mut self, line: u64, note: Note) {
        match self.0.iter_mut().find(|kind| kind.note.is_like(&note)) {
            Some(kind) => kind.more += 1,
            None => self.0.push(Kind { note, line, more: 0 }),
        }
    }

    pub(crate) fn tell(&mut self) {
        for Kind { note, line, more } in self.0.drain(..) {
            match more {
                0 => tell("note", Some(line), &note),
                _ => tell(
                    "note",
                    None,
                    &format_args!("line {line}, and {more} more like it: {note}"),
                ),
            }
        }
    }
}
