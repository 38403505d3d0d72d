//! Recognising Pell's equation in typed text.

use quadsurd_pell::Signs;
use quadsurd_ring::{Integer, Limits};

use crate::conic::Conic;
use crate::error::Error;

/// x² − `d`·y² = `n`
#[derive(Clone, Debug)]
pub struct TypedPell {
    /// D, of any sign.
    pub d: Integer,
    /// N
    pub n: Integer,
    /// Whether the text has ±N.
    pub signs: Signs,
    /// The letters of x and y.
    pub unknowns: [char; 2],
    /// Whether y is the one that comes first in the alphabet.
    pub swapped: bool,
}

impl TypedPell {
    /// `None` for an equation of another shape.
    pub fn parse(text: &str, limits: &Limits) -> Result<Option<Self>, Error> {
        let tree = quadsurd_syntax::parse(text, quadsurd_syntax::Wanted::Equation, limits)?;
        let (upper, lower) = Conic::readings(&tree, limits)?;
        let Some(first) = Self::of(upper) else { return Ok(None) };
        Ok(match lower.map(Self::of) {
            None => Some(first),
            Some(Some(other))
                if other.d == first.d
                    && other.n == -first.n.clone()
                    && other.swapped == first.swapped =>
            {
                Some(Self { signs: Signs::Both, ..first })
            }
            Some(_) => None,
        })
    }

    fn of(conic: Conic) -> Option<Self> {
        let ([x, y], [a, b, c, d, e, f]) = (conic.unknowns(), conic.coefficients);
        let signs = Signs::Given;
        match () {
            _ if b != 0 || d != 0 || e != 0 => None,
            _ if a == 1 => Some(Self { d: -c, n: -f, signs, unknowns: [x, y], swapped: false }),
            _ if c == -1 => Some(Self { d: a, n: f, signs, unknowns: [y, x], swapped: true }),
            _ => None,
        }
    }
}
