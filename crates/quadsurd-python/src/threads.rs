//! The threads that work for calls. No two calls share one.
//!
//! A thread that waits inside a rayon job runs other jobs of its pool. In a shared pool a call would
//! so be buried under another's work, which its own interruption cannot stop. Each call therefore
//! leases a whole pool, and gives it back for the next.
//!
//! Threads do not survive a fork, so rayon's global pool is never used. A child finds that the pools
//! here are its parent's, and starts its own.

use std::cell::OnceCell;
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{io, mem, process, thread};

use pyo3::prelude::*;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;
/// The C library takes address space for a thread in heaps of this size, and twice as much while it
/// places one. With no heap, each short number takes a whole page, and no estimate holds.
pub(crate) const HEAP_BYTES: u64 = 64 << 20;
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
        let mut count = wanted;
        while count > 0 && !has_room_for(count) {
            count /= 2;
        }
        // rayon gives up if one thread fails, so they are started before it learns their number.
        let interrupted = Arc::new(AtomicBool::new(false));
        let threads: Vec<_> = (0..count).map_while(|_| start_thread(&interrupted).ok()).collect();
        if threads.is_empty() {
            return None;
        }
        let hand_over = |part: ThreadBuilder| {
            threads[part.index()].send(part).map_err(|_| io::ErrorKind::BrokenPipe.into())
        };
        let builder = ThreadPoolBuilder::new().num_threads(threads.len());
        let pool = builder.spawn_handler(hand_over).build().ok()?;
        // Each thread takes its first heap now, while there is room.
        pool.broadcast(|_| black_box(Box::new(0u8)));
        Some(Self { pool, interrupted })
    }

    pub(crate) fn interrupt(&self) {
        self.interrupted.store(true, Ordering::Relaxed);
    }
}

/// Whether the address space has room for the stacks and first heaps of `count` threads.
fn has_room_for(count: usize) -> bool {
    let limits = quadsurd::Limits::default().sparing((count as u64 + 1) * HEAP_BYTES);
    limits.admit_memory((count * STACK_BYTES) as f64).is_ok()
}

/// A thread that waits to be sent its part in a pool.
fn start_thread(interrupted: &Arc<AtomicBool>) -> io::Result<Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel::<ThreadBuilder>();
    let interrupted = interrupted.clone();
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        INTERRUPTED.with(|flag| {
            flag.get_or_init(|| interrupted);
        });
        if let Ok(part) = receiver.recv() {
            part.run();
        }
    })?;
    Ok(sender)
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
