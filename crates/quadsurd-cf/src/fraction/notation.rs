//! Writing a continued fraction.

use std::fmt;

use quadsurd_ring::{Integer, Number};

use super::ContinuedFraction;

/// A way to write a continued fraction. The parser reads them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `[2; (1, 4)]`, with `3+2i`.
    #[default]
    Plain,
    /// `[2; (1, 4)*]`, with `3+2*I`.
    Sage,
    /// `[2, [1, 4]]`, with `3+2*I`.
    SymPy,
    /// `{2, {1, 4}}`, with `3+2*I`.
    Mathematica,
    /// `[2; \overline{1, 4}]`, with `3+2i`.
    Latex,
}

impl Notation {
    /// Writes `preperiod` and `period`, with `digits` writing each integer in them, in another base
    /// for instance. The terms are written as they come, so they need not all be in memory.
    pub fn write(
        self,
        to: &mut dyn fmt::Write,
        preperiod: impl Iterator<Item = Number>,
        period: impl Iterator<Item = Number>,
        digits: impl Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result,
    ) -> fmt::Result {
        let ([open, first, open_period, close_period, close], [times, unit]) = match self {
            Self::Plain => (["[", "; ", "(", ")", "]"], ["", "i"]),
            Self::Sage => (["[", "; ", "(", ")*", "]"], ["*", "I"]),
            Self::SymPy => (["[", ", ", "[", "]", "]"], ["*", "I"]),
            Self::Mathematica => (["{", ", ", "{", "}", "}"], ["*", "I"]),
            Self::Latex => (["[", "; ", "\\overline{", "}", "]"], ["", "i"]),
        };
        let term = |to: &mut dyn fmt::Write, term: Number| {
            let (re, im) = term.into_parts();
            let Some(im) = im.filter(|im| !im.is_zero()) else {
                return digits(to, &re);
            };
            if !re.is_zero() {
                digits(to, &re)?;
            }
            to.write_str(if im < 0 {
                "-"
            } else if re.is_zero() {
                ""
            } else {
                "+"
            })?;
            if *im.as_abs() != 1 {
                digits(to, &im.abs())?;
                to.write_str(times)?;
            }
            to.write_str(unit)
        };

        let mut separators = [open, first].into_iter().chain(std::iter::repeat(", "));
        for (number, separator) in preperiod.zip(&mut separators) {
            to.write_str(separator)?;
            term(to, number)?;
        }
        let mut periodic = false;
        for (number, separator) in period.zip(separators) {
            to.write_str(separator)?;
            if !std::mem::replace(&mut periodic, true) {
                to.write_str(open_period)?;
            }
            term(to, number)?;
        }
        to.write_str(if periodic { close_period } else { "" })?;
        to.write_str(close)
    }
}

impl ContinuedFraction {
    /// This fraction in another notation.
    ///
    /// ```
    /// use quadsurd_cf::{ContinuedFraction, Notation};
    ///
    /// let x: ContinuedFraction = "[1; (2)]".parse()?;
    /// assert_eq!(x.display(Notation::Mathematica).to_string(), "{1, {2}}");
    /// # Ok::<(), quadsurd_cf::Error>(())
    /// ```
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            notation.write(f, self.preperiod(), self.period(), |to, n| write!(to, "{n}"))
        })
    }
}

impl fmt::Display for ContinuedFraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Plain).fmt(f)
    }
}
