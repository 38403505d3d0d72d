//! Standard output, as text or as JSON, streamed.

use std::fmt;
use std::io::{self, BufWriter, Write};

use quadsurd::conic::Reason;
use quadsurd::form::Form;
use quadsurd::{Number, Size};

use crate::digits::{Digits, write_abridged, write_abridged_text};
use crate::note::Note;
use crate::output::Output;

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) json: bool,
    pub(crate) hex: bool,
    /// Whether every digit was asked for.
    pub(crate) full: bool,
    /// Whether long numbers are cut to their ends.
    pub(crate) abridged: bool,
}

impl Style {
    /// Writes an integer with no quotes.
    pub(crate) fn digits(self, to: &mut dyn fmt::Write, n: &impl Digits) -> fmt::Result {
        if self.abridged { write_abridged(n, to, self.hex) } else { n.write(to, self.hex) }
    }
}

/// A numerator, and a denominator unless that is 1.
type Part<'a, R> = (&'a R, Option<&'a R>);

/// Writes answers. An answer is a record: one JSON object on a line, or `name = value` fields.
pub(crate) struct Printer {
    out: BufWriter<Output>,
    pub(crate) style: Style,
    /// What goes between two fields of a text record.
    separator: &'static str,
    first_field: bool,
    /// What the answers have left to be said on standard error.
    pub(crate) notes: Vec<Note>,
}

impl Printer {
    /// Up to `capacity` bytes wait in it, so a thread can work on before its turn.
    pub(crate) fn new(style: Style, output: Output, capacity: usize) -> Self {
        let out = BufWriter::with_capacity(capacity, output);
        Self { out, style, separator: "\n", first_field: true, notes: Vec::new() }
    }

    pub(crate) fn output(&mut self) -> &mut Output {
        self.out.get_mut()
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub(crate) fn text(&mut self, text: impl fmt::Display) -> io::Result<()> {
        write!(self.out, "{text}")
    }

    pub(crate) fn raw(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes())
    }

    /// Writes whatever `write` does, and keeps the cause if that fails.
    pub(crate) fn with(
        &mut self,
        write: impl FnOnce(&mut dyn fmt::Write) -> fmt::Result,
    ) -> io::Result<()> {
        struct Adapter<'a>(&'a mut Printer, io::Result<()>);

