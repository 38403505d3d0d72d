//! Work cut into blocks for all cores.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

/// Block `number` of `range`, when it is cut into blocks of `length`.
pub(super) fn block(range: &Range<u64>, length: u64, number: u64) -> Range<u64> {
    let start = range.start + number * length;
    start..range.end.min(start + length)
}

/// How many such blocks there are.
pub(super) fn block_count(range: &Range<u64>, length: u64) -> u64 {
    range.end.saturating_sub(range.start).div_ceil(length)
}

/// What `search` finds in one of `count` blocks. The threads take them in order, so the likeliest
/// should come first.
pub(crate) fn find_in_turn<T: Send + Sync>(
    count: u64,
    search: impl Fn(u64) -> Option<T> + Sync,
) -> Option<T> {
    let found = OnceLock::new();
    take_turns(count, &|number| {
        if let Some(value) = search(number) {
            found.get_or_init(|| value);
        }
        found.get().is_some()
    });
    found.into_inner()
}

/// It is not generic, so that it is compiled once.
fn take_turns(count: u64, is_done: &(dyn Fn(u64) -> bool + Sync)) {
    let next = AtomicU64::new(0);
    let work = |_| {
        loop {
            let number = next.fetch_add(1, Ordering::Relaxed);
            if number >= count || is_done(number) {
                return;
            }
        }
    };
    if count <= 1 {
        return work(0);
    }
    (0..rayon::current_num_threads().min(count as usize)).into_par_iter().for_each(work);
}
