//! The digits of one integer, in pieces, so that no string of them is ever built.

use std::fmt::{self, Write};

use quadsurd::{Decimal, Integer, Residue, Ring};

/// The limbs that are formatted for one write.
const BLOCK: usize = 4096;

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
        self.value().write(to, hex)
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
                Some(small) => write!(to, "{small}"),
                None => write!(to, "{self}"),
            };
        }
        let (top, rest) = self.as_limbs().split_last().unwrap_or((&0, &[]));
        write!(to, "{}{top:#x}", if self.is_negative() { "-" } else { "" })?;
        let length = rest.len().min(BLOCK);
        let (mut bytes, mut text) = (vec![[0; 8]; length], vec![[0; 2]; 8 * length]);
        // Two plain loops, which the compiler vectorises.
        for block in rest.rchunks(BLOCK) {
            bytes
                .iter_mut()
                .zip(block.iter().rev())
                .for_each(|(bytes, limb)| *bytes = limb.to_be_bytes());
            let text = &mut text[..8 * block.len()];
            let digit = |nibble: u8| nibble + if nibble < 10 { b'0' } else { b'a' - 10 };
            for (pair, byte) in text.iter_mut().zip(bytes.as_flattened()) {
                *pair = [digit(byte >> 4), digit(byte & 15)];
            }
            to.write_str(str::from_utf8(text.as_flattened()).map_err(|_| fmt::Error)?)?;
        }
        Ok(())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hexadecimal_matches_gmp() {
        for exponent in [0, 1, 40, 41, 200_000] {
            let n = Integer::from(Integer::u_pow_u(3, exponent)) - 1u32;
            for n in [-n.clone(), n] {
                let mut text = String::new();
                n.write(&mut text, true).unwrap();
                assert!(text == format!("{n:#x}"));
            }
        }
    }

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
