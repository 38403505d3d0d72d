//! The primes in a range, block by block on all cores.

use std::ops::Range;

use rayon::prelude::*;

/// The primes of `range` in blocks of `block` numbers, each by its own sieve.
pub(super) fn blocks(range: Range<u64>, block: u64) -> impl ParallelIterator<Item = Vec<u64>> {
    let small = if range.end > 4 { sieve_all(range.end.isqrt() + 1) } else { Vec::new() };
    let count = range.end.saturating_sub(range.start).div_ceil(block);
    (0..count).into_par_iter().map(move |n| {
        let start = range.start + n * block;
        sieve(start.max(2)..range.end.min(start + block), &small)
    })
}

fn sieve_all(end: u64) -> Vec<u64> {
    sieve(2..end, &(2..=end.isqrt()).collect::<Vec<_>>())
}

/// `divisors` holds every prime whose square is below the end of `range`.
fn sieve(range: Range<u64>, divisors: &[u64]) -> Vec<u64> {
    let mut is_prime = vec![true; range.end.saturating_sub(range.start) as usize];
    for &divisor in divisors {
        let first = (divisor * divisor).max(range.start.next_multiple_of(divisor)) - range.start;
        is_prime
            .iter_mut()
            .skip(first as usize)
            .step_by(divisor as usize)
            .for_each(|flag| *flag = false);
    }
    range.zip(is_prime).filter_map(|(n, is_prime)| is_prime.then_some(n)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_matches_trial_division() {
        for range in
            (0..12).flat_map(|start| (0..130).map(move |end| start..end)).chain(Some(9000..11000))
        {
            let expected: Vec<u64> =
                range.clone().filter(|&n| n > 1 && (2..n).all(|d| n % d != 0)).collect();
            assert_eq!(blocks(range, 7).flatten().collect::<Vec<_>>(), expected);
        }
    }
}
