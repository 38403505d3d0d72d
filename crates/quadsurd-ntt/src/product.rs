//! The three phases of a product, and how each is shared among threads.
//!
//! The working memory holds one matrix for each prime and slot. Down the columns, limbs become
//! residues and take the top levels of the transform. Along the rows they take the rest, are
//! multiplied, and come back. Up the columns they become limbs again. So the matrices are written
//! once, updated once and read once, whatever their size.

use std::array::from_fn;
use std::iter::{self, once};
use std::sync::Mutex;

use rayon::prelude::*;

use crate::buffer::{Buffer, HUGE_PAGE};
use crate::butterfly::Transform;
use crate::crt::{self, Carry, Garner, Radix};
use crate::lanes::Lanes;
use crate::plan::Plan;
use crate::primes::PRIMES;
use crate::rows::Convolver;
use crate::{Base, Error, Sum, Term, wide};

/// Jobs for each thread in a phase, so that a thread that is held up does not hold up the rest.
const JOBS_PER_THREAD: usize = 8;

pub(crate) fn run<S: Lanes>(
    simd: S,
    plan: &Plan,
    operands: &[&[u64]],
    sums: &mut [Sum],
) -> Result<(), Error> {
    if sums.is_empty() {
        return Ok(());
    }
    let slots = operands.len().max(sums.len());
    let matrix_length = plan.rows * plan.row_length / S::LANES;
    let mut buffer =
        Buffer::borrowed(slots * plan.primes * matrix_length * size_of::<S::Vector>())?;
    let matrices = buffer.vectors::<S::Vector>();
    if plan.threads > 1 {
        // Threads that share columns would otherwise each clear the same fresh pages.
        let pages = matrices.par_chunks_mut(HUGE_PAGE / size_of::<S::Vector>());
        pages.for_each(|page| page[0] = S::splat(0.0));
    }

    let product = Product { simd, plan, matrix_length };
    product.down_columns(operands, matrices)?;
    let terms: Vec<&[Term]> = sums.iter().map(|sum| sum.terms).collect();
    product.along_rows(operands.len(), &terms, matrices)?;
    match (plan.base, plan.primes) {
        (Base::Binary, 3) => product.up_columns::<crt::Binary, 3>(matrices, sums),
        (Base::Binary, _) => product.up_columns::<crt::Binary, 4>(matrices, sums),
        (Base::Decimal, 3) => product.up_columns::<crt::Decimal, 3>(matrices, sums),
        (Base::Decimal, _) => product.up_columns::<crt::Decimal, 4>(matrices, sums),
    }
}

struct Product<'a, S> {
    simd: S,
    plan: &'a Plan,
    /// In vectors. The matrices of one slot are adjacent.
    matrix_length: usize,
}

