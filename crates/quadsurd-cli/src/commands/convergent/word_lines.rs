//! A range modulo a machine word. Printing it field by field would take most of its time, so each
//! record is put together here, just as the printer would write it.

use quadsurd::convergent::{Convergents, Options};
use quadsurd::{Integer, Residue};

use crate::commands::job::Answer;
use crate::printer::Style;

/// What comes before the index, p, q, and the two before them, and what ends a record.
struct Layout {
    labels: [&'static str; 5],
    end: &'static str,
}

const TEXT: Layout =
    Layout { labels: ["index = ", ", p = ", ", q = ", ", p_prev = ", ", q_prev = "], end: "\n" };
const JSON: Layout = Layout {
    labels: [r#"{"index":""#, r#"","p":""#, r#"","q":""#, r#"","p_prev":""#, r#"","q_prev":""#],
    end: "\"}\n",
};

/// Room for all the labels, and five numbers of three groups of eight digits.
const LINE_BYTES: usize = 192;

/// `None` unless it is in decimal, and its indices and residues are words.
pub(super) fn stream(
    range: &Convergents<Residue>,
    first: &Integer,
    options: Options,
    style: Style,
) -> Option<Answer> {
    if style.hex {
        return None;
    }
    // With this bound on the first, no range is long enough to pass a word.
    let first = first.to_i64()?;
    let matrices = range.word_matrices()?;
    let layout = if style.json { JSON } else { TEXT };
    Some(Box::new(move |printer| {
        let mut line = Line { bytes: [0; LINE_BYTES], start: LINE_BYTES };
        for (index, psi) in (i128::from(first)..).zip(matrices) {
            let psi = psi?;
            line.start = LINE_BYTES;
            line.prepend(layout.end);
            if options.matrix {
                line.prepend_field(layout.labels[4], psi.d);
                line.prepend_field(layout.labels[3], psi.b);
            }
            line.prepend_field(layout.labels[2], psi.c);
            line.prepend_field(layout.labels[1], psi.a);
            line.prepend_digits(index.unsigned_abs() as u64);
            if index < 0 {
                line.prepend("-");
            }
            line.prepend(layout.labels[0]);
            printer.bytes(&line.bytes[line.start..])?;
        }
        Ok(())
    }))
}

/// Text that is written from its end, as digits are found.
struct Line {
    bytes: [u8; LINE_BYTES],
    start: usize,
}

impl Line {
    #[inline(always)]
    fn prepend_field(&mut self, label: &str, n: u64) {
        self.prepend_digits(n);
        self.prepend(label);
    }

    #[inline(always)]
    fn prepend(&mut self, text: &str) {
        self.start -= text.len();
        self.bytes[self.start..][..text.len()].copy_from_slice(text.as_bytes());
    }

    fn prepend_digits(&mut self, mut n: u64) {
        const GROUP: u64 = 100_000_000;
        loop {
            let digits = eight_digits(n % GROUP);
            self.bytes[self.start - 8..self.start].copy_from_slice(&(digits | ZEROS).to_le_bytes());
            n /= GROUP;
            if n == 0 {
                let leading_zeros = (digits.trailing_zeros() as usize / 8).min(7);
                self.start -= 8 - leading_zeros;
                return;
            }
            self.start -= 8;
        }
    }
}

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The digits of `n` < 10⁸, one to a byte, with the first in the lowest. Each line splits all the parts at once.
fn eight_digits(n: u64) -> u64 {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let pairs = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((pairs - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_those_of_display() {
        let edges = (0..20).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
        for n in (0..10_000).flat_map(|n| [n, n * 10_001]).chain(edges).chain([u64::MAX]) {
            let mut line = Line { bytes: [0; LINE_BYTES], start: LINE_BYTES };
            line.prepend_digits(n);
            assert_eq!(&line.bytes[line.start..], n.to_string().as_bytes());
        }
    }
}
