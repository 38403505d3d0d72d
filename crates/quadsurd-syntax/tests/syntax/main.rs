//! Text to a tree, with no value given to it.

mod refusals;
mod trees;
