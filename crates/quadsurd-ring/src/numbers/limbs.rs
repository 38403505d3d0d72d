//! Lets the transform write straight into GMP's memory. This is the libraries' only `unsafe`.
//!
//! rug can only copy limbs in, and at 10⁸ bits the copy and its page faults cost a fifth as much
//! as the product itself.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::slice;

use rayon::prelude::*;
use rug::Integer;

use crate::thresholds::HUGE_PAGES;

/// Spare limbs, so that adding a small product in place does not move the number.
const SPARE: usize = 4;

/// Integers of the given lengths, whose limbs start as zeros and are then written by `fill`.
pub(crate) fn build<T>(
    lengths: &[usize],
    fill: impl FnOnce(Vec<&mut [u64]>) -> T,
) -> (Vec<Integer>, T) {
    let mut values: Vec<Integer> = lengths.iter().map(|&length| reserve(length)).collect();
    let outcome = rewrite(&mut values, lengths, fill);
    (values, outcome)
}

/// Has `change` write over the magnitudes of `values`, made up to `lengths` with zeros. Each must
/// have that much room. They lose their signs.
pub(crate) fn rewrite<T>(
    values: &mut [Integer],
    lengths: &[usize],
    change: impl FnOnce(Vec<&mut [u64]>) -> T,
) -> T {
    let opened = values.iter_mut().zip(lengths).map(|(value, &length)| open(value, length));
    let outcome = change(opened.collect());
    for (value, &length) in values.iter_mut().zip(lengths) {
        // SAFETY: the first `length` limbs are allocated and initialised. GMP asks that the size
        // leave out high zeros, which it does, and it fits an int because the allocation does.
        unsafe {
            let raw = &mut *value.as_raw_mut();
            let limbs = slice::from_raw_parts(raw.d.as_ptr(), length);
            raw.size = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1) as _;
        }
    }
    outcome
}

/// The limbs of `value`, and zeros up to `length`. GMP sees it as 0 until its size is set again.
fn open(value: &mut Integer, length: usize) -> &mut [u64] {
    let used = value.as_limbs().len();
    // SAFETY: a size of 0 is valid with any allocation.
    unsafe { (*value.as_raw_mut()).size = 0 };
    let limbs = &mut memory(value)[..length];
    clear(&mut limbs[used..]);
    // SAFETY: the value had the first limbs, and `clear` has initialised the others.
    unsafe { slice::from_raw_parts_mut(limbs.as_mut_ptr().cast::<u64>(), length) }
}

/// Zero, with room for `length` limbs.
pub(crate) fn reserve(length: usize) -> Integer {
    let mut value = Integer::with_capacity(64 * (length + SPARE));
    advise_huge_pages(memory(&mut value));
    value
}

/// An empty vector with room for `length` limbs.
pub(crate) fn reserve_vec(length: usize) -> Vec<u64> {
    let mut limbs = Vec::with_capacity(length + SPARE);
    advise_huge_pages(limbs.spare_capacity_mut());
    limbs
}

/// Makes `limbs` up to `length` with zeros. It must have that much room.
pub(crate) fn lengthen(limbs: &mut Vec<u64>, length: usize) {
    let missing = length - limbs.len();
    clear(&mut limbs.spare_capacity_mut()[..missing]);
    // SAFETY: `clear` has initialised the limbs that were missing.
    unsafe { limbs.set_len(length) };
}

/// A vector of `length` zeros.
pub(crate) fn zeros(length: usize) -> Vec<u64> {
    let mut limbs = reserve_vec(length);
    lengthen(&mut limbs, length);
    limbs
}

/// The whole allocation of `value`, which must be 0: GMP reads no limb of a zero.
fn memory(value: &mut Integer) -> &mut [MaybeUninit<u64>] {
    assert!(Integer::is_zero(value));
    // SAFETY: `d` points to `alloc` limbs that `value` owns, and the slice borrows `value`.
    unsafe {
        let raw = &mut *value.as_raw_mut();
        slice::from_raw_parts_mut(raw.d.as_ptr().cast(), raw.alloc as usize)
    }
}

fn clear(limbs: &mut [MaybeUninit<u64>]) {
    if limbs.len() < HUGE_PAGES {
        limbs.fill(MaybeUninit::new(0));
    } else {
        limbs.par_chunks_mut(HUGE_PAGES).for_each(|part| part.fill(MaybeUninit::new(0)));
    }
}

fn advise_huge_pages(memory: &mut [MaybeUninit<u64>]) {
    if memory.len() >= HUGE_PAGES {
        #[cfg(target_os = "linux")]
        {
            const HUGE_PAGE: usize = 2 << 20;
            let skip = memory.as_ptr().addr().wrapping_neg() % HUGE_PAGE / size_of::<u64>();
            let aligned = &mut memory[skip..];
            let bytes = size_of_val(aligned) / HUGE_PAGE * HUGE_PAGE;
            // SAFETY: the range is ours, and this advice changes no contents. Failure is harmless.
            unsafe { libc::madvise(aligned.as_mut_ptr().cast(), bytes, libc::MADV_HUGEPAGE) };
        }
    }
}
