//! Lines of standard input, as editors and shells write them: UTF-8, UTF-16 or UTF-32 in either
//! byte order, ended by LF, CRLF or CR. Each is handed on as soon as it ends.

use std::io::{self, BufRead, BufReader, Read};

use crate::failure::Failure;

/// A longer line is skipped. This holds a fraction of ten million terms.
const MOST_UNITS: usize = 1 << 26;
const BUFFER_BYTES: usize = 1 << 16;

#[derive(Clone, Copy)]
struct Encoding {
    unit_bytes: usize,
    big_endian: bool,
}

pub(crate) struct Lines<R> {
    input: BufReader<R>,
    encoding: Option<Encoding>,
    after_carriage_return: bool,
}

impl<R: Read> Lines<R> {
    pub(crate) fn new(input: R) -> Self {
        Self {
            input: BufReader::with_capacity(BUFFER_BYTES, input),
            encoding: None,
            after_carriage_return: false,
        }
    }

    /// From the byte-order mark, or else from the zeros around a first character that is ASCII.
    fn encoding(&mut self) -> io::Result<Encoding> {
        if let Some(encoding) = self.encoding {
            return Ok(encoding);
        }
        let (unit_bytes, big_endian) = match self.input.fill_buf()? {
            [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => (4, true),
            [0xff, ..] | [_, 0, ..] => (2, false),
            [0xfe, ..] | [0, ..] => (2, true),
            _ => (1, false),
        };
        Ok(*self.encoding.insert(Encoding { unit_bytes, big_endian }))
    }

    fn unit(&mut self, encoding: Encoding) -> io::Result<Option<u32>> {
        let mut unit = 0;
        for place in 0..encoding.unit_bytes {
            let Some(&byte) = self.input.fill_buf()?.first() else {
                // Half a unit is no character.
                return Ok((place > 0).then_some(char::REPLACEMENT_CHARACTER.into()));
            };
            self.input.consume(1);
            let byte = u32::from(byte);
            unit = if encoding.big_endian { unit << 8 | byte } else { unit | byte << (8 * place) };
        }
        Ok(Some(unit))
    }

    /// Adds the next line to `text`, if it is UTF-8 and all of it has arrived. This never waits.
    pub(crate) fn append_ready(&mut self, text: &mut String) -> bool {
        let buffer = self.input.buffer();
        let start = usize::from(self.after_carriage_return && buffer.first() == Some(&b'\n'));
        let length = buffer[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let Some(length) =
            length.filter(|_| self.encoding.is_some_and(|encoding| encoding.unit_bytes == 1))
        else {
            return false;
        };
        text.push_str(&String::from_utf8_lossy(&buffer[start..start + length]));
        self.after_carriage_return = buffer[start + length] == b'\r';
        self.input.consume(start + length + 1);
        true
    }

    fn line(&mut self) -> io::Result<Option<Result<String, Failure>>> {
        let (encoding, mut units) = (self.encoding()?, Vec::new());
        loop {
            let unit = self.unit(encoding)?;
            let after_carriage_return =
                std::mem::replace(&mut self.after_carriage_return, unit == Some(13));
            match unit {
                None if units.is_empty() => return Ok(None),
                Some(10) if after_carriage_return => {}
                None | Some(10 | 13) => break,
                Some(unit) if units.len() <= MOST_UNITS => units.push(unit),
                Some(_) => {}
            }
        }
        if units.len() > MOST_UNITS {
            let message =
                format!("the line is longer than {MOST_UNITS} characters; use the library");
            return Ok(Some(Err(Failure::Limit(message))));
        }
        // What is not text becomes U+FFFD: the parser refuses it, and a comment may hold it.
        let units = units.into_iter();
        Ok(Some(Ok(match encoding.unit_bytes {
            1 => String::from_utf8_lossy(&units.map(|unit| unit as u8).collect::<Vec<_>>())
                .into_owned(),
            2 => String::from_utf16_lossy(&units.map(|unit| unit as u16).collect::<Vec<_>>()),
            _ => units
                .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
                .collect(),
        })))
    }
}

impl<R: Read> Iterator for Lines<R> {
    /// The outer failure ends the input. The inner one is that line's alone.
    type Item = Result<Result<String, Failure>, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        self.line().map_err(|error| Failure::Io("read standard input", error)).transpose()
    }
}
