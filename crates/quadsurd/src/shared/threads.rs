//! The one way to start threads.
//!
//! A thread that gets its stack and then no memory aborts the process while it sets itself up. So
//! threads start only where the address space holds all that they may take, and the caller
//! waits until they have taken it. They give about half of it back, which is left for their work.

use std::hint::black_box;
use std::sync::mpsc::{self, Sender};
use std::{io, thread};

use quadsurd_ring::internal::is_addressable;

/// More threads than this only cost memory.
pub const MOST_THREADS: usize = 1024;
/// The C library takes address space for a thread in heaps of this size, and twice as much while it
/// places one. With no heap, each short number takes a whole page, and no estimate holds.
pub const HEAP_BYTES: u64 = 64 << 20;
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;
/// A signal stack and guard pages, with room to spare.
const OTHER_BYTES: u64 = 1 << 20;

type Job = Box<dyn FnOnce() + Send>;

/// A thread that has set itself up, and waits for its one job. It ends if this is dropped.
pub struct IdleThread(Sender<Job>);

impl IdleThread {
    /// It drops `settled` once it has its first heap.
    fn start(settled: Sender<()>) -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel::<Job>();
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            drop(black_box(Box::new(0u8)));
            drop(settled);
            if let Ok(job) = receiver.recv() {
                job();
            }
        })?;
        Ok(Self(sender))
    }

    /// Hands over `job`, and does not wait for it.
    pub fn run(self, job: impl FnOnce() + Send + 'static) {
        self.0.send(Box::new(job)).expect("the thread waits until it has a job");
    }
}

/// As many of `wanted` threads as the system allows, up to [`MOST_THREADS`].
pub fn start_threads(wanted: usize) -> Vec<IdleThread> {
    let has_room_for = |count: usize| {
        is_addressable(count as u64 * (STACK_BYTES as u64 + 2 * HEAP_BYTES + OTHER_BYTES))
    };
    let mut count = wanted.min(MOST_THREADS);
    while count > 0 && !has_room_for(count) {
        count /= 2;
    }
    let (settled, all_settled) = mpsc::channel();
    let threads = (0..count).map_while(|_| IdleThread::start(settled.clone()).ok()).collect();
    drop(settled);
    // This ends when the last sender is dropped.
    while all_settled.recv().is_ok() {}
    threads
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_thread_runs_its_job_and_no_more_start_than_the_most() {
        let (sender, receiver) = mpsc::channel();
        for (number, thread) in start_threads(3).into_iter().enumerate() {
            let sender = sender.clone();
            thread.run(move || sender.send(number).unwrap());
        }
        drop(sender);
        assert_eq!(receiver.iter().sum::<usize>(), 3);
        assert!(start_threads(usize::MAX).len() <= MOST_THREADS);
    }
}
