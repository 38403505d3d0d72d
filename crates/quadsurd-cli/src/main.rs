//! The `quadsurd` command: arguments in, digits out. The mathematics is in the libraries.

mod arguments;
mod commands;
mod digits;
mod failure;
mod lines;
mod list;
#[cfg(unix)]
mod memory;
mod misspelling;
mod note;
mod output;
mod printer;
mod progress;
mod reader;
mod suggestion;
mod threads;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use arguments::{Arguments, Command, Global};
use failure::Failure;
use output::Output;
use printer::{Printer, Style};
use progress::ProgressDisplay;
use reader::Reader;

const BUFFER_BYTES: usize = 1 << 16;

/// The tree of commands is built once, for both the check and the parse.
fn arguments() -> Result<Arguments, clap::Error> {
    let command = Arguments::command();
    let matches = misspelling::check(&command).and_then(|()| command.try_get_matches());
    Arguments::from_arg_matches_mut(&mut matches.map_err(misspelling::with_own_tip)?)
        .map_err(|error| error.format(&mut Arguments::command()))
}

fn main() -> ExitCode {
    #[cfg(unix)]
    memory::guard_gmp();
    let outcome = match arguments() {
        Ok(arguments) => run(arguments),
        Err(usage) => usage.print().map(|()| usage.exit_code() as u8).map_err(Failure::from),
    };
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report(None)))
}

/// Returns the exit status.
fn run(Arguments { global, command }: Arguments) -> Result<u8, Failure> {
    let Global { json, hex, full, .. } = global;
    let style = Style { json, hex, full, abridged: !json && !full && io::stdout().is_terminal() };
    let (display, limits) = ProgressDisplay::new(reader::limits(&global)?);
    let reader = Reader { limits: &limits };
    let task = match command {
        Command::Completions { shell } => {
            // clap_complete panics when it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "quadsurd", &mut script);
            return Ok(io::stdout().write_all(&script).map(|()| 0)?);
        }
        Command::Mathematics(command) => commands::prepare(command, &reader, style)?,
    };
    let is_list = task.subject == "-";
    let wanted = global.threads.as_deref().map(|text| reader.count("--threads", text));
    threads::start(wanted.transpose()?, is_list)?;
    if is_list {
        return Ok(list::run(task, style, rayon::current_num_threads(), limits, display));
    }

    // All of the answer is computed before any is printed, so a refusal leaves standard output empty.
    let mut printer =
        Printer::new(style, Output::new(Default::default(), display.clone()), BUFFER_BYTES);
    display.during(|| {
        let answer = task.compute(&task.subject, &limits);
        answer.map_err(|failure| failure.advised(task.advice))?(&mut printer)?;
        printer.flush().map_err(Failure::from)
    })?;
    printer.notes.iter().for_each(|note| failure::tell("note", None, note));
    Ok(0)
}
