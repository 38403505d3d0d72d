//! Recognising Pell's equation in typed text.

use quadsurd_pell::Signs;
use quadsurd_ring::{Integer, Limits};
use quadsurd_syntax::{Name, Tree};

use super::reader::Reader;
use crate::conic::Conic;
use crate::error::{Error, Result};

/// x² − `d`·y² = `n`, in the unknowns that it was typed in.
///
/// ```
/// use quadsurd_conic::{Limits, TypedPell};
/// use quadsurd_syntax::{Wanted, parse};
///
/// let limits = Limits::default();
/// let tree = parse("5a² = b² ± 4", Wanted::Equation, &limits)?;
/// let pell = TypedPell::from_tree(&tree, &limits)?.expect("it has the shape");
/// assert_eq!(pell.to_string(), "b^2 - 5*a^2 = ±4");
/// # Ok::<(), quadsurd_conic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TypedPell {
    /// D, of any sign.
    pub d: Integer,
    /// N
    pub n: Integer,
    /// Whether the text has ±N.
    pub signs: Signs,
    /// The names of x and y, unless they are just those.
    names: Option<[Name; 2]>,
}

impl TypedPell {
    /// The equation in x and y.
    pub fn new(d: Integer, n: Integer, signs: Signs) -> Self {
        Self { d, n, signs, names: None }
    }

    /// The equation of a text that has been read as one, or `None` if it has another shape.
    pub fn from_tree(tree: &Tree, limits: &Limits) -> Result<Option<Self>> {
        let mut conics = match Reader::new(tree, limits)?.conics() {
            Err(Error::NotBare) => return Ok(None),
            conics => conics?.into_iter(),
        };
        let Some(upper) = conics.next().and_then(Self::of) else { return Ok(None) };
        let Some(lower) = conics.next() else { return Ok(Some(upper)) };
        let is_opposite = Self::of(lower).is_some_and(|lower| {
            lower.d == upper.d && lower.n == *upper.n.as_neg() && lower.names == upper.names
        });
        Ok(is_opposite.then_some(Self { signs: Signs::Both, ..upper }))
    }

    fn of(Conic { coefficients: [a, b, c, d, e, f], names: [x, y] }: Conic) -> Option<Self> {
        if b != 0 || d != 0 || e != 0 {
            return None;
        }
        if a == 1 {
            return Some(Self { d: -c, n: -f, signs: Signs::Given, names: Some([x, y]) });
        }
        (c == -1).then_some(Self { d: a, n: f, signs: Signs::Given, names: Some([y, x]) })
    }

    /// Its equation, or with ±N that for N and that for −N.
    pub(crate) fn conics(&self) -> Result<Vec<Conic>> {
        let conic =
            |f: Integer| Conic::new([1.into(), 0.into(), -self.d.clone(), 0.into(), 0.into(), f]);
        let signs = if self.signs == Signs::Both { 2 } else { 1 };
        [-self.n.clone(), self.n.clone()].into_iter().take(signs).map(conic).collect()
    }

    /// The names of x and y.
    pub fn names(&self) -> [&str; 2] {
        self.names.as_ref().map_or(["x", "y"], |names| names.each_ref().map(Name::as_str))
    }

    /// Whether y is the unknown that comes first in the alphabet.
    pub fn is_swapped(&self) -> bool {
        self.names.as_ref().is_some_and(|[x, y]| y < x)
    }
}
