//! The decimals of a surd. None is rounded, and the last is proven.

use std::fmt::{self, Write};

use quadsurd_ring::internal::{reusing_memory, scaled_surd};
use quadsurd_ring::{Decimal, Integer, Limits, Magnitude, Ring};

use super::{Surd, over_common_denominator};
use crate::Error;
use crate::thresholds::DECIMAL_PLACES;

/// Peak memory for each place of a root in base ten: two numbers, and four for a transform.
const ROOT_BYTES_PER_PLACE: f64 = 2.85;
/// What a root needs beside that: scratch for threads, and mappings rounded up to huge pages.
const ROOT_SPARE_BYTES: f64 = 7e6;
/// Peak memory for each place where a long denominator needs Newton's method too. No root needs more.
const QUOTIENT_BYTES_PER_PLACE: f64 = 8.0;
/// The same by GMP's nested roots, for a Gaussian radicand.
const GAUSSIAN_BYTES_PER_PLACE: f64 = 30.0;
/// What a real part holds while the imaginary part is computed.
const HELD_BYTES_PER_PLACE: f64 = 0.5;
/// Up to this many digits, a denominator is divided out by long division.
const SHORT_DENOMINATOR: f64 = 1700.0;

impl Surd {
    /// The value in decimals, cut off towards zero after `places` of them. Every digit is exact.
    ///
    /// Many places are computed in base ten, by Newton's method, for about two products of that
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
        /// Signs, points and the letter i.
        const MARKS: usize = 5;
        let decimals = self.parts_in_decimal(places, limits)?;
        let digits: usize =
            decimals.imaginary.iter().chain([&decimals.real]).map(Part::length).sum();
        let mut text = String::with_capacity(digits + MARKS);
        write!(text, "{decimals}").expect("a string takes any text");
        Ok(text)
    }

    /// [`decimals`](Self::decimals), as a value that prints them in pieces and builds no string.
    ///
    /// ```
    /// use quadsurd_cf::{Limits, Surd};
    ///
    /// let x: Surd = "-sqrt(2)/100".parse()?;
    /// assert_eq!(x.display_decimals(5, &Limits::default())?.to_string(), "-0.01414");
    /// # Ok::<(), quadsurd_cf::Error>(())
    /// ```
    pub fn display_decimals(
        &self,
        places: u32,
        limits: &Limits,
    ) -> Result<impl fmt::Display + use<>, Error> {
        self.parts_in_decimal(places, limits)
    }

    fn parts_in_decimal(&self, places: u32, limits: &Limits) -> Result<Decimals, Error> {
        limits.admit_digits(Magnitude::new(f64::from(places)), 0.0)?;
        limits.admit_memory(self.peak_bytes(f64::from(places)))?;
        let real = self.real_part_in_decimal(places, limits)?;
        if self.is_real() {
            return Ok(Decimals { real, imaginary: None });
        }
        let imaginary = self.imaginary_part_as_real().real_part_in_decimal(places, limits)?;
        Ok(Decimals { real, imaginary: Some(imaginary) })
    }

    /// It is enough for the text too, which is written once the transform's memory is free.
    fn peak_bytes(&self, places: f64) -> f64 {
        if !self.d.im.is_zero() {
            return GAUSSIAN_BYTES_PER_PLACE * places;
        }
        let most = QUOTIENT_BYTES_PER_PLACE * places;
        if most < ROOT_SPARE_BYTES {
            return most;
        }
        let ([a, b], denominator) = over_common_denominator([&self.a, &self.b]);
        if denominator.digits() > SHORT_DENOMINATOR {
            return most;
        }
        let longest = places + a.digits() + 2.0 * (2.0 * b.digits() + self.d.re.digits());
        let held = if self.is_real() { 0.0 } else { HELD_BYTES_PER_PLACE * places };
        most.min(ROOT_BYTES_PER_PLACE * longest + held + ROOT_SPARE_BYTES)
    }

    fn real_part_in_decimal(&self, places: u32, limits: &Limits) -> Result<Part, Error> {
        let negative = self.real_sign().is_lt();
        let size = if negative { -self.clone() } else { self.clone() };
        let (scaled, computed) = size.scaled_decimal(places, limits)?;
        Ok(Part { negative, scaled, computed, places: places as usize })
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
        // A product takes a third more memory than a square of its length.
        let longest = (f64::from(places) + 2.0 * parts[1].digits()) * 4.0 / 3.0;
        let scaled = || scaled_surd(parts.each_ref(), b.re < 0, places as usize, limits);
        Ok(reusing_memory(longest, 1, scaled)?)
    }
}

struct Decimals {
    real: Part,
    imaginary: Option<Part>,
}

/// ±`scaled`/10^`computed`, of which `places` are shown.
struct Part {
    negative: bool,
    scaled: Decimal,
    computed: usize,
    places: usize,
}

impl Part {
    /// Its digits, with at least one before the point.
    fn length(&self) -> usize {
        (self.scaled.digit_count() as usize).max(self.computed + 1)
    }

    fn write(&self, plus: &str, to: &mut dyn Write) -> fmt::Result {
        const ZEROS: &str = "0000000000000000000000000000000000000000000000000000000000000000";
        to.write_str(if self.negative { "-" } else { plus })?;
        let whole = self.length() - self.computed;
        let mut pointed = Pointed { to, whole, places: self.places };
        let zeros = self.length() - self.scaled.digit_count() as usize;
        for done in (0..zeros).step_by(ZEROS.len()) {
            pointed.write_str(&ZEROS[..ZEROS.len().min(zeros - done)])?;
        }
        write!(pointed, "{}", self.scaled)
    }
}

impl fmt::Display for Decimals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.real.write("", f)?;
        if let Some(imaginary) = &self.imaginary {
            imaginary.write("+", f)?;
            f.write_str("i")?;
        }
        Ok(())
    }
}

/// Passes on `whole` more digits, then a point and `places` more if there are any, and no others.
struct Pointed<'a> {
    to: &'a mut dyn Write,
    whole: usize,
    places: usize,
}

impl Write for Pointed<'_> {
    fn write_str(&mut self, digits: &str) -> fmt::Result {
        let (before, after) = digits.split_at(digits.len().min(self.whole));
        if !before.is_empty() {
            self.to.write_str(before)?;
            self.whole -= before.len();
            if self.whole == 0 && self.places > 0 {
                self.to.write_str(".")?;
            }
        }
        let shown = &after[..after.len().min(self.places)];
        self.places -= shown.len();
        self.to.write_str(shown)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_point_and_the_cut_fall_anywhere_among_the_pieces() {
        let decimals = |text: &str, places| {
            text.parse::<Surd>().unwrap().decimals(places, &Limits::default()).unwrap()
        };
        for places in [1, 63, 64, 65, 200, DECIMAL_PLACES as usize + 1, 600_000] {
            let (zeros, threes) = ("0".repeat(places - 1), "3".repeat(places));
            let found = |text: &str| decimals(text, places as u32);
            assert!(found("0") == format!("0.{zeros}0"));
            assert!(found(&format!("-7/10^{places}")) == format!("-0.{zeros}7"));
            assert!(
                found(&format!("10^{places}/3 - i/3")) == format!("{threes}.{threes}-0.{threes}i")
            );
        }
        assert_eq!(decimals("sqrt(200) + i/2", 0), "14+0i");
    }
}
