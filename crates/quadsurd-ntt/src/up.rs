//! The last phase: up the columns, and from residues to limbs.

use std::array::from_fn;

use crate::butterfly::{Pieces, Transform};
use crate::crt::{self, Carry, Garner, Radix};
use crate::jobs::{deal, for_each};
use crate::lanes::Lanes;
use crate::plan::Plan;
use crate::primes::PRIMES;
use crate::product::Product;
use crate::{Error, Sum, wide};

/// The limbs of one sum in one row of a strip, and what they owe to the next.
type Run<'a> = (&'a mut [u64], &'a mut Carry);

impl<S: Lanes> Product<'_, S> {
    /// Writes each sum from its matrices, one for each of `P` primes.
    pub(crate) fn up_columns<R: Radix, const P: usize>(
        &self,
        matrices: &mut [S::Vector],
        sums: &mut [Sum],
    ) -> Result<(), Error> {
        let Plan { rows, row_length, threads, .. } = *self.plan;
        let strip_width = self.strip_width(sums.len());
        // A run is the part of one row in one strip. Each has its own carry until the end.
        let (strips, runs) = (row_length / strip_width, rows * row_length / strip_width);
        let run_limbs = self.plan.limbs(strip_width);
        let base = if self.plan.wide { 2f64.powi(wide::BITS as i32) } else { R::BASE as f64 };
        let mut carries = vec![Carry::default(); sums.len() * runs];
        let mut jobs = Vec::new();
        let kept = &mut matrices[..P * self.kept_slots * self.matrix_length];
        let slots = deal(kept.chunks_mut(self.matrix_length), self.kept_slots);
        let outputs = sums.iter_mut().zip(carries.chunks_mut(runs));
        for ((sum, carries), (slot, &excess)) in
            outputs.zip(slots.into_iter().zip(&self.plan.excess))
        {
            let runs = deal(sum.limbs.chunks_mut(run_limbs).zip(carries), strips);
            for (strip, runs) in self.strips(slot, strip_width).into_iter().zip(runs) {
                jobs.push((excess, strip, runs));
            }
        }
        for_each(threads, jobs, self.tile_length(), |(excess, mut strip, mut runs), spare| {
            let length = rows.next_power_of_two() * row_length;
            let garner = Garner::<S, P>::new(self.simd, length, excess, base);
            for column in (0..strip_width).step_by(self.plan.tile_width) {
                for (prime, matrix) in PRIMES.iter().zip(strip.chunks_mut(rows)) {
                    let mut tile = self.tile(matrix, column, spare);
                    Transform::new(self.simd, prime).inverse_tile(&mut tile, rows);
                }
                self.write_tile::<R, P>(&garner, &mut strip, &mut runs, column);
            }
        })?;

        for (sum, carries) in sums.iter_mut().zip(carries.chunks(runs)) {
            join_runs::<R>(sum, carries, run_limbs);
        }
        Ok(())
    }

    /// Turns the residues in the tile of `strip` at `column` into the limbs of `runs`.
    fn write_tile<R: Radix, const P: usize>(
        &self,
        garner: &Garner<S, P>,
        strip: &mut Pieces<S>,
        runs: &mut [Run],
        column: usize,
    ) {
        let Plan { rows, tile_width, .. } = *self.plan;
        let (first, width) = (column / S::LANES, tile_width / S::LANES);
        let (start, end) = (self.plan.limbs(column), self.plan.limbs(column + tile_width));
        for (row, (run, carry)) in runs.iter_mut().enumerate() {
            let end = end.min(run.len());
            self.prefetch(run, start, tile_width);
            let Some(limbs) = run.get_mut(start..end) else { continue };
            let mut residues = strip[row..].iter_mut().step_by(rows);
            let mut digits: [&mut [S::Vector]; P] = from_fn(|_| {
                let residues = residues.next().expect("a strip has every prime's rows");
                self.prefetch(residues, first + width, width);
                &mut residues[first..first + width]
            });
            garner.digits(digits.each_mut().map(|row| &mut **row));
            let mut digits: [&mut [f64]; P] = digits.map(bytemuck::cast_slice_mut);
            self.simd.enable(
                #[inline(always)]
                move || match &mut digits[..] {
                    [a, b, c] => crt::carry_three::<R>([a, b, c], limbs, carry),
                    [a, b, c, d] if self.plan.wide => wide::carry_into([a, b, c, d], limbs, carry),
                    [a, b, c, d] => crt::carry_four::<R>([a, b, c, d], limbs, carry),
                    _ => unreachable!("there are three primes or four"),
                },
            );
        }
    }
}

/// Passes each run's carry on to the next, and takes the sign of `sum` from the last.
pub(crate) fn join_runs<R: Radix>(sum: &mut Sum, carries: &[Carry], run_limbs: usize) {
    let (limbs, above) = sum.limbs.split_at_mut(sum.limbs.len().min(carries.len() * run_limbs));
    above.fill(0);
    let mut carry = Carry::default();
    for (run, &own) in limbs.chunks_mut(run_limbs).zip(carries) {
        carry.settle::<R>(run);
        carry.absorb(own);
    }
    carry.settle::<R>(above);
    sum.negative = carry.is_negative::<R>();
    if sum.negative {
        crt::complement::<R>(sum.limbs);
    }
}
