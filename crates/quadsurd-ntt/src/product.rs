//! The three phases of a product.
//!
//! The working memory holds one matrix for each prime and slot. Down the columns, limbs become
//! residues and take the top levels of the transform. Along the rows they take the rest, are
//! multiplied, and come back. Up the columns they become limbs again. So the matrices pass
//! through the cache three times, whatever their size.
//!
//! A long product with more operands than sums takes its primes in turn through the first two
//! phases. The next prime then has the slots that no sum has kept, so that a·b takes four matrices
//! and not six.

use std::ops::Range;

use rayon::prelude::*;

use crate::buffer::{Buffer, HUGE_PAGE};
use crate::butterfly::{Pieces, Transform};
use crate::crt::{Binary, Decimal};
use crate::jobs::{deal, for_each};
use crate::lanes::Lanes;
use crate::plan::Plan;
use crate::primes::PRIMES;
use crate::rows::Convolver;
use crate::{Base, Error, Sum, Term};

/// Jobs for each thread in a phase, so that a thread that is held up does not hold up the rest.
const JOBS_PER_THREAD: usize = 8;

/// `operands` lacks the last one if the plan has that in the limbs of the first sum.
pub(crate) fn run<S: Lanes>(
    simd: S,
    plan: &Plan,
    operands: &[&[u64]],
    sums: &mut [Sum],
) -> Result<(), Error> {
    let Some(first) = sums.first() else { return Ok(()) };
    let overwritten = plan.overwritten.map(|length| &first.limbs[..length]);
    let operands: Vec<&[u64]> = operands.iter().copied().chain(overwritten).collect();
    let terms: Vec<&[Term]> = sums.iter().map(|sum| sum.terms).collect();

    let slots = operands.len().max(sums.len());
    let (primes_at_once, kept_slots) =
        if plan.primes_in_turn { (1, sums.len()) } else { (plan.primes, slots) };
    let matrix_length = plan.rows * plan.row_stride / S::LANES;
    let product = Product { simd, plan, matrix_length, slots, kept_slots };
    let length = ((plan.primes - 1) * kept_slots + slots) * matrix_length;
    let mut buffer = Buffer::borrowed(length * size_of::<S::Vector>())?;
    let matrices = buffer.vectors::<S::Vector>();
    if plan.threads > 1 {
        touch_pages(bytemuck::cast_slice_mut(matrices));
    }

    for first in (0..plan.primes).step_by(primes_at_once) {
        let primes = first..first + primes_at_once;
        let own = &mut matrices[first * kept_slots * matrix_length..];
        let own = &mut own[..primes_at_once * slots * matrix_length];
        product.down_columns(primes.clone(), &operands, own)?;
        product.along_rows(primes, operands.len(), &terms, own)?;
    }
    match (plan.base, plan.primes) {
        (Base::Binary, 3) => product.up_columns::<Binary, 3>(matrices, sums),
        (Base::Binary, _) => product.up_columns::<Binary, 4>(matrices, sums),
        (Base::Decimal, 3) => product.up_columns::<Decimal, 3>(matrices, sums),
        (Base::Decimal, _) => product.up_columns::<Decimal, 4>(matrices, sums),
    }
}

/// Threads that share columns would otherwise each clear the same fresh pages.
fn touch_pages(memory: &mut [u8]) {
    memory.par_chunks_mut(HUGE_PAGE).for_each(|page| page[0] = 0);
}

pub(crate) struct Product<'a, S> {
    pub(crate) simd: S,
    pub(crate) plan: &'a Plan,
    /// In vectors. The matrices of one prime are adjacent.
    pub(crate) matrix_length: usize,
    /// The matrices that a prime has while it is worked on.
    pub(crate) slots: usize,
    /// The matrices from the first of one prime to the first of the next.
    pub(crate) kept_slots: usize,
}

impl<S: Lanes> Product<'_, S> {
    /// Into how many jobs to cut each of `wholes` equal pieces of work.
    fn cuts(&self, wholes: usize) -> usize {
        match self.plan.threads {
            1 => 1,
            threads => (threads * JOBS_PER_THREAD).div_ceil(wholes.max(1)),
        }
    }

    /// The columns in one job's strip: a whole number of tiles that divides the row.
    pub(crate) fn strip_width(&self, wholes: usize) -> usize {
        (self.plan.row_length / self.cuts(wholes).next_power_of_two()).max(self.plan.tile_width)
    }

    pub(crate) fn tile_length(&self) -> usize {
        self.plan.rows.next_power_of_two() * self.plan.tile_width / S::LANES
    }

    /// [`Lanes::prefetch`], where the product is too long to be in cache already.
    #[inline(always)]
    pub(crate) fn prefetch<T>(&self, values: &[T], start: usize, count: usize) {
        if self.plan.is_long() {
            self.simd.prefetch(values, start, count);
        }
    }

    /// For each strip of `width` columns, its part of every row of `matrices`.
    pub(crate) fn strips<'a>(
        &self,
        matrices: Vec<&'a mut [S::Vector]>,
        width: usize,
    ) -> Vec<Vec<&'a mut [S::Vector]>> {
        let Plan { row_length, row_stride, .. } = *self.plan;
        let rows = matrices.into_iter().flat_map(|matrix| matrix.chunks_mut(row_stride / S::LANES));
        let parts = rows.flat_map(|row| row[..row_length / S::LANES].chunks_mut(width / S::LANES));
        deal(parts, row_length / width)
    }

    /// The tile of `rows` from `column` on, made up to a power of two of rows from `spare`.
    pub(crate) fn tile<'a>(
        &self,
        rows: &'a mut Pieces<S>,
        column: usize,
        spare: &'a mut [S::Vector],
    ) -> Vec<&'a mut [S::Vector]> {
        let (width, count) = (self.plan.tile_width / S::LANES, rows.len().next_power_of_two());
        let mut tile = Vec::with_capacity(count);
        tile.extend(rows.iter_mut().map(|row| &mut row[column / S::LANES..][..width]));
        tile.extend(spare.chunks_mut(width).take(count - tile.len()));
        tile
    }

    fn along_rows(
        &self,
        primes: Range<usize>,
        operands: usize,
        sums: &[&[Term]],
        matrices: &mut [S::Vector],
    ) -> Result<(), Error> {
        let Plan { rows, row_length, row_stride, threads, .. } = *self.plan;
        let (length, stride) = (row_length / S::LANES, row_stride / S::LANES);
        let band_rows = (rows / self.cuts(1)).max(1);
        let mut jobs = Vec::new();
        for (prime, own) in primes.zip(matrices.chunks_mut(self.slots * self.matrix_length)) {
            let slots = own.chunks_mut(self.matrix_length);
            let bands = slots.flat_map(|matrix| matrix.chunks_mut(band_rows * stride));
            let bands = deal(bands, rows.div_ceil(band_rows));
            jobs.extend(bands.into_iter().enumerate().map(|(n, band)| (prime, n, band)));
        }
        let scratch = sums.len() * Convolver::<S>::LEAF;
        for_each(threads, jobs, scratch, |(prime, n, mut band), scratch| {
            let transform = Transform::new(self.simd, &PRIMES[prime]);
            let convolver = Convolver::new(transform, operands, sums, scratch);
            convolver.rows(&mut band, n * band_rows, length, stride);
        })
    }
}
