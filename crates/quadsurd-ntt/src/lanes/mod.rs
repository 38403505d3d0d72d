//! Instruction sets that work on four or eight doubles at a time.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

pub(crate) use portable::Portable;

use crate::buffer::CACHE_LINE;

pub(crate) const MOST_LANES: usize = 8;
pub(crate) const HIGH_OFFSET: f64 = (1u128 << 84) as f64;
pub(crate) const LOW_OFFSET: f64 = (1u64 << 52) as f64;

/// An instruction set. The fused operations round once. A vector is one or two *fours* of lanes.
pub(crate) trait Lanes: Copy + Send + Sync {
    type Vector: bytemuck::Pod + Send + Sync;
    const LANES: usize = size_of::<Self::Vector>() / size_of::<f64>();

    /// The vector at the start of `values`.
    #[inline(always)]
    fn load(values: &[f64]) -> Self::Vector {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&values[..Self::LANES]))
    }
    #[inline(always)]
    fn store(vector: Self::Vector, values: &mut [f64]) {
        bytemuck::cast_slice_mut(&mut values[..Self::LANES])
            .copy_from_slice(bytemuck::bytes_of(&vector));
    }
    #[inline(always)]
    fn splat(x: f64) -> Self::Vector {
        Self::load(&[x; MOST_LANES])
    }
    /// Fills four number k with `values[k]`.
    #[inline(always)]
    fn spread(self, values: &[f64]) -> Self::Vector {
        Self::splat(values[0])
    }
    /// Takes consecutive runs of 16 values to where vector k has quarter k of each run.
    #[inline(always)]
    fn by_quarters(self, vectors: [Self::Vector; 4]) -> [Self::Vector; 4] {
        vectors
    }
    /// Undoes [`by_quarters`](Self::by_quarters).
    #[inline(always)]
    fn by_runs(self, vectors: [Self::Vector; 4]) -> [Self::Vector; 4] {
        vectors
    }

    /// Asks for the cache line of `value` to be brought into the second-level cache.
    #[inline(always)]
    fn prefetch_line<T>(self, _value: &T) {}
    /// The same for up to `count` of `values`, from `start` on.
    #[inline(always)]
    fn prefetch<T>(self, values: &[T], start: usize, count: usize) {
        let values = values.get(start..).unwrap_or_default();
        for line in values[..count.min(values.len())].chunks(CACHE_LINE / size_of::<T>()) {
            self.prefetch_line(&line[0]);
        }
    }

    /// Runs `kernel` with these instructions enabled. It and all it calls must be inlined.
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// a·b − c
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − a·b
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// Transposes the matrix that each four makes across the four vectors.
    fn transpose(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4];
    /// Each limb as the bits of 2⁸⁴ + (its high half)·2³² and of 2⁵² + (its low half).
    fn split(self, limbs: Self::Vector) -> (Self::Vector, Self::Vector);
}
