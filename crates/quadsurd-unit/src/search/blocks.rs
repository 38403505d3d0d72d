//! A range of numbers, cut into blocks for all cores.

use std::ops::Range;

use rayon::prelude::*;

/// `range` in consecutive blocks of `length` numbers.
pub(super) fn blocks(range: Range<u64>, length: u64) -> impl ParallelIterator<Item = Range<u64>> {
    let count = range.end.saturating_sub(range.start).div_ceil(length);
    (0..count).into_par_iter().map(move |n| {
        let start = range.start + n * length;
        start..range.end.min(start + length)
    })
}
