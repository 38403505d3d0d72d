//! The `quadsurd` command: arguments in, digits out. The mathematics is in the libraries.

mod arguments;
mod commands;
mod digits;
mod failure;
mod lines;
mod printer;
mod progress;
mod reader;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command, Global};
use commands::Job;
use failure::Failure;
use printer::{Printer, Style};
use progress::ProgressDisplay;
use reader::Reader;

/// More threads than this only cost memory.
const MOST_THREADS: u64 = 1024;

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => run(arguments),
        Err(usage) => usage.print().map(|()| usage.exit_code() as u8).map_err(Failure::from),
    };
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report(None)))
}

/// Returns the exit status.
fn run(Arguments { global, command }: Arguments) -> Result<u8, Failure> {
    let Global { json, hex, full, .. } = global;
    let style = Style { json, hex, abridged: !json && !full && io::stdout().is_terminal() };
    let mut printer = Printer::new(style);
    let reader = Reader::new(&global)?;
    start_threads(&global, &reader)?;

    let (subject, job) = match command {
        Command::Completions { shell } => {
            // clap_complete panics when it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "quadsurd", &mut script);
            return Ok(io::stdout().write_all(&script).map(|()| 0)?);
        }
        Command::Mathematics(command) => commands::prepare(command, &reader, style)?,
    };
    let display = ProgressDisplay::new(reader.limits);
    let mut answer = |subject: &str| answer(&job, subject, &display, &mut printer);
    if subject != "-" {
        return answer(&subject).map(|()| 0);
    }

    let mut status = 0;
    for (number, line) in (1..).zip(lines::Lines::new(io::stdin().lock())) {
        let outcome = line?.and_then(|line| {
            let item = line.split('#').next().unwrap_or_default();
            let item = item.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            if item.is_empty() { Ok(()) } else { answer(item) }
        });
        match outcome {
            Ok(()) => {}
            Err(failure @ Failure::Io(..)) => return Ok(failure.report(None).max(status)),
            Err(failure) => status = status.max(failure.report(Some(number))),
        }
    }
    Ok(status)
}

/// Computes all of one answer before it prints any, so a refusal leaves standard output empty.
fn answer(
    job: &Job,
    subject: &str,
    display: &ProgressDisplay,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let print = display.during(|limits| job(subject, limits))?;
    print(printer)?;
    Ok(printer.flush()?)
}

fn start_threads(global: &Global, reader: &Reader) -> Result<(), Failure> {
    let threads =
        global.threads.as_deref().map(|text| reader.count("--threads", text)).transpose()?;
    if threads.is_some_and(|threads| threads > MOST_THREADS) {
        return Err(Failure::Limit(format!(
            "--threads is at most {MOST_THREADS}; leave it out to use every core"
        )));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0) as usize);
    pool.use_current_thread().build_global().map_err(|error| {
        Failure::Limit(format!(
            "cannot start the threads ({error}); give --threads a smaller number"
        ))
    })
}