        impl fmt::Write for Adapter<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.1 = self.0.raw(text);
                if self.1.is_ok() { Ok(()) } else { Err(fmt::Error) }
            }
        }

        let mut adapter = Adapter(self, Ok(()));
        let outcome = write(&mut adapter);
        adapter.1.and(outcome.map_err(io::Error::other))
    }

    /// One answer and its newline. In text, `separator` goes between its fields.
    pub(crate) fn record(
        &mut self,
        separator: &'static str,
        fields: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.separator = separator;
        self.object(fields)?;
        self.raw("\n")
    }

    pub(crate) fn object(
        &mut self,
        fields: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.in_json("{")?;
        self.first_field = true;
        fields(self)?;
        self.first_field = false;
        self.in_json("}")
    }

    /// Starts a field, whose value comes next.
    pub(crate) fn field(&mut self, name: &str) -> io::Result<&mut Self> {
        if !std::mem::take(&mut self.first_field) {
            self.raw(if self.style.json { "," } else { self.separator })?;
        }
        self.quoted(|printer| printer.raw(name))?;
        self.raw(if self.style.json { ":" } else { " = " })?;
        Ok(self)
    }

    /// A JSON array, or the same with spaces.
    pub(crate) fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.raw("[")?;
        for (n, item) in items.into_iter().enumerate() {
            if n > 0 {
                self.raw(if self.style.json { "," } else { ", " })?;
            }
            write(self, item)?;
        }
        self.raw("]")
    }

    /// A value, or JSON's null.
    pub(crate) fn optional<T>(
        &mut self,
        value: Option<T>,
        write: impl FnOnce(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        match value {
            Some(value) => write(self, value),
            None => self.raw("null"),
        }
    }

    /// The coefficients of a form, as fields or as `(a, b, c)`.
    pub(crate) fn form(&mut self, form: &Form) -> io::Result<()> {
        if !self.style.json {
            for (before, n) in ["(", ", ", ", "].into_iter().zip(form.coefficients()) {
                self.raw(before)?;
                self.digits(n)?;
            }
            return self.raw(")");
        }
        let mut fields = ["a", "b", "c"].into_iter().zip(form.coefficients());
        self.object(|printer| fields.try_for_each(|(name, n)| printer.field(name)?.integer(n)))
    }

    /// The JSON field of a reason.
    pub(crate) fn reason(&mut self, reason: &Reason) -> io::Result<()> {
        self.field("reason")?.object(|printer| {
            printer.field("kind")?.string(reason.kind)?;
            printer.field("text")?.string(&reason.text)?;
            printer.field("modulus")?.optional(reason.modulus.as_ref(), Self::string)?;
            printer.field("forms")?.list(&reason.forms, Self::form)
        })
    }

    /// Text with decimal numbers in it, of which a terminal gets only the ends of a long one.
    pub(crate) fn prose(&mut self, text: &str) -> io::Result<()> {
        if !self.style.abridged {
            return self.raw(text);
        }
        let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let mut runs = runs.map(String::from_utf8_lossy);
        runs.try_for_each(|run| match run.starts_with(|c: char| c.is_ascii_digit()) {
            true => self.with(|to| write_abridged_text(&run, to)),
            false => self.raw(&run),
        })
    }

    fn in_json(&mut self, text: &str) -> io::Result<()> {
        if self.style.json { self.raw(text) } else { Ok(()) }
    }

    /// In JSON, puts quotes round what `write` writes. Nothing that we print needs an escape.
    fn quoted(&mut self, write: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.in_json("\"")?;
        write(self)?;
        self.in_json("\"")
    }

    pub(crate) fn string(&mut self, text: impl fmt::Display) -> io::Result<()> {
        self.quoted(|printer| printer.text(text))
    }

    /// Digits that are already text.
    pub(crate) fn decimals(&mut self, text: &str) -> io::Result<()> {
        let abridged = self.style.abridged;
        self.quoted(|printer| {
            if abridged {
                printer.with(|to| write_abridged_text(text, to))
            } else {
                printer.raw(text)
            }
        })
    }

    /// The length and first digits of the number `name`.
    pub(crate) fn size(&mut self, name: &str, size: &Size) -> io::Result<()> {
        if !self.style.json {
            return self.field(name)?.text(size);
        }
        self.field(&format!("{name}_digits"))?.string(&size.digits)?;
        self.field(&format!("{name}_leading"))?.string(&size.leading)
    }

    /// An integer with no quotes.
    pub(crate) fn digits(&mut self, n: &impl Digits) -> io::Result<()> {
        let style = self.style;
        self.with(|to| style.digits(to, n))
    }

    pub(crate) fn integer(&mut self, n: &impl Digits) -> io::Result<()> {
        self.quoted(|printer| printer.digits(n))
    }

    pub(crate) fn number<R: Digits>(&mut self, n: &Number<R>) -> io::Result<()> {
        self.fraction((n.re(), None), n.im().map(|im| (im, None)))
    }

    /// A real or Gaussian number, each part of which may have a denominator.
    pub(crate) fn fraction<R: Digits>(
        &mut self,
        re: Part<R>,
        im: Option<Part<R>>,
    ) -> io::Result<()> {
        let Some(im) = im else {
            return self.quoted(|printer| printer.part(re));
        };
        if self.style.json {
            return self.object(|printer| {
                printer.field("re")?.quoted(|printer| printer.part(re))?;
                printer.field("im")?.quoted(|printer| printer.part(im))
            });
        }
        if im.0.is_zero() {
            return self.part(re);
        }
        if !re.0.is_zero() {
            self.part(re)?;
            self.raw(if im.0.is_negative() { "" } else { "+" })?;
        }
        match im {
            (n, None) if *n == n.small(1) => self.raw("i"),
            (n, None) if *n == n.small(-1) && n.is_negative() => self.raw("-i"),
            (_, None) => self.part(im).and_then(|()| self.raw("i")),
            (_, Some(_)) => self.part(im).and_then(|()| self.raw("*i")),
        }
    }

    fn part<R: Digits>(&mut self, (p, q): Part<R>) -> io::Result<()> {
        self.digits(p)?;
        q.into_iter().try_for_each(|q| self.raw("/").and_then(|()| self.digits(q)))
    }
}
