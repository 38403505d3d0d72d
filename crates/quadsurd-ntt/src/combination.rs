//! Sums of long numbers times short factors, written over the numbers in one pass.
//!
//! Factors are cut into half limbs. An upper half multiplies a copy of the number that is moved up
//! by half a limb. What falls on one limb is then so little more than a limb that floats give its
//! quotient by the base, as they do in `crt`.

use crate::crt::{self, Binary, Carry, Decimal, Radix};
use crate::jobs::{deal, for_each};
use crate::lanes::Lanes;
use crate::plan::is_decimal;
use crate::thresholds::{COMBINED_BLOCK, COMBINED_RUN};
use crate::up::join_runs;
use crate::{Base, Error, MOST_FACTOR_LIMBS, Sum};

/// ± half a limb of a factor, and what it multiplies.
struct Half {
    value: i64,
    number: usize,
    is_upper: bool,
    /// Which limb of the factor it is from.
    place: usize,
}

struct Combination {
    /// The halves of each sum.
    sums: Vec<Vec<Half>>,
    /// The limbs below a block that reach into it.
    reach: usize,
}

/// The part of one number that one job has.
struct Run<'a> {
    limbs: &'a mut [u64],
    /// The limbs that were below it at the start.
    below: Vec<u64>,
    carry: &'a mut Carry,
}

pub(crate) fn run<S: Lanes>(
    simd: S,
    base: Base,
    factors: &[&[u64]],
    sums: &mut [Sum],
) -> Result<(), Error> {
    check(base, factors, sums)?;
    match base {
        Base::Binary => combine::<Binary>(factors, sums, &|combination, runs| {
            simd.enable(
                #[inline(always)]
                || combination.write::<Binary>(simd, runs),
            )
        }),
        Base::Decimal => combine::<Decimal>(factors, sums, &|combination, runs| {
            simd.enable(
                #[inline(always)]
                || combination.write::<Decimal>(simd, runs),
            )
        }),
    }
}

fn check(base: Base, factors: &[&[u64]], sums: &[Sum]) -> Result<(), Error> {
    for sum in sums {
        let mut factor_limbs = 0;
        for term in sum.terms {
            let (factor, number) =
                factors.get(term.left).zip(sums.get(term.right)).ok_or(Error::BadTerm)?;
            let free = number.limbs.iter().rev().take(factor.len() + 1).filter(|&&limb| limb == 0);
            if free.count() <= factor.len() {
                return Err(Error::BadTerm);
            }
            factor_limbs += factor.len();
        }
        if sum.limbs.len() != sums[0].limbs.len() || factor_limbs > MOST_FACTOR_LIMBS {
            return Err(Error::BadCombination);
        }
    }
    let mut all = factors.iter().copied().chain(sums.iter().map(|sum| &*sum.limbs));
    if base == Base::Decimal && !all.all(is_decimal) {
        return Err(Error::BadLimb);
    }
    Ok(())
}

/// `write` is [`Combination::write`] on some lanes. It is all that is compiled for each of them.
fn combine<R: Radix>(
    factors: &[&[u64]],
    sums: &mut [Sum],
    write: &(dyn Fn(&Combination, &mut [Run]) + Sync),
) -> Result<(), Error> {
    let count = sums.first().map_or(0, |sum| sum.limbs.len().div_ceil(COMBINED_RUN)).max(1);
    let combination = Combination::new::<R>(factors, sums);
    let mut carries = vec![Carry::default(); sums.len() * count];
    let mut runs = Vec::new();
    for (sum, carries) in sums.iter_mut().zip(carries.chunks_mut(count)) {
        let mut below = vec![0; combination.reach];
        for (limbs, carry) in sum.limbs.chunks_mut(COMBINED_RUN).zip(carries) {
            let top = limbs[limbs.len().saturating_sub(combination.reach)..].to_vec();
            runs.push(Run { limbs, below: std::mem::replace(&mut below, top), carry });
        }
    }
    let threads = if count > 1 { rayon::current_num_threads() } else { 1 };
    let jobs = deal(runs.into_iter(), count);
    for_each(threads, jobs, 0, |mut runs, _: &mut [u8]| write(&combination, &mut runs))?;
    for (sum, carries) in sums.iter_mut().zip(carries.chunks(count)) {
        join_runs::<R>(sum, carries, COMBINED_RUN);
    }
    Ok(())
}

