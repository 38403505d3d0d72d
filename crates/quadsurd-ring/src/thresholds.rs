//! Where one method takes over from another, in limbs. None affects a result.
//! `cargo bench -p quadsurd-ring` times both sides of each.

/// The transform beats GMP once the shorter factor has this many limbs…
pub(crate) const TRANSFORM: usize = 700;
/// …or this many, if it takes at most 2½ transforms for each product. A lone product takes three.
pub(crate) const SHARED_TRANSFORM: usize = 235;
/// The transform beats long multiplication in base 10¹⁸ from here.
pub(crate) const DECIMAL_TRANSFORM: usize = 100;
/// Up to here, GMP's divisions convert to decimal faster than products in base 10¹⁸ do.
pub(crate) const CONVERSION: usize = 950;
/// The longest pieces that those products join.
pub(crate) const CONVERSION_PIECE: usize = 500;
/// Work on this many limbs, times the cost of each, is worth handing to another thread.
pub(crate) const PARALLEL_WORK: usize = 200_000;
/// In this range a Gaussian product takes three of GMP's products, and a square takes two.
pub(crate) const GAUSSIAN_TRICK: std::ops::Range<usize> = 24..400;
/// From here fresh memory is asked for in huge pages.
pub(crate) const HUGE_PAGES: usize = 1 << 19;
/// From here to [`TRANSFORM`], two squares and an exact division beat a square and a product.
pub(crate) const TWO_SQUARES: usize = 24;
/// From here in the divisor, Newton's iteration beats long division in base 10¹⁸.
pub(crate) const NEWTON_DIVISION: usize = 100;
