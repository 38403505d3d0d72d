//! A letter that became a second unknown by standing in a condition.

use std::fmt;

use quadsurd_conic::Problem;
use quadsurd_syntax::Tree;

/// That letter, and the equation's own unknown.
pub struct Stray {
    letter: String,
    own: String,
}

impl Stray {
    /// The one in `tree`, by the names of the `problem` that was read from it.
    pub fn find(tree: &Tree, problem: &Problem) -> Option<Self> {
        let (&[stray], names @ [_, _]) = (&tree.strays[..], problem.names()) else { return None };
        Some(Self { letter: names[stray].clone(), own: names[1 - stray].clone() })
    }
}

impl fmt::Display for Stray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { letter, own } = self;
        write!(
            f,
            "{letter} stands only in a condition, and is taken for a second unknown; \
             if it is not one, write {own} or a number in its place"
        )
    }
}