impl Combination {
    fn new<R: Radix>(factors: &[&[u64]], sums: &[Sum]) -> Self {
        let mut combination = Self { sums: Vec::new(), reach: 0 };
        for sum in sums {
            let mut halves = Vec::new();
            for term in sum.terms {
                for (place, &limb) in factors[term.left].iter().enumerate() {
                    let (upper, lower) = R::halves(limb);
                    for (half, is_upper) in [(lower, false), (upper, true)] {
                        let value = if term.negative { -(half as i64) } else { half as i64 };
                        halves.push(Half { value, number: term.right, is_upper, place });
                    }
                    combination.reach = combination.reach.max(place + 1);
                }
            }
            halves.retain(|half| half.value != 0);
            combination.sums.push(halves);
        }
        combination
    }

    /// Replaces the same run of each number by that of its sum.
    #[inline(always)]
    fn write<R: Radix>(&self, simd: impl Lanes, runs: &mut [Run]) {
        let length = runs.first().map_or(0, |run| run.limbs.len());
        // For each number, a block with what reaches into it, and the same moved up.
        let mut sources = Vec::new();
        for run in &*runs {
            let plain = [&[0; COMBINED_BLOCK][..], &run.below].concat();
            sources.push([plain.clone(), plain]);
        }
        let mut owed = vec![0; runs.len()];
        for start in (0..length).step_by(COMBINED_BLOCK) {
            let end = length.min(start + COMBINED_BLOCK);
            for (run, [plain, moved]) in runs.iter().zip(&mut sources) {
                plain.copy_within(COMBINED_BLOCK.., 0);
                plain[self.reach..][..end - start].copy_from_slice(&run.limbs[start..end]);
                move_up::<R>(plain, moved);
                simd.prefetch(run.limbs, end, COMBINED_BLOCK);
            }
            for (n, run) in runs.iter_mut().enumerate() {
                owed[n] = self.write_block::<R>(
                    &self.sums[n],
                    &sources,
                    &mut run.limbs[start..end],
                    owed[n],
                );
            }
        }
        for (run, owed) in runs.iter_mut().zip(owed) {
            run.carry.0[0] = owed.into();
        }
    }

    /// Takes in what is `owed` to the first of `limbs`, and returns what is owed past the last.
    ///
    /// There are at most 2⁹ halves. Each adds less than 2³² to a ratio, with an error below 2⁻¹⁹
    /// from rounding its two factors, and one of at most 2⁻¹³ from rounding a sum below 2⁴¹. So the
    /// ratio is off by less than 1/8.
    #[inline(always)]
    fn write_block<R: Radix>(
        &self,
        halves: &[Half],
        sources: &[[Vec<u64>; 2]],
        limbs: &mut [u64],
        owed: i64,
    ) -> i64 {
        const _: () = assert!(2 * MOST_FACTOR_LIMBS <= 1 << 9);
        let (mut wrapped, mut ratios) = ([0u64; COMBINED_BLOCK], [0f64; COMBINED_BLOCK]);
        for half in halves {
            let source = &sources[half.number][usize::from(half.is_upper)];
            let source = &source[self.reach - half.place..][..COMBINED_BLOCK];
            let share = half.value as f64 / R::BASE as f64;
            for n in 0..COMBINED_BLOCK {
                wrapped[n] = wrapped[n].wrapping_add(source[n].wrapping_mul(half.value as u64));
                ratios[n] = (source[n] as f64).mul_add(share, ratios[n]);
            }
        }
        for n in 0..COMBINED_BLOCK {
            let (quotient, remainder) = R::divide_near(wrapped[n], ratios[n]);
            (wrapped[n], ratios[n]) = (remainder, f64::from_bits(quotient as u64));
        }
        crt::pass_on::<R>(&wrapped, bytemuck::cast_slice(&ratios), limbs, owed)
    }
}

/// Writes `limbs` times √B to `moved`, all but the first.
#[inline(always)]
fn move_up<R: Radix>(limbs: &[u64], moved: &mut [u64]) {
    let moved = &mut moved[..limbs.len()];
    for n in 1..limbs.len() {
        moved[n] = R::halves(limbs[n]).1 * R::HALF_BASE + R::halves(limbs[n - 1]).0;
    }
}
