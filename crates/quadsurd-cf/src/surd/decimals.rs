//! The decimals of a surd. None is rounded, and the last is proven by an exact remainder.

use std::fmt::Write;

use quadsurd_ring::internal::{reusing_memory, scaled_surd};
use quadsurd_ring::{Decimal, Integer, Limits, Magnitude, Ring};

use super::{Surd, over_common_denominator};
use crate::Error;
use crate::thresholds::DECIMAL_PLACES;

/// Peak memory for each place: in base ten, and by GMP's nested roots for a Gaussian radicand.
const BYTES_PER_PLACE: [f64; 2] = [8.0, 30.0];

impl Surd {
    /// The value in decimals, cut off towards zero after `places` of them. Every digit is exact.
    ///
    /// Many places are computed in base ten, by Newton's method, for about four products of that
    /// length. No period is looked for.
    ///
    /// ```
    /// use quadsurd_cf::{Limits, Surd};
    ///
    /// let x: Surd = "sqrt(9+10i)".parse()?;
    /// assert_eq!(x.decimals(4, &Limits::default())?, "3.3506+1.4922i");
    /// # Ok::<(), quadsurd_cf::Error>(())
    /// ```
    pub fn decimals(&self, places: u32, limits: &Limits) -> Result<String, Error> {
        let bytes = BYTES_PER_PLACE[usize::from(!self.d.im.is_zero())];
        limits.admit_digits(Magnitude::new(f64::from(places)), bytes)?;
        let mut text = String::new();
        self.write_real_part(&mut text, "", places, limits)?;
        if !self.is_real() {
            self.imaginary_part_as_real().write_real_part(&mut text, "+", places, limits)?;
            text.push('i');
        }
        Ok(text)
    }

    fn write_real_part(
        &self,
        text: &mut String,
        plus: &str,
        places: u32,
        limits: &Limits,
    ) -> Result<(), Error> {
        let negative = self.real_sign().is_lt();
        let size = if negative { -self.clone() } else { self.clone() };
        let (scaled, computed) = size.scaled_decimal(places, limits)?;
        let length = (scaled.digit_count() as usize).max(computed + 1);
        text.reserve_exact(length + 3);
        text.push_str(if negative { "-" } else { plus });
        let point = text.len() + length - computed;
        text.extend(std::iter::repeat_n('0', length - scaled.digit_count() as usize));
        let _ = write!(text, "{scaled}");
        text.truncate(point + places as usize);
        if places > 0 {
            text.insert(point, '.');
        }
        Ok(())
    }

    /// ⌊10ⁿ·Re x⌋ and n, which is at least `places`. The real part is not negative.
    fn scaled_decimal(&self, places: u32, limits: &Limits) -> Result<(Decimal, usize), Error> {
        if places < DECIMAL_PLACES || !self.d.im.is_zero() {
            let scaled = self.scaled_floor(&Integer::u_pow_u(10, places).into()).0;
            return Ok((Decimal::from_integer(&scaled)?, places as usize));
        }
        let ([a, b], c) = over_common_denominator([&self.a, &self.b]);
        let n = Integer::from(b.re.square_ref()) * &self.d.re;
        let [a, n, c] = [&a.re, &n, &c].map(Decimal::from_integer);
        let parts = [a?, n?, c?];
        let longest = 2.0 * f64::from(places) + parts[1].digits();
        let scaled = || scaled_surd(parts.each_ref(), b.re < 0, places as usize, limits);
        Ok(reusing_memory(longest, 1, scaled)?)
    }
}
