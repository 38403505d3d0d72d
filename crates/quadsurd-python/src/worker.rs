//! Runs work without the interpreter's lock, where Ctrl-C can stop it.
//!
//! Objects keep their limits, and calls share objects. So the limits' callback belongs to no call:
//! it asks the thread that it runs on whether that thread's call was interrupted.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use quadsurd::internal::HEAP_BYTES;
use rayon::ThreadPoolBuilder;

use crate::error::{Error, exception};
use crate::limits::Limits;
use crate::threads::{self, Lease, Team};

/// How long a caller stays awake for a quick answer.
const SPIN: Duration = Duration::from_micros(60);
/// How often a caller looks for a signal.
pub(crate) const POLL: Duration = Duration::from_millis(50);
/// Room for the small allocations that no estimate counts, where no thread's heap provides it.
const UNCOUNTED_BYTES: f64 = 16e6;

/// What a caller that works alone knows of signals.
enum Watch {
    LookedAt(Instant),
    Raised(PyErr),
}

thread_local! {
    /// Empty except while this thread works alone.
    static WATCH: Cell<Option<Watch>> = const { Cell::new(None) };
}

/// Runs Python's handlers for the signals that have come.
fn check_signals() -> PyResult<()> {
    Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()))
}

/// Whether the call that this thread works for should stop.
fn should_stop() -> bool {
    let watch = match WATCH.take() {
        None => return threads::is_interrupted(),
        Some(Watch::LookedAt(last)) if last.elapsed() >= POLL => match check_signals() {
            Ok(()) => Watch::LookedAt(Instant::now()),
            Err(error) => Watch::Raised(error),
        },
        Some(watch) => watch,
    };
    let is_raised = matches!(watch, Watch::Raised(_));
    WATCH.set(Some(watch));
    is_raised
}

/// Limits whose work can be interrupted.
#[derive(Clone)]
pub(crate) struct Worker {
    pub(crate) limits: quadsurd::Limits,
}

impl Worker {
    pub(crate) fn new(limits: &Limits) -> Self {
        let watch =
            |_| if should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        Self { limits: limits.0.clone().sparing(3 * HEAP_BYTES).on_progress(watch) }
    }

    /// One that will read `text`.
    pub(crate) fn reading(text: &str, limits: &Limits) -> Self {
        Self::new(&Limits(quadsurd::limits_for_text(text, &limits.0).into_owned()))
    }

    /// `work` must hold no lock that another call could wait for.
    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&quadsurd::Limits) -> Result<T, quadsurd::Error> + Send,
    ) -> PyResult<T> {
        let mut work = Some(work);
        let mut outcome = Err(quadsurd::ring::Error::Cancelled.into());
        run(py, &mut || {
            if let Some(work) = work.take() {
                outcome = work(&self.limits);
            }
        })?;
        outcome.map_err(exception)
    }
}

/// The work of any call as one type, so that what runs it is compiled once.
type Job<'a> = &'a mut (dyn FnMut() + Send);

fn run(py: Python<'_>, job: Job<'_>) -> PyResult<()> {
    let lease = Lease::new(py);
    match lease.team() {
        Some(team) => py.detach(|| run_on(team, job)),
        None => py.detach(|| run_alone(job)),
    }
}

fn run_on(team: &Team, job: Job<'_>) -> PyResult<()> {
    let (running, ended) = mpsc::channel();
    // The scope ends only when the job has, and passes on its panic.
    team.pool.in_place_scope(|scope| {
        scope.spawn(move |_| {
            job();
            drop(running);
        });
        wait(&ended).inspect_err(|_| team.interrupt())
    })
}

/// Waits until the sender is dropped, or a signal's handler raises.
fn wait(ended: &Receiver<()>) -> PyResult<()> {
    let began = Instant::now();
    while began.elapsed() < SPIN {
        if ended.try_recv() == Err(mpsc::TryRecvError::Disconnected) {
            return Ok(());
        }
        std::thread::yield_now();
    }
    while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
        check_signals()?;
    }
    Ok(())
}

/// Works on the calling thread, which looks for signals whenever the work reports.
fn run_alone(job: Job<'_>) -> PyResult<()> {
    quadsurd::Limits::default().admit_memory(UNCOUNTED_BYTES).map_err(exception)?;
    if rayon::current_thread_index().is_none() {
        // Outside any pool rayon would start its global one, and panic. The thread stays in this
        // pool for good, which does not keep a later call from leasing a team.
        let pool = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        std::mem::forget(pool.map_err(|error| Error::new_err(error.to_string()))?);
    }
    WATCH.set(Some(Watch::LookedAt(Instant::now())));
    job();
    match WATCH.take() {
        Some(Watch::Raised(error)) => Err(error),
        _ => Ok(()),
    }
}
