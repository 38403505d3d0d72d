//! The exact value of a number that is written out.

use quadsurd_ring::{Integer, Limits, Magnitude, Rational, Ring};
use quadsurd_syntax::Numeral;

use crate::Error;
use crate::surd::admit;

pub(super) fn value(numeral: &Numeral, limits: &Limits) -> Result<Rational, Error> {
    let mut value = Rational::from(integer(&numeral.digits, numeral.radix, limits)?);
    if numeral.radix != 10 {
        return Ok(value);
    }
    if let Some(vulgar) = numeral.vulgar {
        value += Rational::from(vulgar);
    }
    if !numeral.repeating.is_empty() {
        let nines = integer(&"9".repeat(numeral.repeating.len()), 10, limits)?;
        value += Rational::from((integer(&numeral.repeating, 10, limits)?, nines));
    }
    let shift = integer(&numeral.exponent, 10, limits)? - numeral.places;
    if shift != 0 {
        let estimate = Magnitude::linear(&shift, 1.0, 0.0);
        admit(estimate, limits)?;
        let too_large = Error::ValueTooLarge { estimate, limit: i32::MAX as u64 };
        let zeros = shift.to_i32().ok_or(too_large)?.unsigned_abs();
        let power = Integer::from(Integer::u_pow_u(10, zeros));
        value = if shift < 0 { value / power } else { value * power };
    }
    admit(Magnitude::new(value.digits()), limits)?;
    Ok(value)
}

/// The value of `digits`, and 0 for none.
fn integer(digits: &str, radix: u32, limits: &Limits) -> Result<Integer, Error> {
    if digits.is_empty() {
        return Ok(Integer::new());
    }
    let length = digits.trim_start_matches(['-', '0']).len().saturating_sub(1);
    admit(Magnitude::new(length as f64 * f64::from(radix).log10()), limits)?;
    if let Ok(word) = i64::from_str_radix(digits, radix) {
        return Ok(word.into());
    }
    Ok(Integer::from_str_radix(digits, radix as i32).unwrap_or_default())
}
