//! A progress bar on standard error, for work that lasts over a second in a terminal.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use quadsurd::Limits;
use quadsurd::ring::Stage;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

pub(crate) struct ProgressDisplay {
    limits: Limits,
    in_terminal: bool,
}

impl ProgressDisplay {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, in_terminal: io::stderr().is_terminal() }
    }

    /// Runs `work`, and has cleared the bar by the time it returns.
    pub(crate) fn during<T>(&self, work: impl FnOnce(&Limits) -> T) -> T {
        if !self.in_terminal {
            return work(&self.limits);
        }
        let style = ProgressStyle::with_template("{spinner} {msg} {bar:32} {percent}% {elapsed}");
        let bar = ProgressBar::with_draw_target(Some(1), ProgressDrawTarget::hidden())
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_message("Working");
        let watched = bar.clone();
        let limits = self.limits.clone().on_progress(move |progress| {
            watched.set_message(describe(progress.stage));
            watched.set_length(progress.total);
            watched.set_position(progress.done);
            ControlFlow::Continue(())
        });
        // One product can take seconds with no report, so a thread keeps the time.
        let (finished, waiting) = mpsc::channel::<()>();
        thread::scope(|scope| {
            let draw = move || {
                if waiting.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while waiting.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                        bar.tick();
                    }
                }
                bar.finish_and_clear();
            };
            // Without the thread there is no bar, but the work goes on.
            let _ = thread::Builder::new().spawn_scoped(scope, draw);
            let outcome = work(&limits);
            drop(finished);
            outcome
        })
    }
}

fn describe(stage: Stage) -> &'static str {
    match stage {
        Stage::Searching => "Looking for the period",
        Stage::Multiplying => "Multiplying terms",
        Stage::Doubling => "Doubling",
        Stage::Factoring => "Factoring N",
        Stage::Solving => "Solving",
        _ => "Working",
    }
}
