//! The digits of one integer, in pieces, so that no string of them is ever built.

use std::fmt::{self, Write};

use quadsurd::ring::internal::write_hexadecimal;
use quadsurd::syntax::internal::Widths;
use quadsurd::{Decimal, Integer, Residue, Ring};

/// An integer of one of the rings that results are computed in.
pub(crate) trait Digits: Ring + fmt::Display + 'static {
    /// Writes it, in hexadecimal if `hex` is set. Only binary rings are used with `hex`.
    fn write(&self, to: &mut dyn Write, hex: bool) -> fmt::Result;
    fn is_negative(&self) -> bool;
}

impl Digits for Decimal {
    fn write(&self, to: &mut dyn Write, _hex: bool) -> fmt::Result {
        write!(to, "{self}")
    }

    fn is_negative(&self) -> bool {
        Decimal::is_negative(self)
    }
}

impl Digits for Residue {
    fn write(&self, to: &mut dyn Write, hex: bool) -> fmt::Result {
        match self.to_u64() {
            Some(word) if !hex => to.write_str(itoa::Buffer::new().format(word)),
            _ => self.value().write(to, hex),
        }
    }

    fn is_negative(&self) -> bool {
        false
    }
}

impl Digits for Integer {
    fn is_negative(&self) -> bool {
        Integer::is_negative(self)
    }

    fn write(&self, to: &mut dyn Write, hex: bool) -> fmt::Result {
        if !hex {
            return match self.to_i64() {
                Some(small) => to.write_str(itoa::Buffer::new().format(small)),
                None => write!(to, "{}", Decimal::from_integer(self).map_err(|_| fmt::Error)?),
            };
        }
        write_hexadecimal(self, to)
    }
}

/// Of a longer number, a terminal gets only the ends.
const ON_A_TERMINAL: Widths = Widths { longest: 2000, head: 30, tail: 30 };

/// Writes `n` whole if it is short, and otherwise its ends and its length.
pub(crate) fn write_abridged(n: &impl Digits, to: &mut dyn Write, hex: bool) -> fmt::Result {
    let text = fmt::from_fn(|f| n.write(f, hex));
    let Some(length) = ON_A_TERMINAL.write(to, text, "...")? else { return Ok(()) };
    let digits = length - usize::from(n.is_negative()) - 2 * usize::from(hex);
    write!(to, " ({digits} digits; --full prints them all)")
}

/// The same for digits with a point in them.
pub(crate) fn write_abridged_text(text: &str, to: &mut dyn Write) -> fmt::Result {
    let Some(length) = ON_A_TERMINAL.write(to, text, "...")? else { return Ok(()) };
    write!(to, " ({length} characters; --full prints them all)")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_are_abridged() {
        let abridged = |text: String| {
            let mut shown = String::new();
            write_abridged(
                &Decimal::from_integer(&text.parse().unwrap()).unwrap(),
                &mut shown,
                false,
            )
            .unwrap();
            shown
        };
        assert_eq!(abridged("7".repeat(2000)), "7".repeat(2000));
        let ends = format!("-1{}...{}9", "0".repeat(28), "0".repeat(29));
        assert_eq!(
            abridged(format!("-1{}9", "0".repeat(4998))),
            ends + " (5000 digits; --full prints them all)"
        );
    }
}
