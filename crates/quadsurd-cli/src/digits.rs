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
        let mut buffer = vec![[[0; 8]; 2]; rest.len().min(BLOCK)];
        for block in rest.rchunks(BLOCK) {
            for (text, &limb) in buffer.iter_mut().zip(block.iter().rev()) {
                *text = [limb >> 32, limb & 0xffff_ffff].map(eight_hex_digits);
            }
            let bytes = buffer[..block.len()].as_flattened().as_flattened();
            to.write_str(str::from_utf8(bytes).map_err(|_| fmt::Error)?)?;
        }
        Ok(())
    }
}

/// Spreads the nibbles of n < 2³² one to a byte, and turns all into characters at once.
fn eight_hex_digits(n: u64) -> [u8; 8] {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let n = (n | n << 16) & 0x0000_ffff_0000_ffff;
    let n = (n | n << 8) & 0x00ff_00ff_00ff_00ff;
    let n = (n | n << 4) & (15 * EACH);
    let is_letter = (n + 6 * EACH) >> 4 & EACH;
    (n + u64::from(b'0') * EACH + u64::from(b'a' - b'0' - 10) * is_letter).to_be_bytes()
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
