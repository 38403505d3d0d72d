//! A range of numbers, cut into blocks for all cores.

use std::ops::Range;

use quadsurd_ring::Error;
use rayon::prelude::*;

use crate::cycle::Distance;

/// `range` in consecutive blocks of `length` numbers.
pub(super) fn blocks(range: Range<u64>, length: u64) -> impl ParallelIterator<Item = Range<u64>> {
    let count = range.end.saturating_sub(range.start).div_ceil(length);
    (0..count).into_par_iter().map(move |n| {
        let start = range.start + n * length;
        start..range.end.min(start + length)
    })
}

type Found = Result<Option<Distance>, Error>;

/// What `search` finds in the first block where it finds anything.
pub(super) fn first_found(
    range: Range<u64>,
    length: u64,
    search: &(dyn Fn(Range<u64>) -> Found + Sync),
) -> Found {
    blocks(range, length).find_map_first(|block| search(block).transpose()).transpose()
}
