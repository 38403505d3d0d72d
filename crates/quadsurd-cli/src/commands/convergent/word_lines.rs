//! A range modulo a machine word. Printing it field by field would take most of its time, so each
//! record is put together here, just as the printer would write it.

use std::io;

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

/// Room for all the labels, and five numbers of 20 digits.
const LINE_BYTES: usize = 160;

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
    let fields = if options.matrix { 5 } else { 3 };
    Some(Box::new(move |printer| {
        let mut line = Line { bytes: [0; LINE_BYTES], start: LINE_BYTES };
        for (index, psi) in (i128::from(first)..).zip(matrices) {
            let psi = psi?;
            let numbers = [index.unsigned_abs() as u64, psi.a, psi.c, psi.b, psi.d];
            line.start = LINE_BYTES;
            line.prepend(layout.end);
            for field in (0..fields).rev() {
                line.prepend_digits(numbers[field]);
                if field == 0 && index < 0 {
                    line.prepend("-");
                }
                line.prepend(layout.labels[field]);
            }
            printer.raw(str::from_utf8(&line.bytes[line.start..]).map_err(io::Error::other)?)?;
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
    fn prepend(&mut self, text: &str) {
        self.start -= text.len();
        self.bytes[self.start..][..text.len()].copy_from_slice(text.as_bytes());
    }

    fn prepend_digits(&mut self, mut n: u64) {
        let mut start = self.start;
        loop {
            start -= 1;
            self.bytes[start] = b'0' + (n % 10) as u8;
            n /= 10;
            if n == 0 {
                break;
            }
        }
        self.start = start;
    }
}
