#![doc = include_str!("../README.md")]

mod error;

pub use error::Error;
pub use quadsurd_cf::{self as cf, ContinuedFraction, Expansion, Surd};
pub use quadsurd_chebyshev as chebyshev;
pub use quadsurd_convergent::{self as convergent, Convergent};
pub use quadsurd_householder as householder;
pub use quadsurd_matrix as matrix;
pub use quadsurd_pell as pell;
pub use quadsurd_ring::{
    self as ring, Decimal, ErrorKind, Gaussian, Integer, Limits, Number, Rational, Residue, Ring,
};

use quadsurd_convergent::{Options, convergent_in};

/// The continued fraction of the expression `x`, under the default [`Limits`].
///
/// ```
/// assert_eq!(quadsurd::expand("(1 + √5)/2")?.to_string(), "[1; (1)]");
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn expand(x: &str) -> Result<ContinuedFraction, Error> {
    Ok(x.parse::<Expansion>()?.to_fraction(&Limits::default())?)
}

/// Convergent `index` of the expression or continued fraction `x`, under the default [`Limits`].
///
/// Convergent 0 is the first term. Costs O(log `index`) products.
///
/// ```
/// let c = quadsurd::convergent("[1; (2)]", 3)?;
/// assert_eq!((c.p.re(), c.q.re()), (&17.into(), &12.into()));
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn convergent(x: &str, index: impl Into<Integer>) -> Result<Convergent, Error> {
    Ok(quadsurd_convergent::convergent(&x.parse()?, index, &Limits::default())?)
}

/// [`convergent()`] for a result that is wanted as text.
///
/// It is computed in base ten, so printing millions of digits adds almost nothing to the time.
///
/// ```
/// let c = quadsurd::convergent_decimal("sqrt(2)", 100_000)?;
/// assert_eq!(c.p.to_string().len(), 38_278);
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn convergent_decimal(
    x: &str,
    index: impl Into<Integer>,
) -> Result<Convergent<Decimal>, Error> {
    let (ring, limits) = (Decimal::default(), Limits::default());
    Ok(convergent_in(&ring, &x.parse()?, index, Options::default(), &limits)?)
}
