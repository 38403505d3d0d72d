//! The commands. Each reads its options once, and gives a job to run on its subject: X, D or N,
//! or each line of standard input.

mod approx;
mod chebyshev;
mod convergent;
mod expand;
mod householder;
mod pell;
mod value;

use quadsurd::Limits;

use crate::arguments::Mathematics;
use crate::failure::Failure;
use crate::printer::{Printer, Style};
use crate::reader::Reader;

/// An answer that has been computed, and is ready to print.
pub(crate) type Answer = Box<dyn FnOnce(&mut Printer) -> Result<(), Failure>>;
pub(crate) type Job = Box<dyn Fn(&str, &Limits) -> Result<Answer, Failure>>;

/// The subject and the job.
pub(crate) fn prepare(
    command: Mathematics,
    reader: &Reader,
    style: Style,
) -> Result<(String, Job), Failure> {
    Ok(match command {
        Mathematics::Expand(options) => (options.x.clone(), expand::prepare(options, reader)?),
        Mathematics::Value { x } => (x, Box::new(value::run)),
        Mathematics::Convergent(options) => {
            (options.x.clone(), convergent::prepare(options, reader, style)?)
        }
        Mathematics::Chebyshev(options) => {
            (options.at.clone().unwrap_or_default(), chebyshev::prepare(options, reader, style)?)
        }
        Mathematics::Householder(options) => {
            (options.n.clone(), householder::prepare(options, reader, style)?)
        }
        Mathematics::Pell(options) => (options.d.clone(), pell::prepare(options, reader, style)?),
        Mathematics::Approx(options) => {
            (options.x.clone(), approx::prepare(options, reader, style)?)
        }
    })
}

fn answer(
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
use in_output_ring;
