//! Standard output, as text or as JSON, streamed.

use std::fmt;
use std::io::{self, BufWriter, StdoutLock, Write};

use quadsurd::Number;

use crate::digits::{Digits, write_abridged};

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) json: bool,
    pub(crate) hex: bool,
    /// Whether long numbers are cut to their ends.
    pub(crate) abridged: bool,
}

impl Style {
    /// Writes an integer with no quotes.
    pub(crate) fn digits(self, to: &mut dyn fmt::Write, n: &impl Digits) -> fmt::Result {
        if self.abridged { write_abridged(n, to, self.hex) } else { n.write(to, self.hex) }
    }
}

/// Writes answers. An answer is a record: one JSON object on a line, or `name = value` fields.
pub(crate) struct Printer {
    out: BufWriter<StdoutLock<'static>>,
    pub(crate) style: Style,
    /// What goes between two fields of a text record.
    separator: &'static str,
    first_field: bool,
}

impl Printer {
    pub(crate) fn new(style: Style) -> Self {
        let out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        Self { out, style, separator: "\n", first_field: true }
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub(crate) fn text(&mut self, text: impl fmt::Display) -> io::Result<()> {
        write!(self.out, "{text}")
    }

    fn raw(&mut self, text: &str) -> io::Result<()> {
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

    /// A JSON array.
    pub(crate) fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.raw("[")?;
        for (n, item) in items.into_iter().enumerate() {
            self.raw(if n > 0 { "," } else { "" })?;
            write(self, item)?;
        }
        self.raw("]")
    }

    fn in_json(&mut self, text: &str) -> io::Result<()> {
        if self.style.json { self.raw(text) } else { Ok(()) }
    }

    /// In JSON, puts quotes round what `write` writes. Nothing that we print needs an escape.
    pub(crate) fn quoted(
        &mut self,
        write: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.in_json("\"")?;
        write(self)?;
        self.in_json("\"")
    }

    pub(crate) fn string(&mut self, text: impl fmt::Display) -> io::Result<()> {
        self.quoted(|printer| printer.text(text))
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
        self.parts(
            n,
            |printer, part| printer.digits(part),
            |part| (part.is_zero(), part.is_negative()),
            "i",
        )
    }

    /// A real or Gaussian number, with `write` writing each part. `signs` says whether a part is
    /// zero and whether it is negative, and `unit` follows the imaginary part in text.
    pub(crate) fn parts<R>(
        &mut self,
        n: &Number<R>,
        write: impl Fn(&mut Self, &R) -> io::Result<()>,
        signs: impl Fn(&R) -> (bool, bool),
        unit: &str,
    ) -> io::Result<()> {
        let Some(im) = n.im() else {
            return self.quoted(|printer| write(printer, n.re()));
        };
        if self.style.json {
            return self.object(|printer| {
                printer.field("re")?.quoted(|printer| write(printer, n.re()))?;
                printer.field("im")?.quoted(|printer| write(printer, im))
            });
        }
        let ((re_is_zero, _), (im_is_zero, im_is_negative)) = (signs(n.re()), signs(im));
        if im_is_zero || !re_is_zero {
            write(self, n.re())?;
        }
        if !im_is_zero {
            self.raw(if re_is_zero || im_is_negative { "" } else { "+" })?;
            write(self, im)?;
            self.raw(unit)?;
        }
        Ok(())
    }
}
