//! A range modulo a machine word. Printing it field by field would take most of its time, so each
//! record is written here from fixed labels, just as the printer would write it.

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
        let mut digits = itoa::Buffer::new();
        let count = if options.matrix { 4 } else { 2 };
        for (index, psi) in (i128::from(first)..).zip(matrices) {
            let psi = psi?;
            printer.raw(layout.labels[0])?;
            if index < 0 {
                printer.raw("-")?;
            }
            printer.raw(digits.format(index.unsigned_abs() as u64))?;
            for (label, n) in layout.labels[1..=count].iter().zip([psi.a, psi.c, psi.b, psi.d]) {
                printer.raw(label)?;
                printer.raw(digits.format(n))?;
            }
            printer.raw(layout.end)?;
        }
        Ok(())
    }))
}
