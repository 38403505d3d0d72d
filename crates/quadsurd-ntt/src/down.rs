//! The first phase: from limbs to residues, and down the columns.

use std::ops::Range;

use crate::butterfly::{Pieces, Transform};
use crate::jobs::{deal, for_each};
use crate::lanes::{Lanes, MOST_LANES};
use crate::plan::Plan;
use crate::primes::PRIMES;
use crate::product::Product;
use crate::{Error, wide};

impl<S: Lanes> Product<'_, S> {
    /// Fills the matrices of `primes`, one for each operand.
    pub(crate) fn down_columns(
        &self,
        primes: Range<usize>,
        operands: &[&[u64]],
        matrices: &mut [S::Vector],
    ) -> Result<(), Error> {
        let Plan { rows, row_length, tile_width, threads, .. } = *self.plan;
        let strip_width = self.strip_width(operands.len());
        let mut jobs = Vec::new();
        let slots = deal(matrices.chunks_mut(self.matrix_length), self.slots);
        for (&limbs, slot) in operands.iter().zip(slots) {
            let strips = self.strips(slot, strip_width);
            jobs.extend(strips.into_iter().enumerate().map(|(n, strip)| (limbs, n, strip)));
        }
        let scratch = if self.plan.wide { 3 } else { 1 } * self.tile_length();
        for_each(threads, jobs, scratch, |(limbs, n, mut strip), scratch| {
            let (spare, halves) = scratch.split_at_mut(self.tile_length());
            for column in (0..strip_width).step_by(tile_width) {
                let start = self.plan.limbs(n * strip_width + column);
                let limbs = limbs.get(start..).unwrap_or_default();
                let filled = limbs.len().div_ceil(self.plan.limbs(row_length));
                if self.plan.wide {
                    self.split_wide(limbs, halves);
                }
                for (prime, matrix) in PRIMES[primes.clone()].iter().zip(strip.chunks_mut(rows)) {
                    let transform = Transform::new(self.simd, prime);
                    let mut tile = self.tile(matrix, column, spare);
                    if self.plan.wide {
                        self.wide_residues(transform, halves, &mut tile[..filled]);
                    } else {
                        self.residues(transform, limbs, &mut tile[..filled]);
                    }
                    transform.forward_columns(&mut tile, 0, filled, rows);
                }
            }
        })
    }

    /// Fills `tile` from the coefficients in the columns that start `limbs`.
    fn residues(&self, transform: Transform<S>, limbs: &[u64], tile: &mut Pieces<S>) {
        let Plan { row_length, tile_width, .. } = *self.plan;
        let (f, width) = (transform.field, tile_width / S::LANES);
        self.simd.enable(
            #[inline(always)]
            move || {
                for (to, row) in tile.iter_mut().zip(limbs.chunks(row_length)) {
                    self.prefetch(row, tile_width, tile_width);
                    let row: &[f64] = bytemuck::cast_slice(&row[..row.len().min(tile_width)]);
                    let whole = row.len() / S::LANES;
                    for (n, to) in to[..whole].iter_mut().enumerate() {
                        *to = f.residues(S::load(&row[n * S::LANES..]));
                    }
                    if whole < width {
                        let (mut last, rest) = ([0.0; MOST_LANES], &row[whole * S::LANES..]);
                        last[..rest.len()].copy_from_slice(rest);
                        to[whole] = f.residues(S::load(&last));
                        to[whole + 1..].fill(S::splat(0.0));
                    }
                }
            },
        );
    }

    /// Splits the wide coefficients in the columns that start `limbs` into two tiles of `halves`.
    fn split_wide(&self, limbs: &[u64], halves: &mut [S::Vector]) {
        let Plan { row_length, tile_width, .. } = *self.plan;
        let halves: &mut [f64] = bytemuck::cast_slice_mut(halves);
        let (high, low) = halves.split_at_mut(halves.len() / 2);
        let rows = high.chunks_mut(tile_width).zip(low.chunks_mut(tile_width));
        self.simd.enable(
            #[inline(always)]
            move || {
                for (from, (high, low)) in limbs.chunks(wide::limbs(row_length)).zip(rows) {
                    wide::split(from, high, low);
                }
            },
        );
    }

    fn wide_residues(&self, transform: Transform<S>, halves: &[S::Vector], tile: &mut Pieces<S>) {
        let (high, low) = halves.split_at(halves.len() / 2);
        self.simd.enable(
            #[inline(always)]
            move || {
                for (n, row) in tile.iter_mut().enumerate() {
                    let halves = high[n * row.len()..].iter().zip(&low[n * row.len()..]);
                    for (to, (&high, &low)) in row.iter_mut().zip(halves) {
                        *to = transform.field.wide_residues(high, low);
                    }
                }
            },
        );
    }
}
