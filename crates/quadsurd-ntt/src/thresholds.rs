//! Sizes that tune the transform, in coefficients. None affects a result.
//! `cargo bench -p quadsurd-ring` measures their effect.

/// From this transform length up, the work is shared among threads.
pub(crate) const PARALLEL_LENGTH: usize = 1 << 14;
/// Rows are lengthened until at most this many hold the product…
pub(crate) const PREFERRED_ROWS: usize = 64;
/// …but not past this, so that a row of each operand stays in the second-level cache…
pub(crate) const PREFERRED_ROW_LENGTH: usize = 1 << 14;
/// …unless there would be more rows than this.
pub(crate) const MOST_ROWS: usize = 512;
/// The coefficients in one tile of columns.
pub(crate) const TILE_LENGTH: usize = 1 << 13;
/// The fewest columns in a tile. Narrower ones waste the memory bus.
pub(crate) const NARROWEST_TILE: usize = 64;
/// From this many bytes up, a buffer is mapped in huge pages.
pub(crate) const HUGE_PAGE_BYTES: usize = 4 << 20;
