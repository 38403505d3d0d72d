//! Decimal integers to and from their digits.

use std::fmt;

use rayon::prelude::*;

use super::{Decimal, LIMB_DIGITS};

/// The limbs that are formatted for one write.
const BLOCK: usize = 4096;
/// The limbs that threads format between two rounds of writing.
const BATCH: usize = 8 * BLOCK;
/// The limbs that are formatted on the stack.
const SHORT_BLOCK: usize = 8;

#[cfg(any(test, feature = "serde"))]
impl Decimal {
    /// Reads an optional minus sign and then digits.
    pub(crate) fn from_digits(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return None;
        }
        let limb = |digits: &[u8]| {
            let (first, eights) = digits.as_rchunks();
            let first = first.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'));
            eights.iter().fold(first, |n, eight| 100_000_000 * n + value_of_eight(*eight))
        };
        Some(Self::new(digits.rchunks(LIMB_DIGITS).map(limb).collect(), text.starts_with('-')))
    }
}

/// The eight digits of n < 10⁸. Each step halves every field of the word at once.
fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (high | ((twos - 10 * high) << 8) | 0x3030_3030_3030_3030).to_le_bytes()
}

/// The inverse of [`eight_digits`].
#[cfg(any(test, feature = "serde"))]
fn value_of_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let twos = (10 * ones + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    (10_000 * fours + (fours >> 32)) & 0xffff_ffff
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let limbs = &self.limbs[..];
        if limbs.len() < 2 {
            let size = limbs.first().map_or(0, |&limb| limb as i64);
            return fmt::Display::fmt(&if self.negative { -size } else { size }, f);
        }
        if f.width().is_some() || f.sign_plus() {
            // Padding needs all the digits at once.
            let mut digits = String::new();
            write_limbs(limbs, &mut digits)?;
            return f.pad_integral(!self.negative, "", &digits);
        }
        if self.negative {
            f.write_str("-")?;
        }
        write_limbs(limbs, f)
    }
}

/// Writes the digits of `limbs`, from the highest on, which is not 0.
fn write_limbs(limbs: &[u64], to: &mut impl fmt::Write) -> fmt::Result {
    let zeros = LIMB_DIGITS - 1 - limbs[limbs.len() - 1].ilog10() as usize;
    if limbs.len() <= SHORT_BLOCK {
        return to.write_str(&formatted(limbs, &mut [[0; LIMB_DIGITS]; SHORT_BLOCK])?[zeros..]);
    }
    let (rest, top) = limbs.split_at(limbs.len().saturating_sub(BATCH));
    let mut buffer = vec![[0; LIMB_DIGITS]; top.len()];
    to.write_str(&formatted(top, &mut buffer)?[zeros..])?;
    for batch in rest.rchunks(BATCH) {
        let blocks = batch.par_rchunks(BLOCK).zip(buffer.par_chunks_mut(BLOCK));
        for text in blocks.map(|(block, buffer)| formatted(block, buffer)).collect::<Vec<_>>() {
            to.write_str(text?)?;
        }
    }
    Ok(())
}

/// The digits of `limbs` with all their leading zeros.
fn formatted<'a>(
    limbs: &[u64],
    buffer: &'a mut [[u8; LIMB_DIGITS]],
) -> Result<&'a str, fmt::Error> {
    for (digits, &limb) in buffer.iter_mut().zip(limbs.iter().rev()) {
        let (high, low) = (limb / 100_000_000, limb % 100_000_000);
        let first = (high / 100_000_000) as u8;
        digits[..2].copy_from_slice(&[b'0' + first / 10, b'0' + first % 10]);
        digits[2..10].copy_from_slice(&eight_digits(high % 100_000_000));
        digits[10..].copy_from_slice(&eight_digits(low));
    }
    str::from_utf8(buffer[..limbs.len()].as_flattened()).map_err(|_| fmt::Error)
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
