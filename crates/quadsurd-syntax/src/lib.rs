#![doc = include_str!("../README.md")]

mod ambiguity;
mod brackets;
mod equation;
mod error;
mod expression;
mod fraction;
mod lexer;
mod literal;
mod name;
mod parser;
mod token;
mod tree;
mod words;

pub use error::{Error, Note, SyntaxError};
pub use name::Name;
pub use parser::{Wanted, parse};
pub use quadsurd_ring::Limits;
pub use tree::{Expr, Fraction, Node, Numeral, Root, Sign, Span, Term, Tree};
