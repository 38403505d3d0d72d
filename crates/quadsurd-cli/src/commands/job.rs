//! What every command is made of.

use quadsurd::Limits;

use crate::failure::{Advice, Failure};
use crate::printer::Printer;

/// An answer that has been computed, and is ready to print.
pub(crate) type Answer = Box<dyn FnOnce(&mut Printer) -> Result<(), Failure>>;
type Job = dyn Fn(&str, &Limits) -> Result<Answer, Failure> + Sync;

/// A command whose options have been read.
pub(crate) struct Task {
    /// X, D, N or the equation, or `-`.
    pub(crate) subject: String,
    pub(crate) advice: Advice,
    job: Box<Job>,
}

impl Task {
    pub(super) fn new(
        subject: String,
        advice: Advice,
        job: impl Fn(&str, &Limits) -> Result<Answer, Failure> + Sync + 'static,
    ) -> Self {
        Self { subject, advice, job: Box::new(job) }
    }

    pub(crate) fn compute(&self, subject: &str, limits: &Limits) -> Result<Answer, Failure> {
        // What is written out in full is read, however long. The limit is on what powers make of it.
        let written = 2 * subject.len() as u64;
        if written <= limits.max_expression_digits {
            return (self.job)(subject, limits);
        }
        let mut limits = limits.clone();
        limits.max_expression_digits = written;
        (self.job)(subject, &limits)
    }
}

pub(super) fn answer(
    print: impl FnOnce(&mut Printer) -> std::io::Result<()> + 'static,
) -> Result<Answer, Failure> {
    Ok(Box::new(move |printer| Ok(print(printer)?)))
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
