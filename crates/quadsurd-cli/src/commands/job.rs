//! What every command is made of.

use std::path::Path;

use quadsurd::internal::replace_file;
use quadsurd::{Limits, limits_for_text};

use crate::failure::{Advice, Failure};
use crate::note::Note;
use crate::printer::Printer;

/// An answer that has been computed, and is ready to print.
pub(crate) type Answer = Box<dyn FnOnce(&mut Printer) -> Result<(), Failure>>;
type Job = dyn Fn(&str, &Limits) -> Result<Answer, Failure> + Send + Sync;

/// A command whose options have been read.
pub(crate) struct Task {
    /// X, D, N or the equation, or `-`.
    pub(crate) subject: String,
    pub(crate) advice: Advice,
    /// Whether a line of a list is to wait for its turn, and then have all of the memory.
    pub(crate) needs_all_memory: fn(&str) -> bool,
    job: Box<Job>,
}

impl Task {
    pub(super) fn new(
        subject: String,
        advice: Advice,
        job: impl Fn(&str, &Limits) -> Result<Answer, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self { subject, advice, needs_all_memory: |_| false, job: Box::new(job) }
    }

    pub(crate) fn compute(&self, subject: &str, limits: &Limits) -> Result<Answer, Failure> {
        (self.job)(subject, &limits_for_text(subject, limits))
    }
}

pub(super) fn answer(
    print: impl FnOnce(&mut Printer) -> std::io::Result<()> + 'static,
) -> Result<Answer, Failure> {
    Ok(Box::new(move |printer| Ok(print(printer)?)))
}

pub(super) fn save_plot(file: &Path, svg: &str) -> Result<(), Failure> {
    replace_file(file, svg).map_err(|error| {
        let named = std::io::Error::other(format!("{}: {error}", file.display()));
        Failure::Io("write the picture", named)
    })
}

/// The same answer, which also leaves `notes` for standard error.
pub(super) fn noted(answer: Answer, notes: Vec<Note>) -> Answer {
    if notes.is_empty() {
        return answer;
    }
    Box::new(move |printer| {
        printer.notes.extend(notes);
        answer(printer)
    })
}

/// Evaluates `$body` with `$ring` bound to the ring that suits the output: residues if there is a
/// modulus, binary for hexadecimal, and otherwise decimal, which needs no conversion.
macro_rules! in_output_ring {
    ($style:expr, |$ring:ident| $body:expr) => {
        if $style.hex {
            let $ring = &quadsurd::Integer::new();
            $body
        } else {
            let $ring = &quadsurd::Decimal::default();
            $body
        }
    };
    ($style:expr, $modulus:expr, |$ring:ident| $body:expr) => {
        match $modulus {
            Some($ring) => $body,
            None => in_output_ring!($style, |$ring| $body),
        }
    };
}
pub(super) use in_output_ring;
