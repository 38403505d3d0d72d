//! The everyday questions in one line each, under the default limits.

use quadsurd_cf::ContinuedFraction;
use quadsurd_class::{ClassGroup, Sense};
use quadsurd_conic::internal::solution_set;
use quadsurd_conic::{Problem, SolutionSet};
use quadsurd_convergent::{Approximation, Convergent, Options, Prepared};
use quadsurd_pell::{Equation, Solution};
use quadsurd_ring::{Decimal, Integer, Limits};
use quadsurd_unit::Unit;

use crate::error::Error;
use crate::written::limits_for_text;

/// Reads `x` as the command does, so a number that is written out may have any length.
fn prepared(x: &str) -> Result<Prepared, Error> {
    Ok(Prepared::parse(x, &limits_for_text(x, &Limits::default()))?)
}

/// The continued fraction of the expression `x`, under the default [`Limits`].
///
/// ```
/// assert_eq!(quadsurd::expand("(1 + √5)/2")?.to_string(), "[1; (1)]");
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn expand(x: &str) -> Result<ContinuedFraction, Error> {
    Ok(prepared(x)?.to_fraction()?)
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
    Ok(prepared(x)?.convergent(index)?)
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
    Ok(prepared(x)?.convergent_in(&Decimal::default(), index, Options::default())?)
}

/// The first convergent of the real `x` that is within 10^−`digits` of it.
///
/// ```
/// assert_eq!(quadsurd::first_within("sqrt(2)", 6)?.q.to_string(), "985");
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn first_within(x: &str, digits: impl Into<Integer>) -> Result<Approximation, Error> {
    Ok(prepared(x)?.first_within(digits)?)
}

/// The fraction closest to the real `x` whose denominator is at most `max_denominator`.
///
/// ```
/// assert_eq!(quadsurd::closest_fraction("3.14159265", 200)?.p.to_string(), "355");
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn closest_fraction(
    x: &str,
    max_denominator: impl Into<Integer>,
) -> Result<Approximation, Error> {
    Ok(prepared(x)?.closest_fraction(max_denominator)?)
}

/// The least positive solution of x² − `d`·y² = `n`, if there is any.
///
/// ```
/// assert_eq!(quadsurd::pell(61, 1)?.unwrap().x, 1_766_319_049);
/// assert_eq!(quadsurd::pell(34, -1)?, None);
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn pell(d: impl Into<Integer>, n: impl Into<Integer>) -> Result<Option<Solution>, Error> {
    Ok(Equation::new(d, n)?.least(&Limits::default())?)
}

/// All integer solutions of a [`Problem`]: an equation or a congruence, with any conditions.
///
/// ```
/// use quadsurd::conic::Region;
///
/// let set = quadsurd::solve("1/x + 1/y = 1/6, 0 < x <= y")?;
/// assert_eq!(set.all(Region::All)?[0].to_string(), "(12, 12)");
/// assert_eq!(set.answer().total(None)?.sum_x, Some(46.into()));
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn solve(problem: &str) -> Result<SolutionSet, Error> {
    let defaults = Limits::default();
    let limits = limits_for_text(problem, &defaults);
    Ok(solution_set(&Problem::parse(problem, &limits)?, &limits)?)
}

/// The fundamental unit of the field ℚ(√`d`). [`Unit::new`] takes the discriminant of any order.
///
/// ```
/// let unit = quadsurd::unit(20)?;
/// assert_eq!((unit.discriminant().to_i32(), unit.norm()), (Some(5), -1));
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn unit(d: impl Into<Integer>) -> Result<Unit, Error> {
    let limits = Limits::default();
    Ok(Unit::new(real_field_discriminant(&d.into(), &limits)?, &limits)?)
}

/// The class group of the field ℚ(√`d`), for a `d` of either sign. [`ClassGroup::new`] takes the
/// discriminant of any order, and gives the narrow group too.
///
/// ```
/// assert_eq!(quadsurd::class_group(-3299)?.invariants(), [9, 3]);
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn class_group(d: impl Into<Integer>) -> Result<ClassGroup, Error> {
    Ok(ClassGroup::of_field(d, Sense::Wide, &Limits::default())?)
}

/// The discriminant of the field ℚ(√`d`), for a `d` of either sign that is no square. It factors `d`.
///
/// It is [`class::field_discriminant`](quadsurd_class::field_discriminant), with the errors of [`unit()`].
pub fn field_discriminant(d: impl Into<Integer>, limits: &Limits) -> Result<Integer, Error> {
    quadsurd_class::field_discriminant(d, limits).map_err(|error| match error {
        quadsurd_class::Error::NotQuadratic => quadsurd_unit::Error::NotRealQuadratic.into(),
        quadsurd_class::Error::Factor(error) => quadsurd_pell::Error::from(error).into(),
        quadsurd_class::Error::Work(error) => quadsurd_pell::Error::from(error).into(),
        error => error.into(),
    })
}

/// The discriminant of a field that has a fundamental unit. Any other `d` is refused unfactored.
pub fn real_field_discriminant(d: &Integer, limits: &Limits) -> Result<Integer, Error> {
    if d.is_negative() {
        return Err(quadsurd_unit::Error::NotRealQuadratic.into());
    }
    field_discriminant(d, limits)
}
