//! One question about a value, in one call. Each makes a [`Prepared`] and drops it.

use std::ops::RangeInclusive;

use quadsurd_cf::{Expansion, Surd};
use quadsurd_ring::{Integer, Limits, Ring};

use crate::prepared::Prepared;
use crate::short::early;
use crate::{Approximation, Convergent, Convergents, Error, Explanation, Options};

/// Convergent `index` of `x`, where convergent 0 is c₀ and convergent −1 is 1/0.
///
/// Costs the product of one period, or of the first m terms if the period is longer, and
/// then about four squarings of half the result's size. A large result is checked modulo a prime.
pub fn convergent(
    x: &Expansion,
    index: impl Into<Integer>,
    limits: &Limits,
) -> Result<Convergent, Error> {
    convergent_in(&Integer::ZERO, x, index, Options::default(), limits)
}

/// [`convergent`] with options, in the ring that `ring` is an element of.
///
/// In [`Decimal`](crate::Decimal) the digits need no conversion. In a [`Residue`](crate::Residue)
/// ring the full numbers are never built, so the index may have any size.
///
/// ```
/// use quadsurd_convergent::{Integer, Limits, Options, Residue, convergent_in};
///
/// let (x, ring) = ("sqrt(2)".parse()?, Residue::zero(1000)?);
/// let googol: Integer = format!("1{:0100}", 0).parse().unwrap();
/// let c = convergent_in(&ring, &x, googol, Options::default(), &Limits::default())?;
/// assert_eq!(c.p.to_string(), "481");
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn convergent_in<R: Ring>(
    ring: &R,
    x: &Expansion,
    index: impl Into<Integer>,
    options: Options,
    limits: &Limits,
) -> Result<Convergent<R>, Error> {
    let index = index.into();
    if let Some(entries) = early(ring, x, &index, options, limits) {
        return Ok(Convergent::new(index, entries));
    }
    Prepared::new(x.clone(), limits).convergent_in(ring, index, options)
}

/// [`convergent_in`], with the steps that the method took and its operation counts.
///
/// ```
/// use quadsurd_convergent::{Integer, Limits, Method, Options, explain};
///
/// let (x, options) = ("4/3 + sqrt(3)/6".parse()?, Options::new(Method::BinaryAdditive));
/// let run = explain(&Integer::ZERO, &x, 89, options, &Limits::default())?;
/// assert_eq!(run.steps.last().unwrap().formula, "Ψ₈₉ = t₄Ψ₅₇ − Ψ₂₅");
/// assert_eq!(run.counts.matrix_products, 4);
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn explain<R: Ring>(
    ring: &R,
    x: &Expansion,
    index: impl Into<Integer>,
    options: Options,
    limits: &Limits,
) -> Result<Explanation<R>, Error> {
    Prepared::new(x.clone(), limits).explain(ring, index, options)
}

/// The convergents with indices in `range`: the first by `options.method`, the rest one step each.
///
/// The range is refused before any of it is computed if its last convergent does not exist or is
/// too long, or if it has more than `limits.max_digits` members.
///
/// ```
/// use quadsurd_convergent::{Integer, Limits, Options, convergents};
///
/// let (x, limits) = ("sqrt(2)".parse()?, Limits::default());
/// let mut numerators = Vec::new();
/// for c in convergents(&Integer::ZERO, &x, 2..=4, Options::default(), &limits)? {
///     numerators.push(c?.p.to_string());
/// }
/// assert_eq!(numerators, ["7", "17", "41"]);
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn convergents<R: Ring>(
    ring: &R,
    x: &Expansion,
    range: RangeInclusive<impl Into<Integer>>,
    options: Options,
    limits: &Limits,
) -> Result<Convergents<R>, Error> {
    Prepared::new(x.clone(), limits).convergents(ring, range, options)
}

/// The first convergent of `x` with |x − p/q| < 10^−`digits`.
///
/// Costs little more than that convergent does.
///
/// ```
/// use quadsurd_convergent::{Limits, first_within};
///
/// let a = first_within(&"sqrt(2)".parse()?, 6, &Limits::default())?;
/// assert_eq!(format!("{}/{}", a.p, a.q), "1393/985");
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn first_within(
    x: &Surd,
    digits: impl Into<Integer>,
    limits: &Limits,
) -> Result<Approximation, Error> {
    Prepared::new(x.clone(), limits).first_within(digits)
}

/// The fraction closest to `x` whose denominator is at most `max_denominator`.
///
/// It is a convergent, or a semiconvergent with no index. A tie, which only a rational `x` can
/// have, goes to the convergent. Costs a few times what that convergent does.
pub fn closest_fraction(
    x: &Surd,
    max_denominator: impl Into<Integer>,
    limits: &Limits,
) -> Result<Approximation, Error> {
    Prepared::new(x.clone(), limits).closest_fraction(max_denominator)
}
