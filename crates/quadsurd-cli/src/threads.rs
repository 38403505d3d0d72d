//! Starts rayon's pool, with as many of the wanted threads as the system gives.

use std::sync::mpsc::{self, Sender};
use std::{env, io, thread};

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::failure::Failure;
use crate::memory::has_room_for;

/// More threads than this only cost memory.
const MOST_THREADS: u64 = 1024;
/// Over 32 MiB, since freeing a smaller block makes glibc keep later ones of its size in the heap.
const ROOM_FOR_A_THREAD: usize = 33 << 20;

/// This thread is one of the pool, unless it may be waiting for a line of a list while another has
/// work to share.
pub(crate) fn start(wanted: Option<u64>, is_list: bool) -> Result<(), Failure> {
    if wanted.is_some_and(|wanted| wanted > MOST_THREADS) {
        return Err(Failure::Limit(format!(
            "--threads is at most {MOST_THREADS}; leave it out to use every core"
        )));
    }
    let wanted = wanted.map_or_else(default_count, |wanted| wanted as usize);
    let stands_aside = is_list && wanted > 1;
    // Rayon's pool cannot be built again after a failure, so the threads are started before it.
    let started: Vec<Sender<ThreadBuilder>> =
        (usize::from(!stands_aside)..wanted).map_while(|_| waiting_thread()).collect();

    let pool = match stands_aside && !started.is_empty() {
        true => ThreadPoolBuilder::new().num_threads(started.len()),
        false => ThreadPoolBuilder::new().num_threads(started.len() + 1).use_current_thread(),
    };
    let mut started = started.into_iter();
    let hand_over = |work| {
        let sent = started.next().and_then(|thread| thread.send(work).ok());
        sent.ok_or_else(|| io::Error::other("a thread has gone"))
    };
    pool.spawn_handler(hand_over)
        .build_global()
        .map_err(|error| Failure::Io("start the threads", io::Error::other(error)))
}

/// `None` if a new thread might get its stack and nothing more, on which the C library aborts.
pub(crate) fn builder() -> Option<thread::Builder> {
    has_room_for(ROOM_FOR_A_THREAD).then(thread::Builder::new)
}

/// What rayon would choose.
fn default_count() -> usize {
    let set = env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    let count = set.filter(|&count| count > 0);
    count.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from))
}

/// A thread that becomes a worker when it is told how. `None` if the system has no more.
fn waiting_thread() -> Option<Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel();
    builder()?.spawn(move || receiver.recv().map(ThreadBuilder::run)).ok()?;
    Some(sender)
}
