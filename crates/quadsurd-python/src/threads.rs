//! The threads that work for calls. No two calls share one.
//!
//! A thread that waits inside a rayon job runs other jobs of its pool. In a shared pool a call would
//! so be buried under another's work, which its own interruption cannot stop. Each call therefore
//! leases a whole pool, and gives it back for the next.
//!
//! Threads do not survive a fork, so rayon's global pool is never used. A child finds that the pools
//! here are its parent's, and starts its own.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{io, mem, process, thread};

use pyo3::prelude::*;
use quadsurd::internal::start_threads;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

/// This many calls at once get all the threads that are wanted. Call n gets this over n of them.
const FULL_TEAMS: usize = 2;
const MOST_IDLE_TEAMS: usize = 8;

thread_local! {
    /// The flag of the team that this thread belongs to.
    static INTERRUPTED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Whether this thread works for a call that was interrupted.
pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED.with(|flag| flag.get().is_some_and(|flag| flag.load(Ordering::Relaxed)))
}

/// Locks `cell` for a moment. The interpreter is held meanwhile, so no fork finds it locked.
pub(crate) fn briefly<'a, T>(_: Python<'a>, cell: &'a Mutex<T>) -> MutexGuard<'a, T> {
    cell.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A pool that works for one call at a time.
pub(crate) struct Team {
    pub(crate) pool: ThreadPool,
    interrupted: Arc<AtomicBool>,
}

impl Team {
    /// As many of `wanted` threads as the system allows, if it allows any.
    fn start(wanted: usize) -> Option<Self> {
        // rayon gives up if one thread fails, so they are started before it learns their number.
        let mut idle = start_threads(wanted);
        if idle.is_empty() {
            return None;
        }
        let (builder, interrupted) =
            (ThreadPoolBuilder::new().num_threads(idle.len()), Arc::<AtomicBool>::default());
        let hand_over = |part: ThreadBuilder| {
            let interrupted = interrupted.clone();
            idle.pop().ok_or(io::ErrorKind::NotFound)?.run(move || {
                INTERRUPTED.with(|flag| {
                    flag.get_or_init(|| interrupted);
                });
                part.run();
            });
            Ok(())
        };
        let pool = builder.spawn_handler(hand_over).build().ok()?;
        Some(Self { pool, interrupted })
    }

    pub(crate) fn interrupt(&self) {
        self.interrupted.store(true, Ordering::Relaxed);
    }
}

struct Teams {
    /// Threads for one call, or 0 for one on each core.
    wanted: usize,
    /// The process that started them.
    process: u32,
    /// A team from an earlier generation is not taken back.
    generation: u64,
    /// The largest is last.
    idle: Vec<Team>,
    leased: usize,
}

static TEAMS: Mutex<Teams> =
    Mutex::new(Teams { wanted: 0, process: 0, generation: 0, idle: Vec::new(), leased: 0 });

impl Teams {
    fn get(py: Python<'_>) -> MutexGuard<'_, Self> {
        let mut teams = briefly(py, &TEAMS);
        let process = process::id();
        if teams.process != process {
            teams.process = process;
            // Dropping a parent's pool would wait on locks that its threads may have held.
            mem::forget(teams.renew());
        }
        teams
    }

    /// Starts a generation, and returns the idle teams of the last.
    fn renew(&mut self) -> Vec<Team> {
        self.generation += 1;
        self.leased = 0;
        mem::take(&mut self.idle)
    }

    /// The threads for one more call.
    fn share(&self) -> usize {
        let wanted = match self.wanted {
            0 => thread::available_parallelism().map_or(1, usize::from),
            wanted => wanted,
        };
        (FULL_TEAMS * wanted / (self.leased + 1)).clamp(1, wanted)
    }
}

#[pyfunction]
pub(crate) fn set_threads(py: Python<'_>, count: usize) {
    let mut teams = Teams::get(py);
    teams.wanted = count;
    teams.renew();
}

/// A call's hold on a team, which goes back when this is dropped.
pub(crate) struct Lease<'py> {
    py: Python<'py>,
    team: Option<Team>,
    generation: u64,
}

impl<'py> Lease<'py> {
    pub(crate) fn new(py: Python<'py>) -> Self {
        let mut teams = Teams::get(py);
        let team = teams.idle.pop().or_else(|| Team::start(teams.share()));
        teams.leased += usize::from(team.is_some());
        Self { py, team, generation: teams.generation }
    }

    /// `None` if no thread could start.
    pub(crate) fn team(&self) -> Option<&Team> {
        self.team.as_ref()
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        let Some(team) = self.team.take() else { return };
        let mut teams = briefly(self.py, &TEAMS);
        if teams.generation != self.generation {
            return;
        }
        team.interrupted.store(false, Ordering::Relaxed);
        teams.leased -= 1;
        teams.idle.push(team);
        teams.idle.sort_by_key(|team| team.pool.current_num_threads());
        if teams.idle.len() > MOST_IDLE_TEAMS {
            teams.idle.remove(0);
        }
    }
}
