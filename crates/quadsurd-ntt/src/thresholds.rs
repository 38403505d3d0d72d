//! Sizes that tune the transform, in coefficients. None affects a result.
//! `cargo bench -p quadsurd-ring` measures their effect.

/// From this transform length up, the work is shared among threads.
pub(crate) const PARALLEL_LENGTH: usize = 1 << 14;
/// Rows are lengthened until at most this many hold the product…
pub(crate) const PREFERRED_ROWS: usize = 32;
/// …but not past this, which fills the second-level cache…
pub(crate) const PREFERRED_ROW_LENGTH: usize = 1 << 16;
/// …unless there would be more rows than this. Tiles would be too narrow for the memory bus.
pub(crate) const MOST_ROWS: usize = 128;
/// The coefficients in one tile of columns.
pub(crate) const TILE_LENGTH: usize = 1 << 14;
/// From this transform length up, memory counts: rows have gaps, the next tile is prefetched, and
/// primes take turns where that saves room.
pub(crate) const LONG_LENGTH: usize = 1 << 18;
/// From this many bytes up, a buffer is mapped in huge pages.
pub(crate) const HUGE_PAGE_BYTES: usize = 4 << 20;
/// The limbs of a linear combination that are added up at a time, in the first-level cache.
pub(crate) const COMBINED_BLOCK: usize = 256;
/// The limbs of a linear combination in one thread's job.
pub(crate) const COMBINED_RUN: usize = 1 << 15;
