//! Why a text has no tree, and what to know of one that has.

use std::fmt;

/// Why a text was not read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    /// It is malformed, or has two readings.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// It is nested deeper than `Limits::max_nesting`.
    #[error("the expression is nested more than {0} deep; remove brackets, or write [a; b, c]")]
    TooDeep(usize),
    /// There is not the memory for its tree.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

/// Malformed text. It prints the place under an excerpt.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct SyntaxError {
    message: String,
    offset: usize,
    column: usize,
    before: String,
    after: String,
}

impl SyntaxError {
    pub(crate) fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        const CONTEXT: usize = 36;
        let (before, after) = text.split_at(offset);
        let column = before.chars().count() + 1;
        // Control characters would move the caret, or drive the terminal.
        let shown = |c: char| if c.is_control() { ' ' } else { c };
        Self {
            message: message.into(),
            offset,
            column,
            before: before.chars().skip(column.saturating_sub(CONTEXT)).map(shown).collect(),
            after: after.chars().take(CONTEXT).map(shown).collect(),
        }
    }

    /// Where the fault is, in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { message, column, before, after, .. } = self;
        let indent = before.chars().count();
        write!(f, "at column {column}: {message}\n  {before}{after}\n  {:indent$}^", "")
    }
}

/// A remark on a text that was read, but may have been meant otherwise. It prints as an error does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(SyntaxError);

impl Note {
    pub(crate) fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        Self(SyntaxError::new(text, offset, message))
    }

    /// Where it applies, in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.0.offset
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
