//! Answers the lines of standard input on all cores, in order and in bounded memory.
//!
//! A thread takes the lines that have already arrived, answers them into its buffer, and writes that
//! when its turn comes. So one line is answered at once, and a file in chunks.

use std::io::{self, Stdin};
use std::process;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use quadsurd::Limits;
use quadsurd::internal::start_threads;

use crate::commands::{Answer, Task};
use crate::failure::{Failure, tell};
use crate::lines::Lines;
use crate::note::{Note, Tally};
use crate::output::{Output, Turns};
use crate::printer::{Printer, Style};
use crate::progress::ProgressDisplay;

/// A chunk grows until it takes about this long.
const CHUNK_TIME: Duration = Duration::from_millis(2);
const MOST_LINES: usize = 4096;
/// The output that a thread holds before it has to wait for its turn.
const BUFFER_BYTES: usize = 1 << 20;
/// A line that needs more memory waits for its turn, so only one such runs at a time.
const SHARED_BYTES: u64 = 30_000_000;

struct Input {
    lines: Lines<Stdin>,
    lines_read: u64,
    chunks_read: u64,
    has_ended: bool,
}

/// Consecutive lines.
struct Chunk {
    ticket: u64,
    first_number: u64,
    /// Joined by LF. A line that could not be read is a chunk by itself.
    text: Result<String, Failure>,
}

impl Input {
    fn chunk(&mut self, most: usize) -> Option<Chunk> {
        let first = if self.has_ended { None } else { self.lines.next() };
        self.has_ended = !matches!(first, Some(Ok(_)));
        let (mut text, mut count) = (first?.and_then(|line| line), 1);
        while let Ok(text) = &mut text
            && count < most
        {
            text.push('\n');
            if !self.lines.append_ready(text) {
                break;
            }
            count += 1;
        }
        let chunk = Chunk { ticket: self.chunks_read, first_number: self.lines_read + 1, text };
        (self.chunks_read, self.lines_read) =
            (self.chunks_read + 1, self.lines_read + count as u64);
        Some(chunk)
    }
}

struct List {
    task: Task,
    style: Style,
    input: Mutex<Input>,
    turns: Arc<Turns>,
    limits: Limits,
    /// The same with the memory that each thread may take at any time.
    shared_limits: Limits,
    display: ProgressDisplay,
    status: AtomicU8,
    notes: Mutex<Tally>,
}

/// Returns the exit status, which is the worst of any line.
pub(crate) fn run(
    task: Task,
    style: Style,
    threads: usize,
    limits: Limits,
    display: ProgressDisplay,
) -> u8 {
    let mut shared_limits = limits.clone();
    if threads > 1 {
        shared_limits.max_memory =
            Some(limits.max_memory.map_or(SHARED_BYTES, |bytes| bytes.min(SHARED_BYTES)));
    }
    let input = Mutex::new(Input {
        lines: Lines::new(io::stdin()),
        lines_read: 0,
        chunks_read: 0,
        has_ended: false,
    });
    let (turns, status, notes) = Default::default();
    let list =
        Arc::new(List { task, style, input, turns, limits, shared_limits, display, status, notes });
    let (working, all_done) = mpsc::channel::<()>();
    // A thread that cannot start leaves its share to the others.
    for thread in start_threads(threads - 1) {
        let (list, working) = (list.clone(), working.clone());
        thread.run(move || {
            list.work();
            drop(working);
        });
    }
    list.work();
    drop(working);
    // This ends when the last sender is dropped.
    while all_done.recv().is_ok() {}
    list.tell_notes();
    list.status.load(Ordering::Relaxed)
}

impl List {
    fn work(&self) {
        let output = Output::new(self.turns.clone(), self.display.clone());
        let mut printer = Printer::new(self.style, output, BUFFER_BYTES);
        let mut most = 1;
        loop {
            let chunk = self.input.lock().unwrap_or_else(PoisonError::into_inner).chunk(most);
            let Some(Chunk { ticket, first_number, text }) = chunk else { return };
            let (began, mut failures, mut notes) = (Instant::now(), Vec::new(), Vec::new());
            printer.output().ticket = ticket;
            match text {
                Ok(text) => self.display.during(|| {
                    for (number, line) in (first_number..).zip(text.split('\n')) {
                        let outcome = self.answer(line, &mut printer);
                        if !printer.notes.is_empty() {
                            notes.extend(printer.notes.drain(..).map(|note| (number, note)));
                        }
                        let Err(failure) = outcome else { continue };
                        let is_urgent =
                            printer.output().is_terminal || matches!(failure, Failure::Io(..));
                        failures.push((number, failure));
                        if is_urgent {
                            self.deliver(&mut printer, &mut failures);
                        }
                    }
                }),
                Err(failure) => failures.push((first_number, failure)),
            }
            most = if began.elapsed() < CHUNK_TIME {
                (2 * most).min(MOST_LINES)
            } else {
                most.div_ceil(2)
            };
            printer.output().wait_for_turn();
            self.take_notes(notes);
            self.deliver(&mut printer, &mut failures);
            printer.output().end_turn();
        }
    }

    /// One on a place in its line is told at once, and the others at the end.
    fn take_notes(&self, notes: Vec<(u64, Note)>) {
        let mut tally = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        for (number, note) in notes {
            if let Note::Text(_) = note {
                self.display.aside(|| tell("note", Some(number), &note));
            } else {
                tally.add(number, note);
            }
        }
    }

    fn tell_notes(&self) {
        let mut tally = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        self.display.aside(|| tally.tell());
    }

    fn answer(&self, line: &str, printer: &mut Printer) -> Result<(), Failure> {
        let item = line.split('#').next().unwrap_or_default();
        let item = item.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if item.is_empty() {
            return Ok(());
        }
        self.compute(item, printer).map_err(|failure| failure.advised(self.task.advice))?(printer)
    }

    /// In this thread's share of the memory if that will do, and otherwise in its turn with all of it.
    fn compute(&self, item: &str, printer: &mut Printer) -> Result<Answer, Failure> {
        if self.shared_limits.max_memory == self.limits.max_memory {
            return self.task.compute(item, &self.limits);
        }
        if !(self.task.needs_all_memory)(item) {
            match self.task.compute(item, &self.shared_limits) {
                Err(failure) if failure.is_out_of_memory() => {}
                answer => return answer,
            }
        }
        printer.flush()?;
        printer.output().wait_for_turn();
        self.task.compute(item, &self.limits)
    }

    /// Writes what has been answered and what has failed. A stream that has failed ends the process,
    /// since another thread may be waiting for input.
    fn deliver(&self, printer: &mut Printer, failures: &mut Vec<(u64, Failure)>) {
        printer.output().wait_for_turn();
        failures.extend(printer.flush().err().map(|error| (0, error.into())));
        for (number, failure) in failures.drain(..) {
            let is_final = matches!(failure, Failure::Io(..));
            let status = self.display.aside(|| failure.report((!is_final).then_some(number)));
            let worst = self.status.fetch_max(status, Ordering::Relaxed).max(status);
            if is_final {
                self.tell_notes();
                process::exit(worst.into());
            }
        }
    }
}
