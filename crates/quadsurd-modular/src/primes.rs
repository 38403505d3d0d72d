//! The primes in a range, by the sieve of Eratosthenes on one block at a time.

use std::ops::Range;

use crate::prime::is_word_prime;

/// The numbers in a block, of which the odd ones take a byte each.
const BLOCK: u64 = 1 << 16;
/// Larger primes are not sieved with: what might be their multiple is tested instead.
const MOST_DIVISOR: u64 = 1 << 20;

/// The primes in `range`, in order and in bounded memory.
///
/// Costs O(n·log log n) steps for n numbers. Past 2⁴⁰, each prime also takes a test.
///
/// ```
/// assert_eq!(quadsurd_modular::primes(0..1_000_000).count(), 78_498);
/// ```
pub fn primes(range: Range<u64>) -> impl Iterator<Item = u64> + Clone + Send {
    let two = range.contains(&2).then_some(2);
    let bound = range.end.isqrt().min(MOST_DIVISOR);
    let divisors = if range.is_empty() { Vec::new() } else { odd_primes_up_to(bound) };
    let starts = (range.start.max(3)..range.end).step_by(BLOCK as usize);
    let blocks = starts.flat_map(move |start| {
        let mut found = sieve(start..range.end.min(start.saturating_add(BLOCK)), &divisors);
        found.retain(|&n| n <= bound * bound || bound < MOST_DIVISOR || is_word_prime(n));
        found
    });
    two.into_iter().chain(blocks)
}

fn odd_primes_up_to(bound: u64) -> Vec<u64> {
    if bound < 3 {
        return Vec::new();
    }
    sieve(3..bound + 1, &odd_primes_up_to(bound.isqrt()))
}

/// The odd numbers of `range` that are no multiple of any of `divisors`, from its square on.
fn sieve(range: Range<u64>, divisors: &[u64]) -> Vec<u64> {
    // Flag i stands for first + 2i.
    let first = range.start | 1;
    let mut is_left = vec![true; range.end.saturating_sub(first).div_ceil(2) as usize];
    for &p in divisors.iter().take_while(|&&p| p * p < range.end) {
        let gap = (p * p).checked_sub(first).unwrap_or_else(|| p - 1 - (first - 1) % p);
        let even_gap = if gap % 2 == 1 { gap + p } else { gap };
        for index in (even_gap as usize / 2..is_left.len()).step_by(p as usize) {
            is_left[index] = false;
        }
    }
    // Each number is written, and kept only if it is left: a branch here would be mispredicted.
    let (mut left, mut count) = (vec![0; is_left.len()], 0);
    for (index, &is_left) in is_left.iter().enumerate() {
        left[count] = first + 2 * index as u64;
        count += usize::from(is_left);
    }
    left.truncate(count);
    left
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_matches_the_test() {
        let short = (0..12).flat_map(|start| (0..130).map(move |end| start..end));
        // The square of the first prime that is not sieved with.
        let square = 1_048_583 * 1_048_583;
        let long = [
            9000..9000 + 3 * BLOCK,
            (1 << 40) - 3000..1 << 40,
            square - 3000..square + 3000,
            u64::MAX - 3000..u64::MAX,
        ];
        for range in short.chain(long) {
            let expected = range.clone().filter(|&n| is_word_prime(n));
            assert!(primes(range.clone()).eq(expected), "{range:?}");
        }
    }
}
