//! Decimal integers to and from their digits.

use std::fmt;

use super::{Decimal, LIMB_DIGITS};

/// The limbs that are formatted for one write.
const BLOCK: usize = 4096;

impl Decimal {
    /// Reads an optional minus sign and then digits.
    pub(crate) fn from_digits(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return None;
        }
        let limb =
            |digits: &[u8]| digits.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'));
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

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() {
            return f.pad_integral(!self.negative, "", self.to_string().trim_start_matches('-'));
        }
        let (top, rest) = self.limbs.split_last().unwrap_or((&0, &[]));
        f.pad_integral(!self.negative, "", &top.to_string())?;
        let mut buffer = vec![[0; LIMB_DIGITS]; rest.len().min(BLOCK)];
        for block in rest.rchunks(BLOCK) {
            for (digits, &limb) in buffer.iter_mut().zip(block.iter().rev()) {
                let (high, low) = (limb / 100_000_000, limb % 100_000_000);
                let first = (high / 100_000_000) as u8;
                digits[..2].copy_from_slice(&[b'0' + first / 10, b'0' + first % 10]);
                digits[2..10].copy_from_slice(&eight_digits(high % 100_000_000));
                digits[10..].copy_from_slice(&eight_digits(low));
            }
            f.write_str(
                str::from_utf8(buffer[..block.len()].as_flattened()).map_err(|_| fmt::Error)?,
            )?;
        }
        Ok(())
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