impl<S: Lanes> Product<'_, S> {
    /// Runs `work` on every job, with `scratch` vectors of its own.
    fn for_each<J: Send>(
        &self,
        jobs: Vec<J>,
        scratch: usize,
        work: impl Fn(J, &mut [S::Vector]) + Send + Sync,
    ) -> Result<(), Error> {
        let queue = Mutex::new(jobs.into_iter());
        let next = || queue.lock().ok()?.next();
        // One scratch buffer serves all the jobs that a thread takes.
        let worker = || {
            let Some(first) = next() else { return Ok(()) };
            let mut scratch = Buffer::new(scratch * size_of::<S::Vector>())?;
            once(first).chain(iter::from_fn(next)).for_each(|job| work(job, scratch.vectors()));
            Ok(())
        };
        on_threads(self.plan.threads, &worker)
    }

    /// Into how many jobs to cut each of `wholes` equal pieces of work.
    fn cuts(&self, wholes: usize) -> usize {
        match self.plan.threads {
            1 => 1,
            threads => (threads * JOBS_PER_THREAD).div_ceil(wholes.max(1)),
        }
    }

    /// The columns in one job's strip: a whole number of tiles that divides the row.
    fn strip_width(&self, wholes: usize) -> usize {
        (self.plan.row_length / self.cuts(wholes).next_power_of_two()).max(self.plan.tile_width)
    }

    fn tile_length(&self) -> usize {
        self.plan.rows.next_power_of_two() * self.plan.tile_width / S::LANES
    }

    fn down_columns(&self, operands: &[&[u64]], matrices: &mut [S::Vector]) -> Result<(), Error> {
        let Plan { primes, rows, row_length, tile_width, .. } = *self.plan;
        let (strip_width, width) = (self.strip_width(operands.len()), tile_width / S::LANES);
        let mut jobs = Vec::new();
        for (&limbs, slot) in operands.iter().zip(matrices.chunks_mut(primes * self.matrix_length))
        {
            let strips = deal(slot.chunks_mut(strip_width / S::LANES), row_length / strip_width);
            jobs.extend(strips.into_iter().enumerate().map(|(n, strip)| (limbs, n, strip)));
        }
        self.for_each(jobs, 3 * self.tile_length(), |(limbs, n, mut strip), scratch| {
            let (tile, source) = scratch.split_at_mut(self.tile_length());
            let (high, low) = source.split_at_mut(self.tile_length());
            for column in (0..strip_width).step_by(tile_width) {
                let limbs =
                    limbs.get(self.plan.limbs(n * strip_width + column)..).unwrap_or_default();
                let filled = self.gather(limbs, high, low) * width;
                for (prime, matrix) in PRIMES.iter().zip(strip.chunks_mut(rows)) {
                    let transform = Transform::new(self.simd, prime);
                    let (f, wide) = (transform.field, self.plan.wide);
                    let sources = tile[..filled].iter_mut().zip(high.iter().zip(&*low));
                    self.simd.enable(
                        #[inline(always)]
                        move || {
                            for (residues, (&high, &low)) in sources {
                                *residues =
                                    if wide { f.wide_residues(high, low) } else { f.residues(low) };
                            }
                        },
                    );
                    transform.forward_columns(tile, 0, width, filled, rows * width);
                    for (to, from) in matrix.iter_mut().zip(tile.chunks(width)) {
                        to[column / S::LANES..][..width].copy_from_slice(from);
                    }
                }
            }
        })
    }

    /// Copies the tile whose first coefficient starts `limbs`, and returns the rows that it fills.
    /// Wide coefficients are split in two, and limbs go to `low` as they are.
    fn gather(&self, limbs: &[u64], high: &mut [S::Vector], low: &mut [S::Vector]) -> usize {
        let (width, rows) =
            (self.plan.tile_width, limbs.chunks(self.plan.limbs(self.plan.row_length)));
        let [high, low] =
            [high, low].map(|tile| bytemuck::cast_slice_mut::<_, f64>(tile).chunks_mut(width));
        let filled = rows.len();
        self.simd.enable(
            #[inline(always)]
            move || {
                for (from, (high, low)) in rows.zip(high.zip(low)) {
                    if self.plan.wide {
                        wide::split(from, high, low);
                    } else {
                        let (copied, padding) = low.split_at_mut(from.len().min(width));
                        copied.copy_from_slice(bytemuck::cast_slice(&from[..copied.len()]));
                        padding.fill(0.0);
                    }
                }
            },
        );
        filled
    }

    fn along_rows(
        &self,
        operands: usize,
        sums: &[&[Term]],
        matrices: &mut [S::Vector],
    ) -> Result<(), Error> {
        let Plan { primes, rows, row_length, .. } = *self.plan;
        let (band_rows, length) = (rows.div_ceil(self.cuts(1)), row_length / S::LANES);
        let bands = rows.div_ceil(band_rows);
        let matrices = matrices.chunks_mut(self.matrix_length);
        let jobs = deal(matrices.flat_map(|m| m.chunks_mut(band_rows * length)), primes * bands);
        let jobs = jobs.into_iter().enumerate().collect();
        self.for_each(jobs, sums.len() * Convolver::<S>::LEAF, |(n, mut slots), scratch| {
            let transform = Transform::new(self.simd, &PRIMES[n / bands]);
            let convolver = Convolver::new(transform, operands, sums, scratch);
            convolver.rows(&mut slots, n % bands * band_rows, length);
        })
    }

    fn up_columns<R: Radix, const P: usize>(
        &self,
        matrices: &[S::Vector],
        sums: &mut [Sum],
    ) -> Result<(), Error> {
        let Plan { rows, row_length, .. } = *self.plan;
        let strip_width = self.strip_width(sums.len());
        // A run is the part of one row in one strip. Each has its own carry until the end.
        let (strips, runs) = (row_length / strip_width, rows * row_length / strip_width);
        let run_limbs = self.plan.limbs(strip_width);
        let base = if self.plan.wide { 2f64.powi(wide::BITS as i32) } else { R::BASE as f64 };
        let mut carries = vec![Carry::default(); sums.len() * runs];
        let mut jobs = Vec::new();
        for (slot, (sum, carries)) in sums.iter_mut().zip(carries.chunks_mut(runs)).enumerate() {
            let strips = deal(sum.limbs.chunks_mut(run_limbs).zip(carries), strips);
            jobs.extend(strips.into_iter().enumerate().map(|(n, strip)| (slot, n, strip)));
        }
        self.for_each(jobs, P * self.tile_length(), |(slot, n, mut strip), scratch| {
            let length = rows.next_power_of_two() * row_length;
            let garner = Garner::<S, P>::new(self.simd, length, self.plan.excess[slot], base);
            let slot = &matrices[slot * P * self.matrix_length..];
            for column in (0..strip_width).step_by(self.plan.tile_width) {
                let columns = &slot[(n * strip_width + column) / S::LANES..];
                self.up_tile::<R, P>(&garner, columns, &mut strip, column, scratch);
            }
        })?;

        for (sum, carries) in sums.iter_mut().zip(carries.chunks(runs)) {
            let (limbs, above) = sum.limbs.split_at_mut(sum.limbs.len().min(runs * run_limbs));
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
        Ok(())
    }

    /// Finishes the tile that starts at `columns[0]`, into each run of `strip` from `column` on.
    fn up_tile<R: Radix, const P: usize>(
        &self,
        garner: &Garner<S, P>,
        columns: &[S::Vector],
        strip: &mut [(&mut [u64], &mut Carry)],
        column: usize,
        scratch: &mut [S::Vector],
    ) {
        let Plan { rows, row_length, tile_width, .. } = *self.plan;
        let width = tile_width / S::LANES;
        let mut tiles = scratch.chunks_mut(self.tile_length());
        let mut tiles: [&mut [S::Vector]; P] = from_fn(|k| {
            let tile = tiles.next().expect("scratch holds a tile for each prime");
            let matrix = columns[k * self.matrix_length..].chunks(row_length / S::LANES);
            for (to, from) in tile.chunks_mut(width).take(rows).zip(matrix) {
                to.copy_from_slice(&from[..width]);
            }
            Transform::new(self.simd, &PRIMES[k]).inverse_tile(tile, width, rows * width);
            &mut tile[..rows * width]
        });
        garner.digits(tiles.each_mut().map(|tile| &mut **tile));
        self.simd.enable(
            #[inline(always)]
            move || {
                for (row, (run, carry)) in strip.iter_mut().enumerate() {
                    let end = run.len().min(self.plan.limbs(column + tile_width));
                    let Some(limbs) = run.get_mut(self.plan.limbs(column)..end) else { continue };
                    match &mut tiles[..] {
                        [a, b, c] => {
                            let digits =
                                [from(a, row * width), from(b, row * width), from(c, row * width)];
                            crt::carry_three::<R>(digits, limbs, carry);
                        }
                        tiles => {
                            let digits =
                                from_fn(|k| bytemuck::cast_slice(&tiles[k][row * width..]));
                            match self.plan.wide {
                                true => wide::carry_into(digits, limbs, carry),
                                false => crt::carry_four::<R>(digits, limbs, carry),
                            }
                        }
                    }
                }
            },
        );
    }
}

/// The doubles of `tile` from vector number `start` on.
#[inline(always)]
fn from<V: bytemuck::Pod>(tile: &mut [V], start: usize) -> &mut [f64] {
    bytemuck::cast_slice_mut(&mut tile[start..])
}

/// Deals `items` round into `hands` lists.
fn deal<T>(items: impl Iterator<Item = T>, hands: usize) -> Vec<Vec<T>> {
    let each = items.size_hint().0.div_ceil(hands);
    let mut lists: Vec<Vec<T>> = (0..hands).map(|_| Vec::with_capacity(each)).collect();
    for (hand, item) in (0..hands).cycle().zip(items) {
        lists[hand].push(item);
    }
    lists
}

/// Runs `worker` once for each thread. It is not generic, so that rayon's code is compiled once.
fn on_threads(
    threads: usize,
    worker: &(dyn Fn() -> Result<(), Error> + Sync),
) -> Result<(), Error> {
    match threads {
        1 => worker(),
        _ => (0..threads).into_par_iter().try_for_each(|_| worker()),
    }
}
