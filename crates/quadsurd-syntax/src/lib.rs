#![doc = include_str!("../README.md")]

mod ambiguity;
mod brackets;
mod equation;
mod error;
mod expression;
mod fraction;
mod lexer;
mod literal;
mod parser;
mod token;
mod tree;
mod words;

pub use error::{Error, SyntaxError};
pub use parser::{Wanted, parse};
pub use quadsurd_ring::Limits;
pub use tree::{Expr, Fraction, Node, Numeral, Root, Sign, Span, Term, Tree};
