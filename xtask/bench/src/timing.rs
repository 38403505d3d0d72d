//! The clock for a library call. All times are wall seconds.

use std::hint::black_box;
use std::time::Instant;

pub(crate) const ROUNDS: usize = 3;

/// The least time of one call, over at least two runs and a fifth of a second.
pub(crate) fn call<T>(mut work: impl FnMut() -> T) -> f64 {
    let (start, mut least, mut runs, mut batch) = (Instant::now(), f64::INFINITY, 0, 1);
    while runs < 2 || start.elapsed().as_secs_f64() < 0.2 {
        let began = Instant::now();
        (0..batch).for_each(|_| drop(black_box(work())));
        least = least.min(began.elapsed().as_secs_f64() / f64::from(batch));
        // The clock is too coarse for one very short call.
        batch = (1e-4 / least).clamp(1.0, 1e4) as u32;
        runs += 1;
    }
    least
}

/// The least time of each, with the two taking turns so that both meet the same noise. A peer that
/// takes over 10 s has one turn.
pub(crate) fn in_turns(
    rounds: usize,
    mut ours: impl FnMut() -> f64,
    mut theirs: impl FnMut() -> f64,
) -> (f64, f64) {
    (1..rounds).fold((ours(), theirs()), |(a, b), _| {
        (a.min(ours()), if b > 10.0 { b } else { b.min(theirs()) })
    })
}

pub(crate) fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
