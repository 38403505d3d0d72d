//! Sharing the jobs of one phase among threads.

use std::iter::{self, once};
use std::sync::Mutex;

use rayon::prelude::*;

use crate::Error;
use crate::buffer::Buffer;

/// Runs `work` on every job, with `scratch` vectors of its own.
pub(crate) fn for_each<J: Send, V: bytemuck::Pod>(
    threads: usize,
    jobs: Vec<J>,
    scratch: usize,
    work: impl Fn(J, &mut [V]) + Send + Sync,
) -> Result<(), Error> {
    let queue = Mutex::new(jobs.into_iter());
    let next = || queue.lock().ok()?.next();
    // One scratch buffer serves all the jobs that a thread takes.
    let worker = || {
        let Some(first) = next() else { return Ok(()) };
        let mut scratch = Buffer::new(scratch * size_of::<V>())?;
        once(first).chain(iter::from_fn(next)).for_each(|job| work(job, scratch.vectors()));
        Ok(())
    };
    on_threads(threads, &worker)
}

/// Deals `items` round into `hands` lists.
pub(crate) fn deal<T>(items: impl Iterator<Item = T>, hands: usize) -> Vec<Vec<T>> {
    let each = items.size_hint().0.div_ceil(hands);
    let mut lists: Vec<Vec<T>> = (0..hands).map(|_| Vec::with_capacity(each)).collect();
    for (hand, item) in (0..hands).cycle().zip(items) {
        lists[hand].push(item);
    }
    lists
}

/// Runs `worker` once for each thread. It is not generic, so that rayon's code is compiled once.
fn on_threads(
    threads: usize,
    worker: &(dyn Fn() -> Result<(), Error> + Sync),
) -> Result<(), Error> {
    match threads {
        1 => worker(),
        _ => (0..threads).into_par_iter().try_for_each(|_| worker()),
    }
}
