//! Runs work without the interpreter's lock, on threads of this process, where Ctrl-C can stop it.
//!
//! Threads do not survive a fork, so rayon's global pool is never used. A child finds that the pool
//! here is its parent's, and starts its own.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{mem, process};

use pyo3::prelude::*;
use quadsurd::ring::internal::Meter;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::{LimitError, exception};
use crate::limits::Limits;

/// How long a caller stays awake for a quick answer, and how often it then looks for a signal.
const SPIN: Duration = Duration::from_micros(60);
const POLL: Duration = Duration::from_millis(50);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;
/// The C library takes address space for a thread in heaps of this size, and twice as much while it
/// places one. With no heap, each short number takes a whole page, and no estimate holds.
const HEAP_BYTES: u64 = 64 << 20;

struct Threads {
    /// 0 for one on each core.
    wanted: usize,
    /// With the process that started it.
    pool: Option<(u32, Arc<ThreadPool>)>,
}

/// It is only locked together with the interpreter, so no fork finds it locked.
static THREADS: Mutex<Threads> = Mutex::new(Threads { wanted: 0, pool: None });

fn with_threads<T>(_: Python<'_>, change: impl FnOnce(&mut Threads) -> T) -> T {
    let mut threads = THREADS.lock().unwrap_or_else(PoisonError::into_inner);
    // Dropping a parent's pool would wait on locks that its threads may have held.
    mem::forget(threads.pool.take_if(|(owner, _)| *owner != process::id()));
    change(&mut threads)
}

#[pyfunction]
pub(crate) fn set_threads(py: Python<'_>, count: usize) {
    with_threads(py, |threads| *threads = Threads { wanted: count, pool: None });
}

/// Refuses `count` threads if the address space has no room for their stacks and first heaps.
fn admit_threads(count: usize) -> Result<(), quadsurd::ring::Error> {
    let stacks = (count * STACK_BYTES) as f64;
    quadsurd::Limits::default().sparing((count as u64 + 1) * HEAP_BYTES).admit_memory(stacks)
}

fn pool(py: Python<'_>) -> PyResult<Arc<ThreadPool>> {
    with_threads(py, |threads| {
        if let Some((_, pool)) = &threads.pool {
            return Ok(pool.clone());
        }
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let mut count = if threads.wanted == 0 { cores } else { threads.wanted };
        while let Err(error) = admit_threads(count) {
            count = Some(count / 2).filter(|&count| count > 0).ok_or_else(|| exception(error))?;
        }
        let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_BYTES).build();
        // Each thread takes its first heap now, while there is room.
        let pool = pool.inspect(|pool| drop(pool.broadcast(|_| black_box(Box::new(0u8)))));
        let refusal = |error| {
            LimitError::new_err(format!("cannot start the threads ({error}); try set_threads(1)"))
        };
        Ok(threads.pool.insert((process::id(), pool.map_err(refusal)?.into())).1.clone())
    })
}

/// Limits whose work can be interrupted.
#[derive(Clone)]
pub(crate) struct Worker {
    pub(crate) limits: quadsurd::Limits,
    interrupted: Arc<AtomicBool>,
}

impl Worker {
    pub(crate) fn new(limits: &Limits) -> Self {
        let interrupted = Arc::new(AtomicBool::new(false));
        let flag = interrupted.clone();
        let watch = move |_| {
            if flag.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        Self { limits: limits.0.clone().sparing(3 * HEAP_BYTES).on_progress(watch), interrupted }
    }

    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&quadsurd::Limits) -> Result<T, quadsurd::Error> + Send,
    ) -> PyResult<T> {
        let pool = pool(py)?;
        let outcome = py.detach(|| {
            let (sender, receiver) = mpsc::channel();
            // The scope ends only when the work has, and passes on its panic.
            pool.in_place_scope(|scope| {
                scope.spawn(move |_| drop(sender.send(work(&self.limits))));
                self.wait(&receiver)
            })
        });
        if outcome.is_err() {
            self.interrupted.store(false, Ordering::Relaxed);
        }
        outcome?.unwrap_or(Err(quadsurd::ring::Error::Cancelled.into())).map_err(exception)
    }

    fn wait<T>(&self, receiver: &Receiver<T>) -> PyResult<Option<T>> {
        let began = Instant::now();
        while began.elapsed() < SPIN {
            if let Ok(outcome) = receiver.try_recv() {
                return Ok(Some(outcome));
            }
            std::thread::yield_now();
        }
        loop {
            match receiver.recv_timeout(POLL) {
                Err(RecvTimeoutError::Timeout) => Python::try_attach(|py| py.check_signals())
                    .unwrap_or(Ok(()))
                    .inspect_err(|_| self.interrupted.store(true, Ordering::Relaxed))?,
                outcome => return Ok(outcome.ok()),
            }
        }
    }

    /// The next item of an iterator that Python threads may share.
    pub(crate) fn next<T: Send, E: Into<quadsurd::Error>>(
        &self,
        py: Python<'_>,
        items: &Mutex<impl Iterator<Item = Result<T, E>> + Send>,
    ) -> PyResult<Option<T>> {
        self.run(py, |_| {
            items
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .next()
                .transpose()
                .map_err(Into::into)
        })
    }
}
