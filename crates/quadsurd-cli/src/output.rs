//! Standard output, which threads take turns at.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

use crate::progress::ProgressDisplay;

/// Where it can, goes round the standard library's buffer, which searches every byte for a newline.
fn standard_output() -> Box<dyn Write> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return Box::new(std::fs::File::from(descriptor));
    }
    Box::new(io::stdout())
}

/// The number of the piece of work that may write.
#[derive(Default)]
pub(crate) struct Turns {
    current: Mutex<u64>,
    changed: Condvar,
}

/// One thread's way to standard output. Each write waits for the turn of its `ticket`.
pub(crate) struct Output {
    to: Box<dyn Write>,
    turns: Arc<Turns>,
    pub(crate) ticket: u64,
    pub(crate) is_terminal: bool,
    display: ProgressDisplay,
}

impl Output {
    pub(crate) fn new(turns: Arc<Turns>, display: ProgressDisplay) -> Self {
        Self {
            to: standard_output(),
            turns,
            ticket: 0,
            is_terminal: io::stdout().is_terminal(),
            display,
        }
    }

    pub(crate) fn wait_for_turn(&self) {
        let current = self.turns.current.lock().unwrap_or_else(PoisonError::into_inner);
        drop(self.turns.changed.wait_while(current, |current| *current != self.ticket));
    }

    /// Passes the turn on, once it has come.
    pub(crate) fn end_turn(&self) {
        self.wait_for_turn();
        *self.turns.current.lock().unwrap_or_else(PoisonError::into_inner) += 1;
        self.turns.changed.notify_all();
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.wait_for_turn();
        if self.is_terminal {
            self.display.aside(|| self.to.write(bytes))
        } else {
            self.to.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.to.flush()
    }
}
