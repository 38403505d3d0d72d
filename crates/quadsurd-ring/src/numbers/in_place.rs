//! Products that are written over their operands, in either base.
//!
//! The system clears every fresh page, so a long number that stays where it is saves time too.

use quadsurd_ntt::{Base, DECIMAL_BASE};

use crate::numbers::transform::Limbs;
use crate::ring::join;
use crate::thresholds::COMBINED_BLOCK;

/// The limbs that a carry is added to at a time. It seldom passes the first few.
const SETTLED_BLOCK: usize = 32;
/// About the word operations for each limb of a linear combination.
const COMBINATION_WORK: usize = 8;

/// `x`·`factor`, or `x`² if there is none.
pub(crate) fn product<R: Limbs>(mut x: R, factor: Option<&R>) -> R {
    let other = factor.unwrap_or(&x);
    let (length, other_length) = (x.limbs().len(), other.limbs().len());
    let (was_negative, negative) = (x.is_negative(), x.is_negative() != other.is_negative());
    if !R::transform_wins(length.min(other_length), false) {
        return match factor {
            Some(factor) if other_length < length => {
                combinations(vec![x], &[std::slice::from_ref(factor)]).swap_remove(0)
            }
            _ => x.times(other),
        };
    }
    let limbs = factor.map(R::limbs);
    let multiply = |own: Vec<&mut [u64]>| {
        own.into_iter()
            .try_for_each(|own| quadsurd_ntt::multiply_in_place(R::BASE, own, length, limbs))
    };
    if R::rewrite(std::slice::from_mut(&mut x), length + other_length + 1, multiply).is_ok() {
        return negated_if(x, negative);
    }
    // The transform had no memory, and has left the limbs alone.
    let x = negated_if(x, was_negative);
    x.times(factor.unwrap_or(&x))
}

/// For each of `rows`, the sum of its short factors times `numbers`, in the place of one of those.
fn combinations<R: Limbs>(mut numbers: Vec<R>, rows: &[&[R]]) -> Vec<R> {
    let signed = |row: &&[R]| -> Vec<R> {
        row.iter().zip(&numbers).map(|(x, n)| negated_if(x.clone(), n.is_negative())).collect()
    };
    let rows: Vec<Vec<R>> = rows.iter().map(signed).collect();
    let longest = |values: &[R]| values.iter().map(|x| x.limbs().len()).max().unwrap_or(0);
    let length = longest(&numbers) + rows.iter().map(|row| longest(row)).max().unwrap_or(0) + 1;
    numbers.resize_with(numbers.len().max(rows.len()), || R::from_limbs(&[]));

    let negatives: Vec<bool> = R::rewrite(&mut numbers, length, |mut limbs| {
        // There is room for every sum, so a carry is −1 or 0.
        let carries = combine(&mut limbs, &rows);
        let negatives = limbs.into_iter().zip(&carries).filter(|(_, carry)| carry.is_negative());
        negatives.for_each(|(limbs, _)| complement::<R>(limbs));
        carries.iter().map(R::is_negative).collect()
    });
    let finish = |(x, negative): (R, bool)| if negative { opposite(x) } else { x };
    numbers.into_iter().zip(negatives).map(finish).collect()
}

/// Writes each row's sum over the limbs of the number in its place, and returns what each carries
/// out. A block is read by all rows before any of them writes it.
fn combine<R: Limbs>(numbers: &mut [&mut [u64]], rows: &[Vec<R>]) -> Vec<R> {
    let length = numbers[0].len();
    if length <= COMBINED_BLOCK {
        let read = numbers.iter().take(rows.first().map_or(0, Vec::len));
        let blocks: Vec<R> = read.map(|limbs| R::from_limbs(limbs)).collect();
        let write = |(row, limbs): (&Vec<R>, &mut &mut [u64])| {
            let (first, rest) = (row[0].times(&blocks[0]), row[1..].iter().zip(&blocks[1..]));
            split_off(rest.fold(first, |sum, (x, block)| sum.plus_product(x, block)), limbs)
        };
        return rows.iter().zip(numbers).map(write).collect();
    }
    let halves = numbers.iter_mut().map(|limbs| limbs.split_at_mut(length / 2));
    let (mut low, mut high): (Vec<_>, Vec<_>) = halves.unzip();
    let work = COMBINATION_WORK * length;
    let (owed, carries) = join(work, || combine(&mut low, rows), || combine(&mut high, rows));
    let passed = owed.into_iter().zip(high).map(|(owed, limbs)| settle(owed, limbs));
    passed.zip(&carries).map(|(passed, carry)| passed.plus(carry)).collect()
}

/// Adds `carry` into `limbs`, and returns what passes their end.
fn settle<R: Limbs>(mut carry: R, limbs: &mut [u64]) -> R {
    for block in limbs.chunks_mut(SETTLED_BLOCK) {
        if carry.is_zero() {
            break;
        }
        carry = split_off(carry.plus(&R::from_limbs(block)), block);
    }
    carry
}

/// Writes `x` modulo Bⁿ to the n `limbs`, and returns ⌊`x`/Bⁿ⌋.
fn split_off<R: Limbs>(x: R, limbs: &mut [u64]) -> R {
    if x.is_negative() {
        let quotient = split_off(opposite(x), limbs);
        complement::<R>(limbs);
        return opposite(quotient);
    }
    let (low, high) = x.limbs().split_at(x.limbs().len().min(limbs.len()));
    limbs[..low.len()].copy_from_slice(low);
    limbs[low.len()..].fill(0);
    R::from_limbs(high)
}

/// −1 − `x`, whose limbs are the [`complement`] of those of `x`.
fn opposite<R: Limbs>(x: R) -> R {
    let one = x.small(1);
    x.plus(&one).negated()
}

fn complement<R: Limbs>(limbs: &mut [u64]) {
    let largest = if R::BASE == Base::Decimal { DECIMAL_BASE - 1 } else { u64::MAX };
    limbs.iter_mut().for_each(|limb| *limb = largest - *limb);
}

fn negated_if<R: Limbs>(x: R, condition: bool) -> R {
    if condition { x.negated() } else { x }
}
