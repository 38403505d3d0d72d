//! A long number by its ends.

use std::fmt::{self, Write};

/// How much of a number is shown, in characters.
#[derive(Clone, Copy, Debug)]
pub struct Widths {
    /// A number up to this long is shown whole. It is at least `head`.
    pub longest: usize,
    /// Of a longer one, this much of the start is shown,
    pub head: usize,
    /// and this much of the end.
    pub tail: usize,
}

/// What is kept of a number that comes in pieces.
struct Ends {
    widths: Widths,
    start: String,
    end: String,
    length: usize,
}

impl Write for Ends {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let Widths { longest, tail, .. } = self.widths;
        self.start.push_str(&piece[..piece.len().min(longest - self.start.len())]);
        self.end.push_str(&piece[piece.len().saturating_sub(tail)..]);
        self.end.drain(..self.end.len().saturating_sub(tail));
        self.length += piece.len();
        Ok(())
    }
}

impl Widths {
    /// Writes `number`, whose text is ASCII, whole or as its ends with `dots` between them.
    /// If it was cut, this returns its whole length, for the caller to tell.
    ///
    /// Only the ends are held, so a number that prints in pieces is never one string.
    pub fn write(
        self,
        to: &mut dyn Write,
        number: impl fmt::Display,
        dots: &str,
    ) -> Result<Option<usize>, fmt::Error> {
        let mut ends = Ends { widths: self, start: String::new(), end: String::new(), length: 0 };
        write!(ends, "{number}")?;
        if ends.length <= self.longest {
            to.write_str(&ends.start)?;
            return Ok(None);
        }
        write!(to, "{}{dots}{}", &ends.start[..self.head], ends.end)?;
        Ok(Some(ends.length))
    }
}
