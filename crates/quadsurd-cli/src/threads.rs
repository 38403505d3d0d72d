//! Starts rayon's pool, with as many of the wanted threads as the system gives.

use std::{env, io, thread};

use quadsurd::internal::{MOST_THREADS, start_threads};
use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::failure::Failure;

/// This thread is one of the pool, unless it may be waiting for a line of a list while another has
/// work to share.
pub(crate) fn start(wanted: Option<u64>, is_list: bool) -> Result<(), Failure> {
    if wanted.is_some_and(|wanted| wanted > MOST_THREADS as u64) {
        return Err(Failure::Limit(format!(
            "--threads is at most {MOST_THREADS}; leave it out to use every core"
        )));
    }
    let wanted = wanted.map_or_else(default_count, |wanted| wanted as usize);
    let stands_aside = is_list && wanted > 1;
    // Rayon's pool cannot be built again after a failure, so the threads are started before it.
    let mut idle = start_threads(wanted - usize::from(!stands_aside));

    let pool = match stands_aside && !idle.is_empty() {
        true => ThreadPoolBuilder::new().num_threads(idle.len()),
        false => ThreadPoolBuilder::new().num_threads(idle.len() + 1).use_current_thread(),
    };
    let hand_over = |part: ThreadBuilder| {
        idle.pop().ok_or(io::ErrorKind::NotFound)?.run(|| part.run());
        Ok(())
    };
    pool.spawn_handler(hand_over)
        .build_global()
        .map_err(|error| Failure::Io("start the threads", io::Error::other(error)))
}

/// What rayon would choose, within the cap.
fn default_count() -> usize {
    let set = env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    let count = set.filter(|&count| count > 0);
    count
        .unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from))
        .min(MOST_THREADS)
}
