//! The discriminant of a field.

use quadsurd_factor::factor;
use quadsurd_ring::{Integer, Limits};

use crate::Error;
use crate::factored::Factored;

/// The discriminant of the field ℚ(√`d`), for a `d` of either sign that is no square. It factors `d`.
///
/// ```
/// use quadsurd_class::{Limits, field_discriminant};
///
/// assert_eq!(field_discriminant(-5, &Limits::default())?, -20);
/// assert_eq!(field_discriminant(45, &Limits::default())?, 5);
/// # Ok::<(), quadsurd_class::Error>(())
/// ```
pub fn field_discriminant(d: impl Into<Integer>, limits: &Limits) -> Result<Integer, Error> {
    let value = d.into();
    if value.is_perfect_square() {
        return Err(Error::NotQuadratic);
    }
    Ok(Factored { powers: factor(&value, limits)?, value }.field().value)
}
