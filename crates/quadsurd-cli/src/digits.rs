//! The digits of one integer, in pieces, so that no string of them is ever built.

use std::fmt::{self, Write};

use quadsurd::ring::internal::write_hexadecimal;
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

/// From this many digits, a terminal gets only the ends of a number.
const ABRIDGED_FROM: usize = 2000;
const END_LENGTH: usize = 30;

/// Writes `n` whole if it is short, and otherwise its ends and its length.
pub(crate) fn write_abridged(n: &impl Digits, to: &mut dyn Write, hex: bool) -> fmt::Result {
    #[derive(Default)]
    struct Ends {
        head: String,
        tail: String,
        length: usize,
    }

    impl Write for Ends {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.head.push_str(&text[..text.len().min(ABRIDGED_FROM - self.head.len())]);
            self.tail.push_str(&text[text.len().saturating_sub(END_LENGTH)..]);
            self.tail.drain(..self.tail.len().saturating_sub(END_LENGTH));
            self.length += text.len();
            Ok(())
        }
    }

    let mut ends = Ends::default();
    n.write(&mut ends, hex)?;
    let Ends { head, tail, length } = ends;
    if length <= ABRIDGED_FROM {
        return to.write_str(&head);
    }
    let digits = length - usize::from(head.starts_with('-')) - 2 * usize::from(hex);
    write!(to, "{}...{tail} ({digits} digits; --full prints them all)", &head[..END_LENGTH])
}

/// The same for digits with a point in them.
pub(crate) fn write_abridged_text(text: &str, to: &mut dyn Write) -> fmt::Result {
    if text.len() <= ABRIDGED_FROM {
        return to.write_str(text);
    }
    let (head, tail) = (&text[..END_LENGTH], &text[text.len() - END_LENGTH..]);
    write!(to, "{head}...{tail} ({} characters; --full prints them all)", text.len())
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
