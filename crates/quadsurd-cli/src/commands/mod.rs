//! The commands. Each reads its options once, and gives a task to run on its subject: X, D, N, F or
//! the problem, or each line of standard input.

mod approx;
mod chebyshev;
mod class;
mod convergent;
mod expand;
mod form;
mod householder;
mod job;
mod pell;
mod solve;
mod unit;
mod value;

use clap::Subcommand;

use crate::failure::Failure;
use crate::printer::Style;
use crate::reader::Reader;
pub(crate) use job::{Answer, Task};

#[derive(Subcommand)]
pub(crate) enum Mathematics {
    Expand(expand::Expand),
    Value(value::Value),
    Convergent(convergent::Arguments),
    Chebyshev(chebyshev::Chebyshev),
    Householder(householder::Arguments),
    Pell(pell::Pell),
    Unit(unit::Arguments),
    Solve(solve::Solve),
    Form(form::Form),
    Class(class::Class),
    Approx(approx::Approx),
}

pub(crate) fn prepare(
    command: Mathematics,
    reader: &Reader,
    style: Style,
) -> Result<Task, Failure> {
    match command {
        Mathematics::Expand(options) => expand::prepare(options, reader),
        Mathematics::Value(options) => value::prepare(options, reader),
        Mathematics::Convergent(options) => convergent::prepare(options, reader, style),
        Mathematics::Chebyshev(options) => chebyshev::prepare(options, reader, style),
        Mathematics::Householder(options) => householder::prepare(options, reader, style),
        Mathematics::Pell(options) => pell::prepare(options, reader, style),
        Mathematics::Unit(options) => unit::prepare(options, reader, style),
        Mathematics::Solve(options) => solve::prepare(options, reader, style),
        Mathematics::Form(options) => form::prepare(options, reader, style),
        Mathematics::Class(options) => Ok(class::prepare(options)),
        Mathematics::Approx(options) => approx::prepare(options, reader, style),
    }
}
