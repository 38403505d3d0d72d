//! Powers by a sliding window, for forms in words and for long ones.

use quadsurd_ring::internal::bits;
use quadsurd_ring::{Integer, Limits, Stage};

use crate::Error;

/// The bits of a window that suits an exponent of `length` bits.
fn window_bits(length: u32) -> u32 {
    match length {
        ..=12 => 1,
        13..=80 => 3,
        81..=240 => 4,
        241..=700 => 5,
        _ => 6,
    }
}

/// `base` to the power |`exponent`|, or `None` if that is 0. The exponent has been admitted.
pub(crate) fn sliding_window<T: Clone>(
    base: T,
    exponent: &Integer,
    multiply: &dyn Fn(&T, &T) -> Result<T, Error>,
    limits: &Limits,
) -> Result<Option<T>, Error> {
    let (exponent, length) = (exponent.as_abs(), bits(exponent) as u32);
    // The odd powers and the square are made when a window first needs them.
    let (mut odd_powers, mut square) = (vec![base], None);
    let (mut power, mut left): (Option<T>, u32) = (None, length);
    while left > 0 {
        limits.report(Stage::Doubling, (length - left).into(), length.into())?;
        // A window is one zero, or starts and ends with a one.
        let mut low = left - 1;
        if exponent.get_bit(low) {
            low = exponent.find_one(left.saturating_sub(window_bits(length))).unwrap_or(low);
        }
        let mut digit = 0;
        for bit in (low..left).rev() {
            digit = 2 * digit + usize::from(exponent.get_bit(bit));
            power = power.map(|power| multiply(&power, &power)).transpose()?;
        }
        left = low;
        if digit == 0 {
            continue;
        }
        while odd_powers.len() <= digit / 2 {
            let square = match &mut square {
                Some(square) => square,
                None => square.insert(multiply(&odd_powers[0], &odd_powers[0])?),
            };
            odd_powers.push(multiply(&odd_powers[odd_powers.len() - 1], square)?);
        }
        power = Some(match power {
            Some(power) => multiply(&power, &odd_powers[digit / 2])?,
            None => odd_powers[digit / 2].clone(),
        });
    }
    Ok(power)
}
