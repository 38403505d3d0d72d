//! A quadratic field or order from text.

use quadsurd_ring::{Integer, Limits, Rational, Ring};
use quadsurd_syntax::{Root, Tree, Wanted, parse};

use crate::text::{only_value, plain_word, real_integer};
use crate::{Error, Surd};

/// What a text gives where a quadratic field or one of its orders is wanted.
///
/// ```
/// use quadsurd_cf::TypedOrder;
///
/// let read = |text| TypedOrder::parse(text, &Default::default());
/// assert_eq!(read("D = -104")?, Some(TypedOrder::Number((-104).into())));
/// assert_eq!(read("QuadraticField(-26, 'a')")?, Some(TypedOrder::Field((-26).into())));
/// assert_eq!(read("ℤ[√-26]")?, Some(TypedOrder::Discriminant((-104).into())));
/// # Ok::<(), quadsurd_cf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypedOrder {
    /// A bare integer, which could be a radicand or a discriminant.
    Number(Integer),
    /// The field ℚ(√D) for this D, which may have a square factor, and is 1 for ℚ itself.
    Field(Integer),
    /// The order with this discriminant, as a ring such as ℤ[√7] gives it.
    Discriminant(Integer),
}

impl TypedOrder {
    /// Reads an integer, a field or a ring. `None` if the text is a number that is no integer.
    pub fn parse(text: &str, limits: &Limits) -> Result<Option<Self>, Error> {
        if let Some(n) = plain_word(text, limits) {
            return Ok(Some(Self::Number(n.into())));
        }
        let tree = parse(text, Wanted::Field, limits)?;
        let x = only_value(&tree, limits)?;
        Ok(match tree.root {
            Root::Field(_) => Some(Self::Field(radicand(&x, &tree)?)),
            Root::Ring(_) => Some(Self::Discriminant(discriminant(&x, &tree)?)),
            _ => real_integer(&x).map(Self::Number),
        })
    }

    /// Whether it is a bare integer that is the discriminant of an order, but not that of its `field`.
    /// The two readings then have different answers.
    #[doc(hidden)]
    pub fn has_other_reading(&self, field: &Integer) -> bool {
        matches!(self, Self::Number(d) if d.mod_u(4) <= 1 && d != field)
    }
}

/// A D whose root generates ℚ(`x`).
fn radicand(x: &Surd, tree: &Tree) -> Result<Integer, Error> {
    let Surd { a, b, d } = x;
    let radicand = if b.is_zero() { Integer::from(1) } else { d.re.clone() };
    if x.is_real() {
        return Ok(radicand);
    }
    // With a root, x must be a fraction plus a multiple of i√d.
    if b.is_zero() || a.im.is_zero() && b.re.is_zero() && d.im.is_zero() {
        return Ok(-radicand);
    }
    Err(tree.error(0, "the field has degree 4 over Q; give one such as Q(sqrt(7))").into())
}

/// That of ℤ[`x`]: an algebraic integer of degree 2 is (t + √Δ)/2, for a whole t with t² ≡ Δ (mod 4).
fn discriminant(x: &Surd, tree: &Tree) -> Result<Integer, Error> {
    let trace = Rational::from(&x.a.re * 2);
    let root = x.clone() * 2 - trace.clone();
    if let Some(square) = real_integer(&root.try_mul(&root)?)
        && square != 0
        && trace.is_integer()
        && square.mod_u(4) == trace.numer().mod_u(2)
    {
        return Ok(square);
    }
    let why = "the ring is no quadratic order; \
               give it an algebraic integer of degree 2, as in Z[sqrt(7)] or Z[(1+sqrt(5))/2]";
    Err(tree.error(0, why).into())
}

/// [`parse_integer`](crate::parse_integer), which also takes a field such as `Q(sqrt(7))` or `ℚ(i)`,
/// for a D whose root generates it. That D may have a square factor, and is 1 for ℚ itself.
/// A ring gives `None`: [`TypedOrder`] reads one.
///
/// ```
/// let d = quadsurd_cf::parse_radicand(r"\Bbb Q(\frac{1 + \sqrt{-3}}{2})", &Default::default())?;
/// assert_eq!(d, Some((-3).into()));
/// # Ok::<(), quadsurd_cf::Error>(())
/// ```
pub fn parse_radicand(text: &str, limits: &Limits) -> Result<Option<Integer>, Error> {
    match TypedOrder::parse(text, limits)? {
        Some(TypedOrder::Number(d) | TypedOrder::Field(d)) => Ok(Some(d)),
        Some(TypedOrder::Discriminant(_)) | None => Ok(None),
    }
}
