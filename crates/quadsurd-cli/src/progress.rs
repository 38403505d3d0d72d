//! A progress bar on standard error, for work that lasts over a second in a terminal.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use quadsurd::Limits;
use quadsurd::internal::start_threads;
use quadsurd::ring::{Progress, Stage};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

struct State {
    /// The threads that are at work.
    working: usize,
    /// When work began, or the terminal last showed something.
    since: Instant,
    latest: Option<Progress>,
    bar: Option<ProgressBar>,
}

/// It holds nothing unless standard error is a terminal.
#[derive(Clone)]
pub(crate) struct ProgressDisplay(Option<Arc<Mutex<State>>>);

impl State {
    fn clear(&mut self) {
        self.bar.take().inspect(|bar| bar.finish_and_clear());
        (self.since, self.latest) = (Instant::now(), None);
    }

    fn draw(&mut self) {
        let bar = self.bar.get_or_insert_with(|| {
            let style =
                ProgressStyle::with_template("{spinner} {msg} {bar:32} {percent}% {elapsed}");
            ProgressBar::with_draw_target(Some(1), ProgressDrawTarget::stderr())
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_elapsed(DELAY)
                .with_message("Working")
        });
        if let Some(progress) = self.latest {
            bar.set_message(describe(progress.stage));
            bar.set_length(progress.total);
            bar.set_position(progress.done);
        }
        bar.tick();
    }
}

impl ProgressDisplay {
    /// The display, and `limits` that report to it.
    pub(crate) fn new(limits: Limits) -> (Self, Limits) {
        if !io::stderr().is_terminal() {
            return (Self(None), limits);
        }
        let state = State { working: 0, since: Instant::now(), latest: None, bar: None };
        let display = Self(Some(Arc::new(Mutex::new(state))));
        let (ticking, watching) = (display.clone(), display.clone());
        // One product can take seconds with no report, so a thread keeps the time.
        // Without the thread there is no bar, but the work goes on.
        let tick = move || {
            loop {
                thread::sleep(TICK);
                if let Some(mut state) = ticking
                    .state()
                    .filter(|state| state.working > 0 && state.since.elapsed() > DELAY)
                {
                    state.draw();
                }
            }
        };
        if let Some(thread) = start_threads(1).pop() {
            thread.run(tick);
        }
        let limits = limits.on_progress(move |progress| {
            watching.state().iter_mut().for_each(|state| state.latest = Some(progress));
            ControlFlow::Continue(())
        });
        (display, limits)
    }

    fn state(&self) -> Option<MutexGuard<'_, State>> {
        self.0.as_ref().map(|state| state.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Runs `work`. The bar is gone once no thread is at work.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        let count = |change: isize| {
            if let Some(mut state) = self.state() {
                let before = state.working;
                state.working = before.saturating_add_signed(change);
                if before == 0 || state.working == 0 {
                    state.clear();
                }
            }
        };
        count(1);
        let outcome = work();
        count(-1);
        outcome
    }

    /// Takes the bar away while `write` uses the terminal.
    pub(crate) fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        let mut state = self.state();
        state.iter_mut().for_each(|state| state.clear());
        write()
    }
}

fn describe(stage: Stage) -> &'static str {
    match stage {
        Stage::Searching => "Looking for the period",
        Stage::Multiplying => "Multiplying terms",
        Stage::Doubling => "Doubling",
        Stage::Factoring => "Factoring",
        Stage::Solving => "Solving",
        Stage::Stepping => "Taking giant steps",
        _ => "Working",
    }
}
