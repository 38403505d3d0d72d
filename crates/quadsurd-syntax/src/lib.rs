#![doc = include_str!("../README.md")]

mod ambiguity;
mod brackets;
mod clauses;
mod conditions;
mod equation;
mod error;
mod expression;
mod form;
mod formula;
mod fraction;
mod heading;
mod lexer;
mod literal;
mod name;
mod parser;
mod relations;
mod token;
mod tree;
mod words;

pub use error::{Error, Note, SyntaxError};
pub use formula::Working;
pub use name::Name;
pub use parser::{Wanted, parse};
pub use quadsurd_ring::Limits;
pub use tree::{Condition, Expr, Fraction, Node, Numeral, Relation, Root, Sign, Span, Term, Tree};

/// What the other quadsurd crates share. It is not public API, and any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::formula::{Digits, Formula, Link, Markup, Spacing, Style, Times, Widths, Words};
    pub use crate::words;
}
